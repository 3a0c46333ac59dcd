import { IDE_Config_1 } from '../../spec/generated/bits.js';
import { swapBytes } from '../bytes.js';
import type { IdePins } from './ide-pins.js';

/** The states of docs/timing/ide.md. Those from Envelope on belong to Ultra DMA. */
export enum State {
  Idle,
  Setup,
  Request,
  Strobe,
  Release,
  Negate,
  Envelope,
  Read,
  Load,
  Send,
  Pause,
  Stop,
  Turn,
  Crc,
  Hold,
}

/** Who has the IDE bus: IDE_RegAdrs, the sequential write, the auto status read, or IDE_Go. */
export enum Job {
  None,
  Cpu,
  Sequence,
  AutoStatus,
  Dma,
}

export const DATA_REGISTER = 0;
/** From a chip select, or from HDMARQ, to the first strobe or XHDMACK: §8.4.4 asks for 80 ns. */
const SETUP_CYCLES = 5;

/** Who has the IDE bus and how far its cycle has got: what the parts of the IDE master share. */
export class Sequencer {
  state = State.Idle;
  job = Job.None;
  isWrite = false;
  address = DATA_REGISTER;
  /** What a task-file write puts on HDD. */
  writeData = 0;
  /** The time of the present step, and the one at which the state's timer runs out. */
  now = 0;
  timerEndsAt = 0;
  /** This step changed something that the next one may act on, so that step must not be skipped. */
  needsNextStep = false;
  /** IDE_Config_1, and IDE_Status as of this step and the last. */
  config = 0;
  status = 0;
  previousStatus = 0;

  constructor(readonly pins: IdePins) {}

  get isTimerDone(): boolean {
    return this.now >= this.timerEndsAt;
  }

  /** Between the order of a FIFO word, first byte high, and that of HDD. */
  swap(word: number): number {
    return (this.config & IDE_Config_1.Swap) === 0 ? word : swapBytes(word);
  }

  enter(state: State, cycles = 1): void {
    this.state = state;
    this.timerEndsAt = this.now + cycles;
  }

  /** Starts an access with a chip select: the task file, or a PIO transfer. */
  begin(job: Job, isWrite: boolean, address: number): void {
    this.claim(job, isWrite, address, State.Setup);
    this.pins.select(address);
  }

  /** Starts a multiword or Ultra DMA burst. */
  answerRequest(isWrite: boolean): void {
    this.claim(Job.Dma, isWrite, DATA_REGISTER, State.Request);
  }

  idle(): void {
    this.job = Job.None;
    this.pins.releaseBus();
    this.enter(State.Idle);
  }

  private claim(job: Job, isWrite: boolean, address: number, state: State): void {
    this.job = job;
    this.isWrite = isWrite;
    this.address = address;
    this.enter(state, SETUP_CYCLES);
  }
}
