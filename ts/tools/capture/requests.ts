import {
  decodeSetup,
  DescriptorType,
  SETUP_LENGTH,
  type SetupRequest,
  TRANSFER_TYPES,
  type TransferType,
  UsbRequest,
} from '../../formats/usb/index.js';
import type { Transaction } from './transactions.js';

export interface DescribedEndpoint {
  readonly interfaceNumber: number;
  readonly alternate: number;
  readonly address: number;
  readonly type: TransferType;
  readonly maxPacketSize: number;
}

/** The request in an intact SETUP to endpoint 0. */
export function requestOf({ token, data, hasBadData }: Transaction): SetupRequest | undefined {
  const isRequest = token?.pid === 'SETUP' && token.endpoint === 0 && data?.payload.length === SETUP_LENGTH;
  return isRequest && !hasBadData ? decodeSetup(data.payload) : undefined;
}

export function newAddressOf(setup: SetupRequest | undefined): number | undefined {
  return setup?.requestType === 0 && setup.request === UsbRequest.SET_ADDRESS
    ? setup.value & 0x7f
    : undefined;
}

export function addressAskedFor(transaction: Transaction): number | undefined {
  return newAddressOf(requestOf(transaction));
}

/** The endpoints of every alternate setting in a whole configuration descriptor (USB 2.0 §9.6.3). */
export function describedEndpoints(bytes: readonly number[]): DescribedEndpoint[] {
  const endpoints: DescribedEndpoint[] = [];
  let [interfaceNumber, alternate] = [0, 0];
  for (let at = 0; bytes[at] >= 2 && at + bytes[at] <= bytes.length; at += bytes[at]) {
    const [length, kind, first, second, sizeLow, sizeHigh] = bytes.slice(at, at + 6);
    if (kind === DescriptorType.INTERFACE && length >= 4) [interfaceNumber, alternate] = [first, second];
    if (kind !== DescriptorType.ENDPOINT || length < 6) continue;
    const maxPacketSize = (sizeLow | (sizeHigh << 8)) & 0x7ff;
    endpoints.push({
      interfaceNumber,
      alternate,
      address: first,
      type: TRANSFER_TYPES[second & 3],
      maxPacketSize,
    });
  }
  return endpoints;
}
