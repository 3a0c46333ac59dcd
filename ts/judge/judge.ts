import type { Note } from '../trace/notes.js';
import { Change } from '../trace/trace.js';
import { ANY_INPUT, Wires } from '../trace/wires.js';
import type { CheckRules } from '../harness/check/rules.js';
import type { CheckSummary } from '../harness/check/summary.js';
import type { RtlConfig } from '../harness/design/config/schema.js';
import { CoreOp } from '../spec/core-port.js';
import type { BusMode } from '../spec/cpu.js';
import * as Bit from '../spec/generated/bits.js';
import { In, Out, Reg } from '../spec/generated/slots.js';
import type { LatencyName } from '../spec/latencies.js';
import type { RuleLog } from '../spec/rules.js';
import { CHIP_SIGNALS } from '../spec/signal-table.js';
import { BusInterface } from '../model/bus-interface.js';
import type { Choices } from '../model/choices.js';
import type { LackedUse } from '../model/cpu-bus/lacked-bits.js';
import { Job } from '../model/ide/sequencer.js';
import type { Lacks } from '../model/lacks.js';
import type { Finding, JudgeContext } from './context.js';
import { Counts } from './counts.js';
import { DataBusCheck } from './data-bus.js';
import { DmaRequestCheck } from './dma-requests.js';
import { UncertainBits } from './uncertain-bits.js';
import { FifoLevels } from './fifo-levels.js';
import { Tally } from './figures.js';
import { Findings } from './findings.js';
import { IdeMonitor } from './ide/monitor.js';
import { IdeRaces } from './ide/races.js';
import { Interrupts } from './interrupts.js';
import { LevelCheck } from './levels.js';
import { Losses } from './losses.js';
import { ModelEvents } from './model-events.js';
import { LONG_PAST, Moment } from './moment.js';
import type { Parts } from './parts.js';
import { PendingChanges, View } from './pending-changes.js';
import { PinTimes, type TrueTimes } from './pin-times.js';
import { PowerTransition } from './power.js';
import { Races } from './races.js';
import { type Ranges, resolveRanges } from './ranges.js';
import { ReadData } from './read-data.js';
import { StatusRaces } from './status-races.js';

export interface JudgeOptions {
  /** `outputs` are those that the design has. */
  readonly checks: CheckRules;
  readonly latencies?: RtlConfig['latencies'];
  readonly lacks: Lacks;
  readonly onLackedUse: LackedUse;
  readonly rules: RuleLog;
  readonly wiredBus?: BusMode;
  /** Given where the pins come with true times. */
  readonly trueTimes?: TrueTimes;
  /** The time of the first step. The default is 0. */
  readonly startsAt?: number;
  /** The outputs of which a dump does not show whether the chip drives them. */
  readonly hidesFloating?: ReadonlySet<number>;
}

/** Flags in `changed` of the inputs and of the RTL's outputs, above those of the model. */
enum Changed {
  Cable = 0x100,
  Interrupt = 0x200,
  PortPins = 0x400,
  CoreBusy = 0x800,
  DataBus = 0x1000,
}

const CABLE_OUTPUTS = [Out.HDA, Out.XHCS0, Out.XHCS1, Out.XHIOR, Out.XHIOW, Out.XHDMACK, Out.HDD];
const SCANNED = new Set<number>([
  ...CABLE_OUTPUTS,
  Out.CD,
  Out.XINT,
  Out.XDREQ0,
  Out.XDREQ1,
  Out.VBUSEN_A,
  Out.XHRESET,
]);
/** What the judge takes for the instant before a time. */
const INSTANT = 1e-6;

/**
 * Holds RTL to the manual, whatever its latencies. It is passive: call `advanceTo` with the time of each change of
 * the pins, set the changes on `inputs` and `rtl`, and call `step`. The model follows the inputs and takes every open
 * latency at its least, so the RTL may be late but never early; each part below says how late.
 */
