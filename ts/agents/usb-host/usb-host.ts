import { checkOptions, checkRange, toBytes } from '../../trace/check-input.js';
import type { Duration } from '../../trace/duration.js';
import { didYouMean, InputError } from '../../trace/errors.js';
import { hex } from '../../trace/hex.js';
import {
  type DeviceSpeed,
  encodeSetup,
  ENDPOINT_IN,
  Line,
  MILLISECOND,
  RequestType,
  type SetupRequest,
  type UsbCable,
  UsbFeature,
  UsbRequest,
  type WirePacket,
} from '../../formats/usb/index.js';
import type { Board } from '../board.js';
import { enumerate, type EnumeratedDevice } from './enumerate.js';
import { HostLink, USB_HOST_FAULTS, type UsbHostFault } from './link.js';
import { Pipe, type UsbEndpoint } from './pipe.js';
import { RootPort, type UsbPortState } from './root-port.js';

const NO_BYTES = new Uint8Array(0);
const LINE_NAMES = Object.keys(Line) as (keyof typeof Line)[];
// USB 2.0 §7.1.7.3 and §9.2.6.
const ATTACH_LIMIT = 1000 * MILLISECOND;
const DEBOUNCE = 100 * MILLISECOND;
const RESET_RECOVERY = 10 * MILLISECOND;
const ADDRESS_RECOVERY = 2 * MILLISECOND;

/** The PC on the chip's device port. It sends SOFs by itself, and they do not keep time running. */
export class UsbHost {
  /** Where transfers go. A reset clears it, and SET_ADDRESS sets it. */
  address = 0;
  private readonly link: HostLink;
  private readonly port: RootPort;
  private readonly pipes = new Map<number, Pipe>();

  constructor(
    private readonly board: Board,
    private readonly cable: UsbCable,
  ) {
    this.link = new HostLink(board.scheduler, cable);
    this.port = new RootPort(board, cable, this.link);
    this.forgetDevice();
  }

  /** It falls back to `'powered'` when the device removes its pull-up or its terminations. */
  get state(): UsbPortState {
    return this.port.state;
  }

  /** The speed that the last reset settled on. */
  get speed(): DeviceSpeed {
    return this.link.speed;
  }

  /** The lines between packets. High-speed idle is `'SE0'`. */
  get line(): 'SE0' | 'J' | 'K' {
    return LINE_NAMES[this.cable.line];
  }

  /** How often the device has woken the bus. The PC then completes the resume by itself. */
  get remoteWakeups(): number {
    return this.port.remoteWakeups;
  }

  /** Raises VBUS, and does not wait for a pull-up. `speed` is the fastest that the PC offers. */
  async connect(options: { readonly speed?: DeviceSpeed } = {}): Promise<void> {
    checkOptions('usbHost.connect()', options, ['speed']);
    await this.port.connect(options.speed ?? 'high');
  }

  /** Drops VBUS and lets go of the lines. */
  disconnect(): Promise<void> {
    return this.port.disconnect();
  }

  /** Resets the bus, answers the device's chirp if it offers high speed, and starts SOFs. */
  async reset(duration: Duration = '10ms'): Promise<void> {
    await this.port.reset(duration);
    this.forgetDevice();
  }

  /** Stops all traffic; transfers under way go on after the resume. A device takes more than 3 ms to notice. */
  suspend(): Promise<void> {
    return this.port.suspend();
  }

  /** Drives K for 20 ms and starts SOFs again. After a remote wakeup, waits for that resume to end. */
  resume(): Promise<void> {
    return this.port.resume();
  }

  /** Holds the lines in one state, as a glitch would. No packet gets through meanwhile. */
  forceLine(line: 'SE0' | 'J' | 'K', duration: Duration): Promise<void> {
    return this.port.force(line, duration);
  }

  /**
   * Runs one transaction, with no retry. Packets are bytes from PID to CRC, and need not be valid. Returns
   * the reply, or null after the bus time-out. Good data in reply to IN gets an ACK, unless `ack` is false.
   *
   * @example await usbHost.exchange(tokenPacket('OUT', 0, 2), dataPacket('DATA0', [1, 2, 3]));
   */
  async exchange(
    token: ArrayLike<number>,
    data?: ArrayLike<number> | null,
    options: { readonly ack?: boolean } = {},
  ): Promise<Uint8Array | null> {
    checkOptions('usbHost.exchange()', options, ['ack']);
    const { ack = true } = options;
    this.port.require('exchange', 'powered', 'running');
    return this.link.exchange(toBytes('A token', token), data ? toBytes('A packet', data) : undefined, ack);
  }

