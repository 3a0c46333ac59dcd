import type { Wires } from '../trace/wires.js';

/**
 * The way from the blocks to the package's output pins. While JTAG has taken a pin over, it remembers
 * what the pin's block drives, so that the pin can be handed back.
 */
export class PadRing {
  private readonly taken: Uint8Array;
  private readonly value: Int32Array;
  private readonly unknown: Int32Array;
  private readonly z: Int32Array;

  constructor(readonly outputs: Wires) {
    const { slots } = outputs.signals;
    this.taken = new Uint8Array(slots);
    this.value = new Int32Array(slots);
    this.unknown = new Int32Array(slots);
    this.z = new Int32Array(slots);
  }

  /** A block's level for a pin. Bits that are unknown or Z are 0 in `value`. */
  drive(outputSlot: number, value: number, unknown: number, z: number): void {
    if (this.taken[outputSlot] === 0) this.outputs.set(outputSlot, value, unknown, z);
    else this.remember(outputSlot, value, unknown, z);
  }

  private remember(outputSlot: number, value: number, unknown: number, z: number): void {
    this.value[outputSlot] = value;
    this.unknown[outputSlot] = unknown;
    this.z[outputSlot] = z;
  }

  /** Shows this on the pin, whatever its block drives, until `handBack`. */
  takeOver(outputSlot: number, value: number, unknown: number, z: number): void {
    const { outputs } = this;
    if (this.taken[outputSlot] === 0) {
      this.taken[outputSlot] = 1;
      this.drive(outputSlot, outputs.value[outputSlot], outputs.unknown[outputSlot], outputs.z[outputSlot]);
    }
    outputs.set(outputSlot, value, unknown, z);
  }

  handBack(outputSlot: number): void {
    if (this.taken[outputSlot] === 0) return;
    this.taken[outputSlot] = 0;
    this.drive(outputSlot, this.value[outputSlot], this.unknown[outputSlot], this.z[outputSlot]);
  }

  isTakenOver(outputSlot: number): boolean {
    return this.taken[outputSlot] !== 0;
  }

  /** The bits of a pin that the boundary register drives, given as a mask that may reach past its width. */
  drivenByJtag(outputSlot: number): number {
    return this.taken[outputSlot] === 0 ? 0 : ~this.outputs.z[outputSlot];
  }
}
