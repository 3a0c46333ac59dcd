import { IDE_Config_1 } from '../../spec/generated/bits.js';
import { Out, Reg } from '../../spec/generated/slots.js';
import type { TimeSymbol } from '../../spec/pin-times.js';
import { DATA_REGISTER, Job } from '../../model/ide/sequencer.js';
import { BASE_PULSE_CYCLES } from '../../model/ide/strobed-cycles.js';
import type { TaskFileJob } from '../../model/ide/task-file.js';
import { Mode } from '../../model/ide/transfer.js';
import { cycleText } from '../context.js';
import { BOTH_SELECTS, NO_ADDRESS } from './cable-pins.js';
import { around, BestRate, requireWord, type Watch } from './watch.js';

type Symbols = Readonly<Record<string, TimeSymbol>>;

// prettier-ignore
const SYMBOLS = {
  pioRead: { addressDelay: 'T321', addressHold: 'T322', setup: 'T323', low: 'T324', high: 'T325', hold: 'T326', dataSetup: 'T327', dataHold: 'T328', ready: 'T329' },
  pioWrite: { addressDelay: 'T331', addressHold: 'T332', setup: 'T333', low: 'T334', high: 'T335', hold: 'T336', dataDelay: 'T337', dataHold: 'T338', ready: 'T339' },
  burstRead: { deselect: 'T341', select: 'T342', response: 'T343', request: 'T344', setup: 'T345', low: 'T346', high: 'T347', hold: 'T348', dataSetup: 'T349', dataHold: 'T34a' },
  burstWrite: { deselect: 'T351', select: 'T352', response: 'T353', request: 'T354', setup: 'T355', low: 'T356', high: 'T357', hold: 'T358', dataDelay: 'T359', dataHold: 'T35a' },
} as const satisfies Record<string, Symbols>;

const TASK_FILE_JOBS: readonly TaskFileJob[] = [Job.Cpu, Job.Sequence, Job.AutoStatus];
const DELAY_STROBE_CYCLES = 2;

/** What the monitor does about the cycles that are decoded. */
export interface StrobedHost extends Watch {
  /** Whether a cycle that nothing asked for may be the RTL's right. */
  readonly isAnyLost: boolean;
  /** Whether the data of a single write may have been changed under it. */
  readonly isWriteValueOpen: boolean;
  /** A task-file cycle has ended; its status is due after `negateCycles`. */
  finishCycle(job: TaskFileJob, negateCycles: number): void;
  ambiguous(): void;
}

/** Reads task-file accesses, PIO and multiword DMA off the pins, and checks their addresses, data and widths. */
export class StrobedDecoder {
  /** The strobe under way, or the last one. `job` is none for one that is not judged. */
  isActive = false;
  isBurst = false;
  negateCycles = 0;
  private job = Job.None;
  private isWrite = false;
  private symbols: Symbols = SYMBOLS.pioRead;
  private fellAt = -Infinity;
  private roseAt = -Infinity;
  private assertCycles = 0;
  private burstStrobes = 0;
  /** What is still to be timed after the last strobe. */
  private awaitsAddress = false;
  private awaitsData = false;
  private awaitsSelect = false;
  private readonly rate = new BestRate();

  constructor(private readonly host: StrobedHost) {}

  reset(): void {
    this.isActive = this.isBurst = this.awaitsAddress = this.awaitsData = this.awaitsSelect = false;
    this.job = Job.None;
    this.roseAt = -Infinity;
  }

  /** XHDMACK fell for a multiword burst. */
  beginBurst(): void {
    const { host } = this;
    const { pins } = host;
    const symbols = host.transfer.isWrite ? SYMBOLS.burstWrite : SYMBOLS.burstRead;
    this.isBurst = true;
    this.burstStrobes = 0;
    this.rate.reset();
    host.time(symbols.deselect, Out.XHDMACK, pins.select.roseAt);
    host.time(symbols.response, Out.XHDMACK, pins.request.roseAt);
  }

