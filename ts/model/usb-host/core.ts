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
import { Steps } from './steps.js';
import type { Support } from './support.js';
import { TestModes } from './test-modes.js';
import { CHANNEL_FIFOS, Traffic } from './traffic.js';
import { Transceiver } from './transceiver.js';

const TRAN_ENB_STOP = 1;

/** The host's serial interface engine and transceiver (§6.3), between the core port and a cable. */
export class UsbHostCore {
  private readonly context: HostContext;
  private readonly steps: Steps;
  private readonly xcvr: Transceiver;
  private readonly traffic: Traffic;
  private readonly states: PortStates;
  private readonly commands: Commands;
  private readonly testModes: TestModes;
  private readonly supports: readonly Support[];
  private isClocked = false;
  private lacksPullDowns = false;

  constructor(
    private readonly port: CorePort,
    cable: UsbCable,
    rules: RuleLog,
  ) {
    const context = (this.context = { port, clock: cable.clock, rules });
    const steps = (this.steps = new Steps(cable.clock));
    const xcvr = (this.xcvr = new Transceiver(port, cable, {
      onChange: () => steps.review(),
      onPacketStart: (packet) => traffic.packetStarted(packet),
      onPacket: (packet) => traffic.packetEnded(packet),
    }));
    const traffic: Traffic = (this.traffic = new Traffic(context, xcvr, () => steps.review()));
    const states = (this.states = new PortStates(context, xcvr, traffic, steps));
    const commands = (this.commands = new Commands(context, states));
    this.testModes = new TestModes(context, { xcvr, traffic, states, commands, steps });
    this.supports = [
      new ControlSupport(context, traffic.channels[0]),
      new BulkOnlySupport(context, traffic.channels[1], (action) => traffic.betweenTransactions(action)),
    ];
    this.watchPort();
    this.followSettings();
  }

  private watchPort(): void {
    const { port, traffic, testModes } = this;
    // First, so that the registers' return to their reset values is not taken for the firmware's doing.
    port.onReset(() => this.reset());
    const settings = [Reg.H_Reset, Reg.D_Reset, Reg.H_XcvrControl, Reg.H_USB_Control, Reg.H_NegoControl_1];
    const modes = [Out.core_power, Reg.ClkSelect, Reg.HostDeviceSel, Reg.H_Protect];
    port.watch([...settings, ...modes], () => this.followSettings());
    port.onHostCommand(() => {
      if (this.isClocked) this.commands.execute();
    });
    port.watch([Reg.HostIntEnb, Reg.H_NegoControl_0, Out.core_power], () => this.checkLineStateInterrupt());
    port.watch([Reg.H_XcvrControl, Reg.H_NegoControl_0], () => this.checkPullDowns());
    port.watch([Reg.H_NegoControl_1], () => this.checkPortSpeed());
    port.watch([Reg.H_USB_Test], () => testModes.followRegister());
    port.watchCounts(CHANNEL_FIFOS, traffic.schedule);
    traffic.channels.forEach((channel, at) => this.watchChannel(channel, this.supports[at]));
  }

  private watchChannel(channel: Channel, support: Support | undefined): void {
    const { config0, config1, funcAdrs, totalSizeTop, totalSizeBytes } = channel.registers;
    this.port.watch([config0], channel.followTranGo);
    if (!support) return;
    const totalSize = Array.from({ length: totalSizeBytes }, (_, at): Reg => totalSizeTop + at);
    this.port.watch([support.control], support.followGo);
    this.port.watch([config0, config1, funcAdrs, ...totalSize], () => support.checkRegisters());
  }

  private followSettings(): void {
    const { port, xcvr, traffic, states } = this;
    const isOnePort = (port.read(Reg.ClkSelect) & ClkSelect.PORT1x2) !== 0;
    const isClocked = isOnePort
      ? port.power === POWER_STATE_CODES.ActDevice && port.read(Reg.HostDeviceSel) !== 0
      : port.power === POWER_STATE_CODES.ActHost;
    if (this.isClocked && !isClocked && states.runsSuspendToOp) {
      this.context.rules.breach(HOST_RULES.powerDuringSuspend, 'PM_Control_0', 'The host lost its clock.');
    }
    this.isClocked = isClocked;
    this.steps.pause(!isClocked);
    xcvr.followRegisters();
    const isAlive = isClocked && xcvr.isEnabled;
    traffic.allow(isAlive && (port.read(Reg.H_Protect) & H_Protect.TranEnb) !== TRAN_ENB_STOP);
    if (!isAlive) traffic.cutShort();
    if (!xcvr.isEnabled) traffic.hasPortError = false;
  }

  private checkLineStateInterrupt(): void {
    if (!this.isClocked || this.states.state !== HostState.OPERATIONAL) return;
    if ((this.port.read(Reg.HostIntEnb) & HostIntEnb.EnLineStateChanged) === 0) return;
    this.context.rules.breach(HOST_RULES.lineStateInterrupt, 'HostIntEnb', 'It is 1 in OPERATIONAL.');
  }

  private checkPortSpeed(): void {
    const { frames } = this.traffic;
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
    for (const part of [...this.supports, this.commands, this.testModes, this.traffic]) part.reset();
    this.states.reset();
    this.xcvr.drive('none');
  }
}
