import { InputError } from '../../trace/errors.js';
import { hex } from '../../trace/hex.js';
import type { Signal, SignalTable } from '../../trace/signals.js';
import { Change, type Chunk, type Trace } from '../../trace/trace.js';
import { type Contention, ContentionWatch } from './contention.js';
import { Deviations } from './deviations.js';
import { describeDifference } from './difference.js';
import { History } from './history.js';
import { countBits, formatBits, Level, Levels, wrongBits } from '../../trace/levels.js';
import { findLowHalfFault, type LowHalfFault } from './low-half.js';
import { type Difference, MismatchError, type TraceWindow } from './mismatch.js';
import { type CheckRules, makePlan, type Plan } from './rules.js';
import { SkewTracker } from './skew.js';
import type { CheckSummary } from './summary.js';

/**
 * Judges an observed trace by an expected one, on the state at the end of every cycle: for live runs,
 * vectors and dumps alike. Give it the chunks in order, then call `finish`.
 */
export class Comparator {
  readonly plan: Plan;
  private readonly model: Levels;
  readonly rtl: Levels;
  private readonly history: History;
  private readonly deviations: Deviations;
  /** The model's and the RTL's levels before the chunk that is being screened. */
  private readonly before: readonly Levels[];
  private hasEveryCompared: boolean | undefined;
  private readonly trackers: readonly SkewTracker[];
  private readonly contention: ContentionWatch;
  /** For each slot, the bits that must match in the same cycle. */
  private readonly strict: Int32Array;
  /** For each slot, the bits whose difference is news: the strict ones and those of waivers not yet used. */
  private readonly watched: Int32Array;
  private readonly waiverFirstUsed: (number | null)[];
  /** How many bits would be compared but that the model now leaves open. */
  private openBits = 0;
  /** Open bit-cycles before the latest chunk's end. */
  private openBitCycles = 0;
  private cycles = 0;
  /** The next cycle for the skew trackers. */
  private tracked = 0;
  private readonly differences: Difference[] = [];
  private mismatches = 0;
  private lastMismatch = -1;
  private window: TraceWindow | undefined;
  private error: MismatchError | undefined;

  constructor(
    private readonly table: SignalTable,
    rules: CheckRules = {},
  ) {
    const { slots } = table.outputs;
    const plan = (this.plan = makePlan(table.outputs, rules));
    this.model = new Levels(slots);
    this.rtl = new Levels(slots);
    this.history = new History(table);
    this.deviations = new Deviations(slots);
    this.before = [new Levels(slots), new Levels(slots)];
    this.trackers = plan.skews.map(
      ({ signal, cycles }) => new SkewTracker(signal, cycles, plan.care, this.model, this.rtl),
    );
    this.strict = plan.care.slice();
    for (const { signal } of plan.skews) this.strict.fill(0, signal.slot, signal.slot + signal.slots);
    this.contention = new ContentionWatch(table, rules.outputs ?? [], this.strict);
    this.waiverFirstUsed = plan.waivers.map(() => null);
    this.watched = this.strict.slice();
    this.watchUnusedWaivers();
  }

  /** The largest skew: a run should idle this long before it ends, so that its last changes are judged. */
  get skewCycles(): number {
    return Math.max(0, ...this.trackers.map(({ skew }) => skew));
  }

  /** Compares a chunk's first `cycles`. Throws the `MismatchError` once `maxMismatches` is reached, and ever after. */
  compare(chunk: Chunk, observed: Trace, cycles = chunk.cycles, glitches?: Int32Array): void {
    if (this.error) throw this.error;
    this.history.add(chunk, observed, [this.model, this.rtl]);
    const found = glitches && findLowHalfFault(glitches, this.model.words, chunk.expected, this.plan.care);
    const low = found && found.offset < cycles ? found : undefined;
    const contention = this.contention.find(chunk, observed, low ? low.offset + 1 : cycles);
    const end = ((contention ?? low)?.offset ?? cycles - 1) + 1;
    this.cycles = chunk.start + this.scan(chunk.start, end, chunk.expected, observed);
    if (this.mismatches >= this.plan.maxMismatches) this.verdict();
    if (contention) this.stopAt(contention);
    if (low) this.stopInLowHalf(low);
  }

