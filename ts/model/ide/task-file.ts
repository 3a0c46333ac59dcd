import {
  IDE_Config_1,
  IDE_IntStat,
  IDE_RegAdrs,
  IDE_RegConfig,
  IDE_SeqWrRegControl,
} from '../../spec/generated/bits.js';
import { Reg } from '../../spec/generated/slots.js';
import type { RuleLog } from '../../spec/rules.js';
import type { BlockContext } from '../block.js';
import { BYTE_MASK, UNKNOWN_BYTE } from '../bytes.js';
import type { RegisterFile } from '../register-file.js';
import { Command, type PendingCommands, REQUEST_BITS } from './commands.js';
import { IDE_RULES } from './rules.js';
import { DATA_REGISTER, Job, type Sequencer } from './sequencer.js';

export type TaskFileJob = Job.Cpu | Job.Sequence | Job.AutoStatus;

const STATUS_READ = { isWrite: false, address: 7 } as const;
const QUEUE_ENTRIES = 16;

/** The three ways to the drive's registers: single accesses, the sequential write and the auto status read. */
export class TaskFile {
  /** Each entry is an address in bits 11:8 and a byte. */
  private readonly queue: number[] = [];
  /** An automatic status read is owed; its result has not been read. */
  isAutoPending = false;
  isUnread = false;
  private readonly registers: RegisterFile;
  private readonly rules: RuleLog;

  constructor(
    { registers, rules }: BlockContext,
    private readonly bus: Sequencer,
  ) {
    this.registers = registers;
    this.rules = rules;
  }

  reset(): void {
    this.queue.length = 0;
    this.forgetAutoStatus();
  }

  forgetAutoStatus(): void {
    this.isAutoPending = this.isUnread = false;
  }

  cancelRequest(): void {
    this.registers.clearBits(Reg.IDE_RegAdrs, REQUEST_BITS);
  }

  takeCommands({ current, entry }: PendingCommands): void {
    const { registers, queue, isSequencing } = this;
    if (current & Command.Request && (isSequencing || this.isUnread || this.bus.job === Job.AutoStatus)) {
      this.cancelRequest();
      registers.raise(Reg.IDE_IntStat, IDE_IntStat.IDE_RegErr);
    } else if (current & Command.EarlyRequest) {
      this.rules.breach(IDE_RULES.requestWhileBusy, 'IDE_RegAdrs', 'The last one has not ended.');
    }
    if (current & Command.ResultRead) this.isUnread = false;
    if (!isSequencing) {
      if (current & Command.Discard) queue.length = 0;
      else if (current & Command.Append && queue.length < QUEUE_ENTRIES) queue.push(entry);
      registers.set(Reg.IDE_SeqWrRegCnt, queue.length);
    } else if (current & Command.Discard) {
      this.rules.breach(IDE_RULES.discardWhileBusy, 'IDE_SeqWrRegControl', 'IDE_SeqWrReg was 1.');
    }
  }

  /** HINTRQ rose. An auto status read is not owed if IDE_Clr acts at the same step. */
  noticeInterrupt(isClearing: boolean): void {
    if ((this.registers.get(Reg.IDE_RegConfig) & IDE_RegConfig.EnAutoStsRd) === 0) {
      this.registers.raise(Reg.IDE_IntStat, IDE_IntStat.DetectINTRQ);
    } else if (!isClearing) {
      this.isAutoPending = true;
    }
  }

  /** Takes the idle bus's step if there is work for the task file. Returns whether there was. */
  claimBus(): boolean {
    if (this.isRequested) this.begin(Job.Cpu);
    else if (this.isSequencing && this.queue.length === 0) this.finishSequence();
    else if (this.isSequencing) this.begin(Job.Sequence);
    else if (this.isAutoPending) this.begin(Job.AutoStatus);
    else return false;
    return true;
  }

  /** The cycle that a job is waiting to make, if any. */
  nextCycle(job: TaskFileJob): { readonly isWrite: boolean; readonly address: number } | undefined {
    if (job === Job.AutoStatus) return this.isAutoPending ? STATUS_READ : undefined;
    if (job === Job.Sequence)
      return this.isSequencing && this.queue.length > 0
        ? { isWrite: true, address: this.queue[0] >> 8 }
        : undefined;
    const request = this.registers.get(Reg.IDE_RegAdrs);
    const isWrite = (request & IDE_RegAdrs.IDE_WrReg) !== 0;
    return this.isRequested ? { isWrite, address: request & IDE_RegAdrs.IDE_RegAddress } : undefined;
  }

  /** Gives the bus to a job that has a next cycle. */
  begin(job: TaskFileJob): void {
    const { isWrite, address } = this.nextCycle(job)!;
    if (job === Job.Cpu) this.loadSingle(address);
    else if (job === Job.Sequence) this.loadFromQueue(address);
    else this.isAutoPending = false;
    this.bus.begin(job, isWrite, address);
  }

  finishSequence(): void {
    this.queue.length = 0;
    this.registers.set(Reg.IDE_SeqWrRegCnt, 0);
    this.registers.clearBits(Reg.IDE_SeqWrRegControl, IDE_SeqWrRegControl.IDE_SeqWrReg);
    this.registers.raise(Reg.IDE_IntStat, IDE_IntStat.IDE_SeqWrRegCmp);
    this.bus.needsNextStep = true;
  }

  storeResult(word: number): void {
    const { bus } = this;
    const result =
      bus.address === DATA_REGISTER ? bus.swap(word) : (word & BYTE_MASK) | ((word & BYTE_MASK) << 8);
    this.registers.setCount(Reg.IDE_RdRegValue_0, 2, result & 0xffff, result >>> 16);
  }

  finishAccess(): void {
    const { registers, bus } = this;
    if (bus.job === Job.Cpu) {
      registers.clearBits(Reg.IDE_RegAdrs, REQUEST_BITS);
      registers.raise(Reg.IDE_IntStat, IDE_IntStat.IDE_RegCmp);
    } else if (bus.job === Job.AutoStatus) {
      this.isUnread = true;
      registers.raise(Reg.IDE_IntStat, IDE_IntStat.CompleteINTRQ);
    }
    bus.idle();
  }

  get isSequencing(): boolean {
    return (this.registers.get(Reg.IDE_SeqWrRegControl) & IDE_SeqWrRegControl.IDE_SeqWrReg) !== 0;
  }

  get isRequested(): boolean {
    return (this.registers.get(Reg.IDE_RegAdrs) & REQUEST_BITS) !== 0;
  }

  private loadSingle(address: number): void {
    const { bus } = this;
    const value = bus.swap(this.registers.getCount(Reg.IDE_WrRegValue_0, 2));
    this.checkActive('IDE_RegAdrs');
    bus.writeData = address === DATA_REGISTER ? value : (value & 0xff) | (UNKNOWN_BYTE << 8);
  }

  private loadFromQueue(address: number): void {
    const { registers, queue, bus } = this;
    const byte = queue.shift()! & 0xff;
    this.checkActive('IDE_SeqWrRegControl');
    if (address === DATA_REGISTER) bus.writeData = bus.swap((((queue.shift() ?? 0) & 0xff) << 8) | byte);
    else bus.writeData = byte | (UNKNOWN_BYTE << 8);
    registers.set(Reg.IDE_SeqWrRegCnt, queue.length);
  }

  private checkActive(register: string): void {
    if ((this.bus.config & IDE_Config_1.ActiveIDE) !== 0) return;
    this.rules.breach(IDE_RULES.inactive, register, 'A task-file access started with ActiveIDE 0.');
  }
}
