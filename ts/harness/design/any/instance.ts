import { didYouMean, InputError } from '../../../trace/errors.js';
import type { Signal, SignalTable } from '../../../trace/signals.js';
import type { Simulator } from '../../simulator.js';
import { Change, MAX_CHUNK_CYCLES, Trace } from '../../../trace/trace.js';
import type { LoadedRtlConfig } from '../config/schema.js';
import { tiedPorts, type DesignPort } from './ports.js';
import { fromBits, toBits, type PortValue } from './values.js';

/** The shape of the types that `buildDesign` generates. An inout is on both sides. */
export interface PortTypes {
  readonly inputs: Readonly<Record<string, PortValue>>;
  readonly outputs: Readonly<Record<string, PortValue>>;
}

type Pokeable<T> = T extends readonly (infer Element)[]
  ? readonly Pokeable<Element>[]
  : number | bigint | boolean;
type Readable<Ports extends PortTypes> = Ports['inputs'] & Ports['outputs'];

/** A port, or part of an array port: the indices in its name have been taken off its dimensions. */
type Target = DesignPort;

/**
 * One running copy of a design. Inputs start at 0 and flops at seeded random values. If the RTL stops
 * itself, that call and every later `step` and `peek` throw the same `RtlError`.
 */
export class DesignInstance<Ports extends PortTypes = PortTypes> {
  private readonly targets = new Map<string, Target>();
  private readonly poked: Uint32Array;
  private readonly values: Uint32Array;
  private readonly floats: Uint32Array;
  private readonly stimulus = new Trace();
  private readonly observed = new Trace();
  private isFresh = false;
  private isClosed = false;
  private cycles = 0;

  constructor(
    private readonly design: Pick<LoadedRtlConfig, 'top' | 'clock' | 'tie'> & {
      ports: readonly DesignPort[];
      table: SignalTable;
    },
    private readonly simulator: Simulator,
  ) {
    const add = (target: Target): void => {
      this.targets.set(target.name, target);
      partsOf(target)?.forEach(add);
    };
    design.ports.forEach(add);
    this.poked = new Uint32Array(design.table.inputs.slots);
    this.values = new Uint32Array(design.table.outputs.slots);
    this.floats = new Uint32Array(design.table.outputs.slots);
  }

  /** The cycles run so far. */
  get cycle(): number {
    return this.cycles;
  }

  /** Sets an input, such as `poke('block', 1n << 500n)` or `poke('taps[2]', -3)`, until the next `poke`. */
  poke<Name extends keyof Ports['inputs'] & string>(
    name: Name,
    value: Pokeable<Ports['inputs'][Name]>,
  ): void {
    const target = this.find(name);
    if (target.direction !== 'input' && target.direction !== 'inout')
      throw new InputError(`"${name}" is no input of ${this.design.top}, so it cannot be poked.`);
    // Checked whole before any of it is applied.
    for (const [element, bits] of flatten(target, value)) {
      const { slot, slots } = this.design.table.inputs.get(element);
      for (let i = 0; i < slots; i++) {
        this.poked[slot + i] = Number(BigInt.asUintN(32, bits >> BigInt(32 * i)));
        this.stimulus.add(0, slot + i, this.poked[slot + i], 0, 0);
      }
    }
    this.isFresh = false;
  }

  /** A port's value once the logic has settled. Bits that the design does not drive read as poked, or 0. */
  peek<Name extends keyof Readable<Ports> & string>(name: Name): Readable<Ports>[Name] {
    const { inputs, outputs } = this.design.table;
    return this.read(name, (target) => {
      const [input, output] = [inputs.find(target.name), outputs.find(target.name)];
      const poked = input ? join(this.poked, input) : 0n;
      return fromBits(
        target,
        output ? join(this.values, output) | (poked & join(this.floats, output)) : poked,
      );
    }) as Readable<Ports>[Name];
  }

