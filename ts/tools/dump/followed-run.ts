import type { LaneLevels } from '../../formats/vcd/lanes.js';
import { MismatchError } from '../../harness/check/mismatch.js';
import { Scheduler } from '../../harness/scheduler.js';
import { Timeline } from '../../harness/timeline.js';
import { Judge, type JudgeOptions } from '../../judge/judge.js';
import { CoreOp } from '../../spec/core-port.js';
import { In, Out } from '../../spec/generated/slots.js';
import { CHIP_SIGNALS } from '../../spec/signal-table.js';
import { IDLE } from '../../trace/clocked.js';
import { Wires } from '../../trace/wires.js';
import type { Findings } from './findings.js';
import { InputPins } from './input-pins.js';
import { CLOCK_LANE, ENABLE_LANES, OUTPUT_LANES, Visibility, type Wiring } from './wiring.js';

const { inputs: INPUTS, outputs: OUTPUTS } = CHIP_SIGNALS;
const CABLE_STROBES = new Set([Out.XHCS0, Out.XHCS1, Out.XHIOR, Out.XHIOW, Out.XHDMACK]);

export type FollowSettings = Pick<JudgeOptions, 'checks' | 'latencies' | 'lacks' | 'trueTimes'>;

/** The outputs whose Z a dump cannot show. */
export function hiddenFloating(wiring: Wiring): Set<number> {
  const hides = (slot: number): boolean =>
    wiring.hidesZ[slot] !== 0 || (slot === Out.HDD && wiring.visibility[slot] === Visibility.Shared);
  return new Set(
    OUTPUTS.signals.filter(({ slot, kind }) => kind === undefined && hides(slot)).map(({ slot }) => slot),
  );
}

/** The judge of `follow`, fed with a dump's pins at their true times. It works out who drives a shared wire. */
export class FollowedRun {
  readonly judge: Judge;
  mismatch: MismatchError | undefined;
  private readonly pins: InputPins;
  /** Whether only the strobes say when CD is the chip's. */
  private readonly cdCannotShowZ: boolean;
  private readonly isCdShared: boolean;
  /** The bits of CD that the chip is taken to drive. */
  private chipBits = 0;
  private wasReading = false;
  /** The core port has an operation in each cycle, and a dump shows a run of like ones as one. */
  private nextCoreOp = Infinity;

  constructor(
    private readonly wiring: Wiring,
    settings: FollowSettings,
    findings: Findings,
    startsAt: number,
  ) {
    const hidesFloating = hiddenFloating(wiring);
    this.cdCannotShowZ = hidesFloating.has(Out.CD);
    this.isCdShared = wiring.visibility[Out.CD] === Visibility.Shared;
    this.judge = new Judge({
      ...settings,
      startsAt,
      hidesFloating,
      rules: findings,
      onLackedUse: (entry, { name }) => findings.lackedUse(entry, name),
    });
    // This scheduler never runs. It gives the board the judge's inputs.
    const timeline = new Timeline(this.judge.inputs, new Wires(OUTPUTS), { tick: () => IDLE });
    this.pins = new InputPins(new Scheduler(timeline, { budget: Infinity }), findings);
  }

  /** Resets the model, and gives it every pin. */
  begin(levels: LaneLevels): void {
    const { judge, wiring } = this;
    this.guarded(() => {
      for (let slot = 0; slot < INPUTS.slots; slot++)
        if (wiring.hasInput[slot]) this.pins.drive(slot, levels);
      const reset = judge.inputs.value[In.XRESET];
      judge.inputs.drive(In.XRESET, 0);
      judge.step();
      judge.inputs.drive(In.XRESET, reset);
      for (let slot = 0; slot < OUTPUTS.slots; slot++)
        if (wiring.visibility[slot] !== Visibility.Not) this.observe(slot, levels);
      this.shareDataBus(levels, levels);
      judge.step();
    });
  }

  /** Takes the time step that the lanes hold. */
  step(time: number): void {
    const { judge, pins } = this;
    const { before, now, touched } = this.wiring.lanes;
    this.guarded(() => {
      let hasMoved = false;
      let movesCore = false;
      for (let i = 0; i < touched.count; i++) {
        const lane = touched.items[i];
        if (lane === CLOCK_LANE || now.differences(lane, before) === 0) continue;
        if (!hasMoved) this.moveTo(time, before);
        hasMoved = true;
        if (lane >= OUTPUT_LANES)
          this.observe(lane - (lane >= ENABLE_LANES ? ENABLE_LANES : OUTPUT_LANES), now);
        else if (lane !== In.CD || !this.isCdShared) pins.drive(lane, now);
        movesCore ||= lane < OUTPUT_LANES && INPUTS.bySlot[lane].kind === 'port';
      }
      if (!hasMoved) return;
      this.shareDataBus(now, before);
      if (movesCore && (now.differences(In.core_op, before) !== 0 || this.nextCoreOp - time < 0.75)) {
        pins.drive(In.core_op, now);
        this.nextCoreOp = judge.inputs.value[In.core_op] === CoreOp.None ? Infinity : time + 1.25;
      }
      judge.step();
      judge.inputs.drive(In.core_op, CoreOp.None);
    });
  }

  end(time: number): void {
    this.guarded(() => {
      this.moveTo(time, this.wiring.lanes.before);
      this.judge.verdict();
    });
  }

  private moveTo(time: number, levels: LaneLevels): void {
    const { judge } = this;
    for (; this.nextCoreOp < time; this.nextCoreOp++) {
      judge.advanceTo(this.nextCoreOp);
      this.pins.drive(In.core_op, levels);
      judge.step();
      judge.inputs.drive(In.core_op, CoreOp.None);
    }
    judge.advanceTo(time);
  }

  private observe(slot: number, levels: LaneLevels): void {
    const { rtl, model, hidesFloating } = this.judge;
    if (slot === Out.CD && (this.isCdShared || this.cdCannotShowZ)) return;
    const { value, unknown, z } = this.wiring.levelOf(slot, levels, model.z[slot]);
    // A strobe that floats is not asserted, whichever level the dump gives it.
    if (model.z[slot] !== 0 && CABLE_STROBES.has(slot) && hidesFloating.has(slot)) rtl.drive(slot, 1);
    else rtl.set(slot, value & ~z, unknown & ~z, z);
  }

  /** CD is the chip's from the start of a read until the wire is seen to float, or a write starts. */
  private shareDataBus(levels: LaneLevels, before: LaneLevels): void {
    if (!this.isCdShared && !this.cdCannotShowZ) return;
    const { chip, rtl, inputs } = this.judge;
    const { value, unknown, z } = this.wiring.levelOf(Out.CD, levels, -1);
    const isReading = chip.bus.isReadStrobed && inputs.value[In.XRESET] === 1;
    if (isReading && !this.wasReading) {
      const floated = before.z[OUTPUT_LANES + Out.CD];
      this.chipBits = chip.context.mode.is8Bit ? 0x00ff | floated : 0xffff;
    } else if (!isReading) this.chipBits &= this.cdCannotShowZ || inputs.value[In.XWRL] === 0 ? 0 : ~z;
    this.wasReading = isReading;
    const driven = this.chipBits & ~z;
    rtl.set(Out.CD, value & driven, unknown & driven, 0xffff & ~driven);
    if (this.isCdShared) this.pins.drive(In.CD, levels, this.chipBits);
  }

  /** After a mismatch the rest of the dump is only read. */
  private guarded(work: () => void): void {
    if (this.mismatch) return;
    try {
      work();
    } catch (error) {
      if (!(error instanceof MismatchError)) throw error;
      this.mismatch = error;
    }
  }
}
