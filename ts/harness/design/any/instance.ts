import { InputError } from '../../../trace/errors.js';
import type { Signal, SignalTable } from '../../../trace/signals.js';
import { MAX_CHUNK_CYCLES } from '../../../trace/trace.js';
import type { NativeSimulator } from '../engine/native-simulator.js';
import type { PortMemory, Run } from '../engine/port-memory.js';
import type { DesignPort } from './ports.js';
import { flatten, gather, type NamedPorts, PortNames } from './port-names.js';
import { fromBits, type PortValue } from './values.js';

/** The shape of the types that `buildDesign` generates. An inout is on both sides. */
export interface PortTypes {
  readonly inputs: Readonly<Record<string, PortValue>>;
  readonly outputs: Readonly<Record<string, PortValue>>;
  /** The entries of `registers`, which are among the outputs too. */
  readonly variables?: Readonly<Record<string, PortValue>>;
}

export type Pokeable<T> = T extends readonly (infer Element)[]
  ? readonly Pokeable<Element>[]
  : number | bigint | boolean;
type Readable<Ports extends PortTypes> = Ports['inputs'] & Ports['outputs'];
type Writable<Ports extends PortTypes> = Ports['inputs'] &
  (Ports extends { readonly variables: infer Variables } ? Variables : unknown);

/** A port, with the short way to its memory if it is one word. */
interface Handle {
  readonly port: DesignPort;
  readonly written: Run | undefined;
  /** Where it is read, or -1 if that takes the long way; and the shift that puts its top bit on top. */
  readonly word: number;
  readonly lift: number;
  /** The bits of a word that it does not use. */
  readonly spare: number;
  readonly isUnsignedWord: boolean;
}

const FIRST_HANDLES = 12;

/**
 * One running copy of a design. Inputs start at 0 and flops at seeded random values. If the RTL stops
 * itself, that call and every later `step` and `peek` throw the same `RtlError`.
 */
export class DesignInstance<Ports extends PortTypes = PortTypes> {
  private readonly names: PortNames;
  private readonly memory: PortMemory;
  private readonly words: Int32Array;
  /** The ports used so far, and the first few again. Empty once it is closed, since the memory has gone. */
  private readonly handles = new Map<string, Handle>();
  private readonly firstNames: string[] = [];
  private readonly firstHandles: Handle[] = [];
  private isPowered = false;
  private isFresh = false;
  private isClosed = false;
  private cycles = 0;

  /** @internal */
  constructor(
    private readonly design: NamedPorts & { readonly table: SignalTable },
    private readonly simulator: NativeSimulator,
  ) {
    this.names = new PortNames(design);
    this.memory = simulator.openMemory();
    this.words = this.memory.words;
  }

  /** The cycles run so far. */
  get cycle(): number {
    return this.cycles;
  }

  /**
   * Sets an input, such as `poke('block', 1n << 500n)` or `poke('taps[2]', -3)`, until the next `poke`. A variable
   * or memory in `registers` keeps the value until the design writes it.
   */
  poke<Name extends keyof Writable<Ports> & string>(
    name: Name,
    value: Pokeable<Writable<Ports>[Name]>,
  ): void {
    const { port, written, spare } = this.find(name);
    if (written === undefined || typeof value !== 'number' || (value << spare) >>> spare !== value)
      return this.pokeAny(port, value);
    if (this.memory.write(written, value)) this.isFresh = false;
  }

  /** A port's value once the logic has settled. Bits that the design does not drive read as poked, or 0. */
  peek<Name extends keyof Readable<Ports> & string>(name: Name): Readable<Ports>[Name] {
    const handle = this.find(name);
    if (!this.isFresh || !handle.isUnsignedWord) return this.peekSlowly(handle) as Readable<Ports>[Name];
    return ((this.words[handle.word] << handle.lift) >>> handle.spare) as Readable<Ports>[Name];
  }

  /** A mask of the bits of an output or inout that the design leaves at Z. */
  floating<Name extends keyof Ports['outputs'] & string>(name: Name): Ports['outputs'][Name] {
    const { port } = this.find(name);
    if (port.direction === 'input') throw new InputError(`"${name}" is no output of ${this.design.top}.`);
    if (!this.isFresh) this.run(0);
    return gather(port, ({ name: element, width }) =>
      fromBits(
        { width, signed: false },
        this.join(this.memory.floating, this.design.table.outputs.get(element)),
      ),
    ) as Ports['outputs'][Name];
  }

  /** Runs whole cycles. In each the clock falls as poked values take effect, and then it rises. */
  step(cycles = 1): void {
    if (cycles === 1 && !this.isClosed) this.run(1);
    else this.stepMany(cycles);
  }

