import type { LaneLevels } from '../../formats/vcd/lanes.js';
import { Wires } from '../../trace/wires.js';
import { Out } from '../../spec/generated/slots.js';
import { PINS } from '../../spec/pins.js';
import { CHIP_SIGNALS } from '../../spec/signal-table.js';
import { wrong } from '../../judge/pending-changes.js';
import { ENABLE_LANES, OUTPUT_LANES, type PinLevel, Visibility, type Wiring } from './wiring.js';

const { outputs } = CHIP_SIGNALS;
/** Bounds the memory for a wire that the board moves while the clock stands still. */
const MAX_LEVELS_WHILE_CLOCK_LOW = 1024;
const HDD_PULL = PINS.find((pin) => pin.name === 'HDD')!.pull;

/**
 * Makes the comparator's two traces from the model's outputs and the dump's. A bit that the dump cannot
 * show becomes unknown in `expected`, so that it counts as not compared.
 */
export class Observer {
  readonly expected = new Wires(outputs);
  readonly observed = new Wires(outputs);
  /** No input has yet changed while the clock was high, so what changes at a rising edge is the chip's doing. */
  inputsChangeOnlyWhileClockLow: boolean;
  /** The time of the present cycle's rising edge. */
  edgeTime = 0;
  /** By output slot, for shared wires: when the dump last changed it. */
  readonly changedAt = new Float64Array(outputs.slots);
  /** By output slot: whether the model has ever known a driven bit that the dump could show. */
  readonly hasHadLevel = new Uint8Array(outputs.slots);
  /** The shared wires before the rising edge, and which of their bits the model drove then. */
  private readonly beforeEdge: LaneLevels;
  private readonly droveBefore = new Int32Array(outputs.slots);
  private readonly hasFloated = new Int32Array(outputs.slots);
  /** Without a clock: CD as the CPU took it, if XRD has risen since the inputs were sampled. */
  private readonly taken: LaneLevels;
  private isTaken = false;
  /** By slot: the levels that a pin has taken since the clock fell. */
  private readonly levelsWhileClockLow = new Map<number, PinLevel[]>();
  private readonly again: number[] = [];
  firstGlitch: number | undefined;

  constructor(
    private readonly wiring: Wiring,
    private readonly model: Wires,
  ) {
    this.inputsChangeOnlyWhileClockLow = wiring.hasClock;
    this.beforeEdge = wiring.lanes.newLevels();
    this.taken = wiring.lanes.newLevels();
  }

  /** Before each rising edge at which a shared wire or the model's side of it has changed. */
  noteSharedWire(slot: number): void {
    const { before } = this.wiring.lanes;
    const lane = OUTPUT_LANES + slot;
    this.beforeEdge.copy(lane, before);
    this.droveBefore[slot] = ~this.model.z[slot];
    this.hasFloated[slot] |= before.z[lane];
  }

  /** Without a clock the sample may fall after a read has ended, and the chip has let go of its data. */
  noteEndOfRead(): void {
    for (const lanes of [OUTPUT_LANES, ENABLE_LANES])
      this.taken.copy(lanes + Out.CD, this.wiring.lanes.before);
    this.isTaken = true;
  }

  /** At the end of a cycle. Returns the outputs that were observed early in it, and so must be looked at again. */
  releaseEarly(): number[] {
    if (this.isTaken) this.again.push(Out.CD);
    this.isTaken = false;
    return this.again.splice(0);
  }

  leaveOpen(): void {
    for (let slot = 0; slot < outputs.slots; slot++) {
      this.expected.set(slot, 0, outputs.mask(slot), 0);
      this.observed.set(slot, 0, outputs.mask(slot), 0);
    }
  }

