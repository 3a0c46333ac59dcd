import { MainIntStat } from '../spec/generated/bits.js';
import { Out, Reg } from '../spec/generated/slots.js';
import type { LatencyName } from '../spec/latencies.js';
import { POWER_STATE_CODES, POWER_STATES } from '../spec/registers/index.js';
import { ONE_PORT_ROW, READABLE, WRITABLE } from '../model/cpu-bus/access-tables.js';
import { cycleText, type JudgeContext } from './context.js';
import { LONG_PAST, Moment } from './moment.js';
import type { Effect, PendingChanges } from './pending-changes.js';

const EFFECTS: readonly Effect[] = [
  { slot: Reg.PM_Control_0, bits: 0xff, clearedAtEnd: 0xff },
  { slot: Reg.PM_Control_1, bits: 0xff },
  { slot: Reg.MainIntStat, bits: MainIntStat.FinishedPM, setAtEnd: MainIntStat.FinishedPM },
  { slot: Out.core_power, bits: 0xf },
];
const ACT_DEVICE = POWER_STATES.indexOf('ActDevice');
const FIRST_CLOCKED = POWER_STATES.indexOf('Active60');

const stateBit = (code: number): number =>
  POWER_STATES.reduce((bit, state, at) => (POWER_STATE_CODES[state] === code ? 1 << at : bit), 0);

/** A power transition: the model takes each step at its earliest, and the RTL may be anywhere behind it. */
export class PowerTransition {
  moment = LONG_PAST;
  /** A bit for each state that the model has been in since the request. */
  private visited = 0;
  private steps: LatencyName[] = [];
  private slack = 0;

  constructor(
    private readonly context: JudgeContext,
    private readonly pending: PendingChanges,
  ) {}

  reset(): void {
    this.moment = LONG_PAST;
  }

  /** A Go bit is about to be set. Firmware asks only once the last request has finished. */
  requested(): void {
    const { now, ranges, chip } = this.context;
    this.moment.isSeen = true;
    this.moment.until = Math.min(this.moment.until, now + ranges.most.status);
    this.moment = new Moment(
      'power-handover',
      now,
      Infinity,
      `after the write of PM_Control_0 at cycle ${cycleText(now)}`,
    );
    this.visited = 1 << chip.context.mode.powerIndex;
    this.steps = [];
    this.slack = ranges.most.write + ranges.most['power-handover'] + ranges.most.status;
    this.pending.attribute(this.moment, EFFECTS);
  }

  /** The model starts a step. Returns its length there. */
  step(latency: LatencyName): number {
    const { least, most } = this.context.ranges;
    this.visit();
    this.slack += most[latency] - least[latency];
    if (latency !== 'power-handover') this.steps.push(latency);
    return least[latency];
  }

  /** After each step of the model, while it or the RTL may be moving. */
  follow(): void {
    const { moment, steps } = this;
    const { chip, now, ranges } = this.context;
    if (moment.until < Infinity) return;
    this.visit();
    if (chip.power.isMoving) return;
    const longest = (['pll-lock', 'oscillator-start', 'power-down'] as const).find((one) =>
      steps.includes(one),
    );
    const count = steps.filter((one) => one === longest).length;
    moment.latency = longest ?? 'power-handover';
    moment.from = now;
    moment.until = now + this.slack;
    moment.measure = (seenAt) => [
      moment.latency,
      ranges.least[moment.latency] + (seenAt - now) / Math.max(1, count),
    ];
  }

  /** Whether the RTL may be in the state with this code at a time, on its way. */
  mayPassThrough(code: number, time: number): boolean {
    return this.moment.until >= time && (this.visited & stateBit(code)) !== 0;
  }

  private visit(): void {
    this.visited |= stateBit(this.context.model.value[Reg.PM_Control_1]);
  }

  isUndecided(time: number): boolean {
    return this.moment.isUndecided(time);
  }

  /** Whether the RTL may or may not have its 60 MHz clock at a time. */
  isClockOpen(time: number): boolean {
    return this.isUndecided(time) && this.visited >> FIRST_CLOCKED !== 0 && (this.visited & 0b11) !== 0;
  }

  /** The bits of a register that can be read in some of the states that the RTL may be in, and not in others. */
  openToReads(index: number, time: number): number {
    return this.isUndecided(time) ? this.differing(READABLE, index) : 0;
  }

  openToWrites(index: number, time: number): number {
    return this.isUndecided(time) ? this.differing(WRITABLE, index) : 0;
  }

  private differing(table: readonly Int16Array[], index: number): number {
    const { isOnePort } = this.context.chip.context.mode;
    let inAny = 0;
    let inAll = 0xff;
    POWER_STATES.forEach((_, state) => {
      if ((this.visited & (1 << state)) === 0) return;
      const bits = table[isOnePort && state === ACT_DEVICE ? ONE_PORT_ROW : state][index];
      inAny |= bits;
      inAll &= bits;
    });
    return inAny & ~inAll;
  }
}