  endBurst(): void {
    const { host } = this;
    const { transfer, pins, context } = host;
    this.isBurst = false;
    if (this.isActive) return host.fail(Out.XHDMACK, 'XHDMACK', 'XHDMACK rose before the strobe had.');
    if (this.burstStrobes === 0) return;
    const hasInterLock =
      (host.bus.config & IDE_Config_1.InterLock) !== 0 || host.wasRetunedSince(pins.acknowledge.fellAt);
    // A drive that drops HDMARQ after the strobe, or firmware that aborts, may come too late for the upper limit.
    const hasUpperLimit =
      !hasInterLock && pins.request.fellAt <= this.roseAt && (!host.isWindingDown || context.hasTrueTimes);
    host.time(this.symbols.hold, Out.XHDMACK, this.roseAt, { min: 30, max: hasUpperLimit ? 90 : undefined });
    const wasWanted =
      pins.request.isHigh && pins.request.roseAt <= pins.acknowledge.fellAt && transfer.hasWordsLeft;
    const hasOtherWork = TASK_FILE_JOBS.some((job) => host.taskFile.nextCycle(job));
    if (
      hasInterLock &&
      wasWanted &&
      !hasOtherWork &&
      !host.isAnyLost &&
      !host.wasRetunedSince(pins.acknowledge.fellAt)
    )
      host.fail(
        Out.XHDMACK,
        'IDE_Config_1.InterLock',
        'XHDMACK rose in mid-transfer, though InterLock is 1 and HDMARQ is high (§7.4.114).',
      );
  }

  /** Takes the edges of one step. */
  step(): void {
    const { host, symbols } = this;
    const { pins } = host;
    const strobe = this.isWrite ? pins.write : pins.read;
    if (this.isActive && strobe.rose) this.end();
    else if (this.isActive) this.checkSteady();
    if (this.awaitsData) this.timeDataHold();
    if (this.awaitsAddress && pins.addressChanged) this.timeAddressHold();
    if (this.awaitsSelect && pins.select.fell) {
      this.awaitsSelect = false;
      host.time(symbols.select, Out.XHCS0, this.roseAt);
    }
    if (pins.request.fell && this.isBurst && this.burstStrobes > 0)
      host.time(symbols.request, Out.XHIOR, this.fellAt);
    if (!this.isActive && (pins.read.fell || pins.write.fell)) this.begin();
  }

  /** The time by which a strobe under way must have ended. */
  get strobeDue(): number {
    const { pins, context } = this.host;
    if (!this.isActive || (!this.isBurst && !pins.ready.isHigh)) return Infinity;
    const longest = BASE_PULSE_CYCLES + 0xf;
    return Math.max(this.fellAt + longest, pins.ready.roseAt) + context.ranges.most.status;
  }

  /** Whether the RTL has a reason to drive HDD. */
  mayDriveData(time: number): boolean {
    const { pins, context } = this.host;
    const isBetweenCycles = !pins.select.isHigh || !pins.acknowledge.isHigh;
    if (this.isActive) return this.isWrite;
    return isBetweenCycles || (this.isWrite && time <= this.roseAt + context.ranges.most.status);
  }

  private begin(): void {
    const { host } = this;
    const { pins, context } = host;
    const { value } = context.model;
    const isWrite = pins.write.fell;
    const slot = isWrite ? Out.XHIOW : Out.XHIOR;
    const [last, lastNegate, lastRoseAt] = [this.symbols, this.negateCycles, this.roseAt];
    const widths = value[this.isBurst || pins.address === DATA_REGISTER ? Reg.IDE_Tmod : Reg.IDE_Rmod];
    this.isActive = true;
    this.isWrite = isWrite;
    this.fellAt = context.now;
    this.awaitsAddress = this.awaitsData = this.awaitsSelect = false;
    this.assertCycles = (widths >> 4) + BASE_PULSE_CYCLES;
    this.negateCycles = (widths & 0xf) + BASE_PULSE_CYCLES;
    this.symbols = SYMBOLS[`${this.isBurst ? 'burst' : 'pio'}${isWrite ? 'Write' : 'Read'}`];
    if (!pins.read.isHigh && !pins.write.isHigh) host.fail(slot, 'XHIOR', 'XHIOR and XHIOW were both low.');
    this.job = this.isBurst ? this.claimForTransfer('a multiword strobe', Mode.Multiword) : this.claim();

    const isRetuned = host.wasRetunedSince(lastRoseAt);
    const isBackToBack = this.isBurst ? this.burstStrobes > 0 : pins.addressAt < lastRoseAt;
    if (!isRetuned && (isBackToBack || !this.isBurst))
      host.time(last.high, slot, lastRoseAt, around(Math.min(lastNegate, this.negateCycles), false));
    if (isBackToBack && this.job === Job.Dma && !isRetuned) {
      const best = this.rate.add(context.now - lastRoseAt, host.hasDataAndRoom);
      if (best !== undefined)
        host.time(this.symbols.high, slot, context.now - best, around(this.negateCycles, true));
    } else this.rate.reset();
    if (this.isBurst) return this.timeFirstStrobe(slot);
    const { fellAt: selectedAt } = pins.select;
    if (selectedAt > lastRoseAt)
      host.time(this.symbols.addressDelay, Out.HDA, context.now - (pins.addressAt - selectedAt));
    host.time(this.symbols.setup, slot, selectedAt > lastRoseAt ? selectedAt : pins.addressAt);
  }

