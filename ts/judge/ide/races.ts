import * as Bit from '../../spec/generated/bits.js';
import { In, Reg } from '../../spec/generated/slots.js';
import { getRegister } from '../../spec/registers/index.js';
import { REQUEST_BITS } from '../../model/ide/commands.js';
import { IDE_RULES } from '../../model/ide/rules.js';
import { Job } from '../../model/ide/sequencer.js';
import { MODE_BITS } from '../../model/ide/transfer.js';
import type { JudgeContext } from '../context.js';
import type { UncertainBits } from '../uncertain-bits.js';
import { Moment } from '../moment.js';
import * as Effects from './effects.js';
import type { IdeMonitor } from './monitor.js';

const { IDE_Clr, IDE_Go, Dir } = Bit.IDE_Control;
const { IDE_SeqWrReg, IDE_SeqWrRegClr } = Bit.IDE_SeqWrRegControl;
const { ActiveIDE } = Bit.IDE_Config_1;

/** Finds the CPU's accesses, and edges of HINTRQ, whose outcome depends on how far the RTL's IDE master has got. */
export class IdeRaces {
  /** When ActiveIDE or EnAutoStsRd last changed. */
  private gatedAt = -Infinity;
  /** Lasts while HINTRQ is high and the clock may be starting. */
  private clockUncertainty: Moment | undefined = undefined;
  private readonly handlers: ReadonlyMap<number, (byte: number) => void>;

  constructor(
    private readonly context: JudgeContext,
    private readonly monitor: IdeMonitor,
    private readonly uncertain: UncertainBits,
    private readonly isClockOpen: () => boolean,
  ) {
    const retune = (): void => void (monitor.isBusy && (monitor.retunedAt = context.now));
    const recount = (): void => void (this.isTransferOpen && monitor.losses.loseTransfer());
    const rewrite = (): void => void (monitor.isWriteValueOpen = true);
    const handlers: Record<string, (byte: number) => void> = {
      IDE_Control: (byte) => this.control(byte),
      IDE_Config_0: (byte) => this.chooseMode(byte),
      IDE_Config_1: (byte) => this.configure(byte),
      IDE_Rmod: retune,
      IDE_Tmod: retune,
      IDE_Umod: retune,
      IDE_CRC_H: recount,
      IDE_CRC_L: recount,
      IDE_Count_H: recount,
      IDE_Count_M: recount,
      IDE_Count_L: recount,
      IDE_RegAdrs: (byte) => this.request(byte),
      IDE_WrRegValue_0: rewrite,
      IDE_WrRegValue_1: rewrite,
      IDE_SeqWrRegControl: (byte) => this.sequence(byte),
      IDE_SeqWrRegValue: () => this.append(),
      IDE_RegConfig: (byte) => void (byte !== context.model.value[Reg.IDE_RegConfig] && this.gate()),
    };
    this.handlers = new Map(
      Object.entries(handlers).map(([name, handle]) => [getRegister(name).index, handle]),
    );
  }

  /** A register is about to take a byte. */
  written(index: number, byte: number): void {
    this.handlers.get(index)?.(byte);
  }

  /** IDE_RdRegValue_1 is being read. */
  resultRead(): void {
    const { monitor } = this;
    const { losses, bus } = monitor;
    losses.isUnreadOpen =
      losses.taskFile !== undefined || bus.job === Job.AutoStatus || this.isUndecided(Job.AutoStatus);
  }

