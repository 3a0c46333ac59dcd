import { H_NegoControl_1, H_SIE_IntStat_0, H_SIE_IntStat_1 } from '../../spec/generated/bits.js';
import { Reg } from '../../spec/generated/slots.js';
import { Line } from '../../formats/usb/index.js';
import { OpMode } from '../../spec/usb/op-mode.js';
import type { CorePort } from '../core-port/core-port.js';
import type { Steps } from './steps.js';
import { HostTime } from './times.js';
import type { Transceiver } from './transceiver.js';

/** Whole pairs of K and J that last longer than a reset must. */
const HOST_CHIRPS = 2 * Math.ceil(HostTime.reset / HostTime.hostChirpBit / 2);

/** The RESET state's signalling, with the high-speed handshake (§6.3.9.3.4). */
export class BusReset {
  constructor(
    private readonly port: CorePort,
    private readonly xcvr: Transceiver,
    private readonly steps: Steps,
    /** Called after ResetCmp. The device is not usable if its chirp was faulty and went unanswered. */
    private readonly done: (isUsable: boolean) => void,
  ) {}

  start(): void {
    const { xcvr, steps } = this;
    let isChirping = false;
    xcvr.drive('SE0');
    xcvr.configure({ select: 'high', termination: 'high', mode: OpMode.Normal });
    steps.after(HostTime.deviceChirpLimit, () => {
      steps.clear();
      if (isChirping) this.rejectChirp();
      else this.finishSlowly();
    });
    if (xcvr.portSpeed === 'low') return;
    steps.when(
      () => xcvr.sees(Line.J),
      HostTime.lineFilter,
      () => {
        isChirping = true;
        this.awaitChirpEnd();
      },
    );
  }

  private awaitChirpEnd(): void {
    const { xcvr, steps } = this;
    steps.when(
      () => xcvr.sees(Line.SE0),
      1,
      () => {
        steps.clear();
        xcvr.portSpeed = 'high';
        this.port.setBits(Reg.H_SIE_IntStat_0, H_SIE_IntStat_0.DetectDevChirpOK);
        steps.after(HostTime.hostChirpDelay, () => {
          xcvr.configure({ mode: OpMode.NoEncoding });
          this.chirp(HOST_CHIRPS);
        });
      },
    );
  }

  private chirp(left: number): void {
    const { xcvr, steps } = this;
    if (left > 0) {
      xcvr.drive(left % 2 === 0 ? 'chirpK' : 'chirpJ');
      return steps.after(HostTime.hostChirpBit, () => this.chirp(left - 1));
    }
    xcvr.drive('SE0');
    steps.after(HostTime.afterHostChirp, () => this.finish(true));
  }

  private rejectChirp(): void {
    const { port } = this;
    port.setBits(Reg.H_SIE_IntStat_0, H_SIE_IntStat_0.DetectDevChirpNG);
    if (port.read(Reg.H_NegoControl_1) & H_NegoControl_1.DisChirpFinish) this.awaitChirpEnd();
    else this.steps.after(HostTime.reset, () => this.finish(false));
  }

  private finishSlowly(): void {
    const { xcvr, steps } = this;
    const speed = xcvr.portSpeed === 'low' ? 'low' : 'full';
    xcvr.configure({ select: speed });
    xcvr.portSpeed = speed;
    steps.after(HostTime.reset - HostTime.deviceChirpLimit, () => {
      xcvr.configure({ termination: 'full', mode: OpMode.NoEncoding });
      xcvr.drive('none');
      steps.after(HostTime.afterReset, () => this.finish(true));
    });
  }

  private finish(isUsable: boolean): void {
    this.xcvr.drive('none');
    this.xcvr.configure({ mode: OpMode.Normal });
    this.port.setBits(Reg.H_SIE_IntStat_1, H_SIE_IntStat_1.ResetCmp);
    this.done(isUsable);
  }
}
