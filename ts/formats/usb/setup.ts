/** Standard requests (USB 2.0 table 9-4). */
export const UsbRequest = {
  GET_STATUS: 0,
  CLEAR_FEATURE: 1,
  SET_FEATURE: 3,
  SET_ADDRESS: 5,
  GET_DESCRIPTOR: 6,
  SET_DESCRIPTOR: 7,
  GET_CONFIGURATION: 8,
  SET_CONFIGURATION: 9,
  GET_INTERFACE: 10,
  SET_INTERFACE: 11,
} as const;

/** Descriptor types (USB 2.0 table 9-5). */
export const DescriptorType = {
  DEVICE: 1,
  CONFIGURATION: 2,
  STRING: 3,
  INTERFACE: 4,
  ENDPOINT: 5,
  DEVICE_QUALIFIER: 6,
  OTHER_SPEED_CONFIGURATION: 7,
} as const;

/** Feature selectors (USB 2.0 table 9-6). */
export const UsbFeature = { ENDPOINT_HALT: 0, DEVICE_REMOTE_WAKEUP: 1, TEST_MODE: 2 } as const;

/** The parts of `bmRequestType`, to be ORed. A standard OUT request to the device is 0. */
export const RequestType = {
  IN: 0x80,
  CLASS: 0x20,
  VENDOR: 0x40,
  INTERFACE: 1,
  ENDPOINT: 2,
  OTHER: 3,
} as const;

/** Added to the number of an IN endpoint, in its address. */
export const ENDPOINT_IN = 0x80;

export const SETUP_LENGTH = 8;

/** The payload of a SETUP transaction. */
export interface SetupRequest {
  readonly requestType: number;
  readonly request: number;
  readonly value: number;
  readonly index: number;
  readonly length: number;
}

/** The eight bytes of a request. Fields left out are 0. */
export function encodeSetup(setup: Partial<SetupRequest>): Uint8Array {
  const { requestType = 0, request = 0, value = 0, index = 0, length = 0 } = setup;
  return Uint8Array.of(requestType, request, value, value >>> 8, index, index >>> 8, length, length >>> 8);
}

/** Reads the eight bytes of a request. */
export function decodeSetup(bytes: ArrayLike<number>): SetupRequest {
  const word = (at: number): number => bytes[at] | (bytes[at + 1] << 8);
  return { requestType: bytes[0], request: bytes[1], value: word(2), index: word(4), length: word(6) };
}
