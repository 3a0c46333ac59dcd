import type { FifoId } from '../../spec/core-port.js';
import { H_CHbIntStat } from '../../spec/generated/bits.js';
import { SPEED_OF_CODE } from '../../spec/usb/host-port.js';
import { SETUP_LENGTH } from '../../formats/usb/index.js';
import { FifoBuffer, FixedBuffer, type PacketBuffer } from './buffers.js';
import { checkTransfer } from './channel-checks.js';
import { ChannelRegisters, ConditionCode, readSetupRegisters, Tid } from './channel-registers.js';
import type { HostContext } from './context.js';
import type { Frames } from './frames.js';
import { Pacing } from './pacing.js';
import type { Outcome, Transaction } from './transaction.js';

const { TotalSizeCmp, TranACK, TranErr, ChangeCondition } = H_CHbIntStat;
const MOST_ERRORS = 3;

export type Ending = 'complete' | 'failed' | 'stopped';

/** A transfer that a support function runs on a channel, in the firmware's place. */
export interface Stage {
  /** Without one, the FIFO. */
  readonly buffer?: PacketBuffer;
  /** Only a data stage counts towards TranACK. */
  readonly isData: boolean;
  /** The channel has changed its toggle and TotalSize. */
  onProgress(): void;
  /** Must raise `statuses`, which go with the ending. */
  onEnd(ending: Ending, statuses: number): void;
}

/** One of the six channels: turns a transfer into transactions, and their outcomes into statuses (§6.3.3). */
export class Channel {
  readonly registers: ChannelRegisters;
  isActive = false;
  /** Set while a support function owns TranGo. */
  isOwnedBySupport = false;
  private readonly pacing = new Pacing();
  private readonly fifo: FifoBuffer;
  private stage: Stage | undefined;
  private inFlight: Transaction | undefined;
  private isStopping = false;
  private isChecked = false;
  private didLastFail = false;
  private errors = 0;
  /** Those of the errors that made a split start over. */
  private rejections = 0;
  private acks = 0;

  constructor(
    private readonly context: HostContext,
    private readonly frames: Frames,
    id: FifoId,
    private readonly onStart: () => void,
  ) {
    this.registers = new ChannelRegisters(context.port, id);
    this.fifo = new FifoBuffer(context.port, id);
  }

  reset(): void {
    this.isActive = this.isOwnedBySupport = false;
    this.inFlight = undefined;
    this.fifo.drop();
    this.pacing.reset();
  }

  get mustRetrySplit(): boolean {
    return this.pacing.mustRetrySplit;
  }

  readonly followTranGo = (): void => {
    if (this.isOwnedBySupport || this.registers.tranGo === this.isActive) return;
    if (this.isActive) this.stop();
    else this.start();
  };

  /** A later stage keeps the PING state, since it may be for the same endpoint. */
  start(stage?: Stage, isLaterStage = false): void {
    this.stage = stage;
    this.isActive = true;
    this.isStopping = this.isChecked = this.didLastFail = false;
    this.errors = this.rejections = this.acks = 0;
    if (!isLaterStage) this.pacing.begin(this.frames.now);
    this.onStart();
  }

  /** Ends the transfer, once the transaction that is under way has ended. */
  stop(): void {
    this.isStopping = true;
    if (this.isActive && !this.inFlight && !this.pacing.isCompleting) this.end('stopped', 0);
  }

  /** The bus has stopped, perhaps in the middle of a transaction or a split. */
  interrupt(): void {
    this.inFlight?.buffer.drop();
    this.inFlight = undefined;
    this.pacing.endSplit();
    if (this.isStopping) this.stop();
  }

