import { TimeoutError } from '../../trace/errors.js';
import { hex } from '../../trace/hex.js';
import type { Scheduler } from '../../harness/scheduler.js';
import {
  dataName,
  dataPacket,
  describePacket,
  MILLISECOND,
  parsePacket,
  type TokenName,
  tokenPacket,
  USB_TIMING,
  type UsbPacket,
} from '../../formats/usb/index.js';
import type { HostLink } from './link.js';

/** An endpoint as its descriptor gives it. */
export interface UsbEndpoint {
  /** The number, with 0x80 added for IN. */
  readonly address: number;
  readonly type: 'control' | 'bulk' | 'interrupt';
  readonly maxPacket: number;
  /** An interrupt endpoint's `bInterval`. The default is 1. */
  readonly interval?: number;
}

/** The device stalled, failed three times running, or broke the protocol. */
export class UsbTransferError extends Error {
  override name = 'UsbTransferError';

  constructor(
    readonly reason: 'stall' | 'no-reply' | 'protocol',
    message: string,
  ) {
    super(message);
  }
}

const ATTEMPTS = 3;
const NAK_LIMIT = 500 * MILLISECOND;
const MICROFRAME = USB_TIMING.high.frame;

/** The PC's side of one endpoint: toggles, PING, polling and retries. */
export class Pipe {
  toggle = 0;
  private mustPing = false;
  private nextPoll = 0;

  constructor(
    private readonly scheduler: Scheduler,
    private readonly link: HostLink,
    private readonly device: { readonly address: number },
    readonly endpoint: UsbEndpoint,
  ) {}

  async setup(request: Uint8Array): Promise<void> {
    const reply = await this.transact('SETUP', dataPacket('DATA0', request));
    if (reply.pid !== 'ACK') throw this.error('protocol', `answered SETUP with ${reply.pid}`);
    this.toggle = 1;
    this.mustPing = false;
  }

  /** Ends at `length` bytes or at a short packet. */
  async read(length: number): Promise<Uint8Array> {
    const { maxPacket } = this.endpoint;
    const bytes = new Uint8Array(length);
    for (let done = 0; ;) {
      const payload = await this.readPacket();
      const room = Math.min(maxPacket, length - done);
      if (payload.length > room)
        throw this.error('protocol', `sent ${payload.length} bytes where ${room} fit`);
      bytes.set(payload, done);
      done += payload.length;
      if (done === length || payload.length < maxPacket) return bytes.subarray(0, done);
    }
  }

  /** No bytes make one zero-length packet. */
  async write(bytes: Uint8Array): Promise<void> {
    const { maxPacket } = this.endpoint;
    for (let done = 0; done === 0 || done < bytes.length; done += maxPacket) {
      await this.writePacket(bytes.subarray(done, done + maxPacket));
    }
  }

  private async readPacket(): Promise<Uint8Array> {
    for (const start = this.scheduler.cycle; ; await this.backOff(start)) {
      const reply = await this.transact('IN');
      if (reply.pid === 'NAK') continue;
      if (reply.kind !== 'data') throw this.error('protocol', `answered IN with ${reply.pid}`);
      // The other toggle means that the device missed our ACK and has sent the packet again.
      if (reply.pid !== dataName(this.toggle)) continue;
      this.toggle ^= 1;
      return reply.payload;
    }
  }

  private async writePacket(payload: Uint8Array): Promise<void> {
    const packet = dataPacket(dataName(this.toggle), payload);
    const usesPing = this.link.speed === 'high' && this.endpoint.type !== 'interrupt';
    for (const start = this.scheduler.cycle; ; await this.backOff(start)) {
      if (this.mustPing && (await this.transact('PING')).pid !== 'ACK') continue;
      const { pid } = await this.transact('OUT', packet);
      this.mustPing = usesPing && pid !== 'ACK';
      if (pid === 'NAK') continue;
      if (pid !== 'ACK' && !(pid === 'NYET' && usesPing))
        throw this.error('protocol', `answered OUT with ${pid}`);
      this.toggle ^= 1;
      return;
    }
  }

  private async transact(pid: TokenName, data?: Uint8Array): Promise<UsbPacket> {
    const token = tokenPacket(pid, this.device.address, this.endpoint.address & 0x0f);
    for (let attempt = 1; ; attempt++) {
      if (this.endpoint.type === 'interrupt') await this.waitForPoll();
      const bytes = await this.link.exchange(token, data, true);
      const reply = bytes && parsePacket(bytes);
      if (reply?.pid === 'STALL') throw this.error('stall', `stalled ${pid}`);
      if (reply && reply.kind !== 'invalid') return reply;
      if (attempt === ATTEMPTS) {
        throw this.error('no-reply', `failed ${pid} ${ATTEMPTS} times, last with ${describePacket(bytes)}`);
      }
    }
  }

  private async waitForPoll(): Promise<void> {
    const { interval = 1 } = this.endpoint;
    const period = this.link.speed === 'high' ? 2 ** (interval - 1) * MICROFRAME : interval * MILLISECOND;
    await this.scheduler.wait(Math.max(0, this.nextPoll - this.scheduler.cycle));
    this.nextPoll = this.scheduler.cycle + period;
  }

  // The pause grows with the wait, so that a slow device costs few transactions to simulate.
  private backOff(firstTry: number): Promise<void> {
    const start = Math.max(firstTry, this.link.startedAt);
    const waited = this.scheduler.cycle - start;
    if (waited < NAK_LIMIT) return this.scheduler.wait(Math.min(waited >>> 2, MICROFRAME));
    throw new TimeoutError(`${this.name} has moved no data for 500 ms, from cycle ${start}.`);
  }

  private get name(): string {
    return `Endpoint ${hex(this.endpoint.address)} of USB device ${this.device.address}`;
  }

  private error(reason: UsbTransferError['reason'], what: string): UsbTransferError {
    return new UsbTransferError(reason, `${this.name} ${what}, at cycle ${this.scheduler.cycle}.`);
  }
}
