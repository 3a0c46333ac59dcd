import { checkOptions, checkRange } from '../../trace/check-input.js';
import { type Duration, toCycles } from '../../trace/duration.js';
import { InputError } from '../../trace/errors.js';
import { CLOCK_HZ } from '../../spec/pins.js';
import { HUB_CLASS, HUB_DESCRIPTOR } from '../../formats/usb/hub.js';
import {
  parsePacket,
  Pid,
  RequestType,
  type SetupRequest,
  type Split,
  type UsbClock,
  UsbRequest,
  type UsbSpeed,
} from '../../formats/usb/index.js';
import { descriptor, littleEndian16 } from '../../formats/usb/descriptors.js';
import { checkDevice, type UsbDevice, type UsbReply } from './device.js';
import { FaultQueue, runWithFault, type UsbFault } from './faults.js';
import { HubPort } from './hub-port.js';
import { StandardDevice } from './standard-device.js';
import { Translator } from './translator.js';

const MAX_PORTS = 7;
const INDIVIDUAL_POWER_SWITCHES = 0x09;
const POWER_GOOD_2MS = 1;

/** The kind of hub to model. */
export interface UsbHubOptions {
  /** The default is `'high'`, with a transaction translator. At full speed, preambles reach slow devices. */
  readonly speed?: 'high' | 'full';
  /** From 1 to 7. The default is 4. */
  readonly ports?: number;
}

/** A hub. The devices on its ports get packets and resets; there are no line states behind it. */
export class UsbHub extends StandardDevice {
  /** Holds back the translator's results, so that complete splits get NYET for longer. */
  translatorDelay: Duration = 0;
  private readonly ports: HubPort[];
  private readonly splitFaults = { start: new FaultQueue(), complete: new FaultQueue() };
  private clock!: UsbClock;
  private translator!: Translator;
  private split: Split | undefined;
  private splitToken: Uint8Array | undefined;
  private followsPreamble = false;
  private frame = -1;

  constructor(options: UsbHubOptions = {}) {
    checkOptions('A hub', options, ['speed', 'ports']);
    const { speed = 'high', ports = 4 } = options;
    super({
      speed,
      product: 'USB hub',
      interfaceClass: [HUB_CLASS, 0, 0],
      endpoints: [
        { address: 0x81, type: 'interrupt', maxPacketSize: 1, interval: speed === 'high' ? 12 : 255 },
      ],
    });
    if (this.speed === 'low') throw new InputError('A hub runs at full or high speed, not at low speed.');
    checkRange("A hub's number of ports", ports, 1, MAX_PORTS);
    this.ports = Array.from({ length: ports }, () => new HubPort());
  }

  /** Plugs a device into a port, counted from 1. */
  attach(port: number, device: UsbDevice): void {
    checkDevice(device);
    if (this.portAt(port).device) throw new InputError(`Port ${port} of the hub already has a device.`);
    if (this.clock) device.onAttach?.(this.clock);
    this.portAt(port).plug(device);
  }

  detach(port: number): void {
    this.portAt(port).plug(undefined);
  }

  /** As `injectFault`, but on the high-speed side of start splits or complete splits. */
  injectSplitFault(half: 'start' | 'complete', fault: UsbFault): void {
    this.splitFaults[half].add(fault);
  }

  override clearFaults(): void {
    super.clearFaults();
    for (const faults of Object.values(this.splitFaults)) faults.clear();
  }

  onAttach(clock: UsbClock): void {
    this.clock = clock;
    this.translator = new Translator(clock);
    for (const { device } of this.ports) device?.onAttach?.(clock);
  }

  override onReset(speed: UsbSpeed): void {
    super.onReset(speed);
    this.translator = new Translator(this.clock);
    for (const port of this.ports) port.powerOff();
  }

  override respond(bytes: Uint8Array): UsbReply {
    const { followsPreamble } = this;
    this.followsPreamble = this.busSpeed === 'full' && bytes[0] === Pid.PRE;
    let reply = super.respond(bytes) ?? (this.busSpeed === 'high' ? this.translate(bytes) : null);
    for (const port of this.ports) {
      if (port.speed !== this.busSpeed && !followsPreamble) continue;
      const answer = port.enabledDevice?.respond(bytes);
      reply ??= answer;
    }
    return reply;
  }

  protected override produce(): Uint8Array | null {
    const changes = this.ports.reduce((bits, port, at) => bits | (port.status >>> 16 ? 2 << at : 0), 0);
    return changes === 0 ? null : Uint8Array.of(changes);
  }

  protected override handleRequest(setup: SetupRequest, data: Uint8Array): ArrayLike<number> | null {
    const { requestType, request, value, index } = setup;
    if ((requestType & RequestType.CLASS) === 0) return super.handleRequest(setup, data);
    if (request === UsbRequest.GET_DESCRIPTOR) {
      const { length } = this.ports;
      return descriptor(HUB_DESCRIPTOR, length, INDIVIDUAL_POWER_SWITCHES, 0, POWER_GOOD_2MS, 100, 0, 0xff);
    }
    if ((requestType & RequestType.OTHER) === 0)
      return request === UsbRequest.GET_STATUS ? [0, 0, 0, 0] : null;
    const port: HubPort | undefined = this.ports[(index & 0xff) - 1];
    if (!port) return null;
    if (request === UsbRequest.GET_STATUS)
      return [port.status & 0xffff, port.status >>> 16].flatMap(littleEndian16);
    const isDone =
      (request === UsbRequest.SET_FEATURE && port.setFeature(value, this.clock, this.busSpeed)) ||
      (request === UsbRequest.CLEAR_FEATURE && port.clearFeature(value, this.clock));
    return isDone ? [] : null;
  }

  private portAt(port: number): HubPort {
    if (this.ports[port - 1]) return this.ports[port - 1];
    throw new InputError(`The hub has ports 1 to ${this.ports.length}, not ${port}.`);
  }

  private translate(bytes: Uint8Array): UsbReply {
    const { split, splitToken } = this;
    this.split = this.splitToken = undefined;
    if (!split && bytes[0] !== Pid.SPLIT && bytes[0] !== Pid.SOF) return null;
    const packet = parsePacket(bytes);
    if (packet.kind === 'sof') this.forwardSof(bytes, packet.frame);
    else if (packet.kind === 'split' && packet.hub === this.address) this.split = packet;
    else if (split && splitToken && packet.kind === 'data') return this.runSplit(split, [splitToken, bytes]);
    else if (split && packet.kind === 'token') {
      if (split.complete || packet.pid === 'IN') return this.runSplit(split, [bytes]);
      [this.split, this.splitToken] = [split, bytes];
    }
    return null;
  }

  private forwardSof(bytes: Uint8Array, frame: number): void {
    this.translator.startMicroframe();
    if (frame === this.frame) return;
    this.frame = frame;
    for (const port of this.ports) if (port.speed === 'full') port.enabledDevice?.respond(bytes);
  }

  private runSplit(split: Split, packets: Uint8Array[]): UsbReply {
    const token = parsePacket(packets[0]);
    if (token.kind !== 'token') return null;
    const port: HubPort | undefined = this.ports[split.port - 1];
    const device = port?.speed === (split.lowSpeed ? 'low' : 'full') ? port.enabledDevice : undefined;
    const fault = this.splitFaults[split.complete ? 'complete' : 'start'].take(token.pid, token.endpoint);
    const run = (): Uint8Array | null =>
      split.complete
        ? this.translator.complete(split, packets[0])
        : this.translator.start(split, packets, device, toCycles(this.translatorDelay, CLOCK_HZ));
    return runWithFault(fault, run, 'high');
  }
}
