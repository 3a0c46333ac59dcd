import { TICKS, type TrueTimePins } from '../../harness/true-times.js';
import type { Random } from '../../trace/random.js';
import type { BusTimes } from '../../spec/cpu.js';
import { Out } from '../../spec/generated/slots.js';
import { CLOCK_HZ } from '../../spec/pins.js';

/** The steps of one access of a bus master. */
export interface AccessSteps {
  select(): void;
  assertStrobe(): void;
  negateStrobe(): void;
  /** Takes what CD held as the strobe ended. Returns whether the master keeps the bus for another access. */
  endAccess(data: number): boolean;
}

/** What gives out the bus. */
export interface Arbiter {
  /** The master that gets the bus next, if one wants it. */
  choose(): AccessSteps | undefined;
  /** Takes back every pin that the last access drove. */
  release(): void;
}

enum Step {
  Select,
  Assert,
  Negate,
  Release,
}

/** Plays accesses at times in nanoseconds. One that does not follow the last at once starts at a random phase. */
export class TimedBus {
  /** In ticks from the start of an access, by step. */
  private readonly offsets: readonly number[];
  private readonly period: number;
  private step = Step.Select;
  /** In ticks since power-on. */
  private start = -Infinity;
  private master: AccessSteps | undefined = undefined;
  private keepsBus = false;
  /** The strobe ended in the last cycle, whose read data is known only now that it has run. */
  private isEnding = false;
  private data = 0;

  constructor(
    private readonly pins: TrueTimePins,
    { setup, strobe, hold, cycle = 0 }: BusTimes,
    private readonly arbiter: Arbiter,
    private readonly random: Random,
  ) {
    // Rounded up, so that a time at a limit never falls short of it.
    const [before, low, after, whole] = [setup, strobe, hold, cycle].map((ns) =>
      Math.ceil((ns * CLOCK_HZ * TICKS) / 1e9),
    );
    this.offsets = [0, before, before + low, before + low + after];
    this.period = Math.max(whole, before + low + after);
  }

  /** Does the steps that fall in a cycle. Returns the cycles until the next, or undefined if no master wants the bus. */
  tick(cycle: number): number | undefined {
    const now = cycle * TICKS;
    if (this.isEnding) this.keepsBus = this.master!.endAccess(this.data);
    this.isEnding = false;
    for (;;) {
      const due = this.start + (this.step === Step.Select ? this.period : this.offsets[this.step]);
      if (this.isEnding && (this.step === Step.Select || due >= now + TICKS)) return 1;
      if (due >= now + TICKS) return Math.floor(due / TICKS) - cycle;
      if (this.step === Step.Select) {
        this.start = due >= now ? due : now + this.random.between(0, TICKS - 1);
        this.pins.driveAt(this.start - now, () => this.select());
        if (this.master) this.step = Step.Assert;
        else return void (this.start = -Infinity);
      } else {
        this.pins.driveAt(due - now, () => this.drive(due - now));
        this.step = this.step === Step.Release ? Step.Select : this.step + 1;
      }
    }
  }

  private select(): void {
    if (!this.keepsBus) this.master = this.arbiter.choose();
    this.master?.select();
  }

  private drive(tick: number): void {
    if (this.step === Step.Assert) return this.master!.assertStrobe();
    if (this.step === Step.Release) return this.arbiter.release();
    this.master!.negateStrobe();
    this.isEnding = true;
    this.pins.sampleAt(tick, Out.CD, (value, z) => (this.data = value | (z && z & this.random.bits())));
  }
}
