import { FifoId } from '../../spec/core-port.js';
import * as Bit from '../../spec/generated/bits.js';
import { Reg } from '../../spec/generated/slots.js';
import type { BlockContext } from '../block.js';
import type { Lanes } from '../bytes.js';
import { RULES } from '../rules.js';
import { readFifo, readLength, writeFifo } from './bus-transfer.js';
import { checkAgainstIde } from './ide-port.js';
import { NO_FIFO, type PortSelector } from './port-selector.js';

/** FIFO_Rd, FIFO_ByteRd, FIFO_Wr and their remain counts (§6.7.3.1). */
export class CpuFifoPort {
  constructor(
    private readonly context: BlockContext,
    private readonly selector: PortSelector,
  ) {}

  read(isByte: boolean): number {
    const fifo = this.selector.cpuRead;
    // A dump of all registers reads this port too, so it is no fault while nothing is joined.
    if (fifo !== NO_FIFO && fifo.count === 0) {
      this.context.rules.breach(RULES.fifoRoom, 'FIFO_Rd_0', `${FifoId[fifo.id]} is empty`);
    }
    checkAgainstIde(this.context, fifo, 'reads', 'FIFO_Rd_0');
    return readFifo(fifo, readLength(fifo, fifo.count, isByte), isByte);
  }

  write(word: number, lanes: Lanes): void {
    const fifo = this.selector.cpuWrite;
    if (fifo.free === 0) {
      const state = fifo.size === 0 ? 'has an area of 0 bytes' : 'is full';
      const cause = fifo === NO_FIFO ? 'no FIFO has JoinCPU_Wr' : `${FifoId[fifo.id]} ${state}`;
      this.context.rules.breach(RULES.fifoRoom, 'FIFO_Wr_0', cause);
    }
    checkAgainstIde(this.context, fifo, 'writes', 'FIFO_Wr_0');
    writeFifo(fifo, word, lanes, fifo.free, this.context.mode.is8Bit);
  }

  refresh(): void {
    const { registers } = this.context;
    const { cpuRead, cpuWrite } = this.selector;
    const valid = cpuRead === NO_FIFO ? 0 : Bit.FIFO_RdRemain_H.RdRemainValid << 8;
    registers.setOutputWord(Reg.FIFO_RdRemain_H, valid | cpuRead.count);
    registers.setOutputWord(Reg.FIFO_WrRemain_H, cpuWrite.free);
  }
}
