import { didYouMean, InputError } from './errors.js';

/** A named run of bits in a signal, for decoding values in reports. */
export interface SignalField {
  readonly name: string;
  readonly msb: number;
  readonly lsb: number;
}

export interface SignalSpec {
  readonly name: string;
  readonly width: number;
  /** A package pin (the default), a port between blocks inside the chip, or an internal register. */
  readonly kind?: 'pin' | 'port' | 'register';
  /** An input applied after the others of its cycle, so that RTL may latch on its edge. */
  readonly strobe?: boolean;
  /** With `address`, lets rtl.json map many registers to one array. */
  readonly group?: string;
  readonly address?: number;
  readonly fields?: readonly SignalField[];
  /** Bits whose expected value rests on an uncertain reading of the specification. */
  readonly uncertain?: number;
}

/** A signal takes one slot for each 32 bits, least significant first. */
export interface Signal extends SignalSpec {
  readonly slot: number;
  readonly slots: number;
}

/** The signals that go one way, each with its place in traces and wires. */
export class SignalSet {
  readonly signals: readonly Signal[];
  /** The signal that owns each slot. */
  readonly bySlot: readonly Signal[];
  private readonly byName: ReadonlyMap<string, Signal>;

  constructor(specs: readonly SignalSpec[]) {
    const bySlot: Signal[] = [];
    const byName = new Map<string, Signal>();
    for (const spec of specs) {
      if (byName.has(spec.name)) throw new InputError(`Two signals are named "${spec.name}".`);
      const signal = { ...spec, slot: bySlot.length, slots: Math.ceil(spec.width / 32) };
      byName.set(spec.name, signal);
      for (let i = 0; i < signal.slots; i++) bySlot.push(signal);
    }
    this.signals = [...byName.values()];
    this.bySlot = bySlot;
    this.byName = byName;
  }

  get slots(): number {
    return this.bySlot.length;
  }

  find(name: string): Signal | undefined {
    return this.byName.get(name);
  }

  get(name: string): Signal {
    const signal = this.byName.get(name);
    if (signal) return signal;
    throw new InputError(`There is no signal "${name}".${didYouMean(name, [...this.byName.keys()])}`);
  }

  /** The bits of a slot that its signal uses, as a signed 32-bit mask. */
  mask(slot: number): number {
    const signal = this.bySlot[slot];
    const bits = signal.width - (slot - signal.slot) * 32;
    return bits >= 32 ? -1 : ~(-1 << bits);
  }
}

/** A clock pin that is in no trace: the harness drives it at the frequency that a bit of a register names. */
export interface Crystal {
  readonly pin: string;
  readonly register: string;
  /** A mask. */
  readonly bit: number;
  /** With that bit at 0, and at 1. */
  readonly hz: readonly [number, number];
  readonly atPowerOn: number;
}

/** What a design shows the harness. A bidirectional pin is in both sets under one name. */
export interface SignalTable {
  readonly inputs: SignalSet;
  readonly outputs: SignalSet;
  readonly clockHz: number;
  readonly crystal?: Crystal;
  /** No pin of the model follows an input before the clock's rise. */
  readonly hasRegisteredPins?: boolean;
}
