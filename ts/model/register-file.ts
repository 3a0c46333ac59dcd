import type { Wires } from '../trace/wires.js';
import { Reg, type RegisterName } from '../spec/generated/slots.js';
import { REGISTER_IN_SLOT, SLOT_OF_INDEX } from '../spec/register-index.js';
import { getRegister, INDEX_COUNT, REGISTERS } from '../spec/registers/index.js';
import type { ChipEvents } from './choices.js';
import { DIRECTION_REGISTERS } from './fifo/fifo-registers.js';

/** What has to be applied or worked out again at the end of an edge. Most edges leave none of it. */
export enum Stale {
  Mode = 0x01,
  Interrupts = 0x02,
  RamRead = 0x04,
  Joins = 0x08,
  Dma0 = 0x10,
  Dma1 = 0x20,
  /** The CPU reached the IDE master's registers. */
  Ide = 0x40,
  Raised = 0x80,
  /** Something began that the next edge ends. */
  Pulse = 0x100,
  /** An endpoint or a channel may have changed its direction. */
  Direction = 0x200,
  All = 0x3ff,
}

/**
 * `written` is the CPU's byte, less the bits that it cannot write; `next` is what a plain write would
 * store. Returns what to store instead, which a data port ignores.
 */
export type WriteHook = (written: number, next: number) => number;

const SLOTS = REGISTER_IN_SLOT.length;
const STALE_AFTER = new Uint16Array(SLOTS);
REGISTER_IN_SLOT.forEach(({ enable }, slot) => {
  if (enable) STALE_AFTER[slot] = STALE_AFTER[SLOT_OF_INDEX[getRegister(enable).index]] = Stale.Interrupts;
});
for (const slot of [Reg.PM_Control_1, Reg.HostDeviceSel, Reg.ClkSelect, Reg.ChipConfig, Reg.H_USB_Control]) {
  STALE_AFTER[slot] = Stale.Mode;
}
for (const slot of [Reg.RAM_RdAdrs_H, Reg.RAM_RdAdrs_L, Reg.RAM_RdControl, Reg.RAM_RdCount]) {
  STALE_AFTER[slot] = Stale.RamRead;
}
for (const number of [0, 1] as const) {
  for (const part of ['Config', 'Control', 'Count_HH', 'Count_HL', 'Count_LH', 'Count_LL'] as const)
    STALE_AFTER[Reg[`DMA${number}_${part}`]] = Stale.Dma0 << number;
}
for (const slot of DIRECTION_REGISTERS) STALE_AFTER[slot] = Stale.Direction;

/** By register index, what any CPU write makes stale, and any read with a hook, even if no value changes. */
const STALE_AFTER_ACCESS = new Uint16Array(INDEX_COUNT);
for (const { name, index } of REGISTERS) {
  if (name.endsWith('Join')) STALE_AFTER_ACCESS[index] = Stale.Joins;
  else if (name.startsWith('IDE_') && !name.startsWith('IDE_Int')) STALE_AFTER_ACCESS[index] = Stale.Ide;
  else if (name === 'ChipReset' || name === 'H_NegoControl_0') STALE_AFTER_ACCESS[index] = Stale.Pulse;
}

/** The registers' values, which live in the output wires, and the hooks by which blocks see CPU accesses. */
export class RegisterFile {
  readonly value: Int32Array;
  readonly unknown: Int32Array;
  stale = 0;
  /** By register index. */
  readonly writeHooks = Array<WriteHook | undefined>(INDEX_COUNT).fill(undefined);
  readonly readHooks = Array<(() => void) | undefined>(INDEX_COUNT).fill(undefined);
  private readonly previous = new Int32Array(SLOTS);
  private readonly changedAt = new Int32Array(SLOTS);
  private edge = 1;
  /** Pairs of slot and status bits. */
  private readonly raised = new Int32Array(64);
  private raisedLength = 0;

  constructor(
    private readonly outputs: Wires,
    private readonly events?: ChipEvents,
  ) {
    this.value = outputs.value;
    this.unknown = outputs.unknown;
  }

  get(register: Reg): number {
    return this.value[register];
  }

  /** The value before the present edge. */
  before(register: Reg): number {
    return this.changedAt[register] === this.edge ? this.previous[register] : this.value[register];
  }

