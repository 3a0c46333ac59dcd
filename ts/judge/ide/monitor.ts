import * as Bit from '../../spec/generated/bits.js';
import { In, Out, Reg } from '../../spec/generated/slots.js';
import type { LatencyName } from '../../spec/latencies.js';
import type { TimeSymbol } from '../../spec/pin-times.js';
import type { CableSide, IdeParts } from '../../model/ide/cable-side.js';
import { IDE_RULES } from '../../model/ide/rules.js';
import { Job, type Sequencer } from '../../model/ide/sequencer.js';
import type { TaskFile, TaskFileJob } from '../../model/ide/task-file.js';
import { Mode, type Transfer } from '../../model/ide/transfer.js';
import { cycleText, type JudgeContext } from '../context.js';
import type { UncertainBits } from '../uncertain-bits.js';
import type { FifoLevels, IdeUse } from '../fifo-levels.js';
import { LONG_PAST, Moment } from '../moment.js';
import type { Effect, PendingChanges } from '../pending-changes.js';
import type { Limits, PinTimes } from '../pin-times.js';
import { CablePins } from './cable-pins.js';
import * as Effects from './effects.js';
import { requireProgress } from './progress.js';
import { IdeLosses } from './losses.js';
import { StrobedDecoder, type StrobedHost } from './strobed-decoder.js';
import { UltraDecoder, type UltraHost } from './ultra-decoder.js';
import { requireWord } from './watch.js';
import { NO_FIFO } from '../../model/fifo/port-selector.js';

/** With this much data or room for long enough, a master has no reason to hold the cable up. */
const ENOUGH_BYTES = 32;

const JOBS = [Job.Cpu, Job.Sequence, Job.AutoStatus, Job.Dma] as const;

export interface MonitorParts {
  readonly pending: PendingChanges;
  readonly uncertain: UncertainBits;
  readonly fifos: FifoLevels;
  readonly times: PinTimes;
}

/**
 * Stands at the model's IDE cable in place of its cycle generator. It reads the RTL's cycles off the pins, hands
 * their words to the model's task file and transfer, and fails a cycle that is wrong, unasked for or missing.
 */
export class IdeMonitor implements CableSide, StrobedHost, UltraHost, IdeUse {
  bus!: Sequencer;
  transfer!: Transfer;
  taskFile!: TaskFile;
  readonly pins: CablePins;
  readonly losses: IdeLosses;
  /** The end of the latest job of each kind. */
  readonly ends: Record<TaskFileJob | Job.Dma, Moment> = {
    [Job.Cpu]: LONG_PAST,
    [Job.Sequence]: LONG_PAST,
    [Job.AutoStatus]: LONG_PAST,
    [Job.Dma]: LONG_PAST,
  };
  activity = LONG_PAST;
  isWriteValueOpen = false;
  /** The FIFO that was joined after the last write to a Join register. */
  joined = NO_FIFO;
  /** When the CPU last wrote a width or an option, and when it last gave the master any work. */
  retunedAt = -Infinity;
  askedAt = -Infinity;
  /** Up to this time the pins say nothing: after a reset, or while they are not the master's. */
  blindUntil = 0;
  readonly strobed = new StrobedDecoder(this);
  readonly ultra = new UltraDecoder(this);
  private hasEdges = false;
  /** The pulse on XHRESET whose end the model has yet to reach. */
  private resetPulse: Moment | undefined = undefined;
  abortedAt = -Infinity;
  wellSuppliedSince = Infinity;
  lastWordAt = -Infinity;
  /** What is waiting for its first strobe, for the measure of `ide-start`. */
  private isStartMeasured = true;

  constructor(
    readonly context: JudgeContext,
    private readonly parts: MonitorParts,
  ) {
    this.pins = new CablePins(context.inputs, context.rtl);
    this.losses = new IdeLosses(context, parts.uncertain, parts.fifos);
  }

  connect({ bus, transfer, taskFile }: IdeParts): this {
    Object.assign(this, { bus, transfer, taskFile });
    transfer.prefetches = true;
    return this;
  }

  get isWrite(): boolean {
    return this.transfer.isWrite;
  }

  get prefetched(): number {
    return this.transfer.isWrite ? 2 * this.transfer.bufferLevel : 0;
  }