  /** A mask of the bits of an output or inout that the design leaves at Z. */
  floating<Name extends keyof Ports['outputs'] & string>(name: Name): Ports['outputs'][Name] {
    return this.read(name, ({ name: element, width }) => {
      const output = this.design.table.outputs.find(element);
      if (!output) throw new InputError(`"${name}" is no output of ${this.design.top}.`);
      return fromBits({ width, signed: false }, join(this.floats, output));
    }) as Ports['outputs'][Name];
  }

  /** Runs whole cycles. In each the clock falls as poked values take effect, and then it rises. */
  step(cycles = 1): void {
    if (!Number.isSafeInteger(cycles) || cycles < 0)
      throw new InputError(`step() takes a whole number of cycles, not ${String(cycles)}.`);
    this.requireOpen();
    for (let left = cycles; left > 0; left -= MAX_CHUNK_CYCLES) this.run(Math.min(left, MAX_CHUNK_CYCLES));
  }

  /** Runs `final` blocks, completes the waveform and frees the instance. Safe to call twice. */
  close(): void {
    this.isClosed = true;
    this.simulator.close();
  }

  private requireOpen(): void {
    if (this.isClosed) throw new InputError('This simulation is closed.');
  }

  private find(name: string): Target {
    this.requireOpen();
    const target = this.targets.get(name);
    if (target) return target;
    const { top, clock, ports } = this.design;
    if (name === clock) throw new InputError(`"${name}" is the clock of ${top}, which only step() drives.`);
    if (tiedPorts(this.design).includes(name)) throw new InputError(`"${name}" is held by "tie".`);
    const array = ports.find(
      (port) => port.dimensions.length > 0 && String(name).startsWith(`${port.name}[`),
    );
    const ranges = array?.dimensions.map((indices) => `[${indices[0]}:${indices.at(-1)}]`).join('');
    const names = ports.map((port) => port.name);
    const hint = array ? ` The array is ${array.name}${ranges}.` : didYouMean(String(name), names);
    throw new InputError(`${top} has no port "${name}".${hint}`);
  }

  private read(name: string, valueOf: (element: Target) => PortValue): PortValue {
    const gather = (target: Target): PortValue => partsOf(target)?.map(gather) ?? valueOf(target);
    const target = this.find(name);
    if (!this.isFresh) this.run(0);
    return gather(target);
  }

  private run(cycles: number): void {
    const { stimulus, observed } = this;
    const stopped = this.simulator.step(stimulus, cycles, observed);
    stimulus.length = 0;
    this.isFresh = !stopped;
    this.cycles = stopped ? stopped.cycle : this.cycles + cycles;
    if (stopped) throw stopped;
    for (let at = 0, { words } = observed; at < observed.length; at += Change.Size) {
      this.values[words[at + Change.Slot]] = words[at + Change.Value];
      this.floats[words[at + Change.Slot]] = words[at + Change.Z];
    }
  }
}

/** The elements or rows of an array; undefined for anything else. */
function partsOf(target: Target): Target[] | undefined {
  if (target.dimensions.length === 0) return undefined;
  const [indices, ...dimensions] = target.dimensions;
  return indices.map((index) => ({ ...target, name: `${target.name}[${index}]`, dimensions }));
}

function flatten(target: Target, value: unknown): [string, bigint][] {
  const parts = partsOf(target);
  if (!parts) return [[target.name, toBits(target.name, target, value)]];
  const list = value as ArrayLike<unknown> | undefined;
  if (list?.length !== parts.length)
    throw new InputError(`"${target.name}" is an array, so it takes a list of ${parts.length} values.`);
  return parts.flatMap((part, index) => flatten(part, list[index]));
}

function join(words: Uint32Array, { slot, slots }: Signal): bigint {
  let bits = BigInt(words[slot + slots - 1]);
  for (let i = slots - 2; i >= 0; i--) bits = (bits << 32n) | BigInt(words[slot + i]);
  return bits;
}
