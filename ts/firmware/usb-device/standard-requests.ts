import { D_NegoControl, D_USB_Test } from '../../spec/generated/bits.js';
import {
  RequestType,
  type SetupRequest,
  TEST_PACKET_PAYLOAD,
  UsbFeature,
  UsbRequest,
} from '../../formats/usb/index.js';
import { OpMode } from '../../spec/usb/op-mode.js';
import type { Chip } from '../chip/chip.js';
import { setDeviceAreas } from '../fifo/areas.js';
import { writeFifo } from '../fifo/cpu-port.js';
import { withCpuPort } from '../fifo/cpu-turns.js';
import { DeviceEndpoint } from './endpoint.js';

const { IN, INTERFACE, ENDPOINT } = RequestType;
const { CLEAR_FEATURE, GET_CONFIGURATION, GET_INTERFACE, GET_STATUS, SET_FEATURE } = UsbRequest;
const REMOTE_WAKEUP_STATUS = 0x02;
const NO_ENCODING_AT_HIGH_SPEED = OpMode.NoEncoding;
/** By their selector, from 1 (USB 2.0 table 9-7). */
const TEST_MODES = ['Test_J', 'Test_K', 'Test_SE0_NAK', 'Test_Packet'] as const;

export type TestMode = (typeof TEST_MODES)[number];

/** What the standard requests read and change. */
export interface DeviceStatus {
  configuration: number;
  mayWakeHost: boolean;
  /** The endpoint with this address in the present configuration. */
  findEndpoint(address: number): DeviceEndpoint | undefined;
}

/** The reply to a request about status or features: its data, or null to stall. */
export async function answerStatusRequest(
  device: DeviceStatus,
  setup: SetupRequest,
): Promise<number[] | null> {
  const { requestType, request, value, index } = setup;
  const isFeature = request === SET_FEATURE || request === CLEAR_FEATURE;
  const endpoint = device.findEndpoint(index);
  switch (requestType) {
    case IN:
      if (request === GET_CONFIGURATION) return [device.configuration];
      return request === GET_STATUS ? [device.mayWakeHost ? REMOTE_WAKEUP_STATUS : 0, 0] : null;
    case IN | INTERFACE:
      if (device.configuration === 0 || index !== 0) return null;
      return request === GET_STATUS ? [0, 0] : request === GET_INTERFACE ? [0] : null;
    case IN | ENDPOINT:
      if (request !== GET_STATUS || (!endpoint && (index & ~IN) !== 0)) return null;
      return [Number((await endpoint?.isHalted()) ?? false), 0];
    case ENDPOINT:
      if (!isFeature || value !== UsbFeature.ENDPOINT_HALT || !endpoint) return null;
      await (request === SET_FEATURE ? endpoint.halt() : endpoint.clearHalt());
      return [];
    case 0:
      if (!isFeature || value !== UsbFeature.DEVICE_REMOTE_WAKEUP) return null;
      device.mayWakeHost = request === SET_FEATURE;
      return [];
    default:
      return null;
  }
}

/** The test mode that a request asks for, if it does. */
export function requestedTestMode({
  requestType,
  request,
  value,
  index,
}: SetupRequest): TestMode | undefined {
  const isTest = requestType === 0 && request === SET_FEATURE && value === UsbFeature.TEST_MODE;
  return isTest ? TEST_MODES[(index >> 8) - 1] : undefined;
}

/** Takes a high-speed device into a test mode, which only a reset of the chip or a detach ends (§7.5.27). */
export async function enterTestMode(chip: Chip, mode: TestMode): Promise<void> {
  const { cpu } = chip;
  await cpu.write8('D_NegoControl', D_NegoControl.ActiveUSB | D_NegoControl.DisBusDetect);
  if (mode === 'Test_J' || mode === 'Test_K') await cpu.write8('D_XcvrControl', NO_ENCODING_AT_HIGH_SPEED);
  if (mode === 'Test_Packet') {
    for (const name of ['EPb', 'EPc'] as const) await new DeviceEndpoint(chip, name).disable();
    await setDeviceAreas(chip, { EPa: 64, EPb: 0, EPc: 0 });
    await new DeviceEndpoint(chip, 'EPa').enable({ address: 0x8f, type: 'bulk', maxPacket: 64 });
    await withCpuPort(chip, 'EPa', 'cpuWrite', () => writeFifo(chip, TEST_PACKET_PAYLOAD));
  }
  await cpu.write8('D_USB_Test', D_USB_Test[mode]);
  await cpu.write8('D_USB_Test', D_USB_Test[mode] | D_USB_Test.EnHS_Test);
}
