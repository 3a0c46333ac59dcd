import {
  H_NegoControl_0,
  H_NegoControl_1,
  H_Protect,
  H_SIE_IntStat_0,
  H_SIE_IntStat_1,
  H_USB_Control,
} from '../../spec/generated/bits.js';
import { Reg } from '../../spec/generated/slots.js';
import { Line, type LineState, USB_TIMING } from '../../formats/usb/index.js';
import { OpMode } from '../../spec/usb/op-mode.js';
import type { CorePort } from '../core-port/core-port.js';
import { BusReset } from './bus-reset.js';
import { type HostContext, writeField } from './context.js';
import { HOST_RULES } from './rules.js';
import type { Steps } from './steps.js';
import { HostTime } from './times.js';
import type { Traffic } from './traffic.js';
import type { Transceiver } from './transceiver.js';

export enum HostState {
  IDLE = 1,
  WAIT_CONNECT,
  DISABLED,
  RESET,
  OPERATIONAL,
  SUSPEND,
  RESUME,
}

export const DRIVING_STATES = [HostState.RESET, HostState.OPERATIONAL, HostState.RESUME];

/** The host port's seven states (§6.3.9.1), entered one after another along a route. */
export class PortStates {
  state = HostState.IDLE;
  /** The states still to come. */
  route: HostState[] = [];
  /** Whether a reset has begun and ResetCmp is still to come. */
  isResetting = false;
  /** The state that firmware must ask for by a certain cycle, if it is to ask for it at all. */
  deadline: { readonly state: HostState; readonly cycle: number } | undefined;
  private origin: HostState | undefined;
  private readonly port: CorePort;
  private readonly busReset: BusReset;

  constructor(
    private readonly context: HostContext,
    private readonly xcvr: Transceiver,
    private readonly traffic: Traffic,
    private readonly steps: Steps,
  ) {
    this.port = context.port;
    this.busReset = new BusReset(this.port, xcvr, steps, (isUsable) => {
      this.isResetting = false;
      if (!isUsable) return;
      const isHigh = xcvr.portSpeed === 'high';
      this.advanceWithin(
        HostState.OPERATIONAL,
        isHigh ? HostTime.resetAnswer : this.idleLeft(HostTime.afterReset),
      );
    });
  }

  get runsSuspendToOp(): boolean {
    return this.origin === HostState.SUSPEND && this.route.length > 0;
  }

  reset(): void {
    this.cancel();
    this.state = HostState.IDLE;
    this.deadline = undefined;
  }

  follow(route: readonly HostState[]): void {
    this.route = [...route];
    this.origin = route[0];
    this.advance();
  }

  /** Stops the timers and the detectors. The state, the transceiver and the lines stay as they are. */
  cancel(): void {
    this.steps.clear();
    this.route = [];
    this.isResetting = false;
    this.traffic.frames.detectsDisconnect = false;
  }

  /** Says why nothing happens, when the transceiver has been held in reset for `cycles` while needed. */
  requireTransceiver(cycles: number, loss: string, isNeeded = (): boolean => true): void {
    const { xcvr } = this;
    this.steps.when(
      () => !xcvr.isEnabled && isNeeded(),
      cycles,
      () => {
        const holder = this.port.read(Reg.H_Reset) !== 0 ? 'H_Reset' : 'D_Reset';
        const detail = `It holds the transceiver in reset, so ${loss}.`;
        this.context.rules.breach(HOST_RULES.transceiverReset, holder, detail);
      },
    );
  }

  private advance(): void {
    const [state, ...rest] = this.route;
    if (state === undefined) return;
    this.cancel();
    this.deadline = undefined;
    [this.state, this.route] = [state, rest];
    writeField(this.port, Reg.H_NegoControl_0, H_NegoControl_0.HostState, state);
    this.entries[state]();
    if (DRIVING_STATES.includes(state)) {
      this.requireTransceiver(HostTime.transceiverPulse, `${HostState[state]} drives nothing`);
    }
  }

  private advanceWithin(state: HostState, cycles: number): void {
    this.deadline = { state, cycle: this.xcvr.end.cable.clock.cycle + cycles };
    this.advance();
  }

  /** The time left for GoOPERATIONAL, which a whole frame separates from the first SOF. */
  private idleLeft(idleSoFar: number): number {
    return HostTime.longestIdle - idleSoFar - USB_TIMING[this.xcvr.portSpeed].frame;
  }

  private readonly entries: Record<HostState, () => void> = {
    [HostState.IDLE]: () => this.switchPort(0, OpMode.NonDriving),
    [HostState.WAIT_CONNECT]: () => {
      this.switchPort(H_USB_Control.VBUS_Enb, OpMode.PowerDown);
      this.steps.after(HostTime.powerSettling, () => this.awaitDevice());
    },
    [HostState.DISABLED]: () => this.afterTraffic(() => this.disable()),
    [HostState.RESET]: () => {
      this.isResetting = true;
      this.afterTraffic(() => this.busReset.start());
    },
    [HostState.OPERATIONAL]: () => this.operate(),
    [HostState.SUSPEND]: () => this.afterTraffic(() => this.suspend()),
    [HostState.RESUME]: () => this.afterTraffic(() => this.resume()),
  };

  private afterTraffic(action: () => void): void {
    this.traffic.stop();
    this.steps.when(() => !this.traffic.isBusy, 1, action);
  }

