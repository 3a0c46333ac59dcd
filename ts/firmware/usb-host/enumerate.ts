import { checkRange } from '../../trace/check-input.js';
import { endpointsIn } from '../../formats/usb/descriptors.js';
import {
  DescriptorType,
  MICROFRAMES,
  RequestType,
  UsbFeature,
  UsbRequest,
  type UsbSpeed,
} from '../../formats/usb/index.js';
import type { HostDriver } from './driver.js';
import { type HostPipe, type HostRoute, HostTransferError } from './pipe.js';

/** TDSETADDR of USB 2.0. */
const ADDRESS_RECOVERY = '2ms';
const LONGEST_INTERVAL = 255 * MICROFRAMES;

/** A configured device. */
export interface HostedDevice {
  readonly control: HostPipe;
  /** Its other endpoints, in the order of their descriptors. */
  readonly pipes: readonly HostPipe[];
  readonly deviceDescriptor: Uint8Array;
  /** With its interface and endpoint descriptors. */
  readonly configurationDescriptor: Uint8Array;
}

function microframesOf(bInterval: number, speed: UsbSpeed): number {
  return Math.min(
    speed === 'high' ? 1 << Math.max(0, bInterval - 1) : MICROFRAMES * bInterval,
    LONGEST_INTERVAL,
  );
}

function pipesOf(route: HostRoute, configuration: Uint8Array): HostPipe[] {
  return endpointsIn(configuration).map(({ address, type, maxPacketSize, interval }) => ({
    ...route,
    endpoint: address,
    type,
    maxPacketSize,
    interval: type === 'interrupt' ? microframesOf(interval, route.speed) : 0,
  }));
}

/**
 * Gives the device that has just been reset its address, and selects its first configuration.
 *
 * @example const device = await enumerateDevice(host, { address: 1, speed: await host.connect() });
 */
export async function enumerateDevice(host: HostDriver, route: HostRoute): Promise<HostedDevice> {
  checkRange("A device's new address", route.address, 1, 15);
  let control: HostPipe = {
    ...route,
    address: 0,
    endpoint: 0,
    type: 'control',
    maxPacketSize: route.speed === 'high' ? 64 : 8,
  };
  const describe = async (type: number, length: number): Promise<Uint8Array> => {
    const request = {
      requestType: RequestType.IN,
      request: UsbRequest.GET_DESCRIPTOR,
      value: type << 8,
      length,
    };
    const bytes = await host.control(control, request);
    if (bytes.length === length && bytes[1] === type) return bytes;
    throw new HostTransferError(
      'NOERROR',
      `For ${length} bytes of descriptor ${type}, the device sent [${bytes}].`,
    );
  };
  const [maxPacketSize] = (await describe(DescriptorType.DEVICE, 8)).subarray(7);
  await host.control(control, { request: UsbRequest.SET_ADDRESS, value: route.address });
  await host.chip.wait(ADDRESS_RECOVERY);
  control = { ...control, address: route.address, maxPacketSize };
  const deviceDescriptor = await describe(DescriptorType.DEVICE, 18);
  const head = await describe(DescriptorType.CONFIGURATION, 9);
  const configurationDescriptor = await describe(DescriptorType.CONFIGURATION, head[2] | (head[3] << 8));
  await host.control(control, { request: UsbRequest.SET_CONFIGURATION, value: head[5] });
  return {
    control,
    pipes: pipesOf(route, configurationDescriptor),
    deviceDescriptor,
    configurationDescriptor,
  };
}

/** Ends an endpoint's STALL, which takes its toggle back to DATA0. */
export async function clearHalt(host: HostDriver, device: HostedDevice, pipe: HostPipe): Promise<void> {
  await host.control(device.control, {
    requestType: RequestType.ENDPOINT,
    request: UsbRequest.CLEAR_FEATURE,
    value: UsbFeature.ENDPOINT_HALT,
    index: pipe.endpoint,
  });
  pipe.toggle = false;
}
