import type { Pending, Scheduler } from '../../harness/scheduler.js';
import type { Timer } from '../../trace/timers.js';
import { LARGEST_PACKET } from '../../formats/usb/descriptors.js';
import {
  type CableEnd,
  corrupted,
  DATA_OVERHEAD,
  describePacket,
  type DeviceSpeed,
  handshakePacket,
  LAST_FRAME,
  MICROFRAMES,
  parsePacket,
  Pid,
  sofPacket,
  USB_TIMING,
  type UsbCable,
  type WirePacket,
  worstPacketCycles,
} from '../../formats/usb/index.js';

export const USB_HOST_FAULTS = [
  'token-crc',
  'data-crc',
  'bit-stuff',
  'lost-reply',
  'lost-ack',
  'sof-crc',
] as const;

/**
 * A bad CRC on a token, on OUT or SETUP data, or on a SOF; a bit-stuffing error in such data; a reply that
 * the PC does not hear; or an ACK from the PC that arrives corrupted.
 */
export type UsbHostFault = (typeof USB_HOST_FAULTS)[number];

interface Transaction {
  readonly token: Uint8Array;
  readonly data: Uint8Array | undefined;
  readonly acknowledge: boolean;
  readonly pending: Pending<Uint8Array | null>;
}

const ACK = handshakePacket('ACK');

/** The PC's packet engine: one transaction at a time, each fitted between two SOFs. */
export class HostLink {
  speed: DeviceSpeed = 'full';
  /** The number in the next SOF. */
  frame = 0;
  /** The cycle in which transactions were last started, as at the end of a suspend. */
  startedAt = 0;
  readonly faults = new Map<UsbHostFault, number>();
  private readonly end: CableEnd;
  private readonly queue: Transaction[] = [];
  /** Transactions that were asked for during a suspend. */
  private readonly waitingForResume: Transaction[] = [];
  private newTransactions: 'run' | 'wait' | 'fail' = 'run';
  private forcedLines = 0;
  private current: Transaction | undefined;
  private isBusy = false;
  private replyTimer: Timer | undefined;
  private isWaitingForReply = false;
  private frameTimer: Timer | undefined;
  private nextSof = Infinity;
  private microframe = 0;

  constructor(
    private readonly scheduler: Scheduler,
    private readonly cable: UsbCable,
  ) {
    this.end = cable.plug('host', {
      onPacketStart: (packet) => {
        this.replyTimer?.cancel();
        if (this.isForced) packet.damaged = true;
      },
      onPacket: (packet) => this.receive(packet),
    });
  }

  exchange(
    token: Uint8Array,
    data: Uint8Array | undefined,
    acknowledge: boolean,
  ): Promise<Uint8Array | null> {
    if (this.newTransactions === 'fail') return Promise.resolve(null);
    const what = { toString: (): string => `the reply to ${describePacket(token)}` };
    const pending = this.scheduler.begin<Uint8Array | null>(what);
    (this.newTransactions === 'run' ? this.queue : this.waitingForResume).push({
      token,
      data,
      acknowledge,
      pending,
    });
    this.startNext();
    return pending.promise;
  }

  /** Lets transactions run, with no SOFs. */
  startTransactions(): void {
    this.newTransactions = 'run';
    this.startedAt = this.scheduler.cycle;
    this.queue.push(...this.waitingForResume.splice(0));
    this.startNext();
  }

  startFrames(): void {
    this.nextSof = this.scheduler.cycle;
    this.startTransactions();
  }

  /** Resolves when the wire is quiet. Until `startTransactions`, new transactions wait, or get no reply. */
  stop(newTransactions: 'wait' | 'fail'): Promise<void> {
    this.newTransactions = newTransactions;
    if (this.isForced) this.waitingForResume.unshift(...this.queue.splice(0));
    if (newTransactions === 'fail')
      for (const { pending } of this.waitingForResume.splice(0)) pending.resolve(null);
    this.frameTimer?.cancel();
    this.nextSof = Infinity;
    this.startNext();
    return this.scheduler.until(() => !this.isBusy, 'the USB transaction under way to end');
  }

  /** The device has gone: SOFs end, and what is asked for meets no reply until it is back. */
  restartAtFullSpeed(): void {
    this.frameTimer?.cancel();
    this.nextSof = Infinity;
    this.speed = 'full';
    this.startTransactions();
  }