  get isAnyLost(): boolean {
    return this.losses.taskFile !== undefined || this.losses.transfer !== undefined;
  }

  get isTransferLost(): boolean {
    return this.losses.transfer !== undefined;
  }

  get isWindingDown(): boolean {
    const { now, ranges, model } = this.context;
    const { acknowledge } = this.pins;
    const until = this.abortedAt + ranges.most['ide-stop'];
    if (this.transfer.isRunning) return (model.value[Reg.IDE_Control] & Bit.IDE_Control.IDE_Go) === 0;
    return now <= until || (acknowledge.fellAt <= until && (!acknowledge.isHigh || acknowledge.changed));
  }

  get hasMovedWords(): boolean {
    return this.lastWordAt >= this.activity.from || !this.pins.isIdle;
  }

  /** Whether words of a read that has ended may still be on their way to the FIFO. */
  get mayStillFill(): boolean {
    const { now, ranges } = this.context;
    return this.ends[Job.Dma].isUndecided(now) || now <= this.abortedAt + ranges.most.write;
  }

  get hasDataAndRoom(): boolean {
    return this.wellSuppliedSince < this.context.now - this.context.ranges.most['ide-drain'];
  }

  /** Whether the master has any work, or the RTL may still be at the last. */
  get isBusy(): boolean {
    const { taskFile, transfer, pins } = this;
    return (
      transfer.isRunning ||
      taskFile.isRequested ||
      taskFile.isSequencing ||
      taskFile.isAutoPending ||
      !pins.isIdle ||
      JOBS.some((job) => this.ends[job].isUndecided(this.context.now))
    );
  }

  /** Whether IDE_Count and IDE_CRC may be on the move at a time. */
  isCounting(time: number): boolean {
    return this.transfer.isRunning || this.ends[Job.Dma].isUndecided(time) || !this.pins.acknowledge.isHigh;
  }

  /** Whether IDE_Status.DMACK may be ahead of its pin. */
  isAcknowledgeOpen(time: number): boolean {
    const { pins, context } = this;
    const last = Math.max(
      pins.lastActiveAt,
      pins.request.changedAt,
      this.askedAt,
      this.parts.fifos.settledAt(context.chip.selector.ide),
    );
    const isDma =
      this.transfer.isRunning || this.isWindingDown || this.isTransferLost || !pins.acknowledge.isHigh;
    return (isDma && time <= last + context.ranges.most['ide-start']) || time <= this.blindUntil;
  }

  wasRetunedSince(time: number): boolean {
    // A width may be taken when the job starts, some time before its strobe.
    return (
      this.retunedAt >= Math.min(time, this.context.now) - this.context.ranges.most.write ||
      this.retunedAt > this.askedAt
    );
  }

  reset(): void {
    const { now, ranges } = this.context;
    this.strobed.reset();
    this.ultra.reset();
    this.losses.reset();
    for (const end of [this.activity, ...Object.values(this.ends)]) end.until = Math.min(end.until, now);
    this.abortedAt = this.retunedAt = -Infinity;
    this.resetPulse = undefined;
    this.joined = NO_FIFO;
    this.blindUntil = Math.max(this.blindUntil, now + ranges.most.status);
  }

  /** Before the model's step, if a pin of the cable has changed. */
  sample(): void {
    this.pins.sample(this.context.now);
    this.hasEdges = true;
  }

  /** After the model's step. A master without a clock makes no cycles. */
  judgeUnclocked(): void {
    if (!this.hasEdges) return;
    this.hasEdges = false;
    const { pins } = this;
    if (pins.isIdle || this.isAnyLost || this.context.now <= this.blindUntil) return;
    this.fail(
      Out.XHIOR,
      'IDE cycle',
      `The IDE master used the cable in ${this.context.chip.context.mode.power}.`,
    );
  }

