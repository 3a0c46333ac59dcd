import { IDLE } from '../../trace/clocked.js';
import type { Wires } from '../../trace/wires.js';
import { IDE_Config_1, IDE_Status } from '../../spec/generated/bits.js';
import { In, Reg } from '../../spec/generated/slots.js';
import type { Block, BlockContext, IdeFifoPort } from '../block.js';
import type { Choices } from '../choices.js';
import type { RegisterFile } from '../register-file.js';
import type { CableSide } from './cable-side.js';
import { CycleGenerator } from './cycle-generator.js';
import { IdePins } from './ide-pins.js';
import { BUS_RESET_BITS, Command, PendingCommands } from './commands.js';
import { Sequencer } from './sequencer.js';
import { TaskFile } from './task-file.js';
import { Transfer } from './transfer.js';

/** The inputs whose changes the master has to see. HDD is only ever sampled. */
export const IDE_INPUTS: readonly In[] = [In.HDMARQ, In.HIORDY, In.HINTRQ, In.XHDASP, In.XHPDIAG];

const ACTIVE_LOW_LINES = IDE_Status.PDIAG | IDE_Status.DASP;

/** Gathers one word of each input where IDE_Status shows it. */
function statusBits(words: Int32Array): number {
  return (
    (words[In.HDMARQ] << 7) |
    (words[In.HINTRQ] << 5) |
    (words[In.HIORDY] << 4) |
    (words[In.XHPDIAG] << 1) |
    words[In.XHDASP]
  );
}

/** The IDE master (§6.8), step by step as docs/timing/ide.md has it. */
export class IdeMaster implements Block {
  private readonly inputs: Wires;
  private readonly registers: RegisterFile;
  private readonly choices: Choices;
  private readonly commands: PendingCommands;
  private readonly bus: Sequencer;
  private readonly transfer: Transfer;
  private readonly taskFile: TaskFile;
  private readonly cable: CableSide;
  private isResettingBus = false;
  private busResetEnd = 0;

  constructor(context: BlockContext, fifo: IdeFifoPort) {
    ({ inputs: this.inputs, registers: this.registers, choices: this.choices } = context);
    this.commands = new PendingCommands(this.registers);
    this.bus = new Sequencer(new IdePins(context));
    this.transfer = new Transfer(context, fifo, this.bus);
    this.taskFile = new TaskFile(context, this.bus);
    const parts = { bus: this.bus, transfer: this.transfer, taskFile: this.taskFile };
    this.cable = this.choices.ideMonitor?.(parts) ?? new CycleGenerator(context, parts);
  }

  reset(): void {
    this.commands.reset();
    this.bus.pins.reset();
    this.bus.idle();
    this.bus.status = 0;
    this.cable.reset();
    this.transfer.discard();
    this.taskFile.reset();
    this.isResettingBus = false;
  }

  tick(time: number): number {
    const { bus } = this;
    const { isDmackAsserted } = bus.pins;
    const commands = this.commands.startStep();
    bus.now = time;
    bus.needsNextStep = false;
    if (commands !== 0) this.takeCommands(commands);
    if (this.isResettingBus && time >= this.busResetEnd) this.setBusReset(false);
    this.sampleLines();
    const isClearing = (commands & Command.Clear) !== 0;
    if (isClearing) this.taskFile.forgetAutoStatus();
    this.cable.step(isClearing);
    if (bus.status & ~bus.previousStatus & IDE_Status.INTRQ && bus.config & IDE_Config_1.ActiveIDE) {
      this.taskFile.noticeInterrupt(isClearing);
    }
    // IDE_Status shows XHDMACK a step late, and an edge of an input is found from two samples of it.
    if (
      bus.needsNextStep ||
      bus.pins.isDmackAsserted !== isDmackAsserted ||
      bus.status !== bus.previousStatus
    )
      return 1;
    if (this.commands.arePending) return 1;
    const delay = bus.timerEndsAt > time ? bus.timerEndsAt - time : IDLE;
    return this.isResettingBus ? Math.min(delay, this.busResetEnd - time) : delay;
  }

  private takeCommands(commands: number): void {
    const { bus } = this;
    bus.config = this.registers.get(Reg.IDE_Config_1);
    bus.pins.enable((bus.config & IDE_Config_1.ActiveIDE) !== 0);
    if (commands & (Command.ShortReset | Command.LongReset)) {
      this.busResetEnd =
        bus.now + this.choices.cycles(commands & Command.LongReset ? 'ide-long-reset' : 'ide-reset');
      this.setBusReset(true);
    }
    this.transfer.reload();
    this.taskFile.takeCommands(this.commands);
  }

  private setBusReset(isOn: boolean): void {
    this.isResettingBus = isOn;
    this.bus.pins.setBusReset(isOn);
    if (isOn) this.registers.setBits(Reg.IDE_Config_0, BUS_RESET_BITS);
    else this.registers.clearBits(Reg.IDE_Config_0, BUS_RESET_BITS);
  }

  private sampleLines(): void {
    const { bus, inputs } = this;
    const lines = statusBits(inputs.value) ^ ACTIVE_LOW_LINES;
    const unknown = statusBits(inputs.unknown);
    bus.previousStatus = bus.status;
    bus.status = lines;
    this.registers.setOutput(
      Reg.IDE_Status,
      (lines & ~unknown) | (bus.pins.isDmackAsserted ? IDE_Status.DMACK : 0),
      unknown,
    );
  }
}
