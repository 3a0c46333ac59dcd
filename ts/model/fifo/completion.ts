import { FifoId } from '../../spec/core-port.js';
import type { RegisterFile } from '../register-file.js';
import { FIFO_REGISTERS, isInPipe } from './fifo-registers.js';
import type { Fifo } from './fifo.js';
import { NO_FIFO } from './port-selector.js';

/** Raises a FIFO's completion status after a port's transfer (§7.4.6, §7.5.3, §7.6.3). */
export class Completion {
  /** The transfer has ended, and the status is still to come. */
  isPending = false;

  constructor(
    private readonly registers: RegisterFile,
    private readonly usbStatus: number,
    private readonly mediaStatus: number,
  ) {}

  /** The FIFO of an IN pipe must be empty first, and so must the media FIFO if the port fills it. */
  isDue(fifo: Fifo, portFills: boolean): boolean {
    if (!this.isPending) return false;
    return fifo.count === 0 || !(fifo.id === FifoId.Media ? portFills : isInPipe(this.registers, fifo.id));
  }

  tick(fifo: Fifo, portFills: boolean): void {
    if (!this.isDue(fifo, portFills)) return;
    this.isPending = false;
    if (fifo === NO_FIFO) return;
    const { group, status } = FIFO_REGISTERS[fifo.id];
    this.registers.raise(status, group === 'media' ? this.mediaStatus : this.usbStatus);
  }
}