  /** HINTRQ has changed. Call it before the model's step. */
  interruptChanged(): void {
    const { monitor, context } = this;
    const { now, ranges, model, inputs, chip } = context;
    const { interrupt } = monitor.pins;
    const isEnabled = (model.value[Reg.IDE_Config_1] & ActiveIDE) !== 0;
    if (inputs.unknown[In.HINTRQ] && isEnabled && chip.context.mode.isClocked)
      chip.context.rules.breach(
        IDE_RULES.floatingInput,
        'HINTRQ',
        'Nothing drives it, and its resistor is off.',
      );
    // A synchroniser may miss a pulse or a gap of under two cycles.
    const isShort = Math.abs(interrupt.roseAt - interrupt.fellAt) < 2;
    if (interrupt.fell && !isShort) return;
    const isGateOpen = now - this.gatedAt <= ranges.most.write || this.isClockOpen();
    if (isShort || isGateOpen || (!isEnabled && chip.context.mode.isClocked))
      return this.markInterruptUncertain();
    if (model.value[Reg.IDE_RegConfig] === 0) return;
    const isQueued = monitor.taskFile.isRequested && monitor.bus.job !== Job.Cpu;
    if (
      isQueued ||
      monitor.taskFile.isAutoPending ||
      monitor.bus.job === Job.AutoStatus ||
      this.isUndecided(Job.AutoStatus)
    )
      monitor.losses.loseTaskFile();
  }

  /** The 60 MHz clock starts or stops at a time that is not known. */
  clockChanging(): void {
    const { monitor } = this;
    if (monitor.isBusy) monitor.loseAll();
    if (monitor.pins.interrupt.isHigh) this.markInterruptUncertain(Infinity);
  }

  /** The clock's state is known again. */
  clockSettled(): void {
    if (this.clockUncertainty)
      this.clockUncertainty.until = this.context.now + this.context.ranges.most.status;
    this.clockUncertainty = undefined;
  }

  private markInterruptUncertain(
    cycles = this.context.ranges.most.status + this.context.ranges.most.write,
  ): void {
    const { now, model } = this.context;
    const moment = new Moment('status', now, now + cycles);
    if (cycles === Infinity) this.clockUncertainty = moment;
    this.uncertain.add(Reg.IDE_IntStat, Bit.IDE_IntStat.DetectINTRQ, this.clockUncertainty ?? moment);
    if (model.value[Reg.IDE_RegConfig] !== 0 || now - this.gatedAt <= cycles)
      this.monitor.losses.loseTaskFile();
  }

  private isUndecided(job: keyof IdeMonitor['ends']): boolean {
    return this.monitor.ends[job].isUndecided(this.context.now);
  }

  private get isTransferOpen(): boolean {
    const { monitor } = this;
    return monitor.transfer.isRunning || this.isUndecided(Job.Dma) || monitor.isWindingDown;
  }

  private gate(): void {
    const { now, ranges } = this.context;
    const { interrupt } = this.monitor.pins;
    this.gatedAt = now;
    // A design may take the level of HINTRQ for a request, or an edge that is still in its synchroniser.
    if (interrupt.isHigh || interrupt.changedAt >= now - 2 * ranges.most.status)
      this.markInterruptUncertain();
  }

  /** If the RTL's IDE_Go is still 1, its mode bits are locked. */
  private chooseMode(byte: number): void {
    const { context, monitor } = this;
    const changed = (byte ^ context.model.value[Reg.IDE_Config_0]) & MODE_BITS;
    if (changed === 0 || !(this.isUndecided(Job.Dma) || monitor.isTransferLost)) return;
    this.uncertain.add(Reg.IDE_Config_0, changed, context.thisStep());
  }

  private configure(byte: number): void {
    const { monitor, context } = this;
    const changed = byte ^ context.model.value[Reg.IDE_Config_1];
    if (changed & ActiveIDE) {
      this.gate();
      if (!(byte & ActiveIDE))
        monitor.blindUntil = Math.max(monitor.blindUntil, context.now + context.ranges.most.status);
    }
    if (changed === 0 || !monitor.isBusy) return;
    monitor.retunedAt = context.now;
    if (changed & (ActiveIDE | Bit.IDE_Config_1.Swap)) monitor.loseAll();
  }