export class Judge implements JudgeContext, Parts {
  now = 0;
  readonly inputs = new Wires(CHIP_SIGNALS.inputs, ANY_INPUT);
  readonly rtl = new Wires(CHIP_SIGNALS.outputs);
  readonly model = new Wires(CHIP_SIGNALS.outputs);
  readonly tally = new Tally();
  readonly ranges: Ranges;
  readonly judged: Int32Array;
  readonly unwaived: Int32Array;
  readonly hasTrueTimes: boolean;
  readonly hidesFloating: ReadonlySet<number>;
  readonly chip: BusInterface;
  readonly pending: PendingChanges;
  readonly uncertain: UncertainBits;
  readonly statuses: StatusRaces;
  readonly power: PowerTransition;
  readonly fifos: FifoLevels;
  readonly counts: Counts;
  readonly times: PinTimes;
  readonly requests: readonly DmaRequestCheck[];
  readonly dataBus: DataBusCheck;
  readonly ide: IdeMonitor;
  readonly ideRaces: IdeRaces;
  readonly losses: Losses;
  readonly races: Races;
  readonly levels: LevelCheck;
  private readonly interrupts: Interrupts;
  private readonly events: ModelEvents;
  private readonly findings: Findings;
  private readonly lacks: Lacks;
  private readonly seesCable: boolean;
  /** Until the first reset has reached every flop. */
  private readonly unsettledUntil: number;
  /** For each of `hidesFloating`, until when it may be floating. */
  private readonly floatsUntil = new Map<number, number>();
  private modelDue = 0;
  /** How much of the RTL's trace has been looked at. */
  private rtlSeen = 0;
  private moment = LONG_PAST;
  private portPinsChangedAt = -Infinity;
  private wasClockOpen = false;
  /** Up to this time the boundary register may have the pins. */
  private scannedUntil = -Infinity;

  constructor(options: JudgeOptions) {
    const { inputs, rtl, model } = this;
    this.ranges = resolveRanges(options.latencies);
    this.hasTrueTimes = options.trueTimes !== undefined;
    this.findings = new Findings(inputs, model, rtl, options.checks);
    this.lacks = options.lacks;
    this.hidesFloating = options.hidesFloating ?? new Set();
    this.now = this.modelDue = options.startsAt ?? 0;
    this.findings.frameStart = Math.floor(this.now);
    this.unsettledUntil = this.now + this.ranges.most.status;
    this.unwaived = this.findings.unwaived;
    this.judged = this.findings.plan.care;
    const compared = this.judged.map((_, slot) =>
      this.findings.plan.compared.has(model.signals.bySlot[slot]) ? model.signals.mask(slot) : 0,
    );
    this.seesCable = CABLE_OUTPUTS.every((slot) => compared[slot] !== 0);

    const pending = (this.pending = new PendingChanges(this));
    const uncertain = (this.uncertain = new UncertainBits(this, pending));
    const statuses = (this.statuses = new StatusRaces(this, pending, uncertain));
    this.interrupts = new Interrupts(this, pending, uncertain);
    this.power = new PowerTransition(this, pending);
    this.losses = new Losses(this, this, options.rules, options.trueTimes?.isLive ?? false);
    this.times = new PinTimes(this, options.rules, options.trueTimes);
    this.fifos = new FifoLevels(this, pending, uncertain, () => this.ide);
    this.ide = new IdeMonitor(this, this);
    this.ideRaces = new IdeRaces(this, this.ide, uncertain, () => this.power.isClockOpen(this.now));
    this.counts = new Counts(this, this);
    this.races = new Races(this, this);
    this.dataBus = new DataBusCheck(this, new ReadData(this, this), this.times);
    this.levels = new LevelCheck(
      this,
      {
        pending,
        uncertain,
        interrupts: this.interrupts,
        counts: this.counts,
        openBits: this.openBits.bind(this),
        waive: this.waive.bind(this),
      },
      compared,
    );
    this.events = new ModelEvents(this, this);
    this.chip = new BusInterface(inputs, model, this.losses, options.wiredBus, this.choices(), this.events);
    this.chip.leaveOut(options.lacks, options.onLackedUse);
    this.requests = [this.chip.dma0, this.chip.dma1].map(
      (channel) => new DmaRequestCheck(this, this, channel),
    );

    pending.onSeen = (slot, bits) => statuses.seen(slot, bits);
    this.fifos.onMayRaise = (slot, bits, moment) => statuses.mayRaise(slot, bits, moment);
    this.fifos.canRecover = (fifo) =>
      !this.counts.areJoinsOpen &&
      !this.requests.some(({ loss, channel }) => loss && channel.fifo === fifo) &&
      !(
        this.chip.selector.ide === fifo &&
        this.ide.isTransferLost &&
        model.value[Reg.IDE_Control] & Bit.IDE_Control.IDE_Go
      );
    inputs.watch([In.HDMARQ, In.HIORDY, In.HINTRQ, In.HDD], Changed.Cable);
    inputs.watch([In.HINTRQ], Changed.Interrupt);
    inputs.watch([In.VBUS_B, In.VBUSFLG_A], Changed.PortPins);
    inputs.watch([In.core_busy], Changed.CoreBusy);
    rtl.watch(CABLE_OUTPUTS, Changed.Cable);
    rtl.watch([Out.CD], Changed.DataBus);
    for (const slot of [...CABLE_OUTPUTS, Out.CD]) rtl.set(slot, 0, 0, rtl.signals.mask(slot));
  }