  step(): void {
    const { transfer, taskFile, bus } = this;
    transfer.sampleState();
    if (this.hasEdges) this.decode();
    const { isRunning: wasRunning, count: bytesLeft } = transfer;
    const hadGo = (this.context.model.value[Reg.IDE_Control] & Bit.IDE_Control.IDE_Go) !== 0;
    if (!hadGo || !transfer.isDone) transfer.advance();
    if (hadGo && transfer.isDone) this.complete();
    else if (wasRunning && !transfer.isRunning) this.aborted(bytesLeft / 2);
    else if (!wasRunning && transfer.isRunning) this.started();
    if (taskFile.isSequencing && bus.job !== Job.Sequence && !taskFile.nextCycle(Job.Sequence)) {
      this.open(
        Job.Sequence,
        Effects.SEQUENCE,
        this.context.ranges.most['ide-start'],
        'after the sequential write',
      );
      taskFile.finishSequence();
    }
    if (transfer.isRunning) this.noteSupply();
  }

  /** The model has timed a pulse on XHRESET, which may end as much later as its range is wide. */
  busResetStarted(latency: LatencyName): number {
    const { now, ranges } = this.context;
    const from = now + ranges.least[latency];
    const moment = new Moment(
      latency,
      from,
      now + ranges.most[latency] + ranges.most.status,
      `after the write of IDE_Config_0 at cycle ${cycleText(now - 1)}`,
    );
    moment.measure = (seenAt) => [latency, seenAt - now];
    this.resetPulse = moment;
    return ranges.least[latency];
  }

  /** Before each step of the model. */
  prepare(): void {
    if (this.resetPulse === undefined || this.context.now < this.resetPulse.from) return;
    this.parts.pending.attribute(this.resetPulse, Effects.BUS_RESET);
    this.resetPulse = undefined;
  }

  /** Whether `judge` could find anything. */
  get isActive(): boolean {
    const { transfer, pins, context } = this;
    const { value } = context.model;
    const hasWork =
      (value[Reg.IDE_RegAdrs] | value[Reg.IDE_SeqWrRegControl]) >= 0x40 || this.taskFile.isAutoPending;
    return (
      hasWork ||
      transfer.isRunning ||
      !pins.isIdle ||
      (pins.chipData.isDriven && !context.hidesFloating.has(Out.HDD)) ||
      this.losses.taskFile !== undefined
    );
  }

  /** Fails an RTL that has been idle, or has held a pin, for too long by a time. */
  judge(time: number): void {
    const { pins, transfer, context, losses } = this;
    const { most } = context.ranges;
    const quietSince = Math.max(pins.lastActiveAt, this.askedAt, pins.interrupt.roseAt);
    if (
      losses.taskFile &&
      pins.isIdle &&
      !transfer.isRunning &&
      time > Math.max(quietSince, losses.taskFile.from) + most['ide-start'] + most['ide-finish']
    )
      this.findTaskFile();
    if (this.isAnyLost || time <= this.blindUntil || !context.chip.context.mode.isClocked) return;
    requireProgress(this, time, quietSince);
  }

  time(symbol: TimeSymbol, slot: number, from: number, limits?: Limits): void {
    if (!this.isAnyLost) this.parts.times.check(symbol, slot, from, this.context.now, limits);
  }

  fail(slot: Out, subject: string, text: string): void {
    const wasLost = this.isAnyLost;
    this.loseAll();
    if (!wasLost) this.context.fail({ slot, bits: -1, subject, text });
  }

  loseAll(): void {
    this.losses.loseTaskFile();
    if (this.transfer.isRunning || this.ends[Job.Dma].isUndecided(this.context.now))
      this.losses.loseTransfer();
  }

  ambiguous(): void {
    this.loseAll();
  }

  finishCycle(job: TaskFileJob, negateCycles: number): void {
    if (job !== Job.Sequence) {
      const effects = job === Job.Cpu ? Effects.SINGLE_ACCESS : Effects.AUTO_STATUS;
      this.open(
        job,
        effects,
        negateCycles,
        `after the IDE strobe that ended at cycle ${cycleText(this.context.now)}`,
      );
    }
    this.taskFile.finishAccess();
  }

  receive(word: number): void {
    const { transfer } = this;
    if (!transfer.hasWordsLeft) return;
    if (transfer.isBufferFull && transfer.mode !== Mode.Ultra)
      return this.fail(
        Out.XHIOR,
        'IDE cycle',
        'The IDE master read a word that neither its FIFO nor its buffer (latency "ide-buffer") has room for.',
      );
    transfer.receiveWord(word);
    this.countWord();
  }

