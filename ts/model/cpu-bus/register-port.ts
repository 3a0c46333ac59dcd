import { hex } from '../../trace/hex.js';
import { SLOT_OF_INDEX } from '../../spec/register-index.js';
import {
  ADDRESS_COUNT,
  getRegister,
  HOST_INDEX_OFFSET,
  INDEX_COUNT,
  RESERVED_AS_ZERO,
} from '../../spec/registers/index.js';
import type { BlockContext } from '../block.js';
import { UNKNOWN_BYTE } from '../bytes.js';
import { RULES } from '../rules.js';
import * as Table from './access-tables.js';
import type { LackedBits } from './lacked-bits.js';
import { hintAtByteOrder, hintAtMap, hintAtTransition } from './write-hints.js';

const CHANGE_ENDIAN = getRegister('CPU_ChgEndian').index;

/** The CPU's view of single registers: power-state locks, access kinds and the count latch (§6.7.3.1). */
export class RegisterPort {
  /** Set for a design that is not finished. */
  lacked: LackedBits | undefined = undefined;
  /** By register index, the bits that the present power state lets the CPU read. */
  readable = Table.READABLE[0];
  private writable = Table.WRITABLE[0];
  /** Whether the CPU got this byte when it last read that address. Without it, any byte is taken to be the one. */
  wasReadAs: ((address: number, byte: number) => boolean) | undefined = undefined;
  /** By register index, 1 for the undefined bytes that the CPU has read. */
  private readonly undefinedReads = new Uint8Array(INDEX_COUNT);
  private latchedTop = -1;
  private readonly latch = new Int32Array(4);

  constructor(private readonly context: BlockContext) {}

  reset(): void {
    this.latchedTop = -1;
  }

  followMode(): void {
    const { power, powerIndex, isOnePort, isHost } = this.context.mode;
    const row = isOnePort && power === 'ActDevice' ? Table.ONE_PORT_ROW : powerIndex;
    this.readable = (isHost ? Table.READABLE_AS_HOST : Table.READABLE)[row];
    this.writable = Table.WRITABLE[row];
  }

  /** In a word, read the even byte first: the top of a count is never the later of the two. */
  read(index: number): number {
    const { registers, mode } = this.context;
    let undefinedBits = mode.isClocked ? Table.UNDEFINED_ON_READ[index] << 16 : 0;
    if (this.lacked) undefinedBits |= this.lacked.unknownOnRead(index) << 16;
    const slot = SLOT_OF_INDEX[index];
    if (slot < 0)
      return Table.REGISTER_AT[index] && index !== CHANGE_ENDIAN ? undefinedBits : this.readReserved(index);
    const top = Table.LATCH_TOP[index];
    if (top === slot) this.fillLatch(top, Table.LATCH_LENGTH[index]);
    const byte =
      top >= 0 && top === this.latchedTop
        ? this.latch[slot - top]
        : registers.value[slot] | (registers.unknown[slot] << 16);
    const readable = this.readable[index];
    if (readable !== 0) registers.readHooks[index]?.();
    return (byte & (readable | (readable << 16))) | undefinedBits;
  }

  /** Returns whether the power state lets anything be written there. */
  write(index: number, byte: number, isInWord: boolean): boolean {
    const { registers } = this.context;
    let writable = this.writable[index];
    const slot = SLOT_OF_INDEX[index];
    const value = slot < 0 ? 0 : registers.value[slot];
    const effects = (byte & Table.COMMANDS[index]) | ((byte ^ value) & Table.STORED[index]);
    if ((byte & Table.RESERVED[index]) !== 0 || (effects & ~writable) !== 0) {
      this.reportWrite(index, byte, effects & ~writable & ~this.writtenBack(index, byte, isInWord));
    }
    if (this.lacked) writable = this.lacked.noteWrite(index, byte, writable);
    this.context.events?.registerWritten(index, byte, writable);
    if (writable === 0) return false;
    const stored = Table.STORED[index] & writable;
    const written = byte & writable;
    const plain = ((value & ~stored) | (written & stored)) & ~(written & Table.CLEARED_BY_1[index]);
    const next = registers.runWriteHooks(index, written, plain);
    if (slot >= 0) registers.set(slot, next, registers.unknown[slot] & ~stored);
    return true;
  }

  private readReserved(index: number): number {
    if (RESERVED_AS_ZERO.includes(index)) return 0;
    this.undefinedReads[index] = 1;
    return UNKNOWN_BYTE;
  }

  private fillLatch(top: number, length: number): void {
    const { value, unknown } = this.context.registers;
    this.latchedTop = top;
    for (let i = 0; i < length; i++) this.latch[i] = value[top + i] | (unknown[top + i] << 16);
  }

  /** Locked bits read 0, so firmware that reads, modifies and writes the bits beside them has to write 0 there. */
  private writtenBack(index: number, byte: number, isInWord: boolean): number {
    const isAnyWritable = this.writable[index] !== 0 || (isInWord && this.writable[index ^ 1] !== 0);
    return isAnyWritable ? ~byte & ~this.readable[index] : 0;
  }

  private reportWrite(index: number, byte: number, lost: number): void {
    const { context } = this;
    const { rules, mode } = context;
    const register = Table.REGISTER_AT[index];
    const address = index < ADDRESS_COUNT ? index : index - HOST_INDEX_OFFSET;
    const subject = register?.name ?? `address ${hex(address)}`;
    // Firmware that reads, modifies and writes a word cannot help writing back the reserved byte in it.
    const isWrittenBack = this.undefinedReads[index] === 1 && (this.wasReadAs?.(address, byte) ?? true);
    const reserved = isWrittenBack ? 0 : byte & Table.RESERVED[index];
    if (reserved !== 0) {
      const hint = hintAtMap(context, index) + hintAtByteOrder(context, index, byte);
      rules.breach(RULES.reservedBit, subject, `${hex(byte)} sets the reserved bits ${hex(reserved)}${hint}`);
    }
    if (lost !== 0) {
      const hint = hintAtTransition(context) || (mode.hasUsbClock ? hintAtMap(context, index) : '');
      rules.breach(
        RULES.powerState,
        subject,
        `bits ${hex(lost)} of ${hex(byte)} are lost in ${mode.power}${hint}`,
      );
    }
  }
}