  /** Lines that are held in one state carry no packets: those under way are spoiled, and no others start. */
  async blockPackets(cycles: number): Promise<void> {
    this.forcedLines++;
    if (this.cable.packet) this.cable.packet.damaged = true;
    await this.scheduler.wait(cycles);
    this.forcedLines--;
    this.scheduler.after(USB_TIMING[this.speed].gap, this.startNext);
  }

  private get isForced(): boolean {
    return this.forcedLines > 0;
  }

  private readonly startNext = (): void => {
    if (this.isBusy) return;
    const left = this.nextSof - this.scheduler.cycle;
    if (left <= 0) return this.sendSof();
    if (this.isForced) return;
    if (this.queue.length > 0 && this.worstCaseCycles(this.queue[0]) <= left) this.begin(this.queue.shift()!);
  };

  // Capped, so that an oversized packet still goes out, straight after a SOF.
  private worstCaseCycles({ token, data }: Transaction): number {
    const { speed } = this;
    const { timeout, frame } = USB_TIMING[speed];
    const length = data?.length ?? (token[0] === Pid.IN ? LARGEST_PACKET[speed] + DATA_OVERHEAD : 0);
    const packets = worstPacketCycles(token.length, speed) + worstPacketCycles(length, speed);
    return Math.min(packets + 3 * timeout, frame / 2);
  }

  private sendSof(): void {
    const { speed } = this;
    const now = this.scheduler.cycle;
    const packet = sofPacket(this.frame);
    if (speed === 'full' || ++this.microframe % MICROFRAMES === 0) this.frame = (this.frame + 1) & LAST_FRAME;
    while (this.nextSof <= now) this.nextSof += USB_TIMING[speed].frame;
    this.frameTimer = this.scheduler.after(this.nextSof - now, this.startNext);
    if (this.isForced) return;
    this.isBusy = true;
    this.end.send(this.withCrcFault('sof-crc', packet), speed, { onSent: () => this.afterGap(this.freeBus) });
  }

  private begin(transaction: Transaction): void {
    const { token, data } = transaction;
    this.isBusy = true;
    this.current = transaction;
    const onSent = data ? (): void => this.afterGap(() => this.sendData(data)) : this.waitForReply;
    this.end.send(this.withCrcFault('token-crc', token), this.speed, { onSent });
  }

  private sendData(data: Uint8Array): void {
    const options = { damaged: this.consumeFault('bit-stuff') || this.isForced, onSent: this.waitForReply };
    this.end.send(this.withCrcFault('data-crc', data), this.speed, options);
  }

  private readonly waitForReply = (): void => {
    this.isWaitingForReply = true;
    this.replyTimer = this.scheduler.after(USB_TIMING[this.speed].timeout, () => {
      this.isWaitingForReply = false;
      this.finish(null);
    });
  };

  private receive({ bytes, damaged, speed }: WirePacket): void {
    if (!this.isWaitingForReply) return;
    this.isWaitingForReply = false;
    this.replyTimer?.cancel();
    const { token, acknowledge } = this.current!;
    if (damaged || speed !== this.speed || this.consumeFault('lost-reply'))
      return this.finishAfterTimeout(null);
    if (token[0] !== Pid.IN || parsePacket(bytes).kind !== 'data')
      return this.afterGap(() => this.finish(bytes));
    if (!acknowledge) return this.finishAfterTimeout(bytes);
    const onSent = (): void => this.afterGap(() => this.finish(bytes));
    this.afterGap(() =>
      this.end.send(this.withCrcFault('lost-ack', ACK), speed, { damaged: this.isForced, onSent }),
    );
  }

  /** Keeps quiet until the device has timed out too. */
  private finishAfterTimeout(reply: Uint8Array | null): void {
    const { timeout, gap } = USB_TIMING[this.speed];
    this.scheduler.after(timeout + gap, () => this.finish(reply));
  }

  private finish(reply: Uint8Array | null): void {
    this.current!.pending.resolve(reply);
    this.freeBus();
  }

  private readonly freeBus = (): void => {
    this.isBusy = false;
    this.startNext();
  };

  private afterGap(action: () => void): void {
    this.scheduler.after(USB_TIMING[this.speed].gap, action);
  }

  private withCrcFault(fault: UsbHostFault, packet: Uint8Array): Uint8Array {
    return this.consumeFault(fault) ? corrupted(packet) : packet;
  }

  private consumeFault(fault: UsbHostFault): boolean {
    const left = this.faults.get(fault) ?? 0;
    if (left > 0) this.faults.set(fault, left - 1);
    return left > 0;
  }
}