  /** Spoils the next `times` packets of the fault's kind. Transfers try each transaction three times. */
  injectFault(fault: UsbHostFault, times = 1): void {
    if (!USB_HOST_FAULTS.includes(fault)) {
      throw new InputError(`There is no USB fault "${fault}".${didYouMean(String(fault), USB_HOST_FAULTS)}`);
    }
    if (times !== Infinity) checkRange("A fault's times", times, 0);
    this.link.faults.set(fault, times);
  }

  /** Shows every packet on the cable as it ends. Returns a function that stops it. */
  monitor(observer: (packet: Readonly<WirePacket>) => void): () => void {
    return this.cable.tap(observer);
  }

  /** Waits for the pull-up and 100 ms more, resets the device, and addresses and configures it. */
  async enumerate(address = 1): Promise<EnumeratedDevice> {
    const { scheduler } = this.board;
    if (this.port.isDebouncingDetach)
      await scheduler.until(() => !this.port.isDebouncingDetach, 'the USB device to leave');
    if (this.state === 'powered') {
      await scheduler.until(() => this.line === 'J', "the USB device's pull-up", ATTACH_LIMIT);
      await scheduler.wait(DEBOUNCE);
    }
    await this.reset();
    await scheduler.wait(RESET_RECOVERY);
    return enumerate(this, address);
  }

  /** Tells the PC about an endpoint without enumerating. Its toggle starts at DATA0. */
  defineEndpoint(endpoint: UsbEndpoint): void {
    const { address, maxPacket } = endpoint;
    if (!Number.isInteger(maxPacket) || maxPacket < 1 || maxPacket > 1024) {
      throw new InputError(`Endpoint ${hex(address)} cannot have packets of ${maxPacket} bytes.`);
    }
    this.pipes.set(address, new Pipe(this.board.scheduler, this.link, this, endpoint));
  }

  /** A whole control transfer. Returns the data of an IN request; `length` defaults to that of `data`. */
  async control(request: Partial<SetupRequest>, data: ArrayLike<number> = NO_BYTES): Promise<Uint8Array> {
    const { requestType = 0, value = 0, length = data.length } = request;
    const pipe = this.pipe('control', 0);
    const isRead = (requestType & RequestType.IN) !== 0 && length > 0;
    await pipe.setup(encodeSetup({ ...request, length }));
    const reply = isRead ? await pipe.read(length) : NO_BYTES;
    if (!isRead && length > 0) await pipe.write(toBytes('The data', data));
    pipe.toggle = 1;
    await (isRead ? pipe.write(NO_BYTES) : pipe.read(0));
    if (requestType === 0) await this.applyStandardRequest(request.request, value);
    return reply;
  }

  /** Reads a bulk or interrupt endpoint, by its number, until `length` bytes or a short packet. */
  async transferIn(endpoint: number, length: number): Promise<Uint8Array> {
    return this.pipe('transferIn', endpoint | ENDPOINT_IN).read(length);
  }

  /** Writes to a bulk or interrupt endpoint. No bytes make a zero-length packet. */
  async transferOut(endpoint: number, data: ArrayLike<number>): Promise<void> {
    return this.pipe('transferOut', endpoint).write(toBytes('The data', data));
  }

  /** Ends an endpoint's stall, and restarts its toggle. The address has 0x80 added for IN. */
  async clearHalt(address: number): Promise<void> {
    const pipe = this.pipe('clearHalt', address);
    const request = { request: UsbRequest.CLEAR_FEATURE, value: UsbFeature.ENDPOINT_HALT };
    await this.control({ ...request, requestType: RequestType.ENDPOINT, index: address });
    pipe.toggle = 0;
  }

  private async applyStandardRequest(request: number | undefined, value: number): Promise<void> {
    if (request === UsbRequest.SET_CONFIGURATION) for (const pipe of this.pipes.values()) pipe.toggle = 0;
    if (request !== UsbRequest.SET_ADDRESS) return;
    this.address = value;
    await this.board.scheduler.wait(ADDRESS_RECOVERY);
  }

  private pipe(action: string, address: number): Pipe {
    this.port.require(action, 'powered', 'running');
    const pipe = this.pipes.get(address);
    if (pipe) return pipe;
    throw new InputError(
      `The PC knows no endpoint ${hex(address)}. Call enumerate() or defineEndpoint() first.`,
    );
  }

  private forgetDevice(): void {
    this.address = 0;
    this.pipes.clear();
    this.defineEndpoint({ address: 0, type: 'control', maxPacket: 64 });
  }
}