  /** Whether `compareDeviations` can spare any work. */
  get prefersDeviations(): boolean {
    return this.trackers.length === 0 && !this.contention.isNeeded;
  }

  /** `compare`, for a run whose every chunk comes as the RTL's `Deviations` from what was expected. */
  compareDeviations(chunk: Chunk, found: Trace, cycles = chunk.cycles, glitches?: Int32Array): void {
    if (this.error) throw this.error;
    const { deviations } = this;
    deviations.note(found);
    this.hasEveryCompared ??= this.watched.every((bits, slot) => bits === 0 || deviations.has(slot));
    const isPlain = this.hasEveryCompared && this.prefersDeviations && cycles === chunk.cycles && !glitches;
    if (isPlain && this.screen(chunk, found)) return;
    this.compare(chunk, deviations.expand(chunk.expected, found, this.rtl.copy(), cycles), cycles, glitches);
  }

  /**
   * Takes what the RTL did in `skewCycles` cycles after the end, with its inputs held, so that a change
   * that the model made at the very end is still missed if it never comes.
   */
  runOut(observed: Trace): void {
    let at = 0;
    for (let offset = 0; offset < this.skewCycles; offset++) {
      const from = at;
      while (at < observed.length && observed.words[at + Change.Offset] === offset) at += Change.Size;
      this.rtl.apply(observed, from, at);
      for (const tracker of this.trackers) {
        const difference = tracker.awaitsRtl ? tracker.step(this.cycles + offset) : undefined;
        if (difference && difference.cycle < this.cycles) this.record(this.cycles - 1, difference);
      }
    }
  }

  /** Throws the `MismatchError` if anything has differed. */
  verdict(): void {
    if (this.window) throw (this.error ??= new MismatchError(this.differences, this.window));
  }

  /** The verdict at the end of a run, in which comparing nothing is no pass. */
  finish(): void {
    this.verdict();
    if (this.summary().comparedBits > 0) return;
    const cause = this.cycles === 0 ? 'there were no cycles' : 'every expected bit was unknown';
    throw new InputError(`Nothing was compared: ${cause}.`);
  }

  summary(): CheckSummary {
    const { cycles, plan } = this;
    const { signals } = this.table.outputs;
    return {
      cycles,
      totalBits: cycles * signals.reduce((bits, { width }) => bits + width, 0),
      comparedBits: cycles * plan.care.reduce((bits, mask) => bits + countBits(mask), 0) - this.openBitCycles,
      unchecked: signals.filter((signal) => !plan.compared.has(signal)).map(({ name }) => name),
      waivers: plan.waivers.map(({ waiver, signal }, i) => ({
        signal: signal.name,
        bits: hex(waiver.bits ?? (1n << BigInt(signal.width)) - 1n, signal.width),
        reason: waiver.reason,
        firstUsed: this.waiverFirstUsed[i],
      })),
      ...(plan.skews.length > 0 && {
        skews: Object.fromEntries(plan.skews.map((skew) => [skew.signal.name, skew.cycles])),
      }),
      undecided: this.trackers.filter(({ isOpen }) => isOpen).map(({ signal }) => signal.name),
    };
  }

