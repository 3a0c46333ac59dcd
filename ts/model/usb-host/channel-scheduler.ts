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
import { type Outcome, runTransaction, type Transaction, worstCaseCycles } from './transaction.js';
import type { Transceiver } from './transceiver.js';
import { PacketExchange } from './packet-exchange.js';

export const CHANNEL_FIFOS = [FifoId.CH0, FifoId.CHa, FifoId.CHb, FifoId.CHc, FifoId.CHd, FifoId.CHe];

function idleCyclesAfter({ kind }: Outcome, speed: UsbSpeed): number {
  const { gap, timeout } = USB_TIMING[speed];
  if (kind === 'transferred' || kind === 'accepted') return gap;
  // A device that gets no handshake must have timed out before the next token (USB 2.0 §8.7.2).
  return Math.max(HostTime.retryPause, kind === 'error' || kind === 'overrun' ? timeout + gap : 0);
}

/** Shares each frame among the channels (§6.3.2): interrupt channels that are due, then the rest in turn. */
export class ChannelScheduler {
  readonly frames: Frames;
  readonly channels: readonly Channel[];
  /** From a port error until the transceiver is reset. */
  hasPortError = false;
  private readonly exchange: PacketExchange;
  /** The speed that the host state asks for traffic at, if it does. */
  private requestedSpeed: UsbSpeed | undefined;
  private isEnabled = false;
  private isTransacting = false;
  private deferredActions: (() => void)[] = [];
  private idleTimer: Timer | undefined;
  private busFreeAt = 0;
  private lastServed = -1;

  constructor(
    private readonly context: HostContext,
    private readonly xcvr: Transceiver,
    /** `isBusy` may have become false. */
    private readonly onIdle: () => void,
  ) {
    this.exchange = new PacketExchange(xcvr, context.clock);
    this.frames = new Frames(context, xcvr, {
      onFrame: () => this.keepBusIdleFor(USB_TIMING[this.frames.speed].gap),
      onBabble: () => this.raisePortError(),
    });
    this.channels = CHANNEL_FIFOS.map((fifo) => new Channel(context, this.frames, fifo, this.schedule));
    xcvr.end.cable.tap(() => {
      if (!this.frames.isRunning) onIdle();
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
    this.requestedSpeed = speed;
    this.updateFrameTimer();
  }

  /** Lets the transaction that is under way finish. */
  stop(): void {
    this.requestedSpeed = undefined;
    this.updateFrameTimer();
  }

  abort(): void {
    this.stop();
    this.abortTransaction();
  }

  /** False stops SOFs and transactions in any host state: without a clock, under ResetHTM or by TranEnb. */
  setEnabled(isEnabled: boolean): void {
    this.isEnabled = isEnabled;
    this.updateFrameTimer();
  }

  abortTransaction(): void {
    this.exchange.abort();
    this.endTransaction();
  }

  reset(): void {
    this.deferredActions = [];
    this.hasPortError = false;
    for (const channel of this.channels) channel.reset();
    this.abort();
  }

  betweenTransactions(action: () => void): void {
    if (this.isTransacting) this.deferredActions.push(action);
    else action();
  }

  packetStarted(packet: WirePacket): void {
    this.exchange.packetStarted(packet);
  }

  packetEnded(packet: WirePacket): void {
    if (this.isTransacting) this.exchange.packetEnded(packet);
    else this.keepBusIdleFor(USB_TIMING[packet.speed].gap);
  }

  /** Starts a transaction if one can run. Call it whenever that may have become so. */
  readonly schedule = (): void => {
    if (this.isTransacting || this.idleTimer || this.frames.timeLeft <= 0 || this.xcvr.end.cable.packet)
      return;
    const { channels } = this;
    const { clock } = this.context;
    if (!channels.some((channel) => channel.isActive)) return;
    if (clock.cycle < this.busFreeAt) {
      this.idleTimer = clock.after(this.busFreeAt - clock.cycle, this.onIdleTimeOver);
      return;
    }
    // Another start split could take the hub's buffer, with the result that was missed (USB 2.0 §11.17).
    const retrying = channels.find((channel) => channel.mustRetrySplit);
    let chosen: { at: number; transaction: Transaction } | undefined;
    for (let turn = 1; turn <= channels.length; turn++) {
      const at = (this.lastServed + turn) % channels.length;
      const mayRun = retrying ? channels[at] === retrying : channels[at].isActive;
      const transaction = mayRun ? channels[at].nextTransaction() : undefined;
      if (!transaction || worstCaseCycles(transaction) > this.frames.timeLeft) continue;
      if (transaction.type === 'interrupt') return this.run(channels[at], transaction);
      chosen ??= { at, transaction };
    }
    if (!chosen) return;
    this.lastServed = chosen.at;
    this.run(channels[chosen.at], chosen.transaction);
  };

  private run(channel: Channel, transaction: Transaction): void {
    this.isTransacting = true;
    channel.onTransactionStart(transaction);
    runTransaction(this.exchange, transaction, (outcome) => {
      channel.onTransactionEnd(transaction, outcome);
      this.endTransaction();
      this.keepBusIdleFor(idleCyclesAfter(outcome, transaction.speed));
    });
  }

  private keepBusIdleFor(cycles: number): void {
    this.busFreeAt = this.context.clock.cycle + cycles;
    this.schedule();
  }

  private readonly onIdleTimeOver = (): void => {
    this.idleTimer = undefined;
    this.schedule();
  };

  private endTransaction(): void {
    const { port } = this.context;
    this.isTransacting = false;
    if (!this.frames.isRunning) {
      for (const channel of this.channels) channel.onBusStopped();
      if (port.read(Reg.H_Monitor) !== 0) port.clearBits(Reg.H_Monitor, H_Monitor.TranRunning);
      this.onIdle();
    }
    for (const action of this.deferredActions.splice(0)) action();
  }

  private updateFrameTimer(): void {
    const speed = this.isEnabled ? this.requestedSpeed : undefined;
    if ((speed !== undefined) === this.frames.isRunning) return;
    if (speed) return this.frames.start(speed);
    this.frames.stop();
    if (!this.isTransacting) this.endTransaction();
  }

  private raisePortError(): void {
    this.hasPortError = true;
    this.abort();
    this.context.port.setBits(Reg.H_FrameIntStat, H_FrameIntStat.PortErr);
  }
}
