import type { FifoId } from '../../spec/core-port.js';
import { H_CHbIntStat } from '../../spec/generated/bits.js';
import { SPEED_OF_CODE } from '../../spec/usb/host-port.js';
import { SETUP_LENGTH } from '../../formats/usb/index.js';
import { FifoBuffer, FixedBuffer, type PacketBuffer } from './buffers.js';
import { checkTransfer } from './channel-checks.js';
import { ChannelRegisters, ConditionCode, readSetupRegisters, Tid } from './channel-registers.js';
import type { HostContext } from './context.js';
import type { Frames } from './frames.js';
import { ProtocolState } from './protocol-state.js';
import type { Outcome, Transaction } from './transaction.js';

const { TotalSizeCmp, TranACK, TranErr, ChangeCondition } = H_CHbIntStat;
const MAX_ERRORS = 3;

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
  private readonly protocol = new ProtocolState();
  private readonly fifo: FifoBuffer;
  private stage: Stage | undefined;
  private inFlight: Transaction | undefined;
  private isStopping = false;
  private isChecked = false;
  private didLastFail = false;
  private errorCount = 0;
  /** Those of the errors that were a `badResult`. */
  private badResultCount = 0;
  private acksCounted = 0;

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
    this.fifo.rollBack();
    this.protocol.reset();
  }

  get mustRetrySplit(): boolean {
    return this.protocol.mustRetrySplit;
  }

  /** Firmware starts a transfer by setting TranGo, and stops it by clearing it (§7.6.48). */
  readonly onTranGoChange = (): void => {
    if (this.isOwnedBySupport || this.registers.tranGo === this.isActive) return;
    if (this.isActive) this.stop();
    else this.start();
  };

  /** A later stage keeps the PING state, since it may be for the same endpoint. */
  start(stage?: Stage, isLaterStage = false): void {
    this.stage = stage;
    this.isActive = true;
    this.isStopping = this.isChecked = this.didLastFail = false;
    this.errorCount = this.badResultCount = this.acksCounted = 0;
    if (!isLaterStage) this.protocol.startTransfer(this.frames.microframe);
    this.onStart();
  }

  /** Ends the transfer, once the transaction that is under way has ended. */
  stop(): void {
    this.isStopping = true;
    if (this.isActive && !this.inFlight && !this.protocol.awaitsCompleteSplit) this.end('stopped', 0);
  }

  /** The bus has stopped, perhaps in the middle of a transaction or a split. */
  onBusStopped(): void {
    this.inFlight?.buffer.rollBack();
    this.inFlight = undefined;
    this.protocol.endSplit();
    if (this.isStopping) this.stop();
  }

  /** The transaction that it could run now, if any. */
  nextTransaction(): Transaction | undefined {
    const { registers, protocol, frames } = this;
    const { type, maxPacketSize, tid } = registers;
    const speedMode = SPEED_OF_CODE[registers.speedMode];
    const deviceSpeed = frames.speed === 'high' || speedMode === 'low' ? speedMode : frames.speed;
    const isSplit = frames.speed === 'high' && deviceSpeed !== 'high';
    if (type === 'interrupt' && !protocol.isDue(frames.microframe, registers.interval, isSplit))
      return undefined;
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
    if (!isReady && !protocol.awaitsCompleteSplit) return undefined;
    const preamble = frames.speed === 'full' && deviceSpeed === 'low';
    const { hub, hubPort: port } = registers;
    return {
      token: isSetup ? 'SETUP' : tid === Tid.IN ? 'IN' : protocol.mustPing ? 'PING' : 'OUT',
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
        ? { hub, port, type, complete: protocol.awaitsCompleteSplit, lowSpeed: speedMode === 'low' }
        : undefined,
      partialData: protocol.partialData,
    };
  }

  onTransactionStart(transaction: Transaction): void {
    this.inFlight = transaction;
  }

  /** What each reply does to the statuses, the condition code and the retry count (§6.3.3.1–8). */
  onTransactionEnd(transaction: Transaction, result: Outcome): void {
    const outcome = this.protocol.update(transaction, result, this.frames.microframe);
    this.inFlight = undefined;
    this.didLastFail = outcome.kind === 'error' || outcome.kind === 'badResult';
    switch (outcome.kind) {
      case 'transferred':
        return this.onDataTransferred(transaction, outcome.length);
      case 'stall':
        return this.fail(ConditionCode.Stall);
      case 'overrun':
        return this.fail(ConditionCode.DataOverrun);
      case 'error':
      case 'badResult':
        if (outcome.kind === 'badResult') this.badResultCount++;
        if (++this.errorCount === MAX_ERRORS) return this.fail(ConditionCode.RetryError, TranErr);
        this.registers.setCondition(ConditionCode.RetryError);
        return this.continueUnlessStopping(TranErr);
      case 'nyet':
        // Bad results stay counted, or a device that always has the wrong toggle would be asked for ever.
        if (transaction.type !== 'interrupt') this.errorCount = this.badResultCount;
        break;
      case 'nak':
        this.errorCount = this.badResultCount = 0;
    }
    this.continueUnlessStopping(0);
  }

  /** Counts TotalSize down and flips Toggle. A short packet or TotalSize 0 ends the transfer (§6.3.6–7). */
  private onDataTransferred({ token, toggle, remaining, maxPacketSize }: Transaction, length: number): void {
    const { registers, stage } = this;
    const left = remaining - length;
    const isShort = token === 'IN' && length < maxPacketSize && left > 0;
    this.errorCount = this.badResultCount = 0;
    if (token !== 'SETUP' && left < Infinity) registers.totalSize = left;
    registers.toggle = !toggle;
    stage?.onProgress();
    if (isShort && !stage) return this.fail(ConditionCode.DataUnderrun);
    registers.setCondition(ConditionCode.NoError);
    const isAckDue = (stage?.isData ?? true) && ++this.acksCounted >= registers.ackCount;
    if (isAckDue) this.acksCounted = 0;
    const statuses = isAckDue ? TranACK : 0;
    const needsZeroLengthPacket =
      token === 'OUT' && !stage && registers.autoZerolen && length === maxPacketSize;
    if (isShort || (left === 0 && !needsZeroLengthPacket)) this.end('complete', statuses | TotalSizeCmp);
    else this.continueUnlessStopping(statuses);
  }

  private continueUnlessStopping(statuses: number): void {
    if (this.isStopping && !this.protocol.awaitsCompleteSplit) this.end('stopped', statuses);
    else this.registers.raise(statuses);
  }

  private fail(code: ConditionCode, statuses = 0): void {
    this.registers.setCondition(code);
    this.end('failed', statuses | ChangeCondition);
  }

  private end(ending: Ending, statuses: number): void {
    this.isActive = false;
    this.protocol.endSplit();
    // The code is that of the last transaction (§7.6.7), and a NAK has none.
    if (ending === 'stopped' && !this.didLastFail) this.registers.setCondition(ConditionCode.NoError);
    this.registers.tranGo = false;
    if (this.stage) this.stage.onEnd(ending, statuses);
    else this.registers.raise(statuses | (this.isStopping ? ChangeCondition : 0));
    // A CPU write in the same cycle would win, and leave TranGo set with no change to see.
    this.context.port.afterRequests(this.onTranGoChange);
  }
}
