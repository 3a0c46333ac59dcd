import { checkRange } from '../../trace/check-input.js';
import { InputError } from '../../trace/errors.js';
import { hex } from '../../trace/hex.js';
import { DEVICE_RAM } from '../../spec/fifo-areas.js';
import * as Bit from '../../spec/generated/bits.js';
import {
  controlPacketSize,
  type DeviceDescription,
  endpointPacketSize,
  findDescriptor,
} from '../../formats/usb/descriptors.js';
import {
  DescriptorType,
  type DeviceSpeed,
  RequestType,
  type SetupRequest,
  UsbRequest,
} from '../../formats/usb/index.js';
import type { Chip } from '../chip/chip.js';
import { clearBits, setBits } from '../chip/registers.js';
import { setDeviceAreas } from '../fifo/areas.js';
import { writeRam } from '../fifo/ram.js';
import { attachToUsb, BUS_EVENTS, detachFromUsb, negotiatedSpeed, takeBusEvents } from './connection.js';
import { DeviceControlPipe } from './control-pipe.js';
import { DeviceEndpoint, type EndpointName } from './endpoint.js';
import { answerStatusRequest, enterTestMode, requestedTestMode } from './standard-requests.js';

const { ChirpCmp, DetectRESET, DetectSUSPEND, NonJ, RestoreCmp } = Bit.D_SIE_IntStat;
const { D_SIE_IntStat, RcvEP0SETUP, VBUS_Changed } = Bit.DeviceIntStat;
const DESCRIPTOR_AREA = { start: DEVICE_RAM.descriptors, size: DEVICE_RAM.cbw - DEVICE_RAM.descriptors };
const AREAS = { EPa: 1024, EPb: 1536, EPc: 1536 };
/** A device with fewer endpoints gets the last ones, which have bulk-only support. */
const NAMES = ['EPa', 'EPb', 'EPc'] as const;
const REQUEST_KIND = RequestType.CLASS | RequestType.VENDOR;

type Reply = ArrayLike<number> | null;

/** The device that the firmware makes of the chip. */
export interface UsbDeviceFirmwareOptions extends Omit<DeviceDescription, 'speed'> {
  /** Its best speed. The default is `'high'`. */
  readonly speed?: DeviceSpeed;
  /** `'manual'` lets class and vendor requests numbered 5 through, which the chip otherwise hides. */
  readonly setAddress?: 'automatic' | 'manual';
  /** Carries out a class or vendor request. Returns the data for the PC, empty if there is none, or null to stall. */
  onRequest?(setup: SetupRequest, data: Uint8Array): Reply | Promise<Reply>;
  /** The endpoints have been enabled afresh, or disabled. */
  onConfiguration?(isConfigured: boolean): void | Promise<void>;
}

/**
 * A USB device with one configuration and up to three endpoints. It follows VBUS, resets and suspends, and
 * answers the standard requests. It needs ActDevice, and XINT active low and to itself.
 *
 * @example
 * const device = new UsbDeviceFirmware(bench, { endpoints: [{ address: 0x81, type: 'bulk' }] });
 * bench.spawn(() => device.run());
 */
export class UsbDeviceFirmware {
  /** The speed that the last reset settled on. */
  speed: DeviceSpeed = 'full';
  configuration = 0;
  isSuspended = false;
  /** Whether the PC has allowed a remote wakeup. */
  mayWakeHost = false;
  private readonly description: DeviceDescription & { speed: DeviceSpeed };
  private readonly control: DeviceControlPipe;
  private readonly endpoints = new Map<number, DeviceEndpoint>();

  /** Transfers on the endpoints wait through `transferChip`. */
  constructor(
    private readonly chip: Chip,
    private readonly options: UsbDeviceFirmwareOptions = {},
    transferChip = chip,
  ) {
    const { endpoints = [], speed = 'high' } = options;
    if (endpoints.length > NAMES.length)
      throw new InputError(`The chip has three endpoints beside EP0, not ${endpoints.length}.`);
    for (const { address, maxPacketSize = 8 } of endpoints)
      checkRange(`The packet size of endpoint ${hex(address)}`, maxPacketSize, 8, 512, 8);
    this.description = { ...options, speed };
    this.control = new DeviceControlPipe(chip);
    const names: readonly EndpointName[] = NAMES.slice(NAMES.length - endpoints.length);
    endpoints.forEach(({ address }, at) =>
      this.endpoints.set(address, new DeviceEndpoint(transferChip, names[at])),
    );
  }

  /** One of its endpoints, by its number plus 0x80 for IN. */
  endpoint(address: number): DeviceEndpoint {
    const endpoint = this.endpoints.get(address);
    if (!endpoint) throw new InputError(`The device has no endpoint ${hex(address)}.`);
    return endpoint;
  }

  /** @internal */
  findEndpoint(address: number): DeviceEndpoint | undefined {
    return this.configuration === 0 ? undefined : this.endpoints.get(address);
  }

  /** `start`, then `serve` at every interrupt, for ever. Give it to `bench.spawn`. */
  async run(): Promise<never> {
    await this.start();
    for (;;) {
      await this.chip.waitFor(
        () => this.chip.pin('XINT') === 0,
        undefined,
        'an interrupt for the USB device',
      );
      await this.serve();
    }
  }