  /** What a verdict says of this judge. */
  get notes(): Note[] {
    const unseen: Note = {
      kind: 'unchecked',
      text: 'The IDE master: the judge needs HDA, XHCS0, XHCS1, XHIOR, XHIOW, XHDMACK and HDD to be mapped and compared.',
    };
    return [
      ...this.ranges.notes,
      ...(!this.seesCable && this.tally.losses['the IDE task file'] ? [unseen] : []),
    ];
  }

  /** Idle cycles that a run should add before `finish`, so that its last changes are judged. */
  get settleCycles(): number {
    const { most } = this.ranges;
    return Math.max(most.status + most.interrupt, most['dma-request']) + 1;
  }

  /** Judges all that the pins have shown before a time, and moves there. */
  advanceTo(time: number): void {
    while (this.modelDue < time) {
      this.moveTo(this.modelDue);
      this.step();
    }
    this.moveTo(time);
  }

  /** Takes the changes that were set on `inputs` and `rtl` since `advanceTo`. */
  step(): void {
    const { inputs, rtl, now, chip, dataBus, losses } = this;
    const changed = inputs.changed | rtl.changed;
    rtl.changed = 0;
    if (dataBus.isReading && changed & ANY_INPUT && !chip.bus.isReadStrobed) this.events.endRead();
    if (changed & ~(ANY_INPUT | Changed.DataBus)) this.noteChanges(changed);
    if (inputs.value[In.core_op] !== CoreOp.None) this.races.coreMovesData();
    if (inputs.changed !== 0 || now >= this.modelDue || changed & Changed.Cable) {
      this.ide.prepare();
      this.modelDue = now + Math.max(1, chip.tick(now));
      inputs.changed = 0;
      if (chip.context.pads.isTakenOver(Out.XINT)) this.followScan(now);
      if (this.hidesFloating.size > 0) this.noteFloating();
      this.absorb();
      this.events.afterStep();
      if (changed & Changed.Cable) this.ide.judgeUnclocked();
      if (this.power.moment.until >= now || this.wasClockOpen) this.followPower();
    }
    if (changed & Changed.DataBus) dataBus.changed();
    const { words, length } = rtl.trace;
    for (let at = this.rtlSeen; at < length && !losses.isAllLost; at += Change.Size)
      this.levels.changed(words[at + Change.Slot], true);
    this.rtlSeen = length;
    this.requests[0].follow();
    this.requests[1].follow();
  }

  /** Throws the `MismatchError` if anything has been found. */
  verdict(): void {
    this.findings.verdict();
  }