  send(word: number): void {
    const { transfer } = this;
    if (!transfer.isRunning) return;
    if (transfer.count === 0)
      return this.fail(Out.HDD, 'IDE cycle', 'The IDE master sent a word, but IDE_Count is used up.');
    if (transfer.bufferLevel === 0)
      return this.fail(Out.HDD, 'IDE cycle', 'The IDE master sent a word, but its FIFO has none.');
    requireWord(this, "the transfer's next word", transfer.pop(), word);
    transfer.countWord();
    this.countWord();
  }

  driveTerminated(isCertain: boolean): void {
    const { now, ranges, chip } = this.context;
    const moment = new Moment(
      'ide-stop',
      now,
      now + ranges.most['ide-start'],
      `after HDMARQ fell at cycle ${cycleText(now)}`,
    );
    if (!isCertain) return this.losses.markUncertain(Effects.TERMINATION, moment);
    this.parts.pending.attribute(moment, Effects.TERMINATION);
    chip.context.registers.raise(Reg.IDE_IntStat, Bit.IDE_IntStat.DetectTerm);
  }

  private countWord(): void {
    if (!this.isTransferLost) this.context.tally.ideWords++;
    this.lastWordAt = this.context.now;
    this.transfer.hasWordsLeft = this.transfer.count > 0;
  }

  private decode(): void {
    const { pins, context, bus, transfer } = this;
    this.hasEdges = false;
    bus.pins.setDmack(!pins.acknowledge.isHigh);
    if (context.now <= this.blindUntil) return;
    if (!this.isStartMeasured && (pins.read.fell || pins.write.fell || pins.acknowledge.fell)) {
      this.isStartMeasured = true;
      const cycles = context.now - Math.max(this.askedAt, pins.interrupt.roseAt);
      if (!transfer.isRunning && cycles <= context.ranges.most['ide-start'])
        context.tally.measured('ide-start', cycles);
    }
    this.checkFloating();
    if (pins.acknowledge.fell) this.beginBurst();
    const wasUltra = this.ultra.isActive;
    if (pins.acknowledge.rose) this.endBurst();
    this.ultra.step();
    if (!wasUltra) this.strobed.step();
  }

  private beginBurst(): void {
    const { pins, transfer, context } = this;
    const { now, ranges } = context;
    const isRequested = pins.request.isHigh || pins.request.fellAt >= now - ranges.most['ide-stop'];
    const mayBurst = transfer.mode !== Mode.Pio && (transfer.hasWordsLeft || this.isWindingDown);
    if (!mayBurst || !isRequested || !pins.select.isHigh) {
      const cause = !mayBurst
        ? 'no DMA transfer has words to move'
        : isRequested
          ? 'a chip select is low'
          : 'HDMARQ is low';
      this.fail(Out.XHDMACK, 'XHDMACK', `XHDMACK fell, but ${cause}.`);
    }
    if (transfer.mode === Mode.Ultra) this.ultra.begin();
    else this.strobed.beginBurst();
  }

  private endBurst(): void {
    const { now, ranges } = this.context;
    if (this.ultra.isActive) this.ultra.end();
    else this.strobed.endBurst();
    const end = this.ends[Job.Dma];
    if (end.until < Infinity) return;
    end.from = now;
    this.activity.until = end.until = now + this.finishCycles + ranges.most['ide-finish'];
  }

  private checkFloating(): void {
    const { inputs, chip } = this.context;
    const { pins } = this;
    const isDma = this.transfer.isRunning && this.transfer.mode !== Mode.Pio;
    const pin =
      inputs.unknown[In.HDMARQ] && isDma
        ? 'HDMARQ'
        : inputs.unknown[In.HIORDY] && !pins.isIdle && !this.strobed.isBurst
          ? 'HIORDY'
          : undefined;
    if (pin && !this.isAnyLost)
      chip.context.rules.breach(IDE_RULES.floatingInput, pin, 'Nothing drives it, and its resistor is off.');
  }

