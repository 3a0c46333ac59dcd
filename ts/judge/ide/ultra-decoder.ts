import { Out, Reg } from '../../spec/generated/slots.js';
import { CRC_SEED, nextCrc } from '../../model/ide/crc.js';
import { Job } from '../../model/ide/sequencer.js';
import { cycleText } from '../context.js';
import { around, BestRate, requireWord, type Watch } from './watch.js';

enum Stage {
  Idle,
  /** XHDMACK is low, and STOP still asserted. */
  Envelope,
  Data,
  /** STOP is asserted again. */
  Stopped,
}

/** What the monitor does about a burst. */
export interface UltraHost extends Watch {
  /** The drive ended the burst. `isCertain` unless the chip was about to end it too. */
  driveTerminated(isCertain: boolean): void;
}

/** Reads Ultra DMA bursts off the pins. XHIOW is STOP; XHIOR and HIORDY are the sender's strobe and the receiver's ready. */
export class UltraDecoder {
  private stage = Stage.Idle;
  private isWrite = false;
  /** Whether its words belong to the transfer that the model is running. */
  private isJudged = false;
  private crc = CRC_SEED;
  private lastEdge = -Infinity;
  private edgeBefore = -Infinity;
  private isEndedByDrive = false;
  /** What is still to be timed. */
  private awaitsHold = false;
  private awaitsCrcHold = false;
  private awaitsSelect = false;
  /** The last edge of the drive's strobe that came while the chip was not ready. */
  private lateEdge: number | undefined = undefined;
  private readonly rate = new BestRate();

  constructor(private readonly host: UltraHost) {}

  get isActive(): boolean {
    return this.stage !== Stage.Idle;
  }

  /** Whether the chip has yet to end the burst's data. */
  get isMovingData(): boolean {
    return this.stage === Stage.Data;
  }

  reset(): void {
    this.stage = Stage.Idle;
    this.awaitsHold = this.awaitsCrcHold = this.awaitsSelect = false;
  }

  /** The transfer was aborted; the burst must still end with the right CRC. */
  disown(): void {
    this.isJudged = false;
  }

  begin(): void {
    const { host } = this;
    const { pins, transfer } = host;
    this.stage = Stage.Envelope;
    this.isWrite = transfer.isWrite;
    this.isJudged = transfer.hasWordsLeft;
    this.isEndedByDrive = false;
    this.lastEdge = this.edgeBefore = -Infinity;
    this.lateEdge = undefined;
    this.rate.reset();
    if (this.isJudged) host.bus.job = Job.Dma;
    this.setCrc(CRC_SEED);
    host.time(this.isWrite ? 'T381' : 'T361', Out.XHDMACK, pins.select.roseAt);
    host.time(this.isWrite ? 'T382' : 'T362', Out.XHDMACK, pins.request.roseAt);
  }

  /** XHDMACK rose. */
  end(): void {
    const { host } = this;
    const { pins } = host;
    const wasStopped = this.stage === Stage.Stopped && !pins.request.isHigh && pins.read.isHigh;
    this.stage = Stage.Idle;
    this.awaitsCrcHold = this.awaitsSelect = true;
    if (host.bus.job === Job.Dma) host.bus.job = Job.None;
    if (!wasStopped)
      return host.fail(
        Out.XHDMACK,
        'Ultra DMA',
        'XHDMACK rose before STOP, HDMARQ and XHIOR had ended the Ultra DMA burst.',
      );
    requireWord(host, "the burst's CRC", this.crc, pins.chipData.before);
    host.time('T378', Out.HDD, pins.chipData.heldSince);
    if (this.isWrite) return;
    host.time('T375', Out.XHDMACK, pins.request.fellAt);
    host.time(this.isEndedByDrive ? 'T37b' : 'T376', Out.XHDMACK, pins.ready.roseAt);
  }

