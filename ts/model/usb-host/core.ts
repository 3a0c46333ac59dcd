import { ClkSelect, H_Protect, H_XcvrControl, HostIntEnb } from '../../spec/generated/bits.js';
import { Out, Reg } from '../../spec/generated/slots.js';
import { POWER_STATE_CODES } from '../../spec/registers/types.js';
import type { RuleLog } from '../../spec/rules.js';
import type { UsbCable } from '../../formats/usb/index.js';
import type { CorePort } from '../core-port/core-port.js';
import { BulkOnlySupport } from './bulk-only-support.js';
import type { Channel } from './channel.js';
import { Commands } from './commands.js';
import type { HostContext } from './context.js';
import { ControlSupport } from './control-support.js';
import { HostState, PortStates } from './port-states.js';
import { HOST_RULES } from './rules.js';
import { StateTimers } from './state-timers.js';
import type { SupportFunction } from './support-function.js';
import { TestModes } from './test-modes.js';
import { CHANNEL_FIFOS, ChannelScheduler } from './channel-scheduler.js';
import { Transceiver } from './transceiver.js';

const TRAN_ENB_STOP = 1;

/** The host's serial interface engine and transceiver (§6.3), between the core port and a cable. */
export class UsbHostCore {
  private readonly context: HostContext;
  private readonly timers: StateTimers;
  private readonly xcvr: Transceiver;
  private readonly scheduler: ChannelScheduler;
  private readonly states: PortStates;
  private readonly commands: Commands;
  private readonly testModes: TestModes;
  private readonly supports: readonly SupportFunction[];
  private isClocked = false;
  private lacksPullDowns = false;

  constructor(
    private readonly port: CorePort,
    cable: UsbCable,
    rules: RuleLog,
  ) {
    const context = (this.context = { port, clock: cable.clock, rules });
    const timers = (this.timers = new StateTimers(cable.clock));
    const xcvr = (this.xcvr = new Transceiver(port, cable, {
      onChange: () => timers.reevaluate(),
      onPacketStart: (packet) => scheduler.packetStarted(packet),
      onPacket: (packet) => scheduler.packetEnded(packet),
    }));
    const scheduler: ChannelScheduler = (this.scheduler = new ChannelScheduler(context, xcvr, () =>
      timers.reevaluate(),
    ));
    const states = (this.states = new PortStates(context, xcvr, scheduler, timers));
    const commands = (this.commands = new Commands(context, states));
    this.testModes = new TestModes(context, { xcvr, scheduler, states, commands, timers });
    this.supports = [
      new ControlSupport(context, scheduler.channels[0]),
      new BulkOnlySupport(context, scheduler.channels[1], (action) => scheduler.betweenTransactions(action)),
    ];
    this.watchPort();
    this.applySettings();
  }

  private watchPort(): void {
    const { port, scheduler, testModes } = this;
    // First, so that the registers' return to their reset values is not taken for the firmware's doing.
    port.onReset(() => this.reset());
    const settings = [Reg.H_Reset, Reg.D_Reset, Reg.H_XcvrControl, Reg.H_USB_Control, Reg.H_NegoControl_1];
    const modes = [Out.core_power, Reg.ClkSelect, Reg.HostDeviceSel, Reg.H_Protect];
    port.watch([...settings, ...modes], () => this.applySettings());
    port.onHostCommand(() => {
      if (this.isClocked) this.commands.execute();
    });
    port.watch([Reg.HostIntEnb, Reg.H_NegoControl_0, Out.core_power], () => this.checkLineStateInterrupt());
    port.watch([Reg.H_XcvrControl, Reg.H_NegoControl_0], () => this.checkPullDowns());
    port.watch([Reg.H_NegoControl_1], () => this.checkPortSpeed());
    port.watch([Reg.H_USB_Test], () => testModes.onRegisterChange());
    port.watchCounts(CHANNEL_FIFOS, scheduler.schedule);
    scheduler.channels.forEach((channel, at) => this.watchChannel(channel, this.supports[at]));
  }

  private watchChannel(channel: Channel, support: SupportFunction | undefined): void {
    const { config0, config1, funcAdrs, totalSizeTop, totalSizeBytes } = channel.registers;
    this.port.watch([config0], channel.onTranGoChange);
    if (!support) return;
    const totalSize = Array.from({ length: totalSizeBytes }, (_, at): Reg => totalSizeTop + at);
    this.port.watch([support.control], support.onGoChange);
    this.port.watch([config0, config1, funcAdrs, ...totalSize], () => support.checkRegisters());
  }

  private applySettings(): void {
    const { port, xcvr, scheduler, states } = this;
    const isOnePort = (port.read(Reg.ClkSelect) & ClkSelect.PORT1x2) !== 0;
    const isClocked = isOnePort
      ? port.power === POWER_STATE_CODES.ActDevice && port.read(Reg.HostDeviceSel) !== 0
      : port.power === POWER_STATE_CODES.ActHost;
    if (this.isClocked && !isClocked && states.runsSuspendToOp) {
      this.context.rules.breach(HOST_RULES.powerDuringSuspend, 'PM_Control_0', 'The host lost its clock.');
    }
    this.isClocked = isClocked;
    this.timers.pause(!isClocked);
    xcvr.applyRegisters();
    const canTransmit = isClocked && xcvr.isEnabled;
    scheduler.setEnabled(canTransmit && (port.read(Reg.H_Protect) & H_Protect.TranEnb) !== TRAN_ENB_STOP);
    if (!canTransmit) scheduler.abortTransaction();
    if (!xcvr.isEnabled) scheduler.hasPortError = false;
  }

  private checkLineStateInterrupt(): void {
    if (!this.isClocked || this.states.state !== HostState.OPERATIONAL) return;
    if ((this.port.read(Reg.HostIntEnb) & HostIntEnb.EnLineStateChanged) === 0) return;
    this.context.rules.breach(HOST_RULES.lineStateInterrupt, 'HostIntEnb', 'It is 1 in OPERATIONAL.');
  }

  private checkPortSpeed(): void {
    const { frames } = this.scheduler;
    const { portSpeed } = this.xcvr;
    if (this.states.state !== HostState.OPERATIONAL || !frames.isRunning || portSpeed === frames.speed)
      return;
    const detail = `It is ${portSpeed} speed, and the frames run at ${frames.speed} speed.`;
    this.context.rules.breach(HOST_RULES.portSpeed, 'H_NegoControl_1', detail);
  }

  /** In any power state, since a suspended device needs them too. */
  private checkPullDowns(): void {
    const { port, lacksPullDowns: wasReported } = this;
    const { state } = this.states;
    const hasPort =
      (port.read(Reg.ClkSelect) & ClkSelect.PORT1x2) === 0 || port.read(Reg.HostDeviceSel) !== 0;
    const isRemoved = (port.read(Reg.H_XcvrControl) & H_XcvrControl.RemoveRPD) !== 0;
    this.lacksPullDowns = isRemoved && hasPort && state !== HostState.IDLE;
    if (!this.lacksPullDowns || wasReported) return;
    this.context.rules.breach(HOST_RULES.pullDowns, 'H_XcvrControl', `It is 1 in ${HostState[state]}.`);
  }

  private reset(): void {
    for (const part of [...this.supports, this.commands, this.testModes, this.scheduler]) part.reset();
    this.states.reset();
    this.xcvr.drive('none');
  }
}