  /** The cable has been quiet for long enough that the RTL has done all that it was going to. */
  private findTaskFile(): void {
    const { taskFile, bus, context, losses } = this;
    if (bus.job !== Job.Dma) bus.idle();
    taskFile.isAutoPending = false;
    this.strobed.reset();
    this.ultra.reset();
    for (const { slot, clearedAtEnd } of Effects.OF_TASK_FILE)
      if (clearedAtEnd) context.chip.adopt(slot, clearedAtEnd, 0, context.now);
    losses.endTaskFile();
    if ((context.model.value[Reg.IDE_Control] & Bit.IDE_Control.IDE_Go) === 0) losses.endTransfer();
  }

  /** A job has been asked for. */
  asked(): void {
    this.askedAt = this.context.now;
    this.isStartMeasured = !this.pins.isIdle;
  }

  private started(): void {
    const { uncertain, fifos } = this.parts;
    const { now, chip } = this.context;
    const wasWinding =
      this.activity.until >= now &&
      (!this.pins.isIdle || now <= this.abortedAt + this.context.ranges.most.write);
    this.activity = new Moment('ide-drain', now, Infinity);
    this.wellSuppliedSince = Infinity;
    const isCountOpen = Effects.COUNT.some(({ slot }) => uncertain.bits[slot] !== 0);
    if (isCountOpen || wasWinding || this.isAnyLost || fifos.isLost(chip.selector.ide))
      this.losses.loseTransfer();
  }

  private get finishCycles(): number {
    const drain = this.transfer.isWrite ? 0 : this.context.ranges.most['ide-drain'];
    return (this.transfer.mode === Mode.Ultra ? 0 : this.strobed.negateCycles) + drain;
  }

  private complete(): void {
    const end = this.open(Job.Dma, Effects.TRANSFER, this.finishCycles, "after the transfer's last word");
    if (!this.pins.acknowledge.isHigh) end.until = Infinity;
    this.activity.until = end.until;
    this.transfer.complete();
  }

  /** What the buffer held is lost, so the counts are unknown; what has reached the FIFO stays valid (§6.8.2). */
  aborted(wordsLeft: number): void {
    const { now, ranges, chip } = this.context;
    const { most } = ranges;
    const end = new Moment('ide-stop', now, now + most['ide-stop'] + most['ide-start'] + most['ide-finish']);
    this.abortedAt = now;
    this.ultra.disown();
    if (this.bus.job === Job.Dma) this.bus.job = Job.None;
    this.activity.until = end.until;
    this.losses.markUncertain([...Effects.COUNT, ...Effects.TERMINATION], end);
    // The last words may cross the cable before the abort acts.
    if (wordsLeft <= most.write)
      this.losses.markUncertain([Effects.TRANSFER[1], ...Effects.FIFO_COMPLETIONS], end);
    const hasMoved = this.hasMovedWords || this.transfer.mode === Mode.Pio;
    if (this.transfer.isWrite || hasMoved) this.parts.fifos.lose(chip.selector.ide, !this.transfer.isWrite);
    if (this.isTransferLost) this.losses.loseTaskFile();
  }

  private open(
    job: TaskFileJob | Job.Dma,
    effects: readonly Effect[],
    cycles: number,
    cause: string,
  ): Moment {
    const { now, ranges } = this.context;
    const moment = new Moment('ide-finish', now, now + cycles + ranges.most['ide-finish'], cause);
    const negate = this.transfer.mode === Mode.Ultra && job === Job.Dma ? 0 : this.strobed.negateCycles;
    moment.measure = (seenAt) => ['ide-finish', seenAt - moment.from - negate];
    this.parts.pending.attribute(moment, effects);
    return (this.ends[job] = moment);
  }

  private noteSupply(): void {
    const { transfer, context } = this;
    const fifo = context.chip.selector.ide;
    const ready = transfer.isWrite
      ? 2 * transfer.bufferLevel + fifo.count
      : transfer.bufferLevel > 1
        ? 0
        : fifo.free;
    const hasEnoughBytes = fifo.size > 0 && ready >= Math.min(ENOUGH_BYTES, transfer.count, fifo.size);
    if (!hasEnoughBytes) this.wellSuppliedSince = Infinity;
    else if (this.wellSuppliedSince === Infinity) this.wellSuppliedSince = context.now;
    if (this.parts.fifos.isLost(fifo)) this.losses.loseTransfer();
  }
}
