import {
  DescriptorType,
  RequestType,
  type SetupRequest,
  UsbFeature,
  UsbRequest,
} from '../../formats/usb/index.js';
import { type DescribedEndpoint, describedEndpoints, newAddressOf, requestOf } from './requests.js';
import type { Data, TokenTransaction } from './transactions.js';

export interface EndpointState {
  /** As the chip left it, or as a request reset it. Undefined where the capture cannot tell. */
  toggle?: boolean;
  /** The last packet that moved, until it has been repeated. */
  last?: Data;
  isStalled?: boolean;
}

const DEVICE_DESCRIPTOR_LENGTH = 18;
const GENERAL_ENDPOINTS = Array.from({ length: 15 }, (_, at) => [at + 1, at + 0x81]).flat();

/** What the standard requests in a capture tell about one device. Endpoints go by number, plus 0x80 for IN. */
export class RecordedDevice {
  /** The numbers of the endpoints that have had a SETUP. */
  readonly controlEndpoints = new Set([0]);
  /** The other endpoints in the order of their first use, for a role to fill in. A new setting frees them. */
  endpointsInUse: number[] = [];
  controlPacketSize: number | undefined;
  private readonly states = new Map<number, EndpointState>();
  private readonly configurations = new Map<number, DescribedEndpoint[]>();
  private readonly alternates = new Map<number, number>();
  private configuration: number | undefined;
  private request: SetupRequest | undefined;
  private reply: number[] = [];

  /** Whether it had its address before the capture began. */
  readonly isMidStream: boolean;

  constructor(public address: number) {
    this.isMidStream = address !== 0;
  }

  /** The address of a SET_ADDRESS whose status stage is still to come. */
  get nextAddress(): number | undefined {
    return newAddressOf(this.request);
  }

  stateOf(endpoint: number): EndpointState {
    if (!this.states.has(endpoint)) this.states.set(endpoint, {});
    return this.states.get(endpoint)!;
  }

  /** Its descriptor in the alternate setting in force, or else in any. */
  describe(endpoint: number): DescribedEndpoint | undefined {
    const all = this.described?.filter(({ address }) => address === endpoint) ?? [];
    return all.find((one) => one.alternate === (this.alternates.get(one.interfaceNumber) ?? 0)) ?? all.at(-1);
  }

  /** Makes the toggle unknown, when a packet may or may not have been delivered: on this endpoint, or on all. */
  forgetToggle(endpoint?: number): void {
    if (endpoint === undefined) this.states.clear();
    else this.states.delete(endpoint);
  }

  /** Follows a transaction that moved its data or was stalled, or a SETUP that may have. */
  follow(transaction: TokenTransaction): void {
    const { token, data, handshake } = transaction;
    if (token.pid === 'SETUP') this.controlEndpoints.add(token.endpoint);
    if (token.endpoint !== 0) return;
    const { request } = this;
    if (token.pid === 'SETUP') {
      this.request = requestOf(transaction);
      this.reply = [];
      // A device may carry a request out at any time before its status stage.
      if (this.request) this.resetToggles(this.request, undefined);
    } else if (handshake === 'STALL') {
      this.request = undefined;
    } else if (request && token.pid === 'IN' && data) {
      if (request.requestType & RequestType.IN) this.readReply(request, data.payload);
      else this.applyRequest(request);
    }
  }

  /** For an IN to endpoint 0 whose end was lost. A device answers a status stage only once it has obeyed. */
  followLostStatus(): void {
    if (this.request) this.takeSetting(this.request);
  }

  private get described(): DescribedEndpoint[] | undefined {
    const { configurations, configuration } = this;
    if (configuration !== undefined) return configurations.get(configuration);
    return configurations.size === 1 ? [...configurations.values()][0] : undefined;
  }

  private readReply({ requestType, request, value, length }: SetupRequest, payload: Uint8Array): void {
    const { reply } = this;
    if (requestType !== RequestType.IN || request !== UsbRequest.GET_DESCRIPTOR || reply.length >= length)
      return;
    for (const byte of payload) reply.push(byte);
    const kind = value >> 8;
    if (reply[1] !== kind) return;
    if (kind === DescriptorType.DEVICE && reply[0] === DEVICE_DESCRIPTOR_LENGTH)
      this.controlPacketSize = reply[7];
    if (kind === DescriptorType.CONFIGURATION && reply.length === (reply[2] | (reply[3] << 8))) {
      this.configurations.set(reply[5], describedEndpoints(reply));
    }
  }

  private applyRequest(setup: SetupRequest): void {
    this.address = this.nextAddress ?? this.address;
    this.request = undefined;
    this.takeSetting(setup, false);
  }

  private takeSetting(setup: SetupRequest, toggle?: false): void {
    const { requestType, request, value, index } = setup;
    const reset = this.resetToggles(setup, toggle);
    if (requestType === 0 && request === UsbRequest.SET_CONFIGURATION) {
      this.configuration = value & 0xff;
      this.alternates.clear();
    } else if (requestType === RequestType.INTERFACE && request === UsbRequest.SET_INTERFACE) {
      this.alternates.set(index, value);
    } else return;
    this.endpointsInUse = this.endpointsInUse.filter((endpoint) => !reset.includes(endpoint));
  }

  /** Returns the endpoints that the request starts afresh (USB 2.0 §9.1.1.5, §9.4.5). */
  private resetToggles({ requestType, request, value, index }: SetupRequest, toggle?: false): number[] {
    const set = (endpoints: number[], to: false | undefined): number[] => {
      for (const endpoint of endpoints) this.states.set(endpoint, { toggle: to });
      return endpoints;
    };
    if (requestType === 0 && request === UsbRequest.SET_CONFIGURATION) return set(GENERAL_ENDPOINTS, toggle);
    if (requestType === RequestType.INTERFACE && request === UsbRequest.SET_INTERFACE) {
      const own = this.described?.filter(({ interfaceNumber }) => interfaceNumber === index);
      const addresses = own?.map(({ address }) => address);
      return addresses ? set(addresses, toggle) : set(GENERAL_ENDPOINTS, undefined);
    }
    const isClear = requestType === RequestType.ENDPOINT && request === UsbRequest.CLEAR_FEATURE;
    const clearsHalt = isClear && value === UsbFeature.ENDPOINT_HALT && (index & 15) !== 0;
    return set(clearsHalt ? [index & 0x8f] : [], toggle);
  }
}

/** The devices on a bus, by their present addresses. */
export class RecordedDevices {
  private readonly devices = new Map<number, RecordedDevice>();

  at(address: number): RecordedDevice {
    if (!this.devices.has(address)) this.devices.set(address, new RecordedDevice(address));
    return this.devices.get(address)!;
  }

  /** A device that takes an address replaces whichever had it. */
  follow(transaction: TokenTransaction): void {
    const device = this.at(transaction.token.address);
    device.follow(transaction);
    // A host gives only a free address, so its last owner is gone even if the status stage is lost.
    const { nextAddress } = device;
    if (nextAddress !== undefined && nextAddress !== device.address) this.devices.delete(nextAddress);
    if (device.address === transaction.token.address) return;
    this.devices.delete(transaction.token.address);
    this.devices.set(device.address, device);
  }

  forgetAllToggles(): void {
    for (const device of this.devices.values()) device.forgetToggle();
  }
}
