import { cycleText, type JudgeContext } from './context.js';
import { ALL_FIELDS, widenToFields } from './fields.js';
import type { Moment } from './moment.js';

/** Where the RTL shows a value. Each keeps its own place in time, and never goes back. */
export enum View {
  Read,
  Level,
}

/** A change of the model that the RTL may not have made yet. */
export class PendingChange {
  /** The bits in which each view may still show the old value. */
  forReads: number;
  forLevels: number;

  constructor(
    /** The whole fields that changed, and the slot as it was before. */
    readonly mask: number,
    readonly value: number,
    readonly unknown: number,
    readonly z: number,
    readonly at: number,
    readonly step: Moment,
    /** The longer process that it is part of, and the bits of `mask` whose change shows that this has ended. */
    readonly cause: Moment | undefined,
    readonly evidence: number,
  ) {
    this.forReads = this.forLevels = mask;
  }

  get until(): number {
    const { step, cause } = this;
    return cause !== undefined && cause.until > step.until ? cause.until : step.until;
  }
}

/** Some bits of one output that a process changes. */
export interface Effect {
  readonly slot: number;
  readonly bits: number;
  /** Those whose rise, and those whose fall, marks its end. */
  readonly setAtEnd?: number;
  readonly clearedAtEnd?: number;
}

interface Process extends Required<Effect> {
  readonly moment: Moment;
}

/** A poll that did not see the change must be this recent for the next one to measure it. */
const CLOSE_POLL_CYCLES = 16;

/** A list of recent changes drops its old ones once it has this many more than it kept the last time. */
export const PRUNE_AFTER = 16;

/** The model's recent past: for each output, the values that the RTL may still show, oldest first. */
export class PendingChanges {
  /** Changes are kept while a read that started at this time could still show their old value. */
  keepFrom = 0;
  /** Told when a read has shown that the RTL made a change. */
  onSeen: (slot: number, bits: number) => void = () => {};
  private readonly bySlot: PendingChange[][];
  private readonly processes: (readonly Process[])[];
  /** By slot, how many of the oldest changes its level has passed, and at how many changes to prune. */
  private readonly passed: Int32Array;
  private readonly pruneAt: Int32Array;
  private readonly value: Int32Array;
  private readonly unknown: Int32Array;
  private readonly z: Int32Array;

  constructor(private readonly context: JudgeContext) {
    const { slots } = context.model.signals;
    this.bySlot = Array.from({ length: slots }, () => []);
    this.processes = Array.from({ length: slots }, () => []);
    this.passed = new Int32Array(slots);
    this.pruneAt = new Int32Array(slots);
    this.value = new Int32Array(slots);
    this.unknown = new Int32Array(slots);
    this.z = new Int32Array(slots);
  }

  /** From now until the moment is over, changes of these bits may be as late as it is. */
  attribute(moment: Moment, effects: readonly Effect[]): void {
    const { now } = this.context;
    for (const { slot, bits, setAtEnd = 0, clearedAtEnd = 0 } of effects) {
      const others = this.processes[slot].filter((other) => other.moment.until >= now && other.bits !== bits);
      this.processes[slot] = [{ slot, bits, setAtEnd, clearedAtEnd, moment }, ...others];
    }
  }

  /** The process under way that changes a bit. */
  processOf(slot: number, bit: number): Moment | undefined {
    return this.processes[slot].find(({ bits, moment }) => bits & bit && moment.until >= this.context.now)
      ?.moment;
  }

  forgetProcesses(): void {
    this.processes.fill([]);
  }

  /** The bits in which a new value differs from the last one recorded. */
  differs(slot: number, value: number): number {
    return this.value[slot] ^ value;
  }

  /** Takes a change of the model. `written` are the bits that the CPU has just written, which no read may miss. */
  record(slot: number, value: number, unknown: number, z: number, written: number): void {
    const rose = value & ~this.value[slot];
    const fell = this.value[slot] & ~value;
    let left = widenToFields(slot, rose | fell | (unknown ^ this.unknown[slot]) | (z ^ this.z[slot]));
    const processes = this.processes[slot];
    for (let i = 0; i < processes.length; i++) {
      const { bits, moment, setAtEnd, clearedAtEnd } = processes[i];
      const mask = left & bits & ~written;
      if (mask === 0 || moment.until < this.context.now) continue;
      this.add(slot, mask, this.unknown[slot], moment, mask & ((rose & setAtEnd) | (fell & clearedAtEnd)));
      left &= ~mask;
    }
    if (left !== 0) this.add(slot, left, this.unknown[slot], undefined, 0);
    this.value[slot] = value;
    this.unknown[slot] = unknown;
    this.z[slot] = z;
  }

  /** Lets the RTL show anything in these bits for a little longer. */
  fade(slot: number, bits: number, cause?: Moment): void {
    this.add(slot, widenToFields(slot, bits), bits, cause, 0);
  }

  /** No later read may show an older value in these bits. */
  closeForReads(slot: number, bits: number): void {
    const changes = this.bySlot[slot];
    for (let i = 0; i < changes.length; i++) changes[i].forReads &= ~bits;
  }

  /** The fields that the RTL may not have changed yet at a time. */
  inFlux(slot: number, time: number): number {
    const changes = this.bySlot[slot];
    let bits = 0;
    for (let i = changes.length - 1; i >= 0 && bits !== ALL_FIELDS[slot]; i--)
      if (changes[i].until >= time) bits |= changes[i].mask;
    return bits;
  }

  /** The fields with a change that the RTL's level has not been seen to pass. */
  openToLevels(slot: number): number {
    const changes = this.bySlot[slot];
    let bits = 0;
    for (let i = changes.length - 1; i >= this.passed[slot] && bits !== ALL_FIELDS[slot]; i--)
      bits |= changes[i].forLevels;
    return bits;
  }

