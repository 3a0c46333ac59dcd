import { InputError } from '../../trace/errors.js';
import { hex } from '../../trace/hex.js';
import type { Pending } from '../../harness/scheduler.js';
import { ADDRESS_COUNT, getRegister, type Register } from '../../spec/registers/index.js';
import type { Address, StrobeTiming } from '../../spec/cpu.js';

export enum Size {
  Byte,
  /** As it is on CD[15:0]. */
  Word,
  /** A word with the even register on top, whatever the byte order. */
  Pair,
}

/** One read or write that a testbench asked for. The CPU reuses these, so an access allocates none. */
export class Access {
  isWrite = false;
  size = Size.Byte;
  /** The CPU's own byte address, or for a register its address without the swap. */
  address = 0;
  register: Register | undefined = undefined;
  /** Whether the bus swap moves the register, which therefore keeps its lane. */
  isMoved = false;
  value = 0;
  timing!: StrobeTiming;
  pending!: Pending<number | undefined>;
  next: Access | undefined = undefined;

  /** Throws `InputError` for an address or a value that the bus cannot carry. */
  set(isWrite: boolean, size: Size, address: Address, value: number): void {
    this.isWrite = isWrite;
    this.size = size;
    if (typeof address === 'string') {
      const register = (this.register = getRegister(address));
      this.address = register.address;
      this.isMoved = register.swappedAddress !== register.address;
    } else {
      if (!fits(address, ADDRESS_COUNT - 1)) {
        throw new InputError(`${show(address)} is no address: give a register's name, or 0x000 to 0x1FF.`);
      }
      this.register = undefined;
      this.address = address;
      this.isMoved = false;
    }
    if (size !== Size.Byte && (this.address & 1) !== 0) {
      throw new InputError(`A 16-bit access needs an even address, which ${this.place()} is not.`);
    }
    if (!fits(value, size === Size.Byte ? 0xff : 0xffff)) {
      throw new InputError(`${show(value)} does not fit the ${size === Size.Byte ? 8 : 16} bits of ${this}.`);
    }
    this.value = value;
  }

  toString(): string {
    return `a ${this.isWrite ? 'write to' : 'read of'} ${this.place()}`;
  }

  private place(): string {
    return this.register ? `${this.register.name} (${hex(this.address)})` : hex(this.address);
  }
}

function fits(value: number, most: number): boolean {
  return typeof value === 'number' && (value & most) === value;
}

function show(value: number): string {
  return Number.isInteger(value) && value >= 0 ? hex(BigInt(value)) : String(value);
}
