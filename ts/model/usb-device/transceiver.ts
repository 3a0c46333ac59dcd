import {
  ClkSelect,
  D_NegoControl,
  D_Reset,
  D_USB_Test,
  D_XcvrControl,
  HostDeviceSel,
} from '../../spec/generated/bits.js';
import { Reg } from '../../spec/generated/slots.js';
import { POWER_STATE_CODES } from '../../spec/registers/index.js';
import {
  type CableEnd,
  type CableListener,
  type DeviceSpeed,
  type Drive,
  Line,
  type LineState,
  type UsbCable,
} from '../../formats/usb/index.js';
import { OpMode } from '../../spec/usb/op-mode.js';
import type { CorePort } from '../core-port/core-port.js';

/** D_XcvrControl's TermSelect and XcvrSelect, which are both 1 at full speed and both 0 at high speed. */
export const FULL_SPEED = D_XcvrControl.TermSelect | D_XcvrControl.XcvrSelect;

/** The device transceiver macro: turns D_XcvrControl into what is on the cable, and the cable into LineState. */
export class Transceiver {
  /** The cycle in which the last packet started or ended. */
  lastActivity = 0;
  /** The cycle in which the line state last changed, or the chip attached. */
  lastLineChange = 0;
  // What follows is decoded by `readSettings`.
  /** In ActDevice, out of reset, and with ActiveUSB set. */
  isRunning = false;
  /** Whether the pull-up or the high-speed terminations are on. */
  isAttached = false;
  hasPullUp = false;
  speed: DeviceSpeed = 'full';
  opMode = OpMode.NonDriving;
  private isEnabled = false;
  /** EnHS_Test, and one of the mode bits below it. */
  private isTesting = false;
  private hasHsTermination = true;
  private readonly end: CableEnd;

  constructor(
    private readonly port: CorePort,
    private readonly cable: UsbCable,
    listener: Pick<CableListener, 'onLine' | 'onPacketStart'>,
  ) {
    this.end = cable.plug('device', {
      onPacketStart: listener.onPacketStart,
      onLine: (line) => {
        this.lastLineChange = port.scheduler.cycle;
        listener.onLine?.(line);
      },
      onLevel: () => this.updateLineState(),
    });
  }

  get line(): LineState {
    return this.cable.line;
  }

  get isClocked(): boolean {
    return this.port.power === POWER_STATE_CODES.ActDevice;
  }

  /** §7.5.26 names OpMode 10 for every test mode, the two that send packets included. */
  get carriesPackets(): boolean {
    const { opMode } = this;
    return this.isRunning && (opMode === OpMode.Normal || (opMode === OpMode.NoEncoding && this.isTesting));
  }

  readSettings(): void {
    const { port } = this;
    const control = port.read(Reg.D_XcvrControl);
    const hostHasPort =
      (port.read(Reg.ClkSelect) & ClkSelect.PORT1x2) !== 0 &&
      (port.read(Reg.HostDeviceSel) & HostDeviceSel.HOSTxDEVICE) !== 0;
    const isActive = (port.read(Reg.D_NegoControl) & D_NegoControl.ActiveUSB) !== 0;
    this.isEnabled = !hostHasPort && (port.read(Reg.D_Reset) & D_Reset.ResetDTM) === 0;
    this.isRunning = this.isEnabled && isActive && this.isClocked;
    this.isTesting = port.read(Reg.D_USB_Test) > D_USB_Test.EnHS_Test;
    this.opMode = control & D_XcvrControl.OpMode;
    this.speed = control & D_XcvrControl.XcvrSelect ? 'full' : 'high';
    this.hasHsTermination = (control & D_XcvrControl.TermSelect) === 0;
    if (!this.isAttached) this.lastLineChange = port.scheduler.cycle;
    this.isAttached = this.isEnabled && this.opMode !== OpMode.NonDriving;
    this.hasPullUp = this.isAttached && !this.hasHsTermination;
  }

  /** Changes the bits of D_XcvrControl that are in `mask`. */
  setXcvrControl(value: number, mask: number): void {
    this.port.write(Reg.D_XcvrControl, value, mask);
    this.readSettings();
  }

  drive(drive: Drive): void {
    const { isAttached, hasPullUp } = this;
    this.end.set({
      drive: isAttached ? drive : 'none',
      pullUp: hasPullUp ? 'full' : 'none',
      terminated: isAttached && !hasPullUp,
    });
    this.updateLineState();
  }

  /** To call as each packet, sent or heard, starts and ends. */
  noteActivity(): void {
    this.lastActivity = this.port.scheduler.cycle;
    this.updateLineState();
  }

  /** With the high-speed termination on, LineState is J for any activity and SE0 for none (§7.4.23). */
  private updateLineState(): void {
    const { line, level, packet } = this.cable;
    const activity = line !== Line.SE0 || packet !== undefined ? Line.J : Line.SE0;
    this.port.setDeviceLine(!this.isEnabled ? Line.SE0 : this.hasHsTermination ? activity : level);
  }
}