  private timeFirstStrobe(slot: Out): void {
    const { host } = this;
    const { fellAt } = host.pins.acknowledge;
    if (this.burstStrobes++ > 0 || host.wasRetunedSince(fellAt)) return;
    const { config } = host.bus;
    const delay = config & IDE_Config_1.DelayStrobe ? DELAY_STROBE_CYCLES : 0;
    const { min } = around(delay, false);
    // With InterLock a burst may open before there is a word to move.
    const { max } = around(delay + 1, (config & IDE_Config_1.InterLock) === 0);
    host.time(this.symbols.setup, slot, fellAt, { min: Math.max(0, min!), max });
  }

  /** Finds the job that the cycle on the pins belongs to, and gives it the model's bus. */
  private claim(): Job {
    const { host, isWrite } = this;
    const { pins, taskFile, transfer } = host;
    const { address } = pins;
    const fitting = TASK_FILE_JOBS.filter((job) => {
      const cycle = taskFile.nextCycle(job);
      return cycle?.address === address && cycle.isWrite === isWrite;
    });
    const fitsTransfer =
      address === DATA_REGISTER &&
      transfer.hasWordsLeft &&
      transfer.mode === Mode.Pio &&
      transfer.isWrite === isWrite;
    if (fitting.length + Number(fitsTransfer) > 1) host.ambiguous();
    if (fitting.length > 0) {
      taskFile.begin(fitting[0]);
      return fitting[0];
    }
    if (fitsTransfer || (address === DATA_REGISTER && host.isWindingDown))
      return this.claimForTransfer('a PIO strobe', Mode.Pio);
    if (host.isAnyLost) return Job.None;
    const describe = (cycle: { isWrite: boolean; address: number }): string => {
      if (cycle.address === NO_ADDRESS || cycle.address === BOTH_SELECTS)
        return `a ${cycle.isWrite ? 'write' : 'read'} with ${cycle.address === NO_ADDRESS ? 'no chip select' : 'both chip selects'}`;
      return `a ${cycle.isWrite ? 'write to' : 'read of'} register ${cycle.address & 7} of XHCS${cycle.address >> 3}`;
    };
    const pio =
      transfer.hasWordsLeft && transfer.mode === Mode.Pio
        ? [{ isWrite: transfer.isWrite, address: DATA_REGISTER }]
        : [];
    const owed = [...TASK_FILE_JOBS.flatMap((job) => taskFile.nextCycle(job) ?? []), ...pio].map(describe);
    host.fail(
      isWrite ? Out.XHIOW : Out.XHIOR,
      'IDE cycle',
      `The IDE master made ${describe({ isWrite, address })}, but ${owed.length > 0 ? `it owes ${owed.join(' or ')}` : 'nothing has asked for one'}.`,
    );
    return Job.None;
  }