  /** Lays out the FIFOs, enables the interrupts, and attaches if VBUS is there. */
  async start(): Promise<void> {
    const { chip } = this;
    await setDeviceAreas(chip, AREAS);
    const isManual = this.options.setAddress === 'manual';
    await chip.cpu.write8('D_ModeControl', isManual ? Bit.D_ModeControl.SetAddressMode : 0);
    await chip.cpu.write8('D_SIE_IntEnb', BUS_EVENTS);
    await setBits(chip, 'DeviceIntEnb', VBUS_Changed | D_SIE_IntStat | RcvEP0SETUP);
    await setBits(chip, 'MainIntEnb', Bit.MainIntStat.DeviceIntStat);
    await this.followVbus();
  }

  /** Handles what has happened since the last call. */
  async serve(): Promise<void> {
    const status = await this.chip.cpu.read8('DeviceIntStat');
    if (status & VBUS_Changed) await this.followVbus();
    if (status & D_SIE_IntStat) await this.followBus();
    const setup = status & RcvEP0SETUP ? await this.control.takeRequest() : undefined;
    if (setup) await this.answer(setup);
  }

  /** Signals a remote wakeup for 2 ms, once the bus has been idle for 5 ms. */
  async wakeHost(): Promise<void> {
    const { chip } = this;
    if (!this.isSuspended || !this.mayWakeHost)
      throw new InputError('A remote wakeup needs a suspended bus, and the PC must have allowed it.');
    await chip.wait('2ms');
    await chip.cpu.write8('D_SIE_IntEnb', BUS_EVENTS & ~NonJ);
    await setBits(chip, 'D_NegoControl', Bit.D_NegoControl.SendWakeup);
    await chip.wait('2ms');
    await clearBits(chip, 'D_NegoControl', Bit.D_NegoControl.SendWakeup);
    await chip.cpu.write8('D_SIE_IntEnb', BUS_EVENTS);
  }

  private async followVbus(): Promise<void> {
    const { chip } = this;
    await chip.cpu.write8('DeviceIntStat', VBUS_Changed);
    await detachFromUsb(chip);
    await chip.cpu.write8('D_USB_Test', 0);
    await this.forgetHost();
    const hasVbus = (await chip.cpu.read8('D_USB_Status')) & Bit.D_USB_Status.VBUS;
    if (hasVbus) await attachToUsb(chip, this.description.speed);
  }

  private async followBus(): Promise<void> {
    const events = await takeBusEvents(this.chip);
    if (events & DetectSUSPEND) this.isSuspended = true;
    if (events & RestoreCmp) this.isSuspended = false;
    if (events & DetectRESET) await this.forgetHost();
    if ((events & ChirpCmp) === 0) return;
    this.speed = await negotiatedSpeed(this.chip);
    await this.chip.cpu.write8('D_EP0MaxSize', controlPacketSize(this.description, this.speed));
  }

  private forgetHost(): Promise<void> {
    this.isSuspended = this.mayWakeHost = false;
    return this.configure(0);
  }

  private async configure(configuration: number): Promise<void> {
    for (const endpoint of this.endpoints.values()) await endpoint.disable();
    for (const each of configuration === 0 ? [] : (this.description.endpoints ?? [])) {
      await this.endpoint(each.address).enable({ ...each, maxPacket: endpointPacketSize(each, this.speed) });
    }
    this.configuration = configuration;
    await this.options.onConfiguration?.(configuration !== 0);
  }

  private async answer(setup: SetupRequest): Promise<void> {
    const { chip, control } = this;
    const { requestType, request } = setup;
    const testMode = this.speed === 'high' && requestedTestMode(setup);
    if (testMode) {
      await control.acknowledge();
      if (await control.wasAcknowledged()) await enterTestMode(chip, testMode);
    } else if (requestType === 0 && request === UsbRequest.SET_ADDRESS) {
      await control.acknowledgeAddress();
    } else if (requestType === RequestType.IN && request === UsbRequest.GET_DESCRIPTOR) {
      await this.sendDescriptor(setup);
    } else {
      const isRead = (requestType & RequestType.IN) !== 0;
      const data = isRead ? new Uint8Array(0) : await control.receive(setup);
      const reply = data && (await this.handleRequest(setup, data));
      if (!reply) return control.stall();
      await (isRead ? control.reply(setup, reply) : control.acknowledge());
    }
  }

  private async sendDescriptor(setup: SetupRequest): Promise<void> {
    const { chip, control } = this;
    const bytes = findDescriptor(this.description, this.speed, setup.value);
    if (!bytes) return control.stall();
    if (bytes[1] === DescriptorType.STRING || bytes.length > DESCRIPTOR_AREA.size)
      return control.reply(setup, bytes);
    await writeRam(chip, DESCRIPTOR_AREA.start, bytes);
    await control.replyFromRam(setup, DESCRIPTOR_AREA.start, bytes.length);
  }

  private async handleRequest(setup: SetupRequest, data: Uint8Array): Promise<Reply> {
    const { requestType, request, value } = setup;
    if (requestType & REQUEST_KIND) return this.options.onRequest?.(setup, data) ?? null;
    if (requestType !== 0 || request !== UsbRequest.SET_CONFIGURATION)
      return answerStatusRequest(this, setup);
    if (value > 1) return null;
    await this.configure(value);
    return [];
  }
}
