import { D_NegoControl } from '../../spec/generated/bits.js';
import { Reg } from '../../spec/generated/slots.js';
import type { RuleLog } from '../../spec/rules.js';
import { Line, MICROSECOND } from '../../formats/usb/index.js';
import type { CorePort } from '../core-port/core-port.js';
import type { OneShotTimer } from './one-shot-timer.js';
import { USB_DEVICE_RULES } from './rules.js';
import type { Transceiver } from './transceiver.js';

const { DisBusDetect, EnAutoNego, GoChirp, InSUSPEND, RestoreUSB } = D_NegoControl;
const CHIRP_DELAY = 3 * MICROSECOND;

/** The states of figure 6.7 that last. DET_SUSPEND is `onSuspend`, and CHK_EVENT is `checkEvent`. */
type State =
  'DISABLE' | 'IDLE' | 'WAIT_TIM3US' | 'WAIT_CHIRP' | 'WAIT_RSTEND' | 'IN_SUSPEND' | 'WAIT_RESTORE' | 'ERR';

export interface NegotiatedBlocks {
  reportReset(): void;
  /** Whether a chirp or a restore is under way, so that the chip has not cleared its bit. */
  isChirpingOrRestoring(): boolean;
}

/** Sets GoChirp, InSUSPEND and RestoreUSB as firmware would (§6.2.7). */
export class AutoNegotiator {
  private state: State = 'DISABLE';
  private lastControl = 0;

  constructor(
    private readonly port: CorePort,
    private readonly transceiver: Transceiver,
    private readonly rules: RuleLog,
    private readonly timer: OneShotTimer,
    private readonly blocks: NegotiatedBlocks,
  ) {}

  get allowsDetection(): boolean {
    return this.state === 'DISABLE' || this.state === 'IDLE';
  }

  onReset(): void {
    if (this.state !== 'IDLE') return;
    this.state = 'WAIT_TIM3US';
    this.timer.start(CHIRP_DELAY, () => this.setBitAndEnter(GoChirp, 'WAIT_CHIRP'));
  }

  onSuspend(): void {
    if (this.state === 'IDLE') this.setBitAndEnter(InSUSPEND, 'IN_SUSPEND');
  }

  update(): void {
    const control = this.port.read(Reg.D_NegoControl);
    const { line, hasPullUp } = this.transceiver;
    this.checkRules(control);
    if ((control & EnAutoNego) === 0) {
      this.state = 'DISABLE';
      return this.timer.cancel();
    }
    if (this.state === 'DISABLE') this.state = 'IDLE';
    if (this.state === 'WAIT_CHIRP' && (control & GoChirp) === 0) this.state = 'WAIT_RSTEND';
    // A reset ends with J at full speed, and with the host's last chirp at high speed (§6.2.7.5).
    if (this.state === 'WAIT_RSTEND' && line === (hasPullUp ? Line.J : Line.SE0)) this.state = 'IDLE';
    if (this.state === 'WAIT_RESTORE' && (control & RestoreUSB) === 0) this.state = 'IDLE';
    if (this.state === 'IN_SUSPEND' && (control & InSUSPEND) === 0) this.checkEvent();
  }

  private checkEvent(): void {
    const { line } = this.transceiver;
    if (line === Line.K) return this.setBitAndEnter(RestoreUSB, 'WAIT_RESTORE');
    if (line === Line.SE0) {
      this.state = 'IDLE';
      this.blocks.reportReset();
    } else {
      this.state = 'ERR';
    }
  }

  private setBitAndEnter(bit: number, state: State): void {
    this.port.setBits(Reg.D_NegoControl, bit);
    this.lastControl |= bit;
    this.state = state;
  }

  private checkRules(control: number): void {
    const risen = control & ~this.lastControl;
    const fallen = this.lastControl & ~control;
    this.lastControl = control;
    if ((control & EnAutoNego) === 0) return;
    if (control & DisBusDetect && risen & (DisBusDetect | EnAutoNego)) {
      this.rules.breach(USB_DEVICE_RULES.busDetectWithAutoNego, 'D_NegoControl', 'Both bits are set.');
    }
    const changed = (this.blocks.isChirpingOrRestoring() ? risen | fallen : risen) & (GoChirp | RestoreUSB);
    if (changed !== 0) {
      const name = changed & GoChirp ? 'GoChirp' : 'RestoreUSB';
      const detail = `Firmware ${control & D_NegoControl[name] ? 'set' : 'cleared'} ${name} in state ${this.state}.`;
      this.rules.breach(USB_DEVICE_RULES.goBitWithAutoNego, 'D_NegoControl', detail);
    }
  }
}
