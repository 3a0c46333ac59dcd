import { type LaneLevels, Lanes } from '../../formats/vcd/lanes.js';
import type { Bit } from '../../formats/vcd/header.js';
import { CHIP_SIGNALS } from '../../spec/signal-table.js';
import type { LocatedChip } from './locate.js';

const { inputs, outputs } = CHIP_SIGNALS;

/** Where each kind of lane starts. An input's lane is its slot. */
export const OUTPUT_LANES = inputs.slots;
export const ENABLE_LANES = OUTPUT_LANES + outputs.slots;
export const CLOCK_LANE = ENABLE_LANES + outputs.slots;

/** How the dump shows an output. */
export enum Visibility {
  Not,
  Alone,
  WithEnable,
  /** On a wire that the other side drives too. */
  Shared,
}

/** The bits of an output. Those that float are unknown too, unless a weak level holds them. */
export interface PinLevel {
  readonly value: number;
  readonly unknown: number;
  readonly z: number;
}

/** A dump's bits, sorted into lanes by our slots. */
export class Wiring {
  readonly lanes: Lanes;
  /** By input slot. */
  readonly hasInput = new Uint8Array(inputs.slots);
  readonly isSharedInput = new Uint8Array(inputs.slots);
  /** By output slot. */
  readonly visibility = new Uint8Array(outputs.slots);
  readonly invertedEnables = new Int32Array(outputs.slots);
  /** The dump shows this output as 0 or 1 when nothing drives it. */
  readonly hidesZ = new Uint8Array(outputs.slots);
  /** The input and output slots of each shared wire. */
  readonly shared: { readonly input: number; readonly output: number }[] = [];
  readonly hasClock: boolean;
  readonly clock: Bit | undefined;

  constructor(chip: LocatedChip, codes: number, pulled: ReadonlySet<string>) {
    const lanes: (readonly Bit[])[] = Array.from({ length: CLOCK_LANE }, () => []);
    for (const { signal, bits } of chip.inputs) {
      lanes[signal.slot] = bits;
      this.hasInput[signal.slot] = 1;
    }
    for (const { signal, bits, enable } of chip.outputs) {
      const { slot, name } = signal;
      const input = chip.inputs.find((other) => other.signal.name === name);
      lanes[OUTPUT_LANES + slot] = bits;
      if (enable) {
        lanes[ENABLE_LANES + slot] = enable.bits;
        this.invertedEnables[slot] = enable.inverted;
        this.visibility[slot] = Visibility.WithEnable;
        continue;
      }
      const isShared =
        input?.bits[0].variable === bits[0].variable && input.bits[0].offset === bits[0].offset;
      this.visibility[slot] = isShared ? Visibility.Shared : Visibility.Alone;
      this.hidesZ[slot] = Number(pulled.has(name) || /^tri[01]$/.test(bits[0].variable.type));
      if (!isShared) continue;
      this.shared.push({ input: input.signal.slot, output: slot });
      this.isSharedInput[input.signal.slot] = 1;
    }
    this.clock = chip.clock;
    this.hasClock = chip.clock !== undefined;
    this.lanes = new Lanes([...lanes, chip.clock ? [chip.clock] : []], codes);
  }

  /** The bits of an output that its enable turns off. */
  private disabledBits(slot: number, levels: LaneLevels): number {
    if (this.visibility[slot] !== Visibility.WithEnable) return 0;
    const lane = ENABLE_LANES + slot;
    return ~(levels.value[lane] ^ this.invertedEnables[slot]) & ~levels.unknown[lane] & outputs.mask(slot);
  }

  /** An output's level, enable included. A weak level passes for that level, and for floating where `mayFloat` is set. */
  levelOf(slot: number, levels: LaneLevels, mayFloat: number): PinLevel {
    const lane = OUTPUT_LANES + slot;
    const off = this.disabledBits(slot, levels);
    const doubtful =
      this.visibility[slot] === Visibility.WithEnable ? levels.unknown[ENABLE_LANES + slot] : 0;
    const unknown = levels.unknown[lane] | doubtful | off;
    // Behind an enable that is on, a Z is only a value that is not known.
    const z =
      this.visibility[slot] === Visibility.WithEnable
        ? off
        : levels.z[lane] & (levels.unknown[lane] | mayFloat);
    return { value: levels.value[lane] & ~unknown, unknown, z };
  }
}