  /** Takes a chunk in which no deviation is a difference. Otherwise it changes nothing, and returns false. */
  private screen(chunk: Chunk, deviations: Trace): boolean {
    const { words: modelChanges, length: modelEnd } = chunk.expected;
    const { words: rtlChanges, length: rtlEnd } = deviations;
    const { watched, before } = this;
    const { care } = this.plan;
    const model = this.model.words;
    const rtl = this.rtl.words;
    before[0].words.set(model);
    before[1].words.set(rtl);
    let { openBits } = this;
    // As if each change of the open bits held to the chunk's end.
    let openBitCycles = openBits * chunk.cycles;
    let alarm = 0;
    for (let e = 0, o = 0; alarm === 0 && (e < modelEnd || o < rtlEnd);) {
      const offset = o < rtlEnd ? rtlChanges[o + Change.Offset] : chunk.cycles;
      for (; e < modelEnd && modelChanges[e + Change.Offset] <= offset; e += Change.Size) {
        const slot = modelChanges[e + Change.Slot];
        const level = slot * Level.Size;
        const value = modelChanges[e + Change.Value];
        const unknown = modelChanges[e + Change.Unknown];
        const z = modelChanges[e + Change.Z];
        if ((unknown | model[level + Level.Unknown]) !== 0) {
          const wasOpen = model[level + Level.Unknown] & ~model[level + Level.Z] & care[slot];
          const more = countBits(unknown & ~z & care[slot]) - countBits(wasOpen);
          openBits += more;
          openBitCycles += more * (chunk.cycles - modelChanges[e + Change.Offset]);
          model[level + Level.Unknown] = unknown;
        }
        model[level + Level.Value] = value;
        rtl[level + Level.Value] = value & ~z;
        model[level + Level.Z] = rtl[level + Level.Z] = z;
      }
      for (; o < rtlEnd && rtlChanges[o + Change.Offset] === offset; o += Change.Size) {
        const slot = rtlChanges[o + Change.Slot];
        const level = slot * Level.Size;
        rtl[level + Level.Value] = rtlChanges[o + Change.Value];
        rtl[level + Level.Z] = rtlChanges[o + Change.Z];
        alarm |= wrongBits(model, level, rtl, level) & watched[slot];
      }
    }
    if (alarm !== 0) {
      model.set(before[0].words);
      rtl.set(before[1].words);
      return false;
    }
    this.history.add(chunk, deviations, before, this.deviations);
    this.openBits = openBits;
    this.openBitCycles += openBitCycles;
    this.cycles = chunk.start + chunk.cycles;
    return true;
  }

  /** Only a slot that changed on either side can have come to differ. Returns the cycles done. */
  private scan(start: number, cycles: number, expected: Trace, observed: Trace): number {
    const { words: modelChanges, length: modelEnd } = expected;
    const { words: rtlChanges, length: rtlEnd } = observed;
    const { watched } = this;
    const { care, maxMismatches } = this.plan;
    const model = this.model.words;
    const rtl = this.rtl.words;
    const hasSkew = this.trackers.length > 0;
    let { openBits } = this;
    let openBitCycles = 0;
    let openSince = 0;
    let stop = cycles;
    let e = 0;
    let o = 0;
    for (;;) {
      const modelNext = e < modelEnd ? modelChanges[e + Change.Offset] : cycles;
      const rtlNext = o < rtlEnd ? rtlChanges[o + Change.Offset] : cycles;
      const offset = modelNext < rtlNext ? modelNext : rtlNext;
      if (hasSkew && !this.track(start + Math.min(offset, cycles))) {
        stop = this.tracked - start;
        break;
      }
      if (offset >= cycles) break;

      const firstE = e;
      const firstO = o;
      for (; o < rtlEnd && rtlChanges[o + Change.Offset] === offset; o += Change.Size) {
        const level = rtlChanges[o + Change.Slot] * Level.Size;
        rtl[level + Level.Value] = rtlChanges[o + Change.Value];
        rtl[level + Level.Unknown] = rtlChanges[o + Change.Unknown];
        rtl[level + Level.Z] = rtlChanges[o + Change.Z];
      }
      // A slot that changes twice in a cycle can raise a false alarm here, which `inspect` clears.
      let alarm = 0;
      for (; e < modelEnd && modelChanges[e + Change.Offset] === offset; e += Change.Size) {
        const slot = modelChanges[e + Change.Slot];
        const level = slot * Level.Size;
        const unknown = modelChanges[e + Change.Unknown];
        const z = modelChanges[e + Change.Z];
        const wasOpen = model[level + Level.Unknown] & ~model[level + Level.Z] & care[slot];
        model[level + Level.Value] = modelChanges[e + Change.Value];
        model[level + Level.Unknown] = unknown;
        model[level + Level.Z] = z;
        alarm |= wrongBits(model, level, rtl, level) & watched[slot];
        const nowOpen = unknown & ~z & care[slot];
        if (nowOpen !== wasOpen) {
          openBitCycles += openBits * (offset - openSince);
          openSince = offset;
          openBits += countBits(nowOpen) - countBits(wasOpen);
        }
      }
      for (let at = firstO; at < o; at += Change.Size) {
        const slot = rtlChanges[at + Change.Slot];
        alarm |= wrongBits(model, slot * Level.Size, rtl, slot * Level.Size) & watched[slot];
      }
      if (alarm !== 0) {
        this.inspect(start + offset, [modelChanges.subarray(firstE, e), rtlChanges.subarray(firstO, o)]);
        if (this.mismatches >= maxMismatches) {
          this.track(start + offset + 1);
          stop = offset + 1;
          break;
        }
      }
    }
    this.openBits = openBits;
    this.openBitCycles += openBitCycles + openBits * (stop - openSince);
    return stop;
  }