  private onLine(line: LineState, action: () => void, isDetecting = (): boolean => true): void {
    this.steps.when(() => this.xcvr.sees(line) && isDetecting(), HostTime.lineFilter, action);
  }

  /** As `onLine`, but it acts again each time that the line leaves this state and comes back. */
  private onEachLine(line: LineState, action: () => void, isDetecting?: () => boolean): void {
    const onDetected = (): void => {
      // Armed first, since the action may leave the state, which stops its detectors.
      this.steps.when(
        () => this.xcvr.line !== line,
        1,
        () => this.onEachLine(line, action, isDetecting),
      );
      action();
    };
    this.onLine(line, onDetected, isDetecting);
  }

  private detect(event: H_SIE_IntStat_0): void {
    this.port.setBits(Reg.H_SIE_IntStat_0, event);
  }

  private detectDisconnect(isDetecting?: () => boolean): void {
    this.onEachLine(Line.SE0, () => this.detect(H_SIE_IntStat_0.DetectDiscon), isDetecting);
  }

  private switchPort(vbus: number, mode: OpMode): void {
    this.traffic.abort();
    this.xcvr.drive('none');
    this.port.write(Reg.H_USB_Control, vbus, H_USB_Control.VBUS_Enb);
    this.xcvr.configure({ select: 'full', termination: 'full', mode });
    this.xcvr.portSpeed = 'full';
  }

  private awaitDevice(): void {
    this.onLine(Line.J, () => this.debounce('full'));
    this.onLine(Line.K, () => this.debounce('low'));
    this.requireTransceiver(HostTime.lineFilter, 'a device goes unseen', () => this.xcvr.line !== Line.SE0);
  }

  private debounce(speed: 'full' | 'low'): void {
    const { steps, xcvr } = this;
    const select = (select: 'full' | 'low'): void => {
      steps.clear();
      xcvr.configure({ select });
      xcvr.portSpeed = select;
    };
    select(speed);
    this.onLine(Line.SE0, () => {
      select('full');
      this.awaitDevice();
    });
    steps.after(HostTime.debounce, () => {
      steps.clear();
      this.detect(H_SIE_IntStat_0.DetectCon);
      this.advance();
    });
  }

  private leaveHighSpeed(mode: OpMode): void {
    const { xcvr } = this;
    xcvr.drive('none');
    xcvr.configure({ select: xcvr.portSpeed === 'low' ? 'low' : 'full', termination: 'full', mode });
  }

  private disable(): void {
    this.leaveHighSpeed(OpMode.PowerDown);
    if (this.xcvr.portSpeed === 'high') this.xcvr.portSpeed = 'full';
    this.steps.after(HostTime.disabled, () => {
      this.detectDisconnect();
      this.port.setBits(Reg.H_SIE_IntStat_1, H_SIE_IntStat_1.DisabledCmp);
      this.advance();
    });
  }

  private operate(): void {
    const { xcvr, traffic } = this;
    xcvr.drive('none');
    xcvr.configure({ mode: OpMode.Normal });
    // Appendix D stops SOFs with TranEnb, and never writes it back.
    this.port.clearBits(Reg.H_Protect, H_Protect.TranEnb);
    traffic.start(xcvr.portSpeed);
    if (xcvr.portSpeed === 'high') traffic.frames.detectsDisconnect = true;
    else this.detectDisconnect();
  }

  private suspend(): void {
    const { port, xcvr } = this;
    const acceptsWakeup = (): boolean =>
      this.route.length > 0 || (port.read(Reg.H_NegoControl_1) & H_NegoControl_1.RmtWkupDetEnb) !== 0;
    const wake = (): void => {
      this.detect(H_SIE_IntStat_0.DetectRmtWkup);
      this.advanceWithin(HostState.RESUME, HostTime.wakeupAnswer);
    };
    this.leaveHighSpeed(OpMode.PowerDown);
    this.steps.after(HostTime.suspend, () => {
      // The erratum of Appendix D.
      this.detectDisconnect(() => xcvr.portSpeed !== 'high');
      this.onEachLine(Line.K, wake, acceptsWakeup);
      const isWaking = (): boolean => xcvr.line === Line.K && acceptsWakeup();
      this.requireTransceiver(HostTime.lineFilter, 'a remote wakeup goes unseen', isWaking);
      port.setBits(Reg.H_SIE_IntStat_1, H_SIE_IntStat_1.SuspendCmp);
    });
  }

  private resume(): void {
    const { steps, xcvr } = this;
    this.leaveHighSpeed(OpMode.NoEncoding);
    xcvr.drive(xcvr.portSpeed === 'low' ? 'J' : 'K');
    steps.after(HostTime.resume, () => {
      // Read only now, since Appendix D has firmware put high speed back during the resume.
      const speed = xcvr.portSpeed;
      xcvr.configure({ termination: speed });
      xcvr.drive('SE0');
      steps.after(HostTime.resumeEop, () => {
        xcvr.configure({ select: speed });
        xcvr.drive('none');
      });
      steps.after(HostTime.afterResume, () => {
        this.port.setBits(Reg.H_SIE_IntStat_1, H_SIE_IntStat_1.ResumeCmp);
        this.advanceWithin(HostState.OPERATIONAL, this.idleLeft(HostTime.afterResume));
      });
    });
  }
}
