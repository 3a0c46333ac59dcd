import { hex } from '../../trace/hex.js';
import { FifoId } from '../../spec/core-port.js';
import { H_USB_Test } from '../../spec/generated/bits.js';
import { Reg } from '../../spec/generated/slots.js';
import { dataPacket, packetCycles, TEST_PACKET_PAYLOAD, USB_TIMING } from '../../formats/usb/index.js';
import { OpMode } from '../../spec/usb/op-mode.js';
import type { Commands } from './commands.js';
import type { HostContext } from './context.js';
import { DRIVING_STATES, HostState, type PortStates } from './port-states.js';
import { HOST_RULES } from './rules.js';
import type { StateTimers } from './state-timers.js';
import type { ChannelScheduler } from './channel-scheduler.js';
import type { Transceiver } from './transceiver.js';

const { EnHS_Test, Test_Force_Enable, Test_J, Test_K, Test_Packet } = H_USB_Test;

interface Parts {
  readonly xcvr: Transceiver;
  readonly scheduler: ChannelScheduler;
  readonly states: PortStates;
  readonly commands: Commands;
  readonly timers: StateTimers;
}

/** The high-speed test modes of H_USB_Test (§7.6.31). */
export class TestModes {
  private mode = 0;

  constructor(
    private readonly context: HostContext,
    private readonly parts: Parts,
  ) {}

  get isOn(): boolean {
    return this.mode !== 0;
  }

  reset(): void {
    this.mode = 0;
  }

  onRegisterChange(): void {
    const value = this.context.port.read(Reg.H_USB_Test);
    const mode = value & EnHS_Test ? value & ~EnHS_Test : 0;
    if (mode === this.mode) return;
    if (mode !== 0) this.check(mode);
    this.mode = mode;
    if (mode === 0) this.parts.states.runRoute([HostState.IDLE]);
    else this.enter(mode);
  }

  private check(mode: number): void {
    const { port, rules } = this.context;
    const { states, scheduler, commands } = this.parts;
    const breach = (detail: string): void => rules.breach(HOST_RULES.testMode, 'H_USB_Test', detail);
    const queued = port.count(FifoId.CH0);
    if (this.isOn) breach('It was not written 0 between two modes.');
    else if ((mode & (mode - 1)) !== 0) breach(`The mode bits are ${hex(mode)}.`);
    else if (DRIVING_STATES.includes(states.state)) breach(`The host state is ${HostState[states.state]}.`);
    else if (scheduler.channels.some((channel) => channel.isActive)) breach('A channel is running.');
    else if (mode === Test_Packet && queued !== TEST_PACKET_PAYLOAD.length) {
      breach(`The FIFO of CH0 holds ${queued} bytes, and the test packet has ${TEST_PACKET_PAYLOAD.length}.`);
    } else commands.requireCancelled('H_USB_Test', 'EnHS_Test');
  }

  private enter(mode: number): void {
    const { port } = this.context;
    const { xcvr, scheduler, states } = this.parts;
    const isSteadyLevel = (mode & (Test_J | Test_K)) !== 0;
    states.cancel();
    states.requireTransceiver(1, 'the test mode drives nothing');
    scheduler.abort();
    xcvr.configure({
      select: 'high',
      termination: 'high',
      mode: isSteadyLevel ? OpMode.NoEncoding : OpMode.Normal,
    });
    xcvr.drive(isSteadyLevel ? (mode & Test_J ? 'chirpJ' : 'chirpK') : 'none');
    if (mode === Test_Force_Enable) {
      scheduler.start('high');
      scheduler.frames.detectsDisconnect = true;
    } else if (mode === Test_Packet) {
      port.pop(FifoId.CH0, port.count(FifoId.CH0), (payload) => {
        if (this.mode === Test_Packet) this.sendRepeatedly(dataPacket('DATA0', payload));
      });
      port.drop();
    }
  }

  private sendRepeatedly(packet: Uint8Array): void {
    const { xcvr, timers } = this.parts;
    if (xcvr.isEnabled) xcvr.end.send(packet, 'high');
    xcvr.updateLineState();
    timers.after(packetCycles(packet, 'high') + USB_TIMING.high.gap, () => this.sendRepeatedly(packet));
  }
}