  /** Steps the skew trackers through the cycles before `end`, which all have the present values. */
  private track(end: number): boolean {
    const { trackers } = this;
    while (this.tracked < end) {
      let isSettled = true;
      for (let i = 0; i < trackers.length; i++) {
        const difference = trackers[i].step(this.tracked);
        if (difference) this.record(this.tracked, difference);
        isSettled &&= trackers[i].isSettled;
      }
      this.tracked++;
      if (this.mismatches >= this.plan.maxMismatches) return false;
      if (isSettled) this.tracked = end;
    }
    return true;
  }

  /** Looks closely at the signals that changed in a cycle that raised the alarm. */
  private inspect(cycle: number, changes: readonly Int32Array[]): void {
    const { bySlot } = this.table.outputs;
    const wrong = (slot: number): number =>
      wrongBits(this.model.words, slot * Level.Size, this.rtl.words, slot * Level.Size);
    const differing = new Set<Signal>();
    for (const words of changes) {
      for (let at = Change.Slot; at < words.length; at += Change.Size) {
        if (wrong(words[at]) & this.strict[words[at]]) differing.add(bySlot[words[at]]);
      }
    }
    for (const signal of [...differing].sort((a, b) => a.slot - b.slot)) {
      const start = signal.slot * Level.Size;
      this.record(
        cycle,
        describeDifference(cycle, signal, this.strict, [this.model.words, start], [this.rtl.words, start]),
      );
    }
    this.plan.waivers.forEach(({ signal, masks }, i) => {
      const isUsed = this.plan.compared.has(signal) && masks.some((mask, n) => wrong(signal.slot + n) & mask);
      if (isUsed) this.waiverFirstUsed[i] ??= cycle;
    });
    this.watchUnusedWaivers();
  }

  private stopAt({ signal, bits }: Contention): void {
    const cycle = this.cycles - 1;
    const start = signal.slot * Level.Size;
    this.window ??= this.history.window(cycle, new Set([...this.plan.compared, signal]));
    this.record(
      cycle,
      describeDifference(cycle, signal, bits, [this.model.words, start], [this.rtl.words, start]),
    );
    this.verdict();
  }

  private stopInLowHalf({ slot, bits, level }: LowHalfFault): void {
    const cycle = this.cycles - 1;
    const signal = this.table.outputs.bySlot[slot];
    const start = signal.slot * Level.Size;
    const low = this.rtl.words.slice();
    low.set(level, slot * Level.Size);
    const care = this.strict.map((_, at) => (at === slot ? bits : 0));
    const difference = describeDifference(cycle, signal, care, [this.model.words, start], [low, start]);
    const finding =
      `While the clock was low, ${signal.name} was ${formatBits(difference.actual)}: ` +
      'neither what the model had before that, nor what it has after the rise.';
    this.window ??= this.history.window(cycle, new Set([...this.plan.compared, signal]));
    this.record(cycle, { ...difference, finding });
    this.verdict();
  }

  private watchUnusedWaivers(): void {
    this.watched.set(this.strict);
    this.plan.waivers.forEach(({ signal, masks }, i) => {
      if (this.waiverFirstUsed[i] !== null || !this.plan.compared.has(signal)) return;
      masks.forEach((mask, n) => (this.watched[signal.slot + n] |= mask));
    });
  }

  /** `found` is the cycle in which the difference became certain: with a skew, later than its own. */
  private record(found: number, difference: Difference): void {
    this.window ??= this.history.window(found, this.plan.compared);
    this.differences.push(difference);
    if (found !== this.lastMismatch) this.mismatches++;
    this.lastMismatch = found;
  }
}
