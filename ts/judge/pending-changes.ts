import { cycleText, type JudgeContext } from './context.js';
import { widenToFields } from './fields.js';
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

interface Process extends Effect {
  readonly moment: Moment;
}

/** A poll that did not see the change must be this recent for the next one to measure it. */
const CLOSE_POLL_CYCLES = 16;

/** The model's recent past: for each output, the values that the RTL may still show, oldest first. */
export class PendingChanges {
  /** Changes are kept while a read that started at this time could still show their old value. */
  keepFrom = 0;
  /** Told when a read has shown that the RTL made a change. */
  onSeen: (slot: number, bits: number) => void = () => {};
  private readonly bySlot: (PendingChange[] | undefined)[];
  private readonly processes: (Process[] | undefined)[];
  private readonly value: Int32Array;
  private readonly unknown: Int32Array;
  private readonly z: Int32Array;

  constructor(private readonly context: JudgeContext) {
    const { slots } = context.model.signals;
    this.bySlot = Array.from({ length: slots });
    this.processes = Array.from({ length: slots });
    this.value = new Int32Array(slots);
    this.unknown = new Int32Array(slots);
    this.z = new Int32Array(slots);
  }

  /** From now until the moment is over, changes of these bits may be as late as it is. */
  attribute(moment: Moment, effects: readonly Effect[]): void {
    const { now } = this.context;
    for (const effect of effects) {
      const others = this.processes[effect.slot]?.filter(
        (other) => other.moment.until >= now && other.bits !== effect.bits,
      );
      this.processes[effect.slot] = [{ ...effect, moment }, ...(others ?? [])];
    }
  }

  /** The process under way that changes a bit. */
  processOf(slot: number, bit: number): Moment | undefined {
    return this.processes[slot]?.find(({ bits, moment }) => bits & bit && moment.until >= this.context.now)
      ?.moment;
  }

  forgetProcesses(): void {
    this.processes.fill(undefined);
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
    for (let i = 0; processes !== undefined && i < processes.length; i++) {
      const { bits, moment, setAtEnd = 0, clearedAtEnd = 0 } = processes[i];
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
    for (let i = 0; changes !== undefined && i < changes.length; i++) changes[i].forReads &= ~bits;
  }

  /** The fields that the RTL may not have changed yet at a time. */
  inFlux(slot: number, time: number): number {
    const changes = this.bySlot[slot];
    let bits = 0;
    for (let i = 0; changes !== undefined && i < changes.length; i++)
      if (changes[i].until >= time) bits |= changes[i].mask;
    return bits;
  }

  /** The changes whose old value a read that started at `since` may show. */
  openToReads(slot: number, since: number): PendingChange[] {
    return this.bySlot[slot]?.filter((change) => change.forReads !== 0 && change.until >= since) ?? [];
  }

  latest(slot: number, field: number): PendingChange | undefined {
    return this.bySlot[slot]?.findLast(({ mask }) => mask & field);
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
    const changes = this.bySlot[slot] ?? NONE;
    let first = 0;
    for (let i = 0; i < changes.length; i++)
      if (changes[i].mask & field && changes[i].until < since) first = i + 1;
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
    for (let i = 0; i < at; i++) this.pass(slot, changes[i], field, view, i >= first);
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
    const { from, cause, latency } = change.cause ?? change.step;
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
    const changes = (this.bySlot[slot] ??= []);
    // The latest change of a field stays, for the message of a failure.
    let kept = 0;
    for (let i = 0; i < changes.length; i++) {
      const change = changes[i];
      if (change.until >= this.keepFrom || ((change.mask & ~mask) !== 0 && changes.length < 12))
        changes[kept++] = change;
    }
    changes.length = kept;
    changes.push(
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
}

const NONE: readonly PendingChange[] = [];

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
