import type { Clocked } from '../trace/clocked.js';
import { TimeoutError } from '../trace/errors.js';
import type { AgentHandle, Timeline } from './timeline.js';
import type { Timer } from '../trace/timers.js';
import type { Wires } from '../trace/wires.js';

/** Steps between turns of Node's event loop, which signals and vitest's reporting need now and then. */
const STEPS_PER_TURN = 1 << 18;
const RESOLVED = Promise.resolve();

/**
 * Runs every queued task, now. Node keeps this function though it deprecates it; without it, a tick is
 * queued after each operation, which gives the same order at twice the cost.
 */
const runTasks = (process as { _tickCallback?: () => void })._tickCallback;

/** Something that testbench code awaits. Simulated time runs only while there is one. */
export class Pending<T> {
  readonly promise: Promise<T>;
  private fulfil!: (value: T) => void;
  private refuse!: (error: unknown) => void;

  constructor(
    private readonly scheduler: Scheduler,
    /** Completes "waiting for …" when the cycle budget runs out. */
    readonly what: { toString(): string },
  ) {
    this.promise = new Promise((resolve, reject) => {
      this.fulfil = resolve;
      this.refuse = reject;
    });
  }

  resolve(value: T): void {
    if (this.scheduler.release(this as Pending<unknown>)) this.fulfil(value);
  }

  reject(error: unknown): void {
    if (this.scheduler.release(this as Pending<unknown>)) this.refuse(error);
  }
}

interface Condition {
  readonly isMet: () => boolean;
  readonly pending: Pending<void>;
  readonly timeout: Timer | undefined;
}

export interface SchedulerOptions {
  /** The cycle at which the run fails if anything still waits. */
  readonly budget: number;
  /** Given the first failure, returns the one to report: a mismatch still in flight outranks it. */
  readonly rank?: (error: unknown) => unknown;
  /** Called as each awaited operation starts, on the caller's stack. */
  readonly onOperation?: () => void;
}

/**
 * Runs plain async code in simulated time. Time moves only once every task has reached an await, and
 * stops after each cycle that resumes one, so concurrent tasks interleave the same way in every run.
 */
export class Scheduler {
  readonly inputs: Wires;
  readonly outputs: Wires;
  /** Once set, every pending and later operation rejects with it. */
  failure: { readonly error: unknown } | undefined;
  /** Whether a condition of `until` is being evaluated. */
  isInCondition = false;
  private readonly pending: Pending<unknown>[] = [];
  private conditions: Condition[] = [];
  private resumed = false;
  private isPumping = false;
  private holds = 0;
  private stepsLeft = STEPS_PER_TURN;
  private clockWasRead = false;

  constructor(
    readonly timeline: Timeline,
    private readonly options: SchedulerOptions,
  ) {
    this.inputs = timeline.inputs;
    this.outputs = timeline.outputs;
  }

  /** The cycle that runs next. A condition that reads it is checked in every cycle, idle ones too. */
  get cycle(): number {
    this.clockWasRead = true;
    return this.timeline.cycle;
  }

  /** Completes "waiting for …" with all that is pending. Empty if nothing is. */
  get awaited(): string {
    return [...new Set(this.pending.map((pending) => String(pending.what)))].join('; and for ');
  }

  addAgent(agent: Clocked, watched?: Iterable<number>): AgentHandle {
    return this.timeline.addAgent(agent, watched);
  }

  /** Calls back before the agents tick, `cycles` from now and at least 1. It does not keep time running. */
  after(cycles: number, callback: () => void): Timer {
    return this.timeline.timers.add(this.timeline.cycle + Math.max(1, cycles), callback);
  }

  /** Starts an operation that an agent will complete. */
  begin<T>(what: { toString(): string }): Pending<T> {
    const pending = new Pending<T>(this, what);
    this.pending.push(pending as Pending<unknown>);
    if (this.failure) {
      pending.reject(this.failure.error);
    } else {
      this.options.onOperation?.();
      if (!this.isPumping) this.pumpAfterTasks();
    }
    return pending;
  }

  wait(cycles: number, what = `${cycles} cycles to pass`): Promise<void> {
    const pending = this.begin<void>(what);
    if (cycles === 0) pending.resolve();
    else this.after(cycles, () => pending.resolve());
    return pending.promise;
  }

