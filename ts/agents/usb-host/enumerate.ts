import { endpointsIn, US_ENGLISH } from '../../formats/usb/descriptors.js';
import { DescriptorType, RequestType, UsbRequest } from '../../formats/usb/index.js';
import { type UsbEndpoint, UsbTransferError } from './pipe.js';
import type { UsbHost } from './usb-host.js';

/** What the PC learnt about the device. */
export interface EnumeratedDevice {
  readonly deviceDescriptor: Uint8Array;
  /** With its interface and endpoint descriptors. */
  readonly configurationDescriptor: Uint8Array;
  readonly product: string | undefined;
  readonly endpoints: readonly UsbEndpoint[];
}

async function getDescriptor(host: UsbHost, type: number, length: number, number = 0): Promise<Uint8Array> {
  const bytes = await host.control({
    requestType: RequestType.IN,
    request: UsbRequest.GET_DESCRIPTOR,
    value: (type << 8) | number,
    index: number > 0 ? US_ENGLISH : 0,
    length,
  });
  if (bytes[1] === type && bytes.length >= Math.min(bytes[0], length)) return bytes;
  throw new UsbTransferError(
    'protocol',
    `Asked for a descriptor of type ${type}, the device sent [${bytes}].`,
  );
}

function endpointsOf(configuration: Uint8Array): UsbEndpoint[] {
  return endpointsIn(configuration).flatMap(({ address, type, maxPacketSize, interval }) =>
    type === 'isochronous' ? [] : { address, type, maxPacket: maxPacketSize, interval },
  );
}

/** Takes a device that has just been reset to its first configuration. */
export async function enumerate(host: UsbHost, address: number): Promise<EnumeratedDevice> {
  const head = await getDescriptor(host, DescriptorType.DEVICE, 8);
  host.defineEndpoint({ address: 0, type: 'control', maxPacket: head[7] });
  await host.control({ request: UsbRequest.SET_ADDRESS, value: address });
  const deviceDescriptor = await getDescriptor(host, DescriptorType.DEVICE, 18);
  const [, , sizeLow, sizeHigh, , value] = await getDescriptor(host, DescriptorType.CONFIGURATION, 9);
  const size = sizeLow | (sizeHigh << 8);
  const configurationDescriptor = await getDescriptor(host, DescriptorType.CONFIGURATION, size);
  const nameIndex = deviceDescriptor[15];
  const name = nameIndex > 0 ? await getDescriptor(host, DescriptorType.STRING, 255, nameIndex) : undefined;
  await host.control({ request: UsbRequest.SET_CONFIGURATION, value });
  const endpoints = endpointsOf(configurationDescriptor);
  for (const endpoint of endpoints) host.defineEndpoint(endpoint);
  const product = name && Buffer.from(name.subarray(2)).toString('utf16le');
  return { deviceDescriptor, configurationDescriptor, product, endpoints };
}
