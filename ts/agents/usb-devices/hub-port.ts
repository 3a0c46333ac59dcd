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
    return this.hasStatus(LOW_SPEED) ? 'low' : this.hasStatus(HIGH_SPEED) ? 'high' : 'full';
  }

  /** The device, while the port passes traffic. */
  get enabledDevice(): UsbDevice | undefined {
    return this.hasStatus(ENABLE) && !this.hasStatus(SUSPEND) ? this.device : undefined;
  }

  plug(device: UsbDevice | undefined): void {
    this.device = device;
    this.timer?.cancel();
    if (!this.hasStatus(POWER) || (!device && !this.hasStatus(CONNECTION))) return;
    this.status = 1 << POWER;
    this.setStatus(PortFeature.C_CONNECTION, true);
    this.setStatus(CONNECTION, device !== undefined);
    this.setStatus(LOW_SPEED, device?.speed === 'low');
  }

  powerOff(): void {
    this.timer?.cancel();
    this.status = 0;
  }

  /** Returns whether the feature can be set. */
  setFeature(feature: number, clock: UsbClock, hubSpeed: UsbSpeed): boolean {
    const { device } = this;
    if (feature === POWER && !this.hasStatus(POWER)) {
      this.setStatus(POWER, true);
      this.plug(device);
    } else if (feature === SUSPEND) {
      this.setStatus(SUSPEND, this.hasStatus(ENABLE));
    } else if (feature === RESET && device && this.hasStatus(CONNECTION)) {
      this.setStatus(RESET, true);
      this.setStatus(ENABLE, false);
      this.setStatus(SUSPEND, false);
      this.clearFeatureAfter(clock, RESET_TIME, RESET, () => {
        this.setStatus(ENABLE, true);
        this.setStatus(HIGH_SPEED, device.speed === 'high' && hubSpeed === 'high');
        device.onReset?.(this.speed);
      });
    }
    return feature === POWER || feature === SUSPEND || feature === RESET;
  }

  clearFeature(feature: number, clock: UsbClock): boolean {
    const isChange = feature >= PortFeature.C_CONNECTION && feature <= PortFeature.C_RESET;
    if (feature === POWER) this.powerOff();
    else if (feature === ENABLE || isChange) this.setStatus(feature, false);
    else if (feature !== SUSPEND) return false;
    else if (this.hasStatus(SUSPEND)) this.clearFeatureAfter(clock, RESUME_TIME, SUSPEND);
    return true;
  }

  private clearFeatureAfter(clock: UsbClock, cycles: number, feature: number, then?: () => void): void {
    this.timer?.cancel();
    this.timer = clock.after(cycles, () => {
      this.setStatus(feature, false);
      this.setStatus(feature + CHANGE_OFFSET, true);
      then?.();
    });
  }

  private hasStatus(feature: number): boolean {
    return (this.status & (1 << feature)) !== 0;
  }

  private setStatus(feature: number, isOn: boolean): void {
    this.status = isOn ? this.status | (1 << feature) : this.status & ~(1 << feature);
  }
}