  set(register: Reg, value: number, unknown = 0): void {
    const old = this.value[register];
    if (old === value && this.unknown[register] === unknown) return;
    if (this.changedAt[register] !== this.edge) {
      this.changedAt[register] = this.edge;
      this.previous[register] = old;
    }
    this.stale |= STALE_AFTER[register];
    this.outputs.set(register, value, unknown, 0);
  }

  /** Has something worked out again at the end of the edge, though no register that feeds it has changed. */
  invalidate(what: Stale): void {
    this.stale |= what;
  }

  /** A faster `set`, for counts and the like: nothing is derived from them, and `before` does not follow them. */
  setOutput(register: Reg, value: number, unknown: number): void {
    this.outputs.set(register, value, unknown, 0);
  }

  /** `setOutput` for a known number that spans two registers. */
  setOutputWord(top: Reg, word: number): void {
    if (this.value[top] !== word >> 8) this.outputs.drive(top, word >> 8);
    this.outputs.drive(top + 1, word & 0xff);
  }

  /** Gives the bits in `mask` their values in `value`. */
  update(register: Reg, mask: number, value: number): void {
    this.set(register, (this.value[register] & ~mask) | (value & mask), this.unknown[register] & ~mask);
  }

  setBits(register: Reg, bits: number): void {
    this.update(register, bits, bits);
  }

  clearBits(register: Reg, bits: number): void {
    this.update(register, bits, 0);
  }

  /** Sets status bits at the end of the edge, so that they survive a write-1-to-clear at the same one. */
  raise(register: Reg, bits: number): void {
    this.raised[this.raisedLength++] = register;
    this.raised[this.raisedLength++] = bits;
    this.stale |= Stale.Raised;
    this.events?.statusRaised(register, bits);
  }

  /** An unsigned number held in `length` registers, from the top one. */
  getCount(top: Reg, length: number): number {
    let count = 0;
    for (let i = 0; i < length; i++) count = (count << 8) | this.value[top + i];
    return count >>> 0;
  }

  setCount(top: Reg, length: number, count: number, unknown = 0): void {
    for (let i = length - 1; i >= 0; i--, count >>>= 8, unknown >>>= 8) {
      this.set(top + i, count & 0xff, unknown & 0xff);
    }
  }

  /** Adds `step` to a count, which wraps. Returns whether it overflowed. */
  addToCount(top: Reg, length: number, step: number): boolean {
    // Most steps change only the low byte.
    const low = top + length - 1;
    const lowByte = this.value[low] + step;
    if (lowByte >> 8 === 0) {
      this.setOutput(low, lowByte, 0);
      return false;
    }
    const count = this.getCount(top, length) + step;
    this.setCount(top, length, count | 0);
    return count >= 2 ** (8 * length);
  }

  /** The lesser of a four-byte count and `limit`, which is below 65,536. */
  countUpTo(top: Reg, limit: number): number {
    const { value } = this;
    return (value[top] | value[top + 1]) !== 0
      ? limit
      : Math.min(limit, (value[top + 2] << 8) | value[top + 3]);
  }

  /** The hook runs only if the power state lets the register be written. Several run in the order added. */
  onWrite(name: RegisterName, hook: WriteHook): void {
    const { index } = getRegister(name);
    const first = this.writeHooks[index];
    this.writeHooks[index] = first ? (written, next) => hook(written, first(written, next)) : hook;
  }

  /** The hook runs at the first edge of a read, before the blocks tick. */
  onRead(name: RegisterName, hook: () => void): void {
    const { index } = getRegister(name);
    this.readHooks[index] = () => {
      this.stale |= STALE_AFTER_ACCESS[index];
      hook();
    };
  }

  /** Passes a CPU write through the register's hooks, and returns what to store. */
  runWriteHooks(index: number, written: number, next: number): number {
    this.stale |= STALE_AFTER_ACCESS[index];
    const hook = this.writeHooks[index];
    return hook === undefined ? next : hook(written, next);
  }

  reset(): void {
    for (let slot = 0; slot < SLOTS; slot++) {
      this.set(slot, REGISTER_IN_SLOT[slot].reset, REGISTER_IN_SLOT[slot].unknown);
    }
    this.raisedLength = 0;
    this.stale = Stale.All;
  }

  applyRaised(): void {
    for (let i = 0; i < this.raisedLength; i += 2) this.setBits(this.raised[i], this.raised[i + 1]);
    this.raisedLength = 0;
  }

  endEdge(): void {
    this.stale = 0;
    this.edge = (this.edge + 1) | 0;
  }
}