  /** After the model's edge, for each slot that either side has changed. */
  observe(slot: number, cycle: number): void {
    const { wiring, model } = this;
    const visibility = wiring.visibility[slot];
    const modelZ = model.z[slot];
    const modelUnknown = model.unknown[slot];
    if (visibility === Visibility.Not)
      return this.expected.set(slot, model.value[slot], modelUnknown, modelZ);

    const mask = outputs.mask(slot);
    const levels = slot === Out.CD && this.isTaken ? this.taken : wiring.lanes.before;
    const level = wiring.levelOf(slot, levels, modelZ);
    const { unknown } = level;
    let { z } = level;
    let hidden = 0;
    if (visibility === Visibility.Shared) hidden = modelZ & ~z & ~this.drivenByChip(slot);
    else if (wiring.hidesZ[slot] !== 0) hidden = modelZ & ~z & ~unknown;
    // With no edges to go by, read data may start at any time before it is due.
    if (slot === Out.CD && !wiring.hasClock) z &= ~(modelUnknown & ~modelZ);

    if ((mask & ~modelZ & ~modelUnknown) !== 0) this.hasHadLevel[slot] = 1;
    const last = this.levelsWhileClockLow.has(slot) ? this.expectation(slot) : undefined;
    this.expected.set(slot, model.value[slot], modelUnknown | hidden, modelZ & ~hidden);
    const seen = (last && this.findGlitchWhileClockLow(slot, last, cycle)) ?? {
      value: level.value,
      unknown,
      z,
    };
    this.observed.set(slot, seen.value, seen.unknown, seen.z);
  }

  /** After a change of a pin while the clock is low. */
  noteChangeWhileClockLow(slot: number): void {
    const { wiring, levelsWhileClockLow } = this;
    if (outputs.bySlot[slot].kind !== undefined) return;
    if (!levelsWhileClockLow.has(slot)) levelsWhileClockLow.set(slot, []);
    const levels = levelsWhileClockLow.get(slot)!;
    if (levels.length < MAX_LEVELS_WHILE_CLOCK_LOW)
      levels.push(wiring.levelOf(slot, wiring.lanes.now, this.model.z[slot]));
  }

  private expectation(slot: number): PinLevel {
    const { value, unknown, z } = this.expected;
    return { value: value[slot], unknown: unknown[slot], z: z[slot] };
  }

  /** While the clock is low, a bit may hold only its last or its next expected value. */
  private findGlitchWhileClockLow(slot: number, last: PinLevel, cycle: number): PinLevel | undefined {
    const { wiring, model } = this;
    const next = this.expectation(slot);
    const cannotShowZ = wiring.visibility[slot] === Visibility.Shared || wiring.hidesZ[slot] !== 0;
    const open = cannotShowZ ? last.z | last.unknown | model.z[slot] : 0;
    const differingBits = (expected: PinLevel, { value, unknown, z }: PinLevel): number =>
      wrong(expected.value, expected.unknown, expected.z, value, unknown, z);
    const fault = this.levelsWhileClockLow
      .get(slot)!
      .find((level) => (differingBits(last, level) & differingBits(next, level) & ~open) !== 0);
    this.levelsWhileClockLow.delete(slot);
    if (!fault) return undefined;
    this.firstGlitch ??= cycle;
    this.again.push(slot);
    return fault;
  }

  /** The bits of a shared wire that can only be the chip's: it took them at this edge, or kept them past it. */
  private drivenByChip(slot: number): number {
    const { beforeEdge, wiring } = this;
    if (!this.inputsChangeOnlyWhileClockLow || wiring.hidesZ[slot] !== 0) return 0;
    const { before: levels } = wiring.lanes;
    const lane = OUTPUT_LANES + slot;
    const kept =
      levels.differences(lane, beforeEdge) === 0 ? this.droveBefore[slot] & this.hasFloated[slot] : 0;
    const took = this.changedAt[slot] === this.edgeTime ? beforeEdge.z[lane] : 0;
    if (slot !== Out.HDD) return kept | took;
    // A drive may answer a strobe with no delay, and a testbench may show the chip's resistors as levels.
    const mayAnswer = !(levels.is(OUTPUT_LANES + Out.XHIOR, 1) && levels.is(OUTPUT_LANES + Out.XHDMACK, 1));
    return (kept | (mayAnswer ? 0 : took)) & (levels.value[lane] ^ HDD_PULL);
  }
}