  /** The transaction that it could run now, if any. */
  plan(): Transaction | undefined {
    const { registers, pacing, frames } = this;
    const { type, maxPacketSize, tid } = registers;
    const asked = SPEED_OF_CODE[registers.speedMode];
    const deviceSpeed = frames.speed === 'high' || asked === 'low' ? asked : frames.speed;
    const isSplit = frames.speed === 'high' && deviceSpeed !== 'high';
    if (type === 'interrupt' && !pacing.isDue(frames.now, registers.interval, isSplit)) return undefined;
    const isSetup = tid === Tid.SETUP && registers.isControl;
    const remaining = isSetup ? SETUP_LENGTH : registers.totalSizeFree ? Infinity : registers.totalSize;
    const length = isSetup ? SETUP_LENGTH : Math.min(maxPacketSize, remaining);
    const buffer = isSetup
      ? new FixedBuffer(readSetupRegisters(this.context.port))
      : (this.stage?.buffer ?? this.fifo);
    if (!this.isChecked) {
      this.isChecked = true;
      checkTransfer(this.context, registers, deviceSpeed, buffer === this.fifo && remaining > 0);
    }
    const isReady =
      tid === Tid.IN ? length === 0 || buffer.canReceive(maxPacketSize) : buffer.canSend(length);
    if (!isReady && !pacing.isCompleting) return undefined;
    const preamble = frames.speed === 'full' && deviceSpeed === 'low';
    const { hub, hubPort: port } = registers;
    return {
      token: isSetup ? 'SETUP' : tid === Tid.IN ? 'IN' : pacing.mustPing ? 'PING' : 'OUT',
      type,
      address: registers.address,
      endpoint: registers.endpoint,
      toggle: !isSetup && registers.toggle,
      length,
      maxPacketSize,
      remaining,
      buffer,
      speed: isSplit ? 'high' : deviceSpeed,
      preamble,
      split: isSplit
        ? { hub, port, type, complete: pacing.isCompleting, lowSpeed: asked === 'low' }
        : undefined,
      earlier: pacing.earlier,
    };
  }

  begin(transaction: Transaction): void {
    this.inFlight = transaction;
  }

  conclude(transaction: Transaction, result: Outcome): void {
    const outcome = this.pacing.record(transaction, result, this.frames.now);
    this.inFlight = undefined;
    this.didLastFail = outcome.kind === 'error' || outcome.kind === 'rejected';
    switch (outcome.kind) {
      case 'moved':
        return this.advance(transaction, outcome.length);
      case 'stall':
        return this.fail(ConditionCode.Stall);
      case 'overrun':
        return this.fail(ConditionCode.DataOverrun);
      case 'error':
      case 'rejected':
        if (outcome.kind === 'rejected') this.rejections++;
        if (++this.errors === MOST_ERRORS) return this.fail(ConditionCode.RetryError, TranErr);
        this.registers.setCondition(ConditionCode.RetryError);
        return this.carryOn(TranErr);
      case 'pending':
        // Rejections stay, or a device that always has the wrong toggle would be asked for ever.
        if (transaction.type !== 'interrupt') this.errors = this.rejections;
        break;
      case 'nak':
        this.errors = this.rejections = 0;
    }
    this.carryOn(0);
  }

  private advance({ token, toggle, remaining, maxPacketSize }: Transaction, length: number): void {
    const { registers, stage } = this;
    const left = remaining - length;
    const isShort = token === 'IN' && length < maxPacketSize && left > 0;
    this.errors = this.rejections = 0;
    if (token !== 'SETUP' && left < Infinity) registers.totalSize = left;
    registers.toggle = !toggle;
    stage?.onProgress();
    if (isShort && !stage) return this.fail(ConditionCode.DataUnderrun);
    registers.setCondition(ConditionCode.NoError);
    const isAckDue = (stage?.isData ?? true) && ++this.acks >= registers.ackCount;
    if (isAckDue) this.acks = 0;
    const statuses = isAckDue ? TranACK : 0;
    const needsZeroLengthPacket =
      token === 'OUT' && !stage && registers.autoZerolen && length === maxPacketSize;
    if (isShort || (left === 0 && !needsZeroLengthPacket)) this.end('complete', statuses | TotalSizeCmp);
    else this.carryOn(statuses);
  }

  private carryOn(statuses: number): void {
    if (this.isStopping && !this.pacing.isCompleting) this.end('stopped', statuses);
    else this.registers.raise(statuses);
  }

  private fail(code: ConditionCode, statuses = 0): void {
    this.registers.setCondition(code);
    this.end('failed', statuses | ChangeCondition);
  }

  private end(ending: Ending, statuses: number): void {
    this.isActive = false;
    this.pacing.endSplit();
    // The code is that of the last transaction (§7.6.7), and a NAK has none.
    if (ending === 'stopped' && !this.didLastFail) this.registers.setCondition(ConditionCode.NoError);
    this.registers.tranGo = false;
    if (this.stage) this.stage.onEnd(ending, statuses);
    else this.registers.raise(statuses | (this.isStopping ? ChangeCondition : 0));
    // A CPU write in the same cycle would win, and leave TranGo set with no change to see.
    this.context.port.afterRequests(this.followTranGo);
  }
}