  private stepMany(cycles: number): void {
    if (!Number.isSafeInteger(cycles) || cycles < 0)
      throw new InputError(`step() takes a whole number of cycles, not ${String(cycles)}.`);
    this.requireOpen();
    for (let left = cycles; left > 0; left -= MAX_CHUNK_CYCLES) this.run(Math.min(left, MAX_CHUNK_CYCLES));
  }

  /** Runs `final` blocks, completes the waveform and frees the instance. Safe to call twice. */
  close(): void {
    this.isClosed = true;
    this.handles.clear();
    this.firstNames.length = 0;
    this.simulator.close();
  }

  private requireOpen(): void {
    if (this.isClosed) throw new InputError('This simulation is closed.');
  }

  private find(name: string): Handle {
    const names = this.firstNames;
    // Comparing a few names is quicker than any look-up.
    for (let i = 0; i < names.length; i++) if (names[i] === name) return this.firstHandles[i];
    return this.findOther(name);
  }

  private findOther(name: string): Handle {
    const known = this.handles.get(name);
    if (known) return known;
    this.requireOpen();
    const { memory } = this;
    const { inputs, outputs } = this.design.table;
    const port = this.names.find(name);
    const isWord = port.dimensions.length === 0 && port.width <= 32;
    const written = isWord && inputs.find(name) ? memory.inputs[inputs.get(name).slot][0] : undefined;
    const shown = isWord && outputs.find(name) ? memory.values[outputs.get(name).slot] : undefined;
    const read =
      port.direction === 'input' ? written : !written && shown?.length === 1 ? shown[0] : undefined;
    const spare = 32 - port.width;
    const isPlain = read !== undefined && read.lsb === 0 && read.mask >>> 0 === -1 >>> spare;
    const handle = {
      port,
      written,
      word: isPlain ? read.word : -1,
      lift: isPlain ? spare - read.shift : 0,
      spare,
      isUnsignedWord: isPlain && !port.signed,
    };
    this.handles.set(name, handle);
    if (this.firstNames.length < FIRST_HANDLES) this.firstHandles[this.firstNames.push(name) - 1] = handle;
    return handle;
  }

  private pokeAny(port: DesignPort, value: unknown): void {
    const { memory } = this;
    const { top, table } = this.design;
    if (port.direction === 'output')
      throw new InputError(`"${port.name}" is no input of ${top}, so it cannot be poked.`);
    const isVariable = port.direction === 'register';
    // Checked whole before any of it is applied.
    const elements = flatten(port, value);
    // Initial blocks would write over it.
    if (isVariable && !this.isPowered) this.run(0);
    for (const [element, bits] of elements) {
      const { slot, slots } = (isVariable ? table.outputs : table.inputs).get(element);
      for (let i = 0; i < slots; i++) {
        const word = Number(BigInt.asIntN(32, bits >> BigInt(32 * i)));
        for (const run of (isVariable ? memory.values : memory.inputs)[slot + i]) memory.write(run, word);
      }
    }
    this.isFresh = false;
  }

  private peekSlowly({ port, word, lift, spare }: Handle): PortValue {
    if (!this.isFresh) this.run(0);
    if (word < 0) return this.peekAny(port);
    const bits = this.words[word] << lift;
    return port.signed ? bits >> spare : bits >>> spare;
  }

  private peekAny(port: DesignPort): PortValue {
    const { memory } = this;
    const { inputs, outputs } = this.design.table;
    return gather(port, (element) => {
      const [input, output] = [inputs.find(element.name), outputs.find(element.name)];
      const poked = input ? this.join(memory.inputs, input) : 0n;
      if (!output) return fromBits(element, poked);
      return fromBits(
        element,
        this.join(memory.values, output) | (poked & this.join(memory.floating, output)),
      );
    });
  }

  private join(side: readonly Run[][], { slot, slots }: Signal): bigint {
    let bits = 0n;
    for (let i = slots - 1; i >= 0; i--) {
      const word = (side[slot + i] ?? []).reduce((sum, run) => sum | this.memory.read(run), 0);
      bits = (bits << 32n) | BigInt(word >>> 0);
    }
    return bits;
  }

  private run(cycles: number): void {
    this.isPowered = true;
    if ((this.isFresh = this.memory.run(cycles))) this.cycles += cycles;
    else this.throwStop();
  }

  private throwStop(): never {
    const stopped = this.simulator.findFailure();
    this.cycles = stopped.cycle;
    throw stopped;
  }
}
