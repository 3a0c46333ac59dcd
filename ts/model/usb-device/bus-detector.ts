import { D_NegoControl, D_SIE_IntStat } from '../../spec/generated/bits.js';
import { Reg } from '../../spec/generated/slots.js';
import { Line, MICROSECOND } from '../../formats/usb/index.js';
import type { CorePort } from '../core-port/core-port.js';
import type { OneShotTimer } from './one-shot-timer.js';
import { FULL_SPEED, type Transceiver } from './transceiver.js';

// Tables 6.8 to 6.11 give ranges, and figure 6.7 about 3.5 ms for the sum of the last two.
const RESET_SE0 = 2.5 * MICROSECOND + 1;
const IDLE_TIME = 3050 * MICROSECOND;
const SAMPLE_DELAY = 450 * MICROSECOND;

const { DetectRESET, DetectSUSPEND, NonJ } = D_SIE_IntStat;

/** What is being timed. `sampling` is T1 to T2 of table 6.8, between the fall back from high speed and the verdict. */
type State = 'off' | 'highSpeedIdle' | 'sampling' | 'fullSpeedIdle' | 'se0';

export interface BusEvents {
  onReset(): void;
  onSuspend(): void;
}

/** Raises DetectRESET, DetectSUSPEND and NonJ (§6.2.7.11.1 to §6.2.7.11.4). */
export class BusDetector {
  private state: State = 'off';
  private isNonJEnabled = false;
  private wasNonJ = false;

  constructor(
    private readonly port: CorePort,
    private readonly transceiver: Transceiver,
    private readonly timer: OneShotTimer,
    private readonly events: BusEvents,
  ) {}

  update(isAllowed: boolean): void {
    const control = this.port.read(Reg.D_NegoControl);
    const { isRunning, isAttached } = this.transceiver;
    const isOn = isAllowed && isRunning && isAttached && (control & D_NegoControl.DisBusDetect) === 0;
    const state = isOn ? this.nextState() : 'off';
    if (state !== this.state) this.enter(state);
    this.detectNonJ(control);
  }

  /** The cable's line state leaves packets out, but every one of them takes the lines away from J. */
  notePacket(): void {
    if (this.isNonJEnabled && this.transceiver.line === Line.J) this.port.setBits(Reg.D_SIE_IntStat, NonJ);
  }

  /** Raises the status unless the other one blocks it, and reports the reset either way. */
  reportReset(): void {
    if (!this.isRaised(DetectSUSPEND)) this.port.setBits(Reg.D_SIE_IntStat, DetectRESET);
    this.events.onReset();
  }

  private nextState(): State {
    const { line, hasPullUp, speed } = this.transceiver;
    if (this.state === 'sampling') return 'sampling';
    if (!hasPullUp) return speed === 'high' && line === Line.SE0 ? 'highSpeedIdle' : 'off';
    if (this.isRaised(DetectSUSPEND) || line === Line.K) return 'off';
    if (line === Line.SE0) return 'se0';
    return this.isRaised(DetectRESET) ? 'off' : 'fullSpeedIdle';
  }

  private enter(state: State): void {
    this.state = state;
    this.timer.cancel();
    if (state === 'se0') this.timer.start(RESET_SE0, () => this.sampleLines());
    if (state === 'sampling') this.timer.start(SAMPLE_DELAY, () => this.sampleLines());
    if (state === 'fullSpeedIdle') this.afterIdle(IDLE_TIME + SAMPLE_DELAY, () => this.sampleLines());
    if (state !== 'highSpeedIdle') return;
    // High-speed idle looks like a reset, and only the pull-up can tell the two apart.
    this.afterIdle(IDLE_TIME, () => {
      this.transceiver.setXcvrControl(FULL_SPEED, FULL_SPEED);
      this.enter('sampling');
    });
  }

  // Packets do not restart the timer: when it expires, it starts again for the time still missing.
  private afterIdle(cycles: number, action: () => void, wait = cycles): void {
    this.timer.start(wait, () => {
      const missing = this.transceiver.lastActivity + cycles - this.port.scheduler.cycle;
      if (missing > 0) this.afterIdle(cycles, action, missing);
      else action();
    });
  }

  // Timing starts afresh, so a line state that lasts is detected again unless DisBusDetect is set.
  private sampleLines(): void {
    const { line } = this.transceiver;
    this.state = 'off';
    if (line === Line.SE0 && !this.isRaised(DetectSUSPEND)) this.reportReset();
    if (line !== Line.J || this.isRaised(DetectRESET)) return;
    this.port.setBits(Reg.D_SIE_IntStat, DetectSUSPEND);
    this.events.onSuspend();
  }

  private detectNonJ(control: number): void {
    const { hasPullUp, isClocked, line } = this.transceiver;
    const isSuspendedWithoutClock = !isClocked && (control & D_NegoControl.ActiveUSB) !== 0;
    this.isNonJEnabled = hasPullUp && (isSuspendedWithoutClock || (control & D_NegoControl.InSUSPEND) !== 0);
    const isNonJ = this.isNonJEnabled && line !== Line.J;
    if (isNonJ && !this.wasNonJ) this.port.setBits(Reg.D_SIE_IntStat, NonJ);
    this.wasNonJ = isNonJ;
  }

  private isRaised(status: number): boolean {
    return (this.port.read(Reg.D_SIE_IntStat) & status) !== 0;
  }
}
