import { InputError } from '../../../trace/errors.js';
import type { Signal, SignalTable } from '../../../trace/signals.js';
import type { Elaborated } from '../build/elaborate.js';
import { type FreeClock, freeClocks } from '../config/clocks.js';
import {
  parseReference,
  portReference,
  type Binding,
  type Mapping,
  type Reference,
} from '../config/mapping.js';
import type { LoadedRtlConfig, SplitPin } from '../config/schema.js';
import type { Behaviour } from '../netlist/behaviour.js';
import { elementsOf } from '../netlist/shape.js';
import type { Plan } from './addon.js';
import { Role } from './pieces.js';
import { Places, type Place } from './places.js';

/** Works out which bits of the design are which bits of each slot. */
export class Planner {
  readonly inputs = new Set<string>();
  readonly outputs = new Set<string>();
  readonly noisyInputs = new Set<string>();
  readonly clocks: readonly FreeClock[];
  readonly wiring: Pick<
    Plan,
    'locations' | 'pieces' | 'faults' | 'inputSlots' | 'outputSlots' | 'clockHz' | 'clocks'
  >;
  private readonly places: Places;
  private readonly pieces: number[] = [];
  private readonly faults: string[] = [];
  /** For each input, what drives each of its bits. */
  private readonly drivers = new Map<number, string[]>();

  constructor(
    private readonly config: LoadedRtlConfig,
    private readonly table: SignalTable,
    mapping: Mapping,
    private readonly design: Elaborated & {
      readonly behaviour?: Behaviour;
      readonly hasWritableVariables?: boolean;
    },
  ) {
    this.places = new Places(config.top, design);
    this.clocks = freeClocks(config, table, (name) => this.places.port(name) !== undefined);
    if (config.clock !== undefined) this.addClock(portReference(config.clock), 0, 'the clock');
    this.clocks.forEach(({ reference, crystal }, index) =>
      this.addClock(reference, index + 1, crystal?.pin ?? '"clocks"'),
    );
    for (const binding of mapping.inputs) this.addInput(binding);
    for (const binding of mapping.outputs) this.addOutput(binding);
    for (const [port, value] of Object.entries(config.tie)) this.addTie(port, BigInt(value));
    this.addNoise();
    this.wiring = {
      locations: this.places.locations,
      pieces: Int32Array.from(this.pieces),
      faults: this.faults,
      inputSlots: table.inputs.slots + table.outputs.slots,
      outputSlots: table.outputs.slots,
      clockHz: table.clockHz,
      clocks: this.clocks,
    };
  }

  private addClock(reference: Reference, index: number, owner: string): void {
    const place = this.places.find(reference, owner);
    requireSide([place], 'input', owner);
    if (place.width !== 1) throw new InputError(`A clock is one bit, but ${describe([place])}.`);
    this.claim(place, owner);
    this.add(Role.Clock, index, place.input!, place.bit, 1);
  }

  private addInput(binding: Binding): void {
    const { signal } = binding;
    const parts = this.partsOf(binding, 'input');
    if (!parts) return;
    this.inputs.add(signal.name);
    const { edgePorts, seesEveryStrobe } = this.design.behaviour ?? {};
    forEachPart(parts, (place, lsb) => {
      this.claim(place, signal.name);
      const hasEdges = edgePorts?.includes(place.port);
      const strobe = hasEdges || seesEveryStrobe ? Role.EdgeStrobe : Role.Strobe;
      this.addRun(signal.strobe ? strobe : Role.Input, signal, lsb, place.input!, place);
      if (hasEdges && !signal.strobe)
        this.add(Role.EdgeInput, signal.slot + (lsb >> 5), place.input!, place.bit, 1);
      if (place.floating !== undefined) this.watchPad(signal, place);
    });
  }

  /** Sees to it that the design cannot drive an inout against the board unnoticed. */
  private watchPad({ name }: Signal, { reference, floating, bit, width }: Place): void {
    const entry = this.config.pins[name];
    if (!this.table.outputs.find(name)) {
      const fault = this.faults.push(`it drives "${reference.text}", but ${name} is an input.`) - 1;
      splitIntoWords([bit], width, ([at], bits) => this.add(Role.MustFloat, fault, floating!, at, bits));
    } else if (isSplit(entry) && !entry.out) {
      throw new InputError(
        `"pins.${name}" lacks "out", so nothing would see the design drive the inout "${reference.text}". Map it whole, and leave it out with "compare".`,
      );
    }
  }

  private addOutput(binding: Binding): void {
    const { signal } = binding;
    const parts = this.partsOf(binding, 'output');
    if (!parts) return;
    this.outputs.add(signal.name);
    forEachPart(parts, (place, lsb) => {
      this.addRun(Role.Value, signal, lsb, place.output!, place);
      // The stimulus reaches a variable through a slot that follows those of the inputs.
      if (signal.kind === 'register' && this.design.hasWritableVariables)
        this.addRun(
          Role.Variable,
          { ...signal, slot: this.table.inputs.slots + signal.slot },
          lsb,
          place.output!,
          place,
        );
      if (place.floating !== undefined) this.addRun(Role.Floating, signal, lsb, place.floating, place);
    });
    if (binding.enable) this.addEnable(signal, binding.enable);
  }

