import { InputError } from '../../trace/errors.js';
import { hex } from '../../trace/hex.js';
import {
  decodeSetup,
  ENDPOINT_IN,
  handshakePacket,
  parsePacket,
  Pid,
  RequestType,
  SETUP_LENGTH,
  type SetupRequest,
  UsbFeature,
  type UsbPacket,
  UsbRequest,
  type UsbSpeed,
} from '../../formats/usb/index.js';
import { checkDescription } from './check-description.js';
import { ControlPipe, type RequestHandler } from './control-pipe.js';
import {
  controlPacketSize,
  type DeviceDescription,
  type EndpointDescription,
  endpointPacketSize,
  findDescriptor,
} from '../../formats/usb/descriptors.js';
import type { UsbDevice, UsbReply } from './device.js';
import { Endpoint } from './endpoint.js';
import { FaultQueue, runWithFault, type UsbFault } from './faults.js';

/** A USB device's descriptors and its own requests. */
export interface StandardDeviceOptions extends DeviceDescription {
  /** Answers class and vendor requests. Without it they stall. */
  readonly onRequest?: RequestHandler;
}

type Token = Extract<UsbPacket, { kind: 'token' }>;
type Data = Extract<UsbPacket, { kind: 'data' }>;

const CLASS_OR_VENDOR = RequestType.CLASS | RequestType.VENDOR;
const RECIPIENT = 0x1f;

/**
 * A device that enumerates, with bulk and interrupt endpoints that a testbench feeds and drains.
 *
 * @example new StandardDevice({ speed: 'high', endpoints: [{ address: 0x81, type: 'bulk' }] })
 */
export class StandardDevice implements UsbDevice {
  readonly speed: UsbSpeed;
  address = 0;
  configuration = 0;
  remoteWakeupEnabled = false;
  /** Each payload that an OUT endpoint has accepted, oldest first. */
  readonly received: { readonly endpoint: number; readonly payload: Uint8Array }[] = [];
  protected busSpeed: UsbSpeed;
  private readonly faults = new FaultQueue();
  private readonly control = new ControlPipe((setup, data) => this.handleRequest(setup, data));
  private readonly endpoints = new Map<
    number,
    Endpoint & { spec: EndpointDescription; queue: Uint8Array[] }
  >();
  private nextAddress = 0;
  private token: Token | undefined;
  private awaitingAck: Endpoint | undefined;
  private ignoresNextPacket = false;

  constructor(private readonly options: StandardDeviceOptions) {
    checkDescription(options);
    this.speed = this.busSpeed = options.speed;
    for (const spec of options.endpoints ?? []) {
      this.endpoints.set(spec.address, Object.assign(new Endpoint(), { spec, queue: [] }));
    }
  }

  /** Gives an IN endpoint data to send, in packets of its size. No bytes make a zero-length packet. */
  queue(address: number, bytes: ArrayLike<number>): void {
    const endpoint = address & ENDPOINT_IN ? this.endpoints.get(address) : undefined;
    if (!endpoint) throw new InputError(`The device has no IN endpoint ${hex(address)}.`);
    endpoint.queue.push(Uint8Array.from(bytes));
  }

  /** `device.injectFault({ kind: 'badCrc', token: 'IN', times: 2 })` spoils the next two replies to IN. */
  injectFault(fault: UsbFault): void {
    this.faults.add(fault);
  }

  clearFaults(): void {
    this.faults.clear();
  }

  onReset(speed: UsbSpeed): void {
    this.busSpeed = speed;
    this.address = this.nextAddress = 0;
    this.remoteWakeupEnabled = false;
    this.configure(0);
  }

  respond(bytes: Uint8Array): UsbReply {
    const { token, awaitingAck, ignoresNextPacket } = this;
    this.token = this.awaitingAck = undefined;
    // What follows one of these is for a slower device behind a hub.
    this.ignoresNextPacket = bytes[0] === Pid.PRE || bytes[0] === Pid.SPLIT;
    if (ignoresNextPacket || bytes[0] === Pid.SOF) return null;
    const packet = parsePacket(bytes);
    if (packet.kind === 'token' && packet.address === this.address) {
      if (packet.pid === 'IN' || packet.pid === 'PING') return this.transact(packet);
      this.token = packet;
    } else if (packet.kind === 'data' && token) {
      return this.transact(token, packet);
    } else if (packet.pid === 'ACK' && awaitingAck) {
      awaitingAck.acknowledge();
      if (awaitingAck === this.control.in) this.address = this.nextAddress;
    }
    return null;
  }

