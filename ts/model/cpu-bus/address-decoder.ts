import * as Bit from '../../spec/generated/bits.js';
import { FIRST_BANKED_ADDRESS, HOST_INDEX_OFFSET } from '../../spec/registers/index.js';
import type { BlockContext } from '../block.js';
import { Lanes, UNKNOWN_BYTE } from '../bytes.js';
import type { CpuFifoPort } from '../fifo/cpu-fifo-port.js';
import type { RamDoor } from '../fifo/ram-door.js';
import { RULES } from '../rules.js';
import { KEEPS_LANES, REGISTER_AT } from './access-tables.js';
import type { RegisterPort } from './register-port.js';

/** The words that are more than two registers side by side. */
export enum Word {
  FIFO_Rd = 0x30,
  FIFO_Wr = 0x32,
  FIFO_ByteRd = 0x38,
  RAM_WrDoor = 0x46,
  DMA0_RdData = 0x7c,
  DMA0_WrData = 0x7e,
  DMA1_RdData = 0x8c,
  DMA1_WrData = 0x8e,
  ChipConfig = 0xb6,
  CPU_ChgEndian = 0xb8,
}

/**
 * Takes a register access to the map in force, or to a data port. Words have their even byte first. In
 * 8-bit mode `address` may be odd, and the one byte travels as the first.
 */
export class AddressDecoder {
  isSwapped = false;

  constructor(
    private readonly context: BlockContext,
    private readonly registers: RegisterPort,
    private readonly fifoPort: CpuFifoPort,
    private readonly ramDoor: RamDoor,
  ) {}

  swapsLanes(address: number): boolean {
    return this.isSwapped && KEEPS_LANES[this.indexOf(address) >> 1] === 0;
  }

  nameAt(address: number): string | undefined {
    const index = this.indexOf(address);
    return (REGISTER_AT[index] ?? REGISTER_AT[index ^ 1])?.name;
  }

  read(address: number): number {
    const { isClocked, is8Bit, config } = this.context.mode;
    const word = address & ~1;
    this.registers.lacked?.noteRead(this.indexOf(address), !is8Bit);
    if (isClocked && word === Word.FIFO_Rd) return this.fifoPort.read(is8Bit);
    if (isClocked && address === Word.FIFO_ByteRd) return this.fifoPort.read(true);
    if (word === Word.CPU_ChgEndian && (!is8Bit || address !== word)) {
      this.isSwapped = (config & Bit.ChipConfig.CPU_Endian) !== 0;
    }
    const index = this.indexOf(address);
    const first = this.registers.read(index);
    return (first << 8) | (is8Bit ? UNKNOWN_BYTE : this.registers.read(index + 1));
  }

  write(address: number, data: number, lanes: Lanes): void {
    const index = this.indexOf(address);
    const isWord = lanes === Lanes.Both;
    let isTaken = false;
    if (lanes & Lanes.First) isTaken = this.registers.write(index, data >> 8, isWord);
    if (lanes & Lanes.Second) isTaken = this.registers.write(index | 1, data & 0xff, isWord) || isTaken;
    if (!isTaken) return;
    const word = address & ~1;
    if (word === Word.FIFO_Wr) this.fifoPort.write(data, lanes);
    else if (word === Word.RAM_WrDoor) this.ramDoor.write(data, lanes);
    else if (word === Word.DMA0_WrData || word === Word.DMA1_WrData) this.reportIdleDmaPort(address);
  }

  indexOf(address: number): number {
    return address >= FIRST_BANKED_ADDRESS && this.context.mode.isHost
      ? address + HOST_INDEX_OFFSET
      : address;
  }

  private reportIdleDmaPort(address: number): void {
    this.context.rules.breach(
      RULES.dmaAccess,
      this.nameAt(address)!,
      'its channel is not running in address mode',
    );
  }
}