  summary(): CheckSummary {
    return this.findings.summary(
      Math.ceil(this.now),
      this.losses.isAllLost ? [] : this.levels.undecided,
      this.lacks,
    );
  }

  /** A register of the model; with `onlyWhatIsDue`, without the changes that the RTL may not have made by a time. */
  settledValue(slot: number, time: number, onlyWhatIsDue: boolean): number {
    const changes = onlyWhatIsDue ? this.pending.openToReads(slot, time) : [];
    return changes.reduceRight(
      (value, { forReads, value: old }) => (value & ~forReads) | (old & forReads),
      this.model.value[slot],
    );
  }

  /** The earliest time at which `settledValue` can change while the pins stay as they are. */
  nextChangeOf(slot: number, time: number): number {
    return Math.min(this.modelDue, ...this.pending.openToReads(slot, time).map(({ until }) => until)) + 1;
  }

  thisStep(): Moment {
    const { now, moment } = this;
    if (moment.from === now) return moment;
    return (this.moment =
      this.events.momentOfAccess() ?? new Moment('status', now, now + this.ranges.most.status));
  }

  fail(finding: Finding): void {
    if (!this.losses.isAllLost) this.findings.add(finding, this.now);
  }

  waive(slot: number, bits: number): void {
    this.findings.waive(slot, bits, this.now);
  }

  absorb(): void {
    this.events.recordChanges();
  }

  /** The bits of an output that may be anything at a time, for a reason that is not a pending change of its own. */
  openBits(slot: number, time: number, view: View): number {
    const { ide, chip } = this;
    if (time <= this.unsettledUntil) return -1;
    if (this.hidesFloating.size > 0 && time <= (this.floatsUntil.get(slot) ?? -1)) return -1;
    if (SCANNED.has(slot) && time <= this.scannedUntil) return -1;
    if (slot === Out.core_power) return this.power.mayPassThrough(this.rtl.value[slot], time) ? -1 : 0;
    if (slot === Out.TDO) return this.losses.isJtagLost ? 1 : 0;
    if (slot === Out.XDREQ0 || slot === Out.XDREQ1) return this.isUnclocked(time) ? 1 : 0;
    if (slot === Out.XHRESET || CABLE_OUTPUTS.includes(slot))
      return this.isUnclocked(time) &&
        (this.model.value[Reg.IDE_Config_1] & Bit.IDE_Config_1.ActiveIDE || this.power.isClockOpen(time))
        ? -1
        : 0;
    if (slot === Reg.IDE_Status) {
      // The RTL's copy of the lines may stand still without a clock, or not.
      const isFrozen = this.power.moment.until >= time || !chip.context.mode.isClocked;
      return isFrozen ? 0xff : ide.isAnyLost || ide.isAcknowledgeOpen(time) ? Bit.IDE_Status.DMACK : 0;
    }
    if (slot === Reg.IDE_SeqWrRegCnt)
      return ide.taskFile.isSequencing || time <= ide.ends[Job.Sequence].until || ide.losses.isQueueOpen
        ? 0x1f
        : 0;
    if (view === View.Level && this.counts.isMoving(slot, time)) return -1;
    return this.uncertain.bits[slot] | this.interrupts.openSummaries(slot, time);
  }

  private isUnclocked(time: number): boolean {
    return !this.chip.context.mode.isClocked || this.power.isClockOpen(time - this.ranges.most.status);
  }

  private choices(): Choices {
    return {
      cycles: (latency: LatencyName) => {
        if (latency === 'ide-reset' || latency === 'ide-long-reset') return this.ide.busResetStarted(latency);
        return latency === 'ram-read' ? 0 : this.power.step(latency);
      },
      ideBufferWords: this.ranges.most['ide-buffer'],
      knowsScanChain: false,
      knowsSpareRamResults: false,
      ideMonitor: (parts) => this.ide.connect(parts),
    };
  }