  /** Takes the edges of one step. */
  step(): void {
    const { host } = this;
    const { pins } = host;
    if (this.stage === Stage.Idle) return this.timeEnd();
    if (pins.select.fell) host.fail(Out.XHCS0, 'Ultra DMA', 'A chip select fell during an Ultra DMA burst.');
    if (this.stage === Stage.Envelope && pins.write.fell) {
      this.stage = Stage.Data;
      host.time(this.isWrite ? 'T384' : 'T363', Out.XHIOW, pins.acknowledge.fellAt);
    }
    if (this.stage === Stage.Data) {
      if (this.isWrite) this.send();
      else this.receive();
      if (pins.request.fell) this.terminatedByDrive();
      if (pins.write.rose) this.stop();
    } else if (this.stage === Stage.Stopped) {
      if (pins.request.fell) host.time('T373', Out.XHIOW, pins.write.roseAt);
      if (pins.write.fell) host.fail(Out.XHIOW, 'Ultra DMA', 'STOP was negated again within one burst.');
    }
    if (this.isWrite) return this.releaseBus();
    if (this.isEndedByDrive && pins.read.rose) host.time('T37a', Out.XHIOR, pins.request.fellAt);
    if (
      pins.chipData.changed &&
      pins.chipData.before >>> 16 === 0xffff &&
      !host.context.hidesFloating.has(Out.HDD)
    )
      host.time('T374', Out.HDD, pins.request.isHigh ? host.context.now : pins.request.fellAt);
    this.releaseBus();
  }

  /** Whether the RTL has a reason to drive HDD. */
  mayDriveData(time: number): boolean {
    const { pins, context } = this.host;
    if (this.stage === Stage.Idle)
      return this.awaitsCrcHold && time <= pins.acknowledge.roseAt + context.ranges.most.status;
    return this.isWrite || !pins.request.isHigh;
  }

  /** The time by which the chip must have taken the burst a step further, where it is its turn. */
  due(isWanted: boolean, unwantedSince: number): number {
    const { pins, context } = this.host;
    const { most } = context.ranges;
    const last = Math.max(
      pins.lastActiveAt,
      pins.request.changedAt,
      pins.ready.changedAt,
      pins.chipData.changedAt,
    );
    if (this.stage === Stage.Envelope) return last + most['ide-start'];
    if (this.stage === Stage.Stopped)
      return pins.request.isHigh || !pins.ready.isHigh ? Infinity : last + most['ide-start'];
    if (this.stage === Stage.Idle || (isWanted && pins.request.isHigh)) return Infinity;
    // A pause of up to 200 ns comes before STOP.
    return (
      Math.max(pins.request.isHigh ? unwantedSince : pins.request.fellAt, pins.acknowledge.fellAt) +
      most['ide-stop'] +
      12 +
      most['ide-drain']
    );
  }

  /** Once both sides have stopped, the transfer may complete; the CRC is all that is left. */
  private releaseBus(): void {
    const { bus, pins } = this.host;
    if (this.stage === Stage.Stopped && !pins.request.isHigh && bus.job === Job.Dma) bus.job = Job.None;
  }

  private receive(): void {
    const { host } = this;
    const { pins, context } = host;
    const { driveData } = pins;
    if (this.awaitsHold && driveData.changed) {
      this.awaitsHold = false;
      host.time('T365', Out.HDD, this.lastEdge);
    }
    if (pins.read.fell && this.lateEdge !== undefined) this.timeLateEdge('T368');
    if (!pins.ready.changed || !pins.request.isHigh) return;
    host.time('T364', Out.HDD, driveData.changedAt);
    host.time('T366', Out.HDD, this.lastEdge);
    host.time('T367', Out.HDD, this.edgeBefore);
    if (pins.read.isHigh) this.lateEdge = context.now - pins.read.roseAt;
    this.countEdge(driveData.word);
    if (this.isJudged) host.receive(driveData.word);
  }

