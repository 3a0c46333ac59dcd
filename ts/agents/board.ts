import { IDLE } from '../trace/clocked.js';
import { hex } from '../trace/hex.js';
import { Random } from '../trace/random.js';
import type { Scheduler } from '../harness/scheduler.js';
import type { Wires } from '../trace/wires.js';
import { In, Out } from '../spec/generated/slots.js';
import { PINS, type PinSpec, TERMINATIONS } from '../spec/pins.js';
import { CpuReads } from './cpu/reads.js';

/** The chip and something around it drove one pin in the same cycle. */
export class ContentionError extends Error {
  override name = 'ContentionError';

  constructor(
    readonly cycle: number,
    readonly signal: string,
    bits: number,
  ) {
    super(`Both the chip and the board drive ${signal} (bits ${hex(bits, 16)}) at cycle ${cycle}.`);
  }
}

const NONE = -1;

/** What every agent gets: the scheduler, seeded randomness, and the chip's pads as seen from outside. */
export class Board {
  readonly cpuReads = new CpuReads();
  private readonly inputs: Wires;
  private readonly outputs: Wires;
  private readonly noise: Random;
  // By input slot.
  private readonly widthMask: Int32Array;
  private readonly pulled: Int32Array;
  private readonly pullLevel: Int32Array;
  // By output slot.
  private readonly inputSide: Int32Array;
  private readonly pulledUp: Int32Array;

  constructor(
    readonly scheduler: Scheduler,
    readonly seed: number,
  ) {
    const { inputs, outputs } = scheduler;
    this.inputs = inputs;
    this.outputs = outputs;
    this.noise = this.random('pads');
    this.widthMask = inputs.value.map((_, slot) => inputs.signals.mask(slot));
    this.pulled = new Int32Array(inputs.signals.slots);
    this.pullLevel = new Int32Array(inputs.signals.slots);
    this.inputSide = new Int32Array(outputs.signals.slots).fill(NONE);
    this.pulledUp = new Int32Array(outputs.signals.slots);
    for (const pin of PINS) this.connect(pin);
    const switches = TERMINATIONS.map(({ name }) => outputs.signals.get(name).slot);
    scheduler.addAgent({ tick: () => this.followTerminations() }, switches);
  }

  /** A generator of its own for each name, so that one agent's draws never shift another's. */
  random(stream: string): Random {
    return new Random(this.seed, stream);
  }

  /** Drives an input from the coming cycle on, but for the bits of `zMask`, which are released. */
  drive(inputSlot: number, value: number, zMask = 0): void {
    if (zMask === 0) this.inputs.set(inputSlot, value, 0, 0);
    else this.float(inputSlot, value, zMask);
  }

  private float(inputSlot: number, value: number, zMask: number): void {
    const { inputs } = this;
    const unknown = zMask & ~this.pulled[inputSlot];
    // Noise lasts as long as a bit floats, so that an idle board changes nothing and can be skipped.
    const kept = unknown & inputs.unknown[inputSlot];
    const noise =
      (inputs.value[inputSlot] & kept) | (kept === unknown ? 0 : this.noise.bits() & unknown & ~kept);
    const pull = this.pullLevel[inputSlot] & zMask & ~unknown;
    inputs.set(inputSlot, (value & ~zMask) | pull | noise, unknown, zMask);
  }

  /** Stops driving an input. It takes the chip's pull, or else noise that is marked unknown. */
  release(inputSlot: number): void {
    this.drive(inputSlot, 0, this.widthMask[inputSlot]);
  }

  /**
   * The level of an output as the last edge left it. Unknown bits read as noise. Where the chip does not
   * drive, a bidirectional pin shows its input side, an active-low output the board's pull-up, others noise.
   */
  sense(outputSlot: number): number {
    const { outputs } = this;
    const isDriven = (outputs.z[outputSlot] | outputs.unknown[outputSlot]) === 0;
    return isDriven ? outputs.value[outputSlot] : this.senseOpen(outputSlot);
  }

  private senseOpen(outputSlot: number): number {
    const { outputs } = this;
    const z = outputs.z[outputSlot];
    const unknown = outputs.unknown[outputSlot] & ~z;
    let level = outputs.value[outputSlot];
    if (unknown !== 0) level = (level & ~unknown) | (this.noise.bits() & unknown);
    if (z === 0) return level;
    const input = this.inputSide[outputSlot];
    const floating =
      input === NONE ? this.pulledUp[outputSlot] || this.noise.bits() : this.inputs.value[input];
    return (level & ~z) | (floating & z);
  }

  /** The error to fail with if both sides drive a pin. The bench asks after every edge. */
  findContention(cycle: number): ContentionError | undefined {
    const board = this.inputs.z;
    const chip = this.outputs.z;
    const onCpuBus = 0xffff & ~(board[In.CD] | chip[Out.CD]);
    const onCable = 0xffff & ~(board[In.HDD] | chip[Out.HDD]);
    if ((onCpuBus | onCable) === 0) return undefined;
    return new ContentionError(cycle, onCpuBus === 0 ? 'HDD' : 'CD', onCpuBus || onCable);
  }

  private connect(pin: PinSpec): void {
    const input = this.inputs.signals.find(pin.name)?.slot ?? NONE;
    const output = this.outputs.signals.find(pin.name)?.slot ?? NONE;
    if (output !== NONE) {
      this.inputSide[output] = input;
      this.pulledUp[output] = pin.name.startsWith('X') ? -1 : 0;
    }
    if (input === NONE) return;
    if (pin.pull !== undefined) {
      this.pulled[input] = this.widthMask[input];
      this.pullLevel[input] = pin.pull;
    }
    if (pin.rest === undefined) this.release(input);
    else this.drive(input, pin.rest);
  }

  private followTerminations(): number {
    const { inputs, outputs } = this;
    for (const { name, pins } of TERMINATIONS) {
      const { slot: control } = outputs.signals.get(name);
      const isOn = (outputs.value[control] & ~outputs.unknown[control]) !== 0;
      for (const [pin, bits] of Object.entries(pins)) {
        const { slot } = inputs.signals.get(pin);
        this.pulled[slot] = isOn ? this.pulled[slot] | bits : this.pulled[slot] & ~bits;
        this.drive(slot, inputs.value[slot], inputs.z[slot]);
      }
    }
    return IDLE;
  }
}