  /** Judges what the pins have held since the last step, now that they are known to have held it until a time. */
  private moveTo(time: number): void {
    const { findings, inputs, model, rtl, dataBus, ranges } = this;
    if (time > this.now) this.judgeHeld(time, this.hasTrueTimes ? time - INSTANT : time - 1);
    this.now = time;
    if (findings.isFrameFull(time)) {
      findings.endFrame(time);
      this.rtlSeen = this.events.modelSeen = 0;
    }
    inputs.offset = model.offset = rtl.offset = (time - findings.frameStart) | 0;
    this.pending.keepFrom = Math.min(
      time - ranges.most.interrupt - 1,
      dataBus.isReading ? dataBus.read.startedAt : time,
    );
  }

  /** `last` is the last time at which the pins were seen so, and `end` the first at which they may not be. */
  private judgeHeld(end: number, last: number): void {
    const { dataBus, levels, ide, uncertain, requests, chip } = this;
    if (this.losses.isAllLost) return;
    if (chip.context.pads.isTakenOver(Out.XINT)) this.followScan(end);
    if (dataBus.isActive && end > this.unsettledUntil) dataBus.judge(end);
    if (uncertain.slots.length > 0) this.adoptMapped(last);
    if (levels.isActive) levels.judge(last);
    for (let i = 0; i < 2; i++) {
      const { slot, isDiffering } = requests[i];
      if (isDiffering && this.judged[slot])
        requests[i].judge(
          end,
          this.openBits(slot, last, View.Level) !== 0 || last <= this.scannedUntil || this.rtl.z[slot] !== 0,
        );
    }
    if (ide.isActive) {
      if (this.seesCable) ide.judge(last);
      else ide.loseAll();
      this.absorb();
    }
  }

  private noteFloating(): void {
    const { floatsUntil, now } = this;
    const { status, interrupt } = this.ranges.most;
    for (const slot of this.hidesFloating) {
      if (this.model.z[slot] !== 0) floatsUntil.set(slot, Infinity);
      else if (floatsUntil.get(slot) === Infinity) floatsUntil.set(slot, now + status + interrupt);
    }
  }

  private followScan(end: number): void {
    const { chip, ide, dataBus, ranges } = this;
    const until = end + ranges.most.status;
    if (chip.jtag.drivesPins || this.losses.isJtagLost) this.scannedUntil = dataBus.excusedUntil = until;
    ide.blindUntil = this.levels.takenOverUntil = until;
    if (ide.isBusy) ide.loseAll();
    if (dataBus.isReading) dataBus.read.isOpen = true;
  }

  /** A mapped register decides its own races. */
  private adoptMapped(time: number): void {
    const { uncertain, rtl, pending } = this;
    if (this.events.isWriting) return;
    for (let i = 0, { slots } = uncertain; i < slots.length; i++) {
      const slot = slots[i];
      if (this.judged[slot] === 0 || uncertain.settledSince(slot, 0xff, time) === 0) continue;
      if (
        uncertain.adopt(slot, ~pending.inFlux(slot, time) & ~rtl.unknown[slot], rtl.value[slot], time) !== 0
      )
        this.absorb();
    }
  }

  private noteChanges(changed: number): void {
    const { now } = this;
    if (changed & Changed.Cable) {
      this.ide.sample();
      this.chip.ide.wake();
    }
    const isPastStart = now > this.unsettledUntil - this.ranges.most.status;
    if (changed & Changed.Interrupt && isPastStart) this.ideRaces.interruptChanged();
    if (changed & Changed.CoreBusy) this.races.locksChanged();
    if (changed & Changed.PortPins && isPastStart) {
      this.events.afterThisStep(this.races.portPinChanged.bind(this.races, this.portPinsChangedAt));
      this.portPinsChangedAt = now;
    }
    if (this.inputs.value[In.TRST] === 0) this.losses.isJtagLost = false;
  }

  private followPower(): void {
    this.power.follow();
    const isClockOpen = this.power.isClockOpen(this.now);
    if (isClockOpen === this.wasClockOpen) return;
    this.wasClockOpen = isClockOpen;
    if (isClockOpen) this.ideRaces.clockChanging();
    else this.ideRaces.clockSettled();
  }
}