  /** Whether a read that started at `since` may show an older value. */
  isOpenToReads(slot: number, since: number): boolean {
    const changes = this.bySlot[slot];
    for (let i = changes.length - 1; i >= 0; i--)
      if (changes[i].forReads !== 0 && changes[i].until >= since) return true;
    return false;
  }

  /** The changes whose old value a read that started at `since` may show. */
  openToReads(slot: number, since: number): PendingChange[] {
    return this.bySlot[slot].filter((change) => change.forReads !== 0 && change.until >= since);
  }

  latest(slot: number, field: number): PendingChange | undefined {
    const changes = this.bySlot[slot];
    for (let i = changes.length - 1; i >= 0; i--) if (changes[i].mask & field) return changes[i];
    return undefined;
  }

  /**
   * Whether the model had this value in a field at a time that the view may still show. If so, the view moves on to
   * the earliest such time. Only the bits of `care` are looked at.
   */
  matches(
    slot: number,
    field: number,
    care: number,
    value: number,
    unknown: number,
    z: number,
    since: number,
    view: View,
  ): boolean {
    const changes = this.bySlot[slot];
    const oldest = view === View.Level ? this.passed[slot] : 0;
    // Nothing before the latest change that is overdue can still show.
    let first = changes.length;
    while (first > oldest && !(changes[first - 1].mask & field && changes[first - 1].until < since)) first--;
    let at = first;
    for (; at < changes.length; at++) {
      const change = changes[at];
      const isOpen = ((view === View.Read ? change.forReads : change.forLevels) & field) !== 0;
      if (isOpen && (wrong(change.value, change.unknown, change.z, value, unknown, z) & care) === 0) break;
    }
    if (at < changes.length) {
      const { cause } = changes[at];
      if (cause !== undefined) cause.lastUnseen = since;
    } else if ((wrong(this.value[slot], this.unknown[slot], this.z[slot], value, unknown, z) & care) !== 0) {
      return false;
    }
    for (let i = oldest; i < at; i++) this.pass(slot, changes[i], field, view, i >= first);
    while (this.passed[slot] < at && changes[this.passed[slot]].forLevels === 0) this.passed[slot]++;
    return true;
  }

  /** The RTL has been seen to end a process, so all its other effects are due. */
  markSeen(moment: Moment, isExact: boolean): void {
    if (moment.isSeen) return;
    const { now, ranges, tally } = this.context;
    moment.isSeen = true;
    moment.until = Math.min(moment.until, now + ranges.most.status);
    if (!isExact && now - moment.lastUnseen > CLOSE_POLL_CYCLES) return;
    const measured = moment.measure ? moment.measure(now) : ([moment.latency, now - moment.from] as const);
    if (measured)
      tally.measured(
        measured[0],
        Math.max(Math.min(measured[1], ranges.most[measured[0]]), ranges.least[measured[0]]),
      );
  }

  /** Completes a sentence about a value that the model has had in a field for too long for the RTL not to. */
  describeDue(slot: number, field: number, extraCycles = 0, time = this.context.now): string {
    const change = this.latest(slot, field);
    if (change === undefined) return '';
    const moment = change.cause ?? change.step;
    const { from, latency } = moment;
    const cause = moment.describeCause();
    const until = change.until + extraCycles;
    if (until >= time) return `, since cycle ${cycleText(change.at)}${cause && `, ${cause}`}`;
    return `; that was due between cycles ${cycleText(from)} and ${cycleText(until)}${cause && `, ${cause}`} (latency "${latency}")`;
  }

  private pass(slot: number, change: PendingChange, field: number, view: View, isInTime: boolean): void {
    if (((view === View.Read ? change.forReads : change.forLevels) & field) === 0) return;
    const { context } = this;
    // Where a register is mapped, a read may still lag behind it.
    if (view === View.Read) change.forReads &= ~field;
    else change.forLevels &= ~field;
    if (!isInTime) return;
    if (change.evidence & field) this.markSeen(change.cause!, view === View.Level);
    else if (view === View.Level && change.cause === undefined && (change.unknown & field) === 0)
      context.tally.measured('status', Math.min(context.now - change.at, context.ranges.most.status));
    if (view === View.Read) this.onSeen(slot, field);
  }

  private add(
    slot: number,
    mask: number,
    unknown: number,
    cause: Moment | undefined,
    evidence: number,
  ): void {
    if (this.bySlot[slot].length > this.pruneAt[slot]) this.prune(slot);
    this.bySlot[slot].push(
      new PendingChange(
        mask,
        this.value[slot],
        unknown,
        this.z[slot],
        this.context.now,
        this.context.thisStep(),
        cause,
        evidence,
      ),
    );
  }

  /** The latest change of a field stays, for the message of a failure. */
  private prune(slot: number): void {
    const changes = this.bySlot[slot];
    const kept: PendingChange[] = [];
    for (let i = changes.length - 1, later = 0; i >= 0; later |= changes[i--].mask)
      if (changes[i].until >= this.keepFrom || changes[i].mask & ~later) kept.push(changes[i]);
    this.bySlot[slot] = kept.reverse();
    this.passed[slot] = 0;
    this.pruneAt[slot] = kept.length + PRUNE_AFTER;
  }
}

/** The bits in which what the RTL shows breaks what the model promises. */
export function wrong(
  value: number,
  unknown: number,
  z: number,
  rtlValue: number,
  rtlUnknown: number,
  rtlZ: number,
): number {
  return (z ^ rtlZ) | (((value ^ rtlValue) | rtlUnknown) & ~(z | unknown));
}
