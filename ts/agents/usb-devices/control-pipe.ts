import type { SetupRequest } from '../../formats/usb/index.js';
import { RequestType } from '../../formats/usb/index.js';
import { Endpoint } from './endpoint.js';

/** Carries out a request. Returns the data for the host, empty if there is none, or null to stall. */
export type RequestHandler = (setup: SetupRequest, data: Uint8Array) => ArrayLike<number> | null;

const NO_DATA = new Uint8Array(0);

/** The stages of control transfers on endpoint 0 (USB 2.0 §8.5.3). */
export class ControlPipe {
  readonly in = new Endpoint();
  readonly out = new Endpoint();
  private setup: SetupRequest | undefined;
  private reply: Uint8Array = NO_DATA;
  private received: number[] = [];

  constructor(private readonly handle: RequestHandler) {}

  start(setup: SetupRequest): void {
    this.setup = setup;
    this.received = [];
    this.reply = NO_DATA;
    this.in.reset(true);
    this.out.reset(true);
    if (this.isRead || setup.length === 0) this.execute(setup);
  }

  /** Whether the data stage is IN, so that an IN token is not the status stage. */
  get isRead(): boolean {
    return (
      this.setup !== undefined && (this.setup.requestType & RequestType.IN) !== 0 && this.setup.length > 0
    );
  }

  produce(maxPacketSize: number): Uint8Array {
    if (!this.setup || (!this.isRead && this.received.length < this.setup.length)) this.stall();
    const payload = this.reply.subarray(0, maxPacketSize);
    this.reply = this.reply.subarray(payload.length);
    return payload;
  }

  consume(payload: Uint8Array): void {
    const { setup, received } = this;
    const room = setup && !this.isRead ? setup.length - received.length : 0;
    if (!setup || payload.length > room) return this.stall();
    received.push(...payload);
    if (room > 0 && payload.length === room) this.execute(setup);
  }

  private execute(setup: SetupRequest): void {
    const reply = this.handle(setup, Uint8Array.from(this.received));
    if (reply === null) this.stall();
    else if (this.isRead) this.reply = Uint8Array.from(reply).subarray(0, setup.length);
  }

  private stall(): void {
    this.in.isHalted = this.out.isHalted = true;
  }
}
