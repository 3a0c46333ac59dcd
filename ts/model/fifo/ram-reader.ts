import { hex } from '../../trace/hex.js';
import { RAM_SIZE } from '../../spec/core-port.js';
import { DEVICE_RAM, HOST_RAM } from '../../spec/fifo-areas.js';
import * as Bit from '../../spec/generated/bits.js';
import { Reg } from '../../spec/generated/slots.js';
import { REGISTER_IN_SLOT } from '../../spec/register-index.js';
import type { BlockContext } from '../block.js';
import { RULES } from '../rules.js';
import { type Ram, RAM_ADDRESS_MASK } from './ram.js';

const { RAM_GoRd, RAM_GoRdCBW_CSW } = Bit.RAM_RdControl;
const RESULT_BYTES = 32;
const BYTES_AN_EDGE = 4;
const DEVICE_CBW = { start: DEVICE_RAM.cbw, length: 31 };
const HOST_CSW = { start: HOST_RAM.csw, length: 13 };
const SETTINGS = ['RAM_RdAdrs_H', 'RAM_RdAdrs_L', 'RAM_RdCount'] as const;

/** Copies part of the RAM, or the CBW or CSW, to the RAM_Rd registers (§6.6.1.5.1). */
export class RamReader {
  isRunning = false;
  private copied = 0;

  constructor(
    private readonly context: BlockContext,
    private readonly ram: Ram,
  ) {
    const { registers } = context;
    for (const name of SETTINGS) {
      registers.onWrite(name, (_, next) => (this.isRunning ? this.refuse(name) : next));
    }
    registers.onWrite('RAM_RdControl', (written) => {
      if (this.isRunning) return this.refuse('RAM_RdControl');
      this.copied = 0;
      return written & RAM_GoRdCBW_CSW ? RAM_GoRdCBW_CSW : written;
    });
  }

  tick(): void {
    const { registers, mode, choices } = this.context;
    if (!mode.hasUsbClock) return;
    do this.step();
    while (choices.cycles('ram-read') === 0 && registers.get(Reg.RAM_RdControl) !== 0);
  }

  private step(): void {
    const { registers, mode } = this.context;
    if (registers.get(Reg.RAM_RdControl) === RAM_GoRd) {
      const address = registers.getCount(Reg.RAM_RdAdrs_H, 2);
      const count = registers.get(Reg.RAM_RdCount);
      if (this.copied === 0) this.checkRange(address, count);
      if (count === 0 || this.copied === RESULT_BYTES) return this.finish(this.copied);
      this.copy(address);
      registers.setCount(Reg.RAM_RdAdrs_H, 2, (address + BYTES_AN_EDGE) & RAM_ADDRESS_MASK);
      registers.set(Reg.RAM_RdCount, count - BYTES_AN_EDGE);
    } else {
      const { start, length } = mode.isHost ? HOST_CSW : DEVICE_CBW;
      if (this.copied >= length) this.finish(length);
      else this.copy(start + this.copied);
    }
  }

  /** The manual guarantees neither the address nor the count during a read. */
  refresh(): void {
    const { registers } = this.context;
    this.isRunning = registers.get(Reg.RAM_RdControl) !== 0;
    for (const name of SETTINGS) {
      const slot = Reg[name];
      registers.set(slot, registers.get(slot), this.isRunning ? REGISTER_IN_SLOT[slot].masks.rw : 0);
    }
  }

  private copy(address: number): void {
    for (let i = 0; i < BYTES_AN_EDGE; i++) {
      const byte = this.ram.read(address + i);
      this.context.registers.set(Reg.RAM_Rd_00 + this.copied++, byte & 0xff, byte >> 16);
    }
  }

  /** The result has `length` bytes, and the registers past them mean nothing (§7.4.49). */
  private finish(length: number): void {
    const { registers, choices } = this.context;
    if (!choices.knowsSpareRamResults) {
      for (let at = length; at < RESULT_BYTES; at++) registers.set(Reg.RAM_Rd_00 + at, 0, 0xff);
    }
    registers.set(Reg.RAM_RdControl, 0);
    registers.raise(Reg.CPU_IntStat, Bit.CPU_IntStat.RAM_RdCmp);
  }

  private refuse(name: (typeof SETTINGS)[number] | 'RAM_RdControl'): number {
    this.context.rules.breach(RULES.ramReadBusy, name, 'it was written during a RAM read');
    return this.context.registers.get(Reg[name]);
  }

  private checkRange(address: number, count: number): void {
    const { rules, mode } = this.context;
    if (count > RESULT_BYTES) rules.breach(RULES.ramRange, 'RAM_RdCount', `it is ${count}`);
    // In device mode bit 12 of the address must stay 0 (§7.4.36).
    if (address + count > RAM_SIZE || (!mode.isHost && address >= 0x1000)) {
      rules.breach(RULES.ramRange, 'RAM_RdAdrs_H', `the read starts at ${hex(address, 16)}`);
    }
  }
}
