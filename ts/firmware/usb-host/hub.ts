import { checkRange } from '../../trace/check-input.js';
import { HUB_DESCRIPTOR, PortFeature } from '../../formats/usb/hub.js';
import { RequestType, UsbRequest } from '../../formats/usb/index.js';
import { type HostDriver, RESET_RECOVERY } from './driver.js';
import { enumerateDevice, type HostedDevice } from './enumerate.js';
import { HostTransferError } from './pipe.js';

const TO_PORT = RequestType.CLASS | RequestType.OTHER;
/** TATTDB of USB 2.0. */
const DEBOUNCE = '100ms';
/** A hub ends a port's reset within 20 ms. */
const RESET_POLLS = 5;
const RESET_POLL_INTERVAL = '10ms';

/** Reference firmware for a hub on the chip's host port, or behind another hub. */
export class HubDriver {
  private constructor(
    private readonly host: HostDriver,
    private readonly hub: HostedDevice,
    readonly ports: number,
  ) {}

  /** Powers every port of an enumerated hub, and waits for connections to settle. */
  static async open(host: HostDriver, hub: HostedDevice): Promise<HubDriver> {
    const [, , ports, , , powerGood] = await host.control(hub.control, {
      requestType: RequestType.IN | RequestType.CLASS,
      request: UsbRequest.GET_DESCRIPTOR,
      value: HUB_DESCRIPTOR << 8,
      length: 9,
    });
    const driver = new HubDriver(host, hub, ports);
    for (let port = 1; port <= ports; port++)
      await driver.request(UsbRequest.SET_FEATURE, port, PortFeature.POWER);
    await host.chip.wait(`${2 * powerGood}ms`);
    await host.chip.wait(DEBOUNCE);
    return driver;
  }

  /** `wPortStatus`, with `wPortChange` in the upper 16 bits. */
  async portStatus(port: number): Promise<number> {
    checkRange("The hub's port", port, 1, this.ports);
    const request = {
      requestType: RequestType.IN | TO_PORT,
      request: UsbRequest.GET_STATUS,
      index: port,
      length: 4,
    };
    return Buffer.from(await this.host.control(this.hub.control, request)).readUInt32LE();
  }

  /** Resets the device on a port, and enumerates it at `address`. */
  async connect(port: number, address: number): Promise<HostedDevice> {
    const { host, hub } = this;
    let status = await this.portStatus(port);
    const has = (feature: number): boolean => (status & (1 << feature)) !== 0;
    const fail = (problem: string): never => {
      throw new HostTransferError('NOERROR', `Port ${port} of hub ${hub.control.address} ${problem}.`);
    };
    if (!has(PortFeature.CONNECTION)) fail('has no device');
    await this.request(UsbRequest.CLEAR_FEATURE, port, PortFeature.C_CONNECTION);
    await this.request(UsbRequest.SET_FEATURE, port, PortFeature.RESET);
    for (let polls = 0; polls < RESET_POLLS && !has(PortFeature.C_RESET); polls++) {
      await host.chip.wait(RESET_POLL_INTERVAL);
      status = await this.portStatus(port);
    }
    if (!has(PortFeature.ENABLE)) fail('was not enabled by its reset');
    await this.request(UsbRequest.CLEAR_FEATURE, port, PortFeature.C_RESET);
    await host.chip.wait(RESET_RECOVERY);
    const speed = has(PortFeature.LOW_SPEED) ? 'low' : has(PortFeature.HIGH_SPEED) ? 'high' : 'full';
    const isTranslating = hub.control.speed === 'high' && speed !== 'high';
    const translator = isTranslating ? { hub: hub.control.address, port } : hub.control.translator;
    return enumerateDevice(host, { address, speed, translator });
  }

  private async request(request: number, port: number, feature: number): Promise<void> {
    await this.host.control(this.hub.control, { requestType: TO_PORT, request, value: feature, index: port });
  }
}