  private control(byte: number): void {
    const { monitor, context } = this;
    const changed = byte ^ context.model.value[Reg.IDE_Control];
    if (byte & IDE_Clr) this.clear(byte);
    if (monitor.transfer.isRunning) {
      // A new transfer may follow an abort before the model's has ended.
      if (byte & IDE_Go && changed & (Dir | IDE_Go)) monitor.losses.loseTransfer();
    } else if (this.isUndecided(Job.Dma)) {
      // The RTL's transfer may still be running, and then this write aborts it, or is lost on it.
      if (byte & IDE_Go) monitor.losses.loseTransfer();
      else monitor.aborted(0);
    } else if (byte & IDE_Go) {
      monitor.asked();
      if (Effects.COUNT.some(({ slot }) => this.uncertain.bits[slot] !== 0)) monitor.losses.loseTransfer();
    } else if (monitor.isTransferLost) {
      monitor.aborted(0);
    }
  }

  private clear(byte: number): void {
    const { monitor } = this;
    const { transfer, taskFile, losses } = monitor;
    const isTransfer = transfer.isRunning && (byte & IDE_Go) !== 0;
    if (isTransfer || taskFile.isRequested || taskFile.isSequencing || monitor.bus.job === Job.AutoStatus) {
      const work = isTransfer ? 'a transfer' : 'a task-file access';
      this.context.chip.context.rules.breach(
        IDE_RULES.clearWhileBusy,
        'IDE_Control',
        `IDE_Clr cut ${work} short.`,
      );
    } else if (monitor.isBusy || monitor.isWindingDown) {
      // Firmware cannot tell when an abort has ended, so this is no breach; but the RTL may cut a cycle short.
      monitor.loseAll();
    }
    losses.isUnreadOpen = losses.isUnreadOpen && losses.taskFile !== undefined;
  }

  private requireActive(register: string): void {
    const { model, chip } = this.context;
    if (model.value[Reg.IDE_Config_1] & ActiveIDE) return;
    chip.context.rules.breach(IDE_RULES.inactive, register, 'A task-file access started with ActiveIDE 0.');
  }

  private request(byte: number): void {
    const { monitor } = this;
    const { taskFile, losses, bus } = monitor;
    const isRacing =
      taskFile.isRequested ||
      this.isUndecided(Job.Cpu) ||
      ((byte & REQUEST_BITS) !== 0 &&
        (this.isUndecided(Job.Sequence) ||
          losses.isUnreadOpen ||
          (taskFile.isAutoPending && bus.job !== Job.AutoStatus)));
    if (isRacing || losses.taskFile) losses.loseTaskFile();
    if ((byte & REQUEST_BITS) === REQUEST_BITS) losses.loseTaskFile();
    if ((byte & REQUEST_BITS) === 0) return;
    this.requireActive('IDE_RegAdrs');
    monitor.isWriteValueOpen = false;
    monitor.asked();
  }

  private sequence(byte: number): void {
    const { monitor } = this;
    const { losses } = monitor;
    const isRacing =
      this.isUndecided(Job.Sequence) ||
      (byte & IDE_SeqWrReg && (losses.isQueueOpen || byte & IDE_SeqWrRegClr));
    if (isRacing || losses.taskFile) losses.loseTaskFile();
    else if (byte & IDE_SeqWrRegClr && !monitor.taskFile.isSequencing) {
      losses.isQueueOpen = false;
      this.uncertain.remove(Reg.IDE_SeqWrRegCnt, 0xff);
    }
    if ((byte & IDE_SeqWrReg) === 0) return;
    if (this.context.model.value[Reg.IDE_SeqWrRegCnt] !== 0) this.requireActive('IDE_SeqWrRegControl');
    monitor.asked();
  }

  private append(): void {
    const { monitor } = this;
    const { losses } = monitor;
    // The manual does not say what becomes of an entry that is added while the queue is being written out.
    if (!monitor.taskFile.isSequencing && !this.isUndecided(Job.Sequence) && !losses.taskFile) return;
    losses.loseTaskFile();
    losses.isQueueOpen = true;
  }
}
