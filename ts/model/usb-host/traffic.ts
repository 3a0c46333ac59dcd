import type { Timer } from '../../trace/timers.js';
import { FifoId } from '../../spec/core-port.js';
import { H_FrameIntStat, H_Monitor } from '../../spec/generated/bits.js';
import { Reg } from '../../spec/generated/slots.js';
import { USB_TIMING, type UsbSpeed, type WirePacket } from '../../formats/usb/index.js';
import { Channel } from './channel.js';
import type { HostContext } from './context.js';
import { Frames } from './frames.js';
import { HOST_RULES } from './rules.js';
import { HostTime } from './times.js';
import { type Outcome, runTransaction, type Transaction, worstCycles } from './transaction.js';
import type { Transceiver } from './transceiver.js';
import { Wire } from './wire.js';

export const CHANNEL_FIFOS = [FifoId.CH0, FifoId.CHa, FifoId.CHb, FifoId.CHc, FifoId.CHd, FifoId.CHe];

function restAfter({ kind }: Outcome, speed: UsbSpeed): number {
  const { gap, timeout } = USB_TIMING[speed];
  if (kind === 'moved' || kind === 'ready') return gap;
  // A device that gets no handshake must have timed out before the next token (USB 2.0 §8.7.2).
  return Math.max(HostTime.retryPause, kind === 'error' || kind === 'overrun' ? timeout + gap : 0);
}

/** Shares each frame among the channels (§6.3.2): interrupt channels that are due, then the rest in turn. */
export class Traffic {
  readonly frames: Frames;
  readonly channels: readonly Channel[];
  /** From a port error until the transceiver is reset. */
  hasPortError = false;
  private readonly wire: Wire;
  /** The speed that the host state asks for traffic at, if it does. */
  private wanted: UsbSpeed | undefined;
  private isAllowed = false;
  private isTransacting = false;
  private waiting: (() => void)[] = [];
  private pause: Timer | undefined;
  private freeAt = 0;
  private last = -1;

  constructor(
    private readonly context: HostContext,
    private readonly xcvr: Transceiver,
    /** `isBusy` may have become false. */
    private readonly onQuiet: () => void,
  ) {
    this.wire = new Wire(xcvr, context.clock);
    this.frames = new Frames(context, xcvr, {
      onFrame: () => this.pauseFor(USB_TIMING[this.frames.speed].gap),
      onBabble: () => this.failPort(),
    });
    this.channels = CHANNEL_FIFOS.map((fifo) => new Channel(context, this.frames, fifo, this.schedule));
    xcvr.end.cable.tap(() => {
      if (!this.frames.isRunning) onQuiet();
    });
  }

  get isBusy(): boolean {
    return this.isTransacting || this.xcvr.end.cable.packet?.from === 'host';
  }

  start(speed: UsbSpeed): void {
    if (this.hasPortError) {
      this.hasPortError = false;
      this.context.rules.breach(HOST_RULES.portErrorRecovery, 'H_Reset', 'SOFs were started without that.');
    }
    this.wanted = speed;
    this.updateFrameTimer();
  }

  /** Lets the transaction that is under way finish. */
  stop(): void {
    this.wanted = undefined;
    this.updateFrameTimer();
  }

  abort(): void {
    this.stop();
    this.cutShort();
  }

  /** Holds traffic back without a change of host state, for want of a clock or because of TranEnb. */
  allow(isAllowed: boolean): void {
    this.isAllowed = isAllowed;
    this.updateFrameTimer();
  }

  cutShort(): void {
    this.wire.abort();
    this.settle();
  }

  reset(): void {
    this.waiting = [];
    this.hasPortError = false;
    for (const channel of this.channels) channel.reset();
    this.abort();
  }

  betweenTransactions(action: () => void): void {
    if (this.isTransacting) this.waiting.push(action);
    else action();
  }

  packetStarted(packet: WirePacket): void {
    this.wire.packetStarted(packet);
  }

  packetEnded(packet: WirePacket): void {
    if (this.isTransacting) this.wire.packetEnded(packet);
    else this.pauseFor(USB_TIMING[packet.speed].gap);
  }

  /** Starts a transaction if one can run. Call it whenever that may have become so. */
  readonly schedule = (): void => {
    if (this.isTransacting || this.pause || this.frames.timeLeft <= 0 || this.xcvr.end.cable.packet) return;
    const { channels } = this;
    const { clock } = this.context;
    if (!channels.some((channel) => channel.isActive)) return;
    if (clock.cycle < this.freeAt) {
      this.pause = clock.after(this.freeAt - clock.cycle, this.endPause);
      return;
    }
    // Another start split could take the hub's buffer, with the result that was missed (USB 2.0 §11.17).
    const retrying = channels.find((channel) => channel.mustRetrySplit);
    let chosen: { at: number; transaction: Transaction } | undefined;
    for (let turn = 1; turn <= channels.length; turn++) {
      const at = (this.last + turn) % channels.length;
      const mayRun = retrying ? channels[at] === retrying : channels[at].isActive;
      const transaction = mayRun ? channels[at].plan() : undefined;
      if (!transaction || worstCycles(transaction) > this.frames.timeLeft) continue;
      if (transaction.type === 'interrupt') return this.run(channels[at], transaction);
      chosen ??= { at, transaction };
    }
    if (!chosen) return;
    this.last = chosen.at;
    this.run(channels[chosen.at], chosen.transaction);
  };

  private run(channel: Channel, transaction: Transaction): void {
    this.isTransacting = true;
    channel.begin(transaction);
    runTransaction(this.wire, transaction, (outcome) => {
      channel.conclude(transaction, outcome);
      this.settle();
      this.pauseFor(restAfter(outcome, transaction.speed));
    });
  }

  private pauseFor(cycles: number): void {
    this.freeAt = this.context.clock.cycle + cycles;
    this.schedule();
  }

  private readonly endPause = (): void => {
    this.pause = undefined;
    this.schedule();
  };

  private settle(): void {
    const { port } = this.context;
    this.isTransacting = false;
    if (!this.frames.isRunning) {
      for (const channel of this.channels) channel.interrupt();
      if (port.read(Reg.H_Monitor) !== 0) port.clearBits(Reg.H_Monitor, H_Monitor.TranRunning);
      this.onQuiet();
    }
    for (const action of this.waiting.splice(0)) action();
  }

  private updateFrameTimer(): void {
    const speed = this.isAllowed ? this.wanted : undefined;
    if ((speed !== undefined) === this.frames.isRunning) return;
    if (speed) return this.frames.start(speed);
    this.frames.stop();
    if (!this.isTransacting) this.settle();
  }

  private failPort(): void {
    this.hasPortError = true;
    this.abort();
    this.context.port.setBits(Reg.H_FrameIntStat, H_FrameIntStat.PortErr);
  }
}