  private send(): void {
    const { host } = this;
    const { pins, context } = host;
    const { chipData, ready } = pins;
    const { now } = context;
    if (ready.fell && ready.roseAt < pins.write.fellAt) host.time('T385', Out.XHIOW, pins.write.fellAt);
    if (pins.read.changed && !pins.write.rose) {
      const wordCycles = context.model.value[Reg.IDE_Umod] + 2;
      const isRetuned = host.wasRetunedSince(this.edgeBefore);
      host.time('T387', Out.HDD, chipData.changedAt);
      if (this.lastEdge === -Infinity) host.time('T386', Out.XHIOR, ready.fellAt);
      if (!isRetuned) host.time('T389', Out.XHIOR, this.lastEdge, around(wordCycles, false));
      if (!isRetuned) host.time('T38a', Out.XHIOR, this.edgeBefore, around(2 * wordCycles, false));
      const best = this.rate.add(
        now - this.lastEdge,
        host.hasDataAndRoom && ready.fellAt < this.edgeBefore && !isRetuned,
      );
      if (best !== undefined) host.time('T389', Out.XHIOR, now - best, around(wordCycles, true));
      if (ready.isHigh) this.judgeEdgeInPause();
      this.countEdge(chipData.before);
      if (this.isJudged) host.send(chipData.before);
    } else if (this.awaitsHold && chipData.changed) {
      this.awaitsHold = false;
      host.time('T388', Out.HDD, this.lastEdge);
    }
  }

  private judgeEdgeInPause(): void {
    const { host } = this;
    const { pins, context } = host;
    const { roseAt } = pins.ready;
    host.time('T38b', Out.XHIOR, roseAt);
    if (roseAt < context.now - context.ranges.most.status)
      host.fail(
        Out.XHIOR,
        'Ultra DMA',
        `The IDE master sent a word though the drive had not been ready since cycle ${cycleText(Math.max(0, roseAt))}.`,
      );
  }

  private countEdge(word: number): void {
    this.edgeBefore = this.lastEdge;
    this.lastEdge = this.host.context.now;
    this.awaitsHold = true;
    this.setCrc(nextCrc(this.crc, word));
  }

  private terminatedByDrive(): void {
    const { host } = this;
    const { pins } = host;
    this.isEndedByDrive = !this.isWrite && !pins.read.isHigh && host.transfer.hasWordsLeft && this.isJudged;
    // A chip that is pausing may have made up its mind to stop.
    const isPausing = this.isWrite ? !host.hasDataAndRoom : pins.read.isHigh;
    host.driveTerminated(this.isJudged && host.transfer.hasWordsLeft && !isPausing);
  }

  private stop(): void {
    const { host } = this;
    const { pins } = host;
    this.stage = Stage.Stopped;
    this.awaitsHold = false;
    if (this.isWrite || !pins.request.isHigh) return;
    host.time('T371', Out.XHIOW, pins.read.isHigh ? pins.read.roseAt : host.context.now);
    if (this.lateEdge !== undefined) this.timeLateEdge('T372');
  }

  private timeLateEdge(symbol: 'T368' | 'T372'): void {
    this.host.time(symbol, Out.XHIOR, this.host.context.now - this.lateEdge!);
    this.lateEdge = undefined;
  }

  private timeEnd(): void {
    const { host } = this;
    const { pins } = host;
    if (this.awaitsCrcHold && pins.chipData.changed) {
      this.awaitsCrcHold = false;
      host.time('T379', Out.HDD, pins.acknowledge.roseAt);
    }
    if (this.awaitsSelect && pins.select.fell) {
      this.awaitsSelect = false;
      host.time('T377', Out.XHCS0, pins.acknowledge.roseAt);
    }
  }

  private setCrc(crc: number): void {
    const { registers } = this.host.context.chip.context;
    this.crc = crc;
    registers.setOutput(Reg.IDE_CRC_H, (crc >> 8) & 0xff, crc >>> 24);
    registers.setOutput(Reg.IDE_CRC_L, crc & 0xff, (crc >> 16) & 0xff);
  }
}
