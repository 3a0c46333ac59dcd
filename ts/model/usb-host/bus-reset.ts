import { H_NegoControl_1, H_SIE_IntStat_0, H_SIE_IntStat_1 } from '../../spec/generated/bits.js';
import { Reg } from '../../spec/generated/slots.js';
import { Line } from '../../formats/usb/index.js';
import { OpMode } from '../../spec/usb/op-mode.js';
import type { CorePort } from '../core-port/core-port.js';
import type { StateTimers } from './state-timers.js';
import { HostTime } from './times.js';
import type { Transceiver } from './transceiver.js';

/** Whole pairs of K and J that last longer than a reset must. */
const HOST_CHIRPS = 2 * Math.ceil(HostTime.reset / HostTime.hostChirpBit / 2);

/** The RESET state's signalling, with the high-speed handshake (§6.3.9.3.4). */
export class BusReset {
  constructor(
    private readonly port: CorePort,
    private readonly xcvr: Transceiver,
    private readonly timers: StateTimers,
    /** Called after ResetCmp. The device is not usable if its chirp was faulty and went unanswered. */
    private readonly done: (isUsable: boolean) => void,
  ) {}

  start(): void {
    const { xcvr, timers } = this;
    let isChirping = false;
    xcvr.drive('SE0');
    xcvr.configure({ select: 'high', termination: 'high', mode: OpMode.Normal });
    timers.after(HostTime.deviceChirpLimit, () => {
      timers.clear();
      if (isChirping) this.onChirpTooLong();
      else this.finishWithoutChirp();
    });
    if (xcvr.portSpeed === 'low') return;
    // The high-speed receiver shows the device's chirp K as J.
    timers.whenStable(
      () => xcvr.detects(Line.J),
      HostTime.lineFilter,
      () => {
        isChirping = true;
        this.awaitChirpEnd();
      },
    );
  }

  private awaitChirpEnd(): void {
    const { xcvr, timers } = this;
    timers.whenStable(
      () => xcvr.detects(Line.SE0),
      1,
      () => {
        timers.clear();
        xcvr.portSpeed = 'high';
        this.port.setBits(Reg.H_SIE_IntStat_0, H_SIE_IntStat_0.DetectDevChirpOK);
        timers.after(HostTime.hostChirpDelay, () => {
          xcvr.configure({ mode: OpMode.NoEncoding });
          this.sendHostChirps(HOST_CHIRPS);
        });
      },
    );
  }

  private sendHostChirps(left: number): void {
    const { xcvr, timers } = this;
    if (left > 0) {
      xcvr.drive(left % 2 === 0 ? 'chirpK' : 'chirpJ');
      return timers.after(HostTime.hostChirpBit, () => this.sendHostChirps(left - 1));
    }
    xcvr.drive('SE0');
    timers.after(HostTime.afterHostChirp, () => this.finish(true));
  }

  private onChirpTooLong(): void {
    const { port } = this;
    port.setBits(Reg.H_SIE_IntStat_0, H_SIE_IntStat_0.DetectDevChirpNG);
    if (port.read(Reg.H_NegoControl_1) & H_NegoControl_1.DisChirpFinish) this.awaitChirpEnd();
    else this.timers.after(HostTime.reset, () => this.finish(false));
  }

  private finishWithoutChirp(): void {
    const { xcvr, timers } = this;
    const speed = xcvr.portSpeed === 'low' ? 'low' : 'full';
    xcvr.configure({ select: speed });
    xcvr.portSpeed = speed;
    timers.after(HostTime.reset - HostTime.deviceChirpLimit, () => {
      xcvr.configure({ termination: 'full', mode: OpMode.NoEncoding });
      xcvr.drive('none');
      timers.after(HostTime.afterReset, () => this.finish(true));
    });
  }

  private finish(isUsable: boolean): void {
    this.xcvr.drive('none');
    this.xcvr.configure({ mode: OpMode.Normal });
    this.port.setBits(Reg.H_SIE_IntStat_1, H_SIE_IntStat_1.ResetCmp);
    this.done(isUsable);
  }
}
