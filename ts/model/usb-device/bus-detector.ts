import { D_NegoControl, D_SIE_IntStat } from '../../spec/generated/bits.js';
import { Reg } from '../../spec/generated/slots.js';
import { Line, MICROSECOND } from '../../formats/usb/index.js';
import type { CorePort } from '../core-port/core-port.js';
import type { Alarm } from './alarm.js';
import { FULL_SPEED, type Transceiver } from './transceiver.js';

// Tables 6.8 to 6.11 give ranges, and figure 6.7 about 3.5 ms for the sum of the last two.
const RESET_SE0 = 2.5 * MICROSECOND + 1;
const IDLE_TIME = 3050 * MICROSECOND;
const SAMPLE_DELAY = 450 * MICROSECOND;

const { DetectRESET, DetectSUSPEND, NonJ } = D_SIE_IntStat;

type Watch = 'nothing' | 'highSpeedIdle' | 'sampling' | 'fullSpeedIdle' | 'se0';

export interface BusEvents {
  onReset(): void;
  onSuspend(): void;
}

/** Raises DetectRESET, DetectSUSPEND and NonJ (§6.2.7.11.1 to §6.2.7.11.4). */
export class BusDetector {
  private watch: Watch = 'nothing';
  private watchesNonJ = false;
  private sawNonJ = false;

  constructor(
    private readonly port: CorePort,
    private readonly transceiver: Transceiver,
    private readonly alarm: Alarm,
    private readonly events: BusEvents,
  ) {}

  update(isAllowed: boolean): void {
    const control = this.port.read(Reg.D_NegoControl);
    const { isRunning, isAttached } = this.transceiver;
    const isOn = isAllowed && isRunning && isAttached && (control & D_NegoControl.DisBusDetect) === 0;
    const watch = isOn ? this.whatToWatch() : 'nothing';
    if (watch !== this.watch) this.start(watch);
    this.followNonJ(control);
  }

  /** The cable's line state leaves packets out, but every one of them takes the lines away from J. */
  notePacket(): void {
    if (this.watchesNonJ && this.transceiver.line === Line.J) this.port.setBits(Reg.D_SIE_IntStat, NonJ);
  }

  /** Raises the status unless the other one blocks it, and reports the reset either way. */
  declareReset(): void {
    if (!this.isRaised(DetectSUSPEND)) this.port.setBits(Reg.D_SIE_IntStat, DetectRESET);
    this.events.onReset();
  }

  private whatToWatch(): Watch {
    const { line, hasPullUp, speed } = this.transceiver;
    if (this.watch === 'sampling') return 'sampling';
    if (!hasPullUp) return speed === 'high' && line === Line.SE0 ? 'highSpeedIdle' : 'nothing';
    if (this.isRaised(DetectSUSPEND) || line === Line.K) return 'nothing';
    if (line === Line.SE0) return 'se0';
    return this.isRaised(DetectRESET) ? 'nothing' : 'fullSpeedIdle';
  }

  private start(watch: Watch): void {
    this.watch = watch;
    this.alarm.cancel();
    if (watch === 'se0') this.alarm.set(RESET_SE0, () => this.sample());
    if (watch === 'sampling') this.alarm.set(SAMPLE_DELAY, () => this.sample());
    if (watch === 'fullSpeedIdle') this.whenIdle(IDLE_TIME + SAMPLE_DELAY, () => this.sample());
    if (watch !== 'highSpeedIdle') return;
    // High-speed idle looks like a reset, and only the pull-up can tell the two apart.
    this.whenIdle(IDLE_TIME, () => {
      this.transceiver.select(FULL_SPEED, FULL_SPEED);
      this.start('sampling');
    });
  }

  // Packets do not touch the alarm: when it rings, it is set again for the time still missing.
  private whenIdle(cycles: number, action: () => void, wait = cycles): void {
    this.alarm.set(wait, () => {
      const missing = this.transceiver.lastPacket + cycles - this.port.scheduler.cycle;
      if (missing > 0) this.whenIdle(cycles, action, missing);
      else action();
    });
  }

  // The watch starts afresh, so a state that lasts is detected again unless DisBusDetect is set.
  private sample(): void {
    const { line } = this.transceiver;
    this.watch = 'nothing';
    if (line === Line.SE0 && !this.isRaised(DetectSUSPEND)) this.declareReset();
    if (line !== Line.J || this.isRaised(DetectRESET)) return;
    this.port.setBits(Reg.D_SIE_IntStat, DetectSUSPEND);
    this.events.onSuspend();
  }

  private followNonJ(control: number): void {
    const { hasPullUp, isClocked, line } = this.transceiver;
    const isSuspendedWithoutClock = !isClocked && (control & D_NegoControl.ActiveUSB) !== 0;
    this.watchesNonJ = hasPullUp && (isSuspendedWithoutClock || (control & D_NegoControl.InSUSPEND) !== 0);
    const isNonJ = this.watchesNonJ && line !== Line.J;
    if (isNonJ && !this.sawNonJ) this.port.setBits(Reg.D_SIE_IntStat, NonJ);
    this.sawNonJ = isNonJ;
  }

  private isRaised(status: number): boolean {
    return (this.port.read(Reg.D_SIE_IntStat) & status) !== 0;
  }
}
