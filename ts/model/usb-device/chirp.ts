import { formatTime } from '../../trace/duration.js';
import { D_NegoControl, D_SIE_IntStat, D_USB_Status, D_XcvrControl } from '../../spec/generated/bits.js';
import { Reg } from '../../spec/generated/slots.js';
import { CLOCK_HZ } from '../../spec/pins.js';
import type { RuleLog } from '../../spec/rules.js';
import { type DeviceSpeed, type Drive, Line, type LineState, MICROSECOND } from '../../formats/usb/index.js';
import { OpMode } from '../../spec/usb/op-mode.js';
import type { CorePort } from '../core-port/core-port.js';
import type { OneShotTimer } from './one-shot-timer.js';
import { USB_DEVICE_RULES } from './rules.js';
import { FULL_SPEED, type Transceiver } from './transceiver.js';

// Tables 6.12 and 6.13, which fix the first and give ranges for the others.
const DEVICE_CHIRP = 66_000;
const LATEST_CHIRP_END = 7000 * MICROSECOND;
const HOST_CHIRP_TIMEOUT = 1100 * MICROSECOND;
const SWITCH_DELAY = 100 * MICROSECOND;
const HOST_CHIRPS = 6;
/** USB 2.0's filter: a shorter K or J is not a chirp. */
const SHORTEST_CHIRP = 2.5 * MICROSECOND;

/** The high-speed detection handshake that GoChirp starts (§6.2.7.11.5). */
export class Chirp {
  private phase: 'idle' | 'sending' | 'listening' | 'switching' = 'idle';
  private hostChirps = 0;

  constructor(
    private readonly port: CorePort,
    private readonly transceiver: Transceiver,
    private readonly rules: RuleLog,
    private readonly timer: OneShotTimer,
    private readonly glitchFilter: OneShotTimer,
    private readonly onStart: () => void,
  ) {}

  get isActive(): boolean {
    return this.phase !== 'idle';
  }

  get drive(): Drive | undefined {
    return this.phase === 'sending' ? 'chirpK' : undefined;
  }

  update(): void {
    const control = this.port.read(Reg.D_NegoControl);
    if (!this.transceiver.isRunning || (control & D_NegoControl.GoChirp) === 0) return this.stop();
    if (this.phase === 'listening') this.countHostChirp();
    if (this.phase !== 'idle') return;
    if ((control & D_NegoControl.EnAutoNego) === 0) this.checkStart();
    this.onStart();
    if (control & D_NegoControl.DisableHS) return this.finish('full');
    this.checkDeadline();
    this.phase = 'sending';
    this.transceiver.setXcvrControl(
      D_XcvrControl.TermSelect | OpMode.NoEncoding,
      FULL_SPEED | D_XcvrControl.OpMode,
    );
    this.timer.start(DEVICE_CHIRP, () => {
      this.phase = 'listening';
      this.hostChirps = 0;
      this.timer.start(HOST_CHIRP_TIMEOUT, () => this.finish('full'));
    });
  }

  private checkStart(): void {
    const { line, hasPullUp, speed } = this.transceiver;
    const isFullSpeed = hasPullUp && speed === 'full';
    if (isFullSpeed && line === Line.SE0) return;
    const detail = isFullSpeed
      ? 'The lines are not at SE0.'
      : 'The transceiver is not attached at full speed.';
    this.rules.breach(USB_DEVICE_RULES.chirpOutsideReset, 'D_NegoControl', detail);
  }

  /** The tables count from the start of the SE0, which at high speed is the last bus activity. */
  private checkDeadline(): void {
    const { line, lastLineChange, lastActivity } = this.transceiver;
    const end = this.port.scheduler.cycle + DEVICE_CHIRP - Math.max(lastLineChange, lastActivity);
    if (line !== Line.SE0 || end <= LATEST_CHIRP_END) return;
    const detail = `It will end ${formatTime(end, CLOCK_HZ)} into the reset.`;
    this.rules.breach(USB_DEVICE_RULES.chirpTooLate, 'D_NegoControl', detail);
  }

  private countHostChirp(): void {
    const expected: LineState = this.hostChirps % 2 === 0 ? Line.K : Line.J;
    if (this.transceiver.line !== expected) return this.glitchFilter.cancel();
    if (this.glitchFilter.isRunning) return;
    this.glitchFilter.start(SHORTEST_CHIRP, () => {
      if (++this.hostChirps < HOST_CHIRPS) return;
      this.phase = 'switching';
      this.timer.start(SWITCH_DELAY, () => this.finish('high'));
    });
  }

  private finish(speed: DeviceSpeed): void {
    const { port } = this;
    this.stop();
    this.transceiver.setXcvrControl(speed === 'full' ? FULL_SPEED : 0, FULL_SPEED | D_XcvrControl.OpMode);
    port.write(Reg.D_USB_Status, speed === 'full' ? D_USB_Status.FSxHS : 0, D_USB_Status.FSxHS);
    port.clearBits(Reg.D_NegoControl, D_NegoControl.GoChirp);
    port.setBits(Reg.D_SIE_IntStat, D_SIE_IntStat.ChirpCmp);
  }

  private stop(): void {
    this.phase = 'idle';
    this.timer.cancel();
    this.glitchFilter.cancel();
  }
}
