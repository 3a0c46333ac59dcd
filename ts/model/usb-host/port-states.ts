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
import type { StateTimers } from './state-timers.js';
import { HostTime } from './times.js';
import type { ChannelScheduler } from './channel-scheduler.js';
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
  private firstState: HostState | undefined;
  private readonly port: CorePort;
  private readonly busReset: BusReset;

  constructor(
    private readonly context: HostContext,
    private readonly xcvr: Transceiver,
    private readonly scheduler: ChannelScheduler,
    private readonly timers: StateTimers,
  ) {
    this.port = context.port;
    this.busReset = new BusReset(this.port, xcvr, timers, (isUsable) => {
      this.isResetting = false;
      if (!isUsable) return;
      const isHigh = xcvr.portSpeed === 'high';
      this.enterNextOrSetDeadline(
        HostState.OPERATIONAL,
        isHigh ? HostTime.resetAnswer : this.timeForGoOperational(HostTime.afterReset),
      );
    });
  }

  get runsSuspendToOp(): boolean {
    return this.firstState === HostState.SUSPEND && this.route.length > 0;
  }

  reset(): void {
    this.cancel();
    this.state = HostState.IDLE;
    this.deadline = undefined;
  }

  runRoute(route: readonly HostState[]): void {
    this.route = [...route];
    this.firstState = route[0];
    this.enterNextState();
  }

  /** Stops the timers and the detectors. The state, the transceiver and the lines stay as they are. */
  cancel(): void {
    this.timers.clear();
    this.route = [];
    this.isResetting = false;
    this.scheduler.frames.detectsDisconnect = false;
  }

  /** Reports a breach once the transceiver has been held in reset for `cycles` while it was needed. */
  requireTransceiver(cycles: number, loss: string, isNeeded = (): boolean => true): void {
    const { xcvr } = this;
    this.timers.whenStable(
      () => !xcvr.isEnabled && isNeeded(),
      cycles,
      () => {
        const holder = this.port.read(Reg.H_Reset) !== 0 ? 'H_Reset' : 'D_Reset';
        const detail = `It holds the transceiver in reset, so ${loss}.`;
        this.context.rules.breach(HOST_RULES.transceiverReset, holder, detail);
      },
    );
  }

  private enterNextState(): void {
    const [state, ...rest] = this.route;
    if (state === undefined) return;
    this.cancel();
    this.deadline = undefined;
    [this.state, this.route] = [state, rest];
    writeField(this.port, Reg.H_NegoControl_0, H_NegoControl_0.HostState, state);
    this.onEntry[state]();
    if (DRIVING_STATES.includes(state)) {
      this.requireTransceiver(HostTime.transceiverPulse, `${HostState[state]} drives nothing`);
    }
  }

  /** Goes on along the route. At its end, firmware has `cycles` in which to ask for `state` itself. */
  private enterNextOrSetDeadline(state: HostState, cycles: number): void {
    this.deadline = { state, cycle: this.xcvr.end.cable.clock.cycle + cycles };
    this.enterNextState();
  }

  /** The time left for GoOPERATIONAL, which a whole frame separates from the first SOF. */
  private timeForGoOperational(idleSoFar: number): number {
    return HostTime.longestIdle - idleSoFar - USB_TIMING[this.xcvr.portSpeed].frame;
  }

  private readonly onEntry: Record<HostState, () => void> = {
    [HostState.IDLE]: () => this.stopPort(0, OpMode.NonDriving),
    [HostState.WAIT_CONNECT]: () => {
      this.stopPort(H_USB_Control.VBUS_Enb, OpMode.PowerDown);
      this.timers.after(HostTime.powerSettling, () => this.awaitDevice());
    },
    [HostState.DISABLED]: () => this.afterTransaction(() => this.disable()),
    [HostState.RESET]: () => {
      this.isResetting = true;
      this.afterTransaction(() => this.busReset.start());
    },
    [HostState.OPERATIONAL]: () => this.startOperating(),
    [HostState.SUSPEND]: () => this.afterTransaction(() => this.suspend()),
    [HostState.RESUME]: () => this.afterTransaction(() => this.resume()),
  };

  private afterTransaction(action: () => void): void {
    this.scheduler.stop();
    this.timers.whenStable(() => !this.scheduler.isBusy, 1, action);
  }

  private onceLineIs(line: LineState, action: () => void, isDetecting = (): boolean => true): void {
    this.timers.whenStable(() => this.xcvr.detects(line) && isDetecting(), HostTime.lineFilter, action);
  }

  /** As `onceLineIs`, but it acts again each time that the line leaves this state and comes back. */
  private wheneverLineIs(line: LineState, action: () => void, isDetecting?: () => boolean): void {
    const onDetected = (): void => {
      // Armed first, since the action may leave the state, which stops its detectors.
      this.timers.whenStable(
        () => this.xcvr.line !== line,
        1,
        () => this.wheneverLineIs(line, action, isDetecting),
      );
      action();
    };
    this.onceLineIs(line, onDetected, isDetecting);
  }

  private raise(event: H_SIE_IntStat_0): void {
    this.port.setBits(Reg.H_SIE_IntStat_0, event);
  }

  private detectDisconnect(isDetecting?: () => boolean): void {
    this.wheneverLineIs(Line.SE0, () => this.raise(H_SIE_IntStat_0.DetectDiscon), isDetecting);
  }

  /** IDLE and WAIT_CONNECT stop all traffic at once, and go to full speed (§6.3.9.3.1–2). */
  private stopPort(vbus: number, mode: OpMode): void {
    this.scheduler.abort();
    this.xcvr.drive('none');
    this.port.write(Reg.H_USB_Control, vbus, H_USB_Control.VBUS_Enb);
    this.xcvr.configure({ select: 'full', termination: 'full', mode });
    this.xcvr.portSpeed = 'full';
  }

  /** J is a full- or high-speed device, and K a low-speed one (§6.3.9.1.2). */
  private awaitDevice(): void {
    this.onceLineIs(Line.J, () => this.debounce('full'));
    this.onceLineIs(Line.K, () => this.debounce('low'));
    this.requireTransceiver(HostTime.lineFilter, 'a device goes unseen', () => this.xcvr.line !== Line.SE0);
  }

  /** A disconnect within the debounce interval starts the wait again, with no status. */
  private debounce(speed: 'full' | 'low'): void {
    const { timers, xcvr } = this;
    const select = (select: 'full' | 'low'): void => {
      timers.clear();
      xcvr.configure({ select });
      xcvr.portSpeed = select;
    };
    select(speed);
    this.onceLineIs(Line.SE0, () => {
      select('full');
      this.awaitDevice();
    });
    timers.after(HostTime.debounce, () => {
      timers.clear();
      this.raise(H_SIE_IntStat_0.DetectCon);
      this.enterNextState();
    });
  }

  private leaveHighSpeed(mode: OpMode): void {
    const { xcvr } = this;
    xcvr.drive('none');
    xcvr.configure({ select: xcvr.portSpeed === 'low' ? 'low' : 'full', termination: 'full', mode });
  }

  /** §6.3.9.3.3. */
  private disable(): void {
    this.leaveHighSpeed(OpMode.PowerDown);
    if (this.xcvr.portSpeed === 'high') this.xcvr.portSpeed = 'full';
    this.timers.after(HostTime.disabled, () => {
      this.detectDisconnect();
      this.port.setBits(Reg.H_SIE_IntStat_1, H_SIE_IntStat_1.DisabledCmp);
      this.enterNextState();
    });
  }

  /** §6.3.9.3.5. */
  private startOperating(): void {
    const { xcvr, scheduler } = this;
    xcvr.drive('none');
    xcvr.configure({ mode: OpMode.Normal });
    // Appendix D stops SOFs with TranEnb, and never writes it back.
    this.port.clearBits(Reg.H_Protect, H_Protect.TranEnb);
    scheduler.start(xcvr.portSpeed);
    if (xcvr.portSpeed === 'high') scheduler.frames.detectsDisconnect = true;
    else this.detectDisconnect();
  }

  /** §6.3.9.3.6. GoSUSPENDtoOP accepts a remote wakeup whatever RmtWkupDetEnb holds. */
  private suspend(): void {
    const { port, xcvr } = this;
    const acceptsWakeup = (): boolean =>
      this.route.length > 0 || (port.read(Reg.H_NegoControl_1) & H_NegoControl_1.RmtWkupDetEnb) !== 0;
    const wake = (): void => {
      this.raise(H_SIE_IntStat_0.DetectRmtWkup);
      this.enterNextOrSetDeadline(HostState.RESUME, HostTime.wakeupAnswer);
    };
    this.leaveHighSpeed(OpMode.PowerDown);
    this.timers.after(HostTime.suspend, () => {
      // The erratum of Appendix D.
      this.detectDisconnect(() => xcvr.portSpeed !== 'high');
      this.wheneverLineIs(Line.K, wake, acceptsWakeup);
      const isWaking = (): boolean => xcvr.line === Line.K && acceptsWakeup();
      this.requireTransceiver(HostTime.lineFilter, 'a remote wakeup goes unseen', isWaking);
      port.setBits(Reg.H_SIE_IntStat_1, H_SIE_IntStat_1.SuspendCmp);
    });
  }

  /** §6.3.9.3.7: K for 20 ms, then the end of a low-speed packet. */
  private resume(): void {
    const { timers, xcvr } = this;
    this.leaveHighSpeed(OpMode.NoEncoding);
    // The cable's states are named for full speed, so a low-speed K is its J.
    xcvr.drive(xcvr.portSpeed === 'low' ? 'J' : 'K');
    timers.after(HostTime.resume, () => {
      // Read only now, since Appendix D has firmware put high speed back during the resume.
      const speed = xcvr.portSpeed;
      xcvr.configure({ termination: speed });
      xcvr.drive('SE0');
      timers.after(HostTime.resumeEop, () => {
        xcvr.configure({ select: speed });
        xcvr.drive('none');
      });
      timers.after(HostTime.afterResume, () => {
        this.port.setBits(Reg.H_SIE_IntStat_1, H_SIE_IntStat_1.ResumeCmp);
        this.enterNextOrSetDeadline(HostState.OPERATIONAL, this.timeForGoOperational(HostTime.afterResume));
      });
    });
  }
}