  private claimForTransfer(what: string, mode: Mode): Job {
    const { host } = this;
    const { transfer, pins, context } = host;
    const slot = this.isWrite ? Out.XHIOW : Out.XHIOR;
    if (transfer.hasWordsLeft && transfer.mode === mode && transfer.isWrite === this.isWrite) {
      const isUnrequested =
        this.isBurst &&
        !pins.request.isHigh &&
        pins.request.fellAt < context.now - context.ranges.most.status;
      if (isUnrequested)
        host.fail(
          slot,
          'IDE cycle',
          `The IDE master made ${what} though HDMARQ fell at cycle ${cycleText(pins.request.fellAt)}.`,
        );
      host.bus.job = Job.Dma;
      return Job.Dma;
    }
    if (!host.isWindingDown && !host.isTransferLost) {
      const cause = transfer.hasWordsLeft ? 'it goes against Dir' : 'IDE_Count is used up';
      host.fail(slot, 'IDE cycle', `The IDE master made ${what}, but ${cause}.`);
    }
    return Job.None;
  }

  private checkSteady(): void {
    const { host } = this;
    const { pins } = host;
    if (pins.addressChanged && !this.isBurst)
      host.fail(Out.HDA, 'IDE cycle', 'The address or a chip select changed during a strobe.');
    else if (pins.read.changed || pins.write.changed)
      host.fail(Out.XHIOR, 'XHIOR', 'XHIOR and XHIOW were both low.');
  }

  private end(): void {
    const { host, job, symbols, isWrite } = this;
    const { pins, context, bus } = host;
    this.isActive = false;
    this.roseAt = context.now;
    this.awaitsAddress = !this.isBurst;
    this.awaitsSelect = this.isBurst;
    this.awaitsData = isWrite || context.hasTrueTimes;
    this.timeWidth();
    const { chipData, driveData } = pins;
    // With one sample a cycle, the drive's data is in place before the edge that raises the strobe.
    const word = isWrite ? chipData.before : context.hasTrueTimes ? driveData.before : driveData.word;
    if (isWrite)
      host.time(symbols.dataDelay, Out.HDD, context.now - Math.max(0, chipData.heldSince - this.fellAt));
    else if (driveData.isDriven || driveData.changed)
      host.time(symbols.dataSetup, Out.HDD, driveData.heldSince);
    this.job = Job.None;
    if (job === Job.None || job !== bus.job) return;
    if (job === Job.Dma) {
      bus.job = Job.None;
      return isWrite ? host.send(word) : host.receive(word);
    }
    context.tally.ideWords++;
    if (!isWrite) host.taskFile.storeResult(word);
    else if (!host.isAnyLost && !(job === Job.Cpu && host.isWriteValueOpen))
      requireWord(host, 'the data of a task-file write', bus.writeData, word);
    host.finishCycle(job as TaskFileJob, this.negateCycles);
  }

  private timeWidth(): void {
    const { host, fellAt, assertCycles } = this;
    const { pins, context } = host;
    const slot = this.isWrite ? Out.XHIOW : Out.XHIOR;
    const { ready } = pins;
    const { status } = context.ranges.most;
    // HIORDY holds a PIO strobe, if it is low about when the strobe would end.
    const wasHeld =
      !this.isBurst && (!ready.isHigh || ready.roseAt > Math.max(fellAt, fellAt + assertCycles - status));
    if (!host.wasRetunedSince(fellAt))
      host.time(this.symbols.low, slot, fellAt, around(assertCycles, !wasHeld));
    if (!wasHeld) return;
    if (!ready.isHigh && ready.fellAt < context.now - Math.min(status, assertCycles - 1))
      host.fail(
        slot,
        'HIORDY',
        `${Out[slot]} rose though HIORDY had been low since cycle ${cycleText(ready.fellAt)}.`,
      );
    else if (ready.isHigh && context.now > fellAt + assertCycles + 0.5)
      host.time(this.symbols.ready, slot, ready.roseAt);
  }

  private timeDataHold(): void {
    const { host } = this;
    const data = this.isWrite ? host.pins.chipData : host.pins.driveData;
    if (!data.changed) return;
    this.awaitsData = false;
    host.time(this.symbols.dataHold, Out.HDD, this.roseAt);
  }

  private timeAddressHold(): void {
    const { host } = this;
    const { pins } = host;
    this.awaitsAddress = false;
    // HDA may lead the chip select by the skew between two pads.
    host.time(this.symbols.hold, Out.XHCS0, this.roseAt, pins.select.isHigh ? undefined : { min: 42 });
    if (pins.select.isHigh) host.time(this.symbols.addressHold, Out.HDA, host.context.now);
  }
}
