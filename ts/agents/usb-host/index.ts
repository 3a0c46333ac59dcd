export {
  type Cbw,
  corrupted,
  type Csw,
  dataPacket,
  decodeCbw,
  decodeCsw,
  decodeSetup,
  describePacket,
  DescriptorType,
  encodeCbw,
  encodeCsw,
  encodeSetup,
  handshakePacket,
  parsePacket,
  Pid,
  RequestType,
  type SetupRequest,
  sofPacket,
  splitPacket,
  tokenPacket,
  UsbFeature,
  type UsbPacket,
  UsbRequest,
  type UsbSpeed,
  type WirePacket,
} from '../../formats/usb/index.js';
export type { EnumeratedDevice } from './enumerate.js';
export type { UsbHostFault } from './link.js';
export { MassStorageClient, type ScsiResult } from './mass-storage.js';
export { type UsbEndpoint, UsbTransferError } from './pipe.js';
export type { UsbPortState } from './root-port.js';
export type { UsbHost } from './usb-host.js';
