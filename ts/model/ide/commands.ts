import { IDE_Config_0, IDE_Control, IDE_RegAdrs, IDE_SeqWrRegControl } from '../../spec/generated/bits.js';
import { Reg, type RegisterName } from '../../spec/generated/slots.js';
import type { RegisterFile } from '../register-file.js';

/** What a CPU access asks of the IDE master, one bit each. */
export enum Command {
  /** Any of the IDE master's registers. */
  Written = 0x01,
  /** IDE_Clr, IDE_BusReset and IDE_LongBusReset. */
  Clear = 0x02,
  ShortReset = 0x04,
  LongReset = 0x08,
  /** IDE_WrReg or IDE_RdReg. */
  Request = 0x10,
  /** A write to IDE_SeqWrRegValue, and IDE_SeqWrRegClr. */
  Append = 0x20,
  Discard = 0x40,
  /** A read of IDE_RdRegValue_1. */
  ResultRead = 0x80,
  /** With `Request`: the last access had not ended. */
  EarlyRequest = 0x100,
}

export const BUS_RESET_BITS = IDE_Config_0.IDE_BusReset | IDE_Config_0.IDE_LongBusReset;
export const REQUEST_BITS = IDE_RegAdrs.IDE_WrReg | IDE_RegAdrs.IDE_RdReg;

const SETTINGS: readonly RegisterName[] = ['IDE_Config_1', 'IDE_Count_H', 'IDE_Count_M', 'IDE_Count_L'];

/** What the CPU's accesses leave for the IDE master's next step. */
export class PendingCommands {
  /** The commands that the present step acts on. */
  current = 0;
  /** With `Command.Append`: an address in bits 11:8, and a byte. */
  entry = 0;
  private pending = 0;
  private pendingAfterRead = 0;

  constructor(registers: RegisterFile) {
    const onWrite = (name: RegisterName, commandsOf: (written: number) => number): void =>
      registers.onWrite(name, (written, next) => {
        this.pending |= Command.Written | commandsOf(written);
        return next;
      });
    for (const name of SETTINGS) onWrite(name, () => 0);
    onWrite('IDE_Control', (written) => (written & IDE_Control.IDE_Clr ? Command.Clear : 0));
    registers.onWrite('IDE_RegAdrs', (written, next) => {
      const unfinished = registers.get(Reg.IDE_RegAdrs) & REQUEST_BITS;
      this.pending |= Command.Written;
      // The Go bit reads 1 until the access ends (§7.4.125).
      if ((written & REQUEST_BITS) === 0) return next | unfinished;
      this.pending |= Command.Request | (unfinished ? Command.EarlyRequest : 0);
      return next;
    });
    registers.onWrite('IDE_SeqWrRegControl', (written, next) => {
      this.pending |= Command.Written | (written & IDE_SeqWrRegControl.IDE_SeqWrRegClr ? Command.Discard : 0);
      // Only the end of the sequence clears IDE_SeqWrReg (§7.4.131).
      return next | (registers.get(Reg.IDE_SeqWrRegControl) & IDE_SeqWrRegControl.IDE_SeqWrReg);
    });
    onWrite('IDE_SeqWrRegAdrs', (address) => {
      this.entry = (address << 8) | (this.entry & 0xff);
      return 0;
    });
    onWrite('IDE_SeqWrRegValue', (byte) => {
      this.entry = (this.entry & 0xf00) | byte;
      return Command.Append;
    });
    registers.onWrite('IDE_Config_0', (written) => {
      this.pending |= Command.Written;
      if (written & IDE_Config_0.IDE_BusReset) this.pending |= Command.ShortReset;
      if (written & IDE_Config_0.IDE_LongBusReset) this.pending |= Command.LongReset;
      return (written & ~BUS_RESET_BITS) | (registers.get(Reg.IDE_Config_0) & BUS_RESET_BITS);
    });
    registers.onRead('IDE_RdRegValue_1', () => void (this.pendingAfterRead = Command.ResultRead));
  }

  get arePending(): boolean {
    return this.pending !== 0;
  }

  reset(): void {
    this.pending = Command.Written;
    this.pendingAfterRead = this.entry = 0;
  }

  /** Starts a step. A read comes before the step of its own edge, so its command waits for one more. */
  startStep(): number {
    this.current = this.pending;
    this.pending = this.pendingAfterRead;
    this.pendingAfterRead = 0;
    return this.current;
  }
}
