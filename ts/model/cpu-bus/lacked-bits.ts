import { SLOT_OF_INDEX } from '../../spec/register-index.js';
import type { Register } from '../../spec/registers/index.js';
import type { Lacks } from '../lacks.js';
import type { RegisterFile } from '../register-file.js';
import { REGISTER_AT } from './access-tables.js';

/** Told of an access that needs something which the design lacks. `entry` is its name in `lacks`. */
export type LackedUse = (entry: string, register: Register) => void;

/** The commands that only clear or stop something, and so do nothing to a part that never started. */
const clearsOf = ({ fields }: Register): number =>
  fields.reduce(
    (bits, { name, mask, access }) => (access === 'w1c' || /Clr|Stop/.test(name) ? bits | mask : bits),
    0,
  );

/** Makes the model a chip without some register bits: they take no write, and what they read is not demanded. */
export class LackedBits {
  private isUsed = false;

  constructor(
    private readonly lacks: Lacks,
    private readonly registers: RegisterFile,
    private readonly onUse: LackedUse,
  ) {}

  /** The bits of a read that are not demanded. An absent status must still read 0 beside others, until it is used. */
  unknownOnRead(index: number): number {
    const lacked = this.lacks.bits[index];
    if (lacked === 0) return 0;
    const register = REGISTER_AT[index]!;
    if (this.lacks.lacksWhole(register)) return 0xff;
    return this.isUsed ? lacked : lacked & (register.reset | this.registers.unknown[SLOT_OF_INDEX[index]]);
  }

  /** The pins do not say which byte of a word the CPU wants, so a read counts only if neither is of use. */
  noteRead(index: number, isWord: boolean): void {
    const { bits } = this.lacks;
    if (bits[index] === 0 && bits[index ^ 1] === 0) return;
    const readable = (isWord ? [index, index ^ 1] : [index])
      .flatMap((at) => REGISTER_AT[at] ?? [])
      .filter(({ masks }) => masks.defined !== (masks.pulse | masks.w));
    const needed = readable.filter((register) => this.neededByRead(register) !== 0);
    // A setting that was written counts at once: it would read back as noise.
    const setting = needed.find((register) => !this.lacks.lacksWhole(register));
    if (setting) return this.use(setting, this.neededByRead(setting));
    if (needed.length === 0 || needed.length < readable.length) return;
    this.use(needed[0], this.neededByRead(needed[0]));
  }

  /** Takes the bits that a write may change, and returns those of them that the design has. */
  noteWrite(index: number, byte: number, writable: number): number {
    const lacked = this.lacks.bits[index] & writable;
    if (lacked === 0) return writable;
    const register = REGISTER_AT[index]!;
    const changed = register.port
      ? lacked
      : ((byte ^ register.reset) | register.unknown) & lacked & ~clearsOf(register);
    const acting = changed & ~this.lacks.inertBits[index];
    if (acting !== 0) this.use(register, acting);
    const slot = SLOT_OF_INDEX[index];
    // The design may keep these bits or not.
    if (slot >= 0)
      this.registers.set(
        slot,
        this.registers.value[slot],
        (this.registers.unknown[slot] & ~lacked) | changed,
      );
    return writable & ~lacked;
  }

  private neededByRead(register: Register): number {
    const lacked = this.lacks.bits[register.index];
    if (lacked === 0 || this.lacks.lacksWhole(register)) return lacked;
    return lacked & this.registers.unknown[SLOT_OF_INDEX[register.index]] & ~register.unknown;
  }

  private use(register: Register, bits: number): void {
    this.isUsed = true;
    this.onUse(this.lacks.entryOfBits(register, bits)!, register);
  }
}