  /** Resolves in the first cycle, this one included, in which `isMet` holds; rejects after `limit` cycles. */
  until(isMet: () => boolean, what: string, limit = Infinity): Promise<void> {
    const pending = this.begin<void>(what);
    const start = this.timeline.cycle;
    const expire = (): void => {
      if (this.settle(condition)) return;
      this.conditions = this.conditions.filter((other) => other !== condition);
      pending.reject(
        new TimeoutError(`Timed out after ${limit} cycles, from cycle ${start}, waiting for ${what}.`),
      );
    };
    const timeout = limit > 0 && limit < Infinity ? this.after(limit, expire) : undefined;
    const condition = { isMet, pending, timeout };
    if (this.failure) return pending.promise;
    if (limit === 0) expire();
    else if (!this.settle(condition)) this.conditions.push(condition);
    return pending.promise;
  }

  /** Holds time still during real work, such as a build, whose length must not show in the run. */
  async outsideTime<T>(work: () => Promise<T>): Promise<T> {
    this.holds++;
    try {
      return await work();
    } finally {
      this.holds--;
      if (!this.isPumping) this.pumpAfterTasks();
    }
  }

  /** Fails the run for good. Only the first failure counts. */
  fail(error: unknown): void {
    if (this.failure) return;
    this.failure = { error };
    if (this.options.rank) this.failure = { error: this.options.rank(error) };
    while (this.pending.length > 0) this.pending[0].reject(this.failure.error);
    this.resumed = true;
  }

  /** Ends the run: what is pending never resumes, and later operations reject with `error`. */
  stop(error: unknown): void {
    this.pending.length = 0;
    this.conditions = [];
    this.failure ??= { error };
  }

  /** For `Pending` alone. Returns whether the operation was still open. */
  release(pending: Pending<unknown>): boolean {
    const open = this.pending;
    let at = open.length - 1;
    while (at >= 0 && open[at] !== pending) at--;
    if (at < 0) return false;
    for (; at < open.length - 1; at++) open[at] = open[at + 1];
    open.pop();
    this.timeline.yieldAfterCycle();
    this.resumed = true;
    return true;
  }

  // A tick queued from a microtask runs once the microtask queue is empty: when every task is waiting.
  private pumpAfterTasks(): void {
    this.isPumping = true;
    void RESOLVED.then(this.queuePump);
  }

  private readonly queuePump = (): void => process.nextTick(this.pump);

  private readonly pump = (): void => {
    while (this.pending.length > 0 && this.holds === 0) {
      try {
        this.runUntilResumed();
      } catch (error) {
        this.fail(error);
      }
      if (this.stepsLeft <= 0) {
        this.stepsLeft = STEPS_PER_TURN;
        return void setImmediate(this.pump);
      }
      if (runTasks === undefined) return this.pumpAfterTasks();
      runTasks();
    }
    this.isPumping = false;
  };

  private runUntilResumed(): void {
    const { timeline } = this;
    const { budget } = this.options;
    this.resumed = false;
    for (;;) {
      const needsEveryCycle = this.conditions.length > 0 && this.checkConditions();
      if (this.resumed || this.stepsLeft-- <= 0) return;
      if (timeline.cycle >= budget) throw this.budgetError();
      timeline.isPolled = this.conditions.length > 0;
      timeline.advance(needsEveryCycle ? 0 : budget);
    }
  }

  /** Returns whether a condition depends on the clock itself. */
  private checkConditions(): boolean {
    const { conditions } = this;
    this.clockWasRead = false;
    for (let i = 0; i < conditions.length; i++) {
      if (this.settle(conditions[i])) conditions.splice(i--, 1);
    }
    return this.clockWasRead;
  }

  private settle({ isMet, pending, timeout }: Condition): boolean {
    this.isInCondition = true;
    try {
      if (!isMet()) return false;
      pending.resolve();
    } catch (error) {
      pending.reject(error);
    } finally {
      this.isInCondition = false;
    }
    timeout?.cancel();
    return true;
  }

  private budgetError(): TimeoutError {
    return new TimeoutError(
      `The run used up its budget of ${this.options.budget} cycles waiting for ${this.awaited}.`,
    );
  }
}
