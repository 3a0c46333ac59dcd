import { IDLE } from '../../trace/clocked.js';
import { hex } from '../../trace/hex.js';
import type { UltraMode } from '../../spec/ata.js';
import type { Cable } from './cable.js';
import { CRC_SEED, nextCrc } from './crc.js';
import type { DevicePair } from './device-pair.js';
import type { BurstProtocol, DmaRequest } from './dma-request.js';
import { T_ENV, ULTRA_LIMITS } from './limits.js';
import type { Words } from './words.js';

enum Stage {
  /** STOP is still asserted. */
  Envelope,
  Data,
  /** The drive has dropped HDMARQ, and waits for STOP. */
  Terminating,
  /** STOP is asserted again; the CRC comes next. */
  Stopped,
}

/** What Ultra DMA does in both directions: how a burst starts, pauses and ends, and its CRC. XHIOW is STOP. */
export abstract class UltraBurst implements BurstProtocol {
  protected words!: Words;
  protected mode: UltraMode = 'udma0';
  protected limits = ULTRA_LIMITS.udma0;
  /** The drive has moved the last word that it wants in this burst. */
  protected hasMovedLastWord = false;
  private stage = Stage.Envelope;
  private crc = CRC_SEED;
  private untilPause = 0;

  constructor(
    protected readonly cable: Cable,
    protected readonly devices: DevicePair,
    private readonly request: DmaRequest,
  ) {}

  /** STOP has just been negated. */
  protected abstract start(cycle: number): void;
  /** Moves data, and returns the cycles until it has more to do. */
  protected abstract move(cycle: number): number;
  /** Checks the times of a termination that the host began. */
  protected abstract checkHostStop(): void;

  begin(words: Words): void {
    this.words = words;
    this.mode = this.devices.active.dmaMode as UltraMode;
    this.limits = ULTRA_LIMITS[this.mode];
    this.stage = Stage.Envelope;
    this.crc = CRC_SEED;
    this.hasMovedLastWord = false;
    this.untilPause = this.devices.active.behaviour.pauseWords;
  }

  tick(cycle: number): number {
    const { cable } = this;
    const isStopped = !cable.write.isLow;
    if (this.stage === Stage.Data && !isStopped) return this.move(cycle);
    if (this.stage === Stage.Envelope) {
      if (isStopped) return IDLE;
      cable.checkSince(
        cable.acknowledge.changedAt,
        T_ENV,
        'The time from XHDMACK to the fall of STOP',
        this.mode,
      );
      this.stage = Stage.Data;
      this.start(cycle);
      return this.move(cycle);
    }
    if (this.stage === Stage.Stopped || !isStopped) return IDLE;
    if (this.stage === Stage.Data) this.checkHostStop();
    this.terminate();
    this.stage = Stage.Stopped;
    cable.driveReady(1);
    return IDLE;
  }

  end(): boolean {
    const { cable, crc } = this;
    const wasStopped = this.stage === Stage.Stopped;
    this.abandon();
    if (!wasStopped || cable.read.isLow) {
      cable.violation(
        `XHDMACK rose before the Ultra DMA burst had been ended. The drive is in ${this.mode}.`,
      );
      return false;
    }
    const sent = cable.takeData();
    cable.checkSince(cable.dataAt, this.limits.tCVS, 'The set-up time of the CRC', this.mode);
    if (sent !== crc)
      cable.violation(`The host sent the CRC ${hex(sent, 16)} for data with ${hex(crc, 16)}.`);
    return sent === crc;
  }

  abandon(): void {
    this.terminate();
    this.cable.driveReady(1);
  }

  /** Counts a word that crossed the cable, and returns the cycles to pause for after it. */
  protected count(word: number): number {
    this.crc = nextCrc(this.crc, word);
    if (this.request.countWord()) this.hasMovedLastWord = true;
    if (this.untilPause === 0 || --this.untilPause > 0) return 0;
    const { behaviour } = this.devices.active;
    this.untilPause = behaviour.pauseWords;
    return behaviour.pauseCycles;
  }

  protected terminate(): void {
    this.stage = Stage.Terminating;
    this.request.set(false);
    this.cable.releaseData();
  }
}
