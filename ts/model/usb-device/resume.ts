import { formatTime } from '../../trace/duration.js';
import { D_NegoControl, D_SIE_IntStat, D_USB_Status, D_XcvrControl } from '../../spec/generated/bits.js';
import { Reg } from '../../spec/generated/slots.js';
import { CLOCK_HZ } from '../../spec/pins.js';
import type { RuleLog } from '../../spec/rules.js';
import { type Drive, END_OF_RESUME, Line, MILLISECOND } from '../../formats/usb/index.js';
import { OpMode } from '../../spec/usb/op-mode.js';
import type { CorePort } from '../core-port/core-port.js';
import type { OneShotTimer } from './one-shot-timer.js';
import { USB_DEVICE_RULES } from './rules.js';
import { FULL_SPEED, type Transceiver } from './transceiver.js';

// Table 6.15.
const IDLE_BEFORE_WAKEUP = 5 * MILLISECOND;
const SHORTEST_WAKEUP = MILLISECOND;
const LONGEST_WAKEUP = 15 * MILLISECOND;

/** Remote wakeup by SendWakeup, and the return to the old speed by RestoreUSB (§6.2.7.11.6, §6.2.7.11.7). */
export class Resume {
  /** From RestoreUSB being set until it has done its work, or has been cleared. */
  isRestoring = false;
  private wakeupStart: number | undefined;

  constructor(
    private readonly port: CorePort,
    private readonly transceiver: Transceiver,
    private readonly rules: RuleLog,
    private readonly restoreTimer: OneShotTimer,
    private readonly wakeupTimer: OneShotTimer,
  ) {}

  get drive(): Drive | undefined {
    return this.wakeupStart === undefined ? undefined : 'K';
  }

  /** Ends a wakeup without checking its length or changing the registers. */
  reset(): void {
    this.wakeupStart = undefined;
    this.wakeupTimer.cancel();
  }

  update(): void {
    const control = this.transceiver.isRunning ? this.port.read(Reg.D_NegoControl) : 0;
    const isWaking = (control & D_NegoControl.SendWakeup) !== 0;
    if (isWaking && this.wakeupStart === undefined) this.startWakeup();
    if (!isWaking && this.wakeupStart !== undefined) this.endWakeup(this.wakeupStart);
    this.isRestoring = (control & D_NegoControl.RestoreUSB) !== 0;
    if (!this.isRestoring || this.transceiver.line === Line.K) this.restoreTimer.cancel();
    else if (!this.restoreTimer.isRunning) this.restoreTimer.start(END_OF_RESUME, () => this.restore());
  }

  private startWakeup(): void {
    const { rules, transceiver } = this;
    this.wakeupStart = this.port.scheduler.cycle;
    const idle = this.wakeupStart - transceiver.lastActivity;
    if (idle < IDLE_BEFORE_WAKEUP) {
      const detail = `SendWakeup was set ${formatTime(idle, CLOCK_HZ)} after the last packet.`;
      rules.breach(USB_DEVICE_RULES.wakeupTooEarly, 'D_NegoControl', detail);
    }
    transceiver.setXcvrControl(OpMode.NoEncoding, D_XcvrControl.OpMode);
    this.wakeupTimer.start(LONGEST_WAKEUP + 1, () =>
      rules.breach(USB_DEVICE_RULES.wakeupLength, 'D_NegoControl', 'SendWakeup is still set after 15 ms.'),
    );
  }

  private endWakeup(start: number): void {
    const length = this.port.scheduler.cycle - start;
    this.reset();
    if (this.transceiver.opMode === OpMode.NoEncoding)
      this.transceiver.setXcvrControl(OpMode.Normal, D_XcvrControl.OpMode);
    if (length >= SHORTEST_WAKEUP) return;
    const detail = `The wakeup lasted ${formatTime(length, CLOCK_HZ)}.`;
    this.rules.breach(USB_DEVICE_RULES.wakeupLength, 'D_NegoControl', detail);
  }

  private restore(): void {
    const { port } = this;
    this.isRestoring = false;
    if (port.scheduler.outputs.unknown[Reg.D_USB_Status] & D_USB_Status.FSxHS) {
      const detail = 'FSxHS has been undefined since the chip was reset. Set it to 1 when attaching.';
      this.rules.breach(USB_DEVICE_RULES.restoreUnknownSpeed, 'D_USB_Status', detail);
    }
    this.transceiver.setXcvrControl(
      port.read(Reg.D_USB_Status) & D_USB_Status.FSxHS ? FULL_SPEED : 0,
      FULL_SPEED,
    );
    port.clearBits(Reg.D_NegoControl, D_NegoControl.RestoreUSB);
    port.setBits(Reg.D_SIE_IntStat, D_SIE_IntStat.RestoreCmp);
  }
}
