import { checkOptions, checkRange } from '../../trace/check-input.js';
import { RequestType, type SetupRequest, UsbRequest, type UsbSpeed } from '../../formats/usb/index.js';
import { descriptor, littleEndian16 } from '../../formats/usb/descriptors.js';
import { StandardDevice } from './standard-device.js';

const REPORTS = 0x81;
const HID_DESCRIPTOR = 0x21;
const REPORT_DESCRIPTOR = 0x22;
const HidRequest = { GET_REPORT: 0x01, SET_IDLE: 0x0a, SET_PROTOCOL: 0x0b };

// The boot protocol's report: three buttons, five bits of padding, then X and Y as signed bytes.
// prettier-ignore
const REPORT_FORMAT = [
  0x05, 0x01, 0x09, 0x02, 0xa1, 0x01, 0x09, 0x01, 0xa1, 0x00,
  0x05, 0x09, 0x19, 0x01, 0x29, 0x03, 0x15, 0x00, 0x25, 0x01, 0x95, 0x03, 0x75, 0x01, 0x81, 0x02,
  0x95, 0x01, 0x75, 0x05, 0x81, 0x01,
  0x05, 0x01, 0x09, 0x30, 0x09, 0x31, 0x15, 0x81, 0x25, 0x7f, 0x75, 0x08, 0x95, 0x02, 0x81, 0x06,
  0xc0, 0xc0,
];
const HID = descriptor(
  HID_DESCRIPTOR,
  0x11,
  0x01,
  0,
  1,
  REPORT_DESCRIPTOR,
  ...littleEndian16(REPORT_FORMAT.length),
);

/** The kind of mouse to model. */
export interface UsbMouseOptions {
  /** The default is `'low'`. */
  readonly speed?: UsbSpeed;
  /** `bInterval` of its endpoint. The default is 10, which below high speed is milliseconds. */
  readonly interval?: number;
}

/** A HID boot mouse. Endpoint 0x81 sends one three-byte report for each `move`, and NAKs otherwise. */
export class UsbMouse extends StandardDevice {
  private buttons = 0;

  constructor(options: UsbMouseOptions = {}) {
    checkOptions('A mouse', options, ['speed', 'interval']);
    const { speed = 'low', interval = 10 } = options;
    super({
      speed,
      product: 'USB mouse',
      interfaceClass: [3, 1, 2],
      classDescriptors: HID,
      endpoints: [{ address: REPORTS, type: 'interrupt', maxPacketSize: 3, interval }],
    });
  }

  move(x: number, y: number, buttons = 0): void {
    for (const step of [x, y]) checkRange("A mouse's step", step, -127, 127);
    checkRange("A mouse's buttons", buttons, 0, 7);
    this.buttons = buttons;
    this.queue(REPORTS, [buttons, x, y]);
  }

  protected override handleRequest(setup: SetupRequest, data: Uint8Array): ArrayLike<number> | null {
    const { requestType, request, value } = setup;
    if (requestType & RequestType.CLASS) {
      if (request === HidRequest.GET_REPORT) return [this.buttons, 0, 0];
      return request === HidRequest.SET_IDLE || request === HidRequest.SET_PROTOCOL ? [] : null;
    }
    if (request === UsbRequest.GET_DESCRIPTOR && value >>> 8 === HID_DESCRIPTOR) return HID;
    if (request === UsbRequest.GET_DESCRIPTOR && value >>> 8 === REPORT_DESCRIPTOR) return REPORT_FORMAT;
    return super.handleRequest(setup, data);
  }
}
