import type { Timer } from '../../trace/timers.js';
import { CHANGE_OFFSET, PortFeature } from '../../formats/usb/hub.js';
import { MILLISECOND, type UsbClock, type UsbSpeed } from '../../formats/usb/index.js';
import type { UsbDevice } from './device.js';

// USB 2.0 §11.5.1: TDRST and TDRSMDN.
const RESET_TIME = 10 * MILLISECOND;
const RESUME_TIME = 20 * MILLISECOND;
const { CONNECTION, ENABLE, SUSPEND, RESET, POWER, LOW_SPEED, HIGH_SPEED } = PortFeature;

/** A hub's downstream port. */
export class HubPort {
  device: UsbDevice | undefined;
  /** `wPortStatus`, with `wPortChange` above it. */
  status = 0;
  private timer: Timer | undefined;

  get speed(): UsbSpeed {
    return this.has(LOW_SPEED) ? 'low' : this.has(HIGH_SPEED) ? 'high' : 'full';
  }

  /** The device, while the port passes traffic. */
  get listener(): UsbDevice | undefined {
    return this.has(ENABLE) && !this.has(SUSPEND) ? this.device : undefined;
  }

  plug(device: UsbDevice | undefined): void {
    this.device = device;
    this.timer?.cancel();
    if (!this.has(POWER) || (!device && !this.has(CONNECTION))) return;
    this.status = 1 << POWER;
    this.put(PortFeature.C_CONNECTION, true);
    this.put(CONNECTION, device !== undefined);
    this.put(LOW_SPEED, device?.speed === 'low');
  }

  powerOff(): void {
    this.timer?.cancel();
    this.status = 0;
  }

  /** Returns whether the feature can be set. */
  setFeature(feature: number, clock: UsbClock, hubSpeed: UsbSpeed): boolean {
    const { device } = this;
    if (feature === POWER && !this.has(POWER)) {
      this.put(POWER, true);
      this.plug(device);
    } else if (feature === SUSPEND) {
      this.put(SUSPEND, this.has(ENABLE));
    } else if (feature === RESET && device && this.has(CONNECTION)) {
      this.put(RESET, true);
      this.put(ENABLE, false);
      this.put(SUSPEND, false);
      this.endAfter(clock, RESET_TIME, RESET, () => {
        this.put(ENABLE, true);
        this.put(HIGH_SPEED, device.speed === 'high' && hubSpeed === 'high');
        device.onReset?.(this.speed);
      });
    }
    return feature === POWER || feature === SUSPEND || feature === RESET;
  }

  clearFeature(feature: number, clock: UsbClock): boolean {
    const isChange = feature >= PortFeature.C_CONNECTION && feature <= PortFeature.C_RESET;
    if (feature === POWER) this.powerOff();
    else if (feature === ENABLE || isChange) this.put(feature, false);
    else if (feature !== SUSPEND) return false;
    else if (this.has(SUSPEND)) this.endAfter(clock, RESUME_TIME, SUSPEND);
    return true;
  }

  private endAfter(clock: UsbClock, cycles: number, feature: number, then?: () => void): void {
    this.timer?.cancel();
    this.timer = clock.after(cycles, () => {
      this.put(feature, false);
      this.put(feature + CHANGE_OFFSET, true);
      then?.();
    });
  }

  private has(feature: number): boolean {
    return (this.status & (1 << feature)) !== 0;
  }

  private put(feature: number, isOn: boolean): void {
    this.status = isOn ? this.status | (1 << feature) : this.status & ~(1 << feature);
  }
}