  /** Each bit of an enable governs an equal share of the signal: all of it, a byte lane, or one bit. */
  private addEnable(signal: Signal, references: readonly Reference[]): void {
    const parts = references.map((reference) => this.places.find(reference, signal.name));
    requireSide(parts, 'output', signal.name);
    const lane = signal.width / widthOf(parts);
    if (!Number.isInteger(lane))
      throw new InputError(`${signal.name} is ${signal.width} bits wide, but its enable ${describe(parts)}.`);
    forEachPart(parts, (place, lsb) => {
      const role = place.reference.inverted ? Role.Floating : Role.Enable;
      if (lane === 1) return this.addRun(role, signal, lsb, place.output!, place);
      for (let i = 0; i < place.width; i++)
        splitIntoWords([(lsb + i) * lane], lane, ([at], width) => {
          const spread = (-1 >>> (32 - width)) << at;
          this.add(role, signal.slot + (at >> 5), place.output!, place.bit + i, 1, spread);
        });
    });
  }

  private addTie(written: string, value: bigint): void {
    const place = this.places.find(parseReference(written), '"tie"');
    requireSide([place], 'input', '"tie"');
    if (value >> BigInt(place.width)) throw new InputError(`"tie" gives ${value}, but ${describe([place])}.`);
    this.claim(place, '"tie"');
    splitIntoWords([place.bit], place.width, ([bit], width) => {
      const word = Number(BigInt.asIntN(32, value >> BigInt(bit - place.bit)));
      this.add(Role.Tie, word, place.input!, bit, width);
    });
  }

  private addNoise(): void {
    for (const { name, direction, shape } of this.design.ports) {
      if (direction === 'output') continue;
      for (const indices of elementsOf(shape)) {
        const { input, bit: first, width } = this.places.find(portReference(name, indices), name);
        const drivers = this.drivers.get(input!) ?? [];
        for (let start = first, end; start < first + width; start = end + 1) {
          for (end = start; end < first + width && !drivers[end];) end++;
          if (end > start) this.noisyInputs.add(name);
          splitIntoWords([start], end - start, ([bit], bits) => this.add(Role.Noise, 0, input!, bit, bits));
        }
      }
    }
  }

  /** The places of a binding, or undefined if the design lacks that signal or that side of it. */
  private partsOf({ signal, parts, explicit }: Binding, side: 'input' | 'output'): Place[] | undefined {
    if (!explicit && !this.places.port(parts[0].path)) return undefined;
    const places = parts.map((reference) => this.places.find(reference, signal.name));
    const isBidirectional = this.table.inputs.find(signal.name) && this.table.outputs.find(signal.name);
    const isWhole = !isSplit(this.config.pins[signal.name]);
    if (isBidirectional && isWhole && places.every((place) => place[side] === undefined)) return undefined;
    requireSide(places, side, signal.name);
    if (widthOf(places) !== signal.width)
      throw new InputError(`${signal.name} is ${signal.width} bits wide, but ${describe(places)}.`);
    return places;
  }

  private claim({ input, bit, width, reference }: Place, driver: string): void {
    const drivers = this.drivers.get(input!) ?? [];
    this.drivers.set(input!, drivers);
    for (let at = bit; at < bit + width; at++) {
      if (drivers[at])
        throw new InputError(`"${reference.text}" is driven by both ${drivers[at]} and ${driver}.`);
      drivers[at] = driver;
    }
  }

  private addRun(role: Role, signal: Signal, lsb: number, location: number, place: Place): void {
    splitIntoWords([place.bit, lsb], place.width, ([bit, at], width) =>
      this.add(role, signal.slot + (at >> 5), location, bit, width, 1 << at),
    );
  }

  private add(role: Role, slot: number, location: number, bit: number, width: number, factor = 1): void {
    this.pieces.push(role, slot, location, bit, width, factor);
  }
}

function isSplit(entry: LoadedRtlConfig['pins'][string] | undefined): entry is SplitPin {
  return !!entry && typeof entry === 'object' && !Array.isArray(entry);
}

/** Cuts a run of bits wherever it crosses a multiple of 32, counting from each of its `starts`. */
function splitIntoWords(
  starts: number[],
  width: number,
  visit: (starts: number[], width: number) => void,
): void {
  for (let done = 0; done < width;) {
    const here = starts.map((start) => start + done);
    const bits = Math.min(width - done, ...here.map((start) => 32 - (start % 32)));
    visit(here, bits);
    done += bits;
  }
}

function forEachPart(parts: readonly Place[], visit: (place: Place, lsb: number) => void): void {
  let lsb = widthOf(parts);
  for (const place of parts) visit(place, (lsb -= place.width));
}

function widthOf(parts: readonly Place[]): number {
  return parts.reduce((sum, { width }) => sum + width, 0);
}

function describe(parts: readonly Place[]): string {
  const width = widthOf(parts);
  return `"${parts.map(({ reference }) => reference.text).join(', ')}" has ${width} bit${width === 1 ? '' : 's'}`;
}

function requireSide(parts: readonly Place[], side: 'input' | 'output', owner: string): void {
  const wrong = parts.find((place) => place[side] === undefined);
  if (wrong)
    throw new InputError(`${owner} needs an ${side} of the design, which "${wrong.reference.text}" is not.`);
}