  protected endpoint(address: number): Endpoint | undefined {
    if ((address & ~ENDPOINT_IN) === 0) return address & ENDPOINT_IN ? this.control.in : this.control.out;
    return this.configuration === 0 ? undefined : this.endpoints.get(address);
  }

  protected packetSize(address: number): number {
    const spec = this.endpoints.get(address)?.spec;
    return spec ? endpointPacketSize(spec, this.busSpeed) : controlPacketSize(this.options, this.busSpeed);
  }

  /** The next payload of an IN endpoint, or null for NAK. */
  protected produce(address: number): Uint8Array | null {
    const { queue } = this.endpoints.get(address)!;
    const bytes = queue.shift();
    const size = this.packetSize(address);
    if (bytes && bytes.length > size) queue.unshift(bytes.subarray(size));
    return bytes?.subarray(0, size) ?? null;
  }

  protected consume(endpoint: number, payload: Uint8Array): void {
    this.received.push({ endpoint, payload });
  }

  protected configure(configuration: number): void {
    this.configuration = configuration;
    for (const endpoint of this.endpoints.values()) endpoint.reset();
  }

  protected handleRequest(setup: SetupRequest, data: Uint8Array): ArrayLike<number> | null {
    const { requestType, request, value, index } = setup;
    if (requestType & CLASS_OR_VENDOR) return this.options.onRequest?.(setup, data) ?? null;
    switch (request) {
      case UsbRequest.GET_DESCRIPTOR:
        return findDescriptor(this.options, this.busSpeed, value);
      case UsbRequest.SET_ADDRESS:
        this.nextAddress = value & 0x7f;
        return [];
      case UsbRequest.SET_CONFIGURATION:
        if (value <= 1) this.configure(value);
        return value <= 1 ? [] : null;
      case UsbRequest.GET_CONFIGURATION:
        return [this.configuration];
      case UsbRequest.GET_INTERFACE:
        return this.configuration !== 0 && index === 0 ? [0] : null;
      case UsbRequest.GET_STATUS:
        return this.status(requestType & RECIPIENT, index);
      case UsbRequest.SET_FEATURE:
      case UsbRequest.CLEAR_FEATURE:
        return this.changeFeature(setup, request === UsbRequest.SET_FEATURE) ? [] : null;
      default:
        return null;
    }
  }

  private status(recipient: number, index: number): number[] | null {
    if (recipient !== RequestType.ENDPOINT) return [recipient === 0 && this.remoteWakeupEnabled ? 2 : 0, 0];
    const endpoint = this.endpoint(index);
    return endpoint ? [Number(endpoint.isHalted), 0] : null;
  }

  private changeFeature({ requestType, value, index }: SetupRequest, isOn: boolean): boolean {
    if (requestType === 0 && value === UsbFeature.DEVICE_REMOTE_WAKEUP) {
      this.remoteWakeupEnabled = isOn;
      return true;
    }
    const isHalt = requestType === RequestType.ENDPOINT && value === UsbFeature.ENDPOINT_HALT;
    const endpoint = isHalt ? this.endpoints.get(index) : undefined;
    if (!endpoint) return false;
    if (!isOn) endpoint.toggle = false;
    endpoint.isHalted = isOn;
    return true;
  }

  private transact(token: Token, data?: Data): UsbReply {
    const address = token.endpoint | (token.pid === 'IN' ? ENDPOINT_IN : 0);
    const endpoint = this.endpoint(address);
    if (!endpoint) return null;
    const fault = this.faults.take(token.pid, token.endpoint);
    const isControl = token.endpoint === 0;
    const run = (): Uint8Array | null => {
      if (token.pid === 'IN') {
        if (fault !== 'lostAck') this.awaitingAck = endpoint;
        return endpoint.transmit(() =>
          isControl ? this.control.produce(this.packetSize(0)) : this.produce(address),
        );
      }
      if (!data) return endpoint.ping();
      const { pid, payload } = data;
      if (payload.length > this.packetSize(address)) return null;
      if (token.pid === 'OUT') {
        return endpoint.receive(pid, () =>
          isControl ? this.control.consume(payload) : this.consume(address, payload),
        );
      }
      if (!isControl || pid !== 'DATA0' || payload.length !== SETUP_LENGTH) return null;
      this.control.start(decodeSetup(payload));
      return handshakePacket('ACK');
    };
    return runWithFault(fault, run, this.busSpeed);
  }
}
