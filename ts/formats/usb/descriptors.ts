import { HUB_CLASS } from './hub.js';
import { TRANSFER_TYPES, type TransferType } from './packets.js';
import { DescriptorType } from './setup.js';
import type { UsbSpeed } from './timing.js';

/** An endpoint, as its descriptor gives it. */
export interface EndpointDescription {
  /** Its number, plus 0x80 for IN. */
  readonly address: number;
  readonly type: 'bulk' | 'interrupt';
  /** The default, and the limit, is the most that the speed allows: 8, 64 or 512. */
  readonly maxPacketSize?: number;
  /** `bInterval`, as the descriptor holds it. */
  readonly interval?: number;
}

/** A device with one configuration and one interface. */
export interface DeviceDescription {
  readonly speed: UsbSpeed;
  readonly product?: string;
  readonly vendorId?: number;
  readonly productId?: number;
  /** At full speed. The default is 64; low speed has 8 and high speed 64. */
  readonly maxPacketSize0?: number;
  /** Class, subclass and protocol. The default is a vendor's own. */
  readonly interfaceClass?: readonly [number, number, number];
  /** The class's descriptors, between the interface's and the endpoints'. */
  readonly classDescriptors?: readonly number[];
  readonly endpoints?: readonly EndpointDescription[];
}

/** The largest packet that the chip takes at each speed. */
export const LARGEST_PACKET = { low: 8, full: 64, high: 512 };
/** The sizes that a control or a bulk endpoint may have at full speed. */
export const FULL_SPEED_SIZES: readonly number[] = [8, 16, 32, 64];
// The identifiers that pid.codes sets aside for testing.
const TEST_IDS = { vendorId: 0x1209, productId: 0x0001 };
export const US_ENGLISH = 0x0409;
const BUS_POWERED_WITH_WAKEUP = 0xa0;

export function littleEndian16(value: number): number[] {
  return [value & 0xff, value >>> 8];
}

export function descriptor(type: number, ...fields: number[]): number[] {
  return [fields.length + 2, type, ...fields];
}

export function endpointPacketSize({ maxPacketSize }: EndpointDescription, speed: UsbSpeed): number {
  return Math.min(maxPacketSize ?? Infinity, LARGEST_PACKET[speed]);
}

export function controlPacketSize({ maxPacketSize0 = 64 }: DeviceDescription, speed: UsbSpeed): number {
  return { low: 8, full: maxPacketSize0, high: 64 }[speed];
}

/** The fields that the device descriptor and the device qualifier share. */
function deviceHead(device: DeviceDescription, speed: UsbSpeed): number[] {
  const isHub = device.interfaceClass?.[0] === HUB_CLASS;
  const deviceClass = isHub ? [HUB_CLASS, 0, speed === 'high' ? 1 : 0] : [0, 0, 0];
  return [...littleEndian16(0x0200), ...deviceClass, controlPacketSize(device, speed)];
}

function configuration(type: number, device: DeviceDescription, speed: UsbSpeed): number[] {
  const { interfaceClass = [0xff, 0, 0], classDescriptors = [], endpoints = [] } = device;
  const body = [
    ...descriptor(DescriptorType.INTERFACE, 0, 0, endpoints.length, ...interfaceClass, 0),
    ...classDescriptors,
    ...endpoints.flatMap((endpoint) =>
      descriptor(
        DescriptorType.ENDPOINT,
        endpoint.address,
        TRANSFER_TYPES.indexOf(endpoint.type),
        ...littleEndian16(endpointPacketSize(endpoint, speed)),
        endpoint.interval ?? (endpoint.type === 'bulk' ? 0 : 1),
      ),
    ),
  ];
  return [
    ...descriptor(type, ...littleEndian16(9 + body.length), 1, 1, 0, BUS_POWERED_WITH_WAKEUP, 50),
    ...body,
  ];
}

/** The answer to GET_DESCRIPTOR with this `wValue` at this speed, or null if there is no such descriptor. */
export function findDescriptor(device: DeviceDescription, speed: UsbSpeed, value: number): number[] | null {
  const [type, index] = [value >>> 8, value & 0xff];
  if (type === DescriptorType.STRING) {
    if (index === 0) return descriptor(type, ...littleEndian16(US_ENGLISH));
    const text = ['cosim', device.product ?? 'USB device', '000000000001'][index - 1];
    return text === undefined ? null : descriptor(type, ...Buffer.from(text, 'utf16le'));
  }
  if (index !== 0) return null;
  if (type === DescriptorType.DEVICE) {
    const { vendorId = TEST_IDS.vendorId, productId = TEST_IDS.productId } = device;
    const ids = [vendorId, productId, 0x0100].flatMap(littleEndian16);
    return descriptor(type, ...deviceHead(device, speed), ...ids, 1, 2, 3, 1);
  }
  if (type === DescriptorType.CONFIGURATION) return configuration(type, device, speed);
  if (device.speed !== 'high') return null;
  const other = speed === 'high' ? 'full' : 'high';
  if (type === DescriptorType.DEVICE_QUALIFIER) return descriptor(type, ...deviceHead(device, other), 1, 0);
  return type === DescriptorType.OTHER_SPEED_CONFIGURATION ? configuration(type, device, other) : null;
}

/** The fields of an endpoint descriptor (USB 2.0 §9.6.6). */
export interface EndpointDescriptor {
  readonly address: number;
  readonly type: TransferType;
  readonly maxPacketSize: number;
  /** `bInterval`. */
  readonly interval: number;
}

/** The endpoints of a whole configuration descriptor, in their order. */
export function endpointsIn(configuration: Uint8Array): EndpointDescriptor[] {
  const endpoints: EndpointDescriptor[] = [];
  for (let rest = configuration; rest[0] > 0; rest = rest.subarray(rest[0])) {
    const [, kind, address, attributes, sizeLow, sizeHigh, interval] = rest;
    if (kind !== DescriptorType.ENDPOINT) continue;
    const maxPacketSize = sizeLow | ((sizeHigh & 7) << 8);
    endpoints.push({ address, type: TRANSFER_TYPES[attributes & 3], maxPacketSize, interval });
  }
  return endpoints;
}
