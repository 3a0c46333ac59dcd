import { MICROFRAMES } from '../../formats/usb/index.js';
import type { Outcome, Transaction } from './transaction.js';

/** USB 2.0 §11.18.4 keeps periodic start splits out of this microframe. */
const NO_START_SPLITS = 6;
/** A periodic transaction runs in the microframe after its start split, and is collected in the next. */
const COMPLETE_SPLIT_DELAY = 2;
const MAX_NYETS = 3;

/** What a channel keeps between transactions: its last poll, the PING state and the half of a split. */
export class ProtocolState {
  mustPing = false;
  awaitsCompleteSplit = false;
  /** The last complete split timed out, or its reply was damaged. */
  mustRetrySplit = false;
  /** The start of an interrupt packet, which came as MDATA. */
  partialData: Uint8Array | undefined;
  // These three are in microframes.
  private lastPollAt = -Infinity;
  private firstPollAt = 0;
  private completeSplitAt = 0;
  private nyetCount = 0;

  reset(): void {
    this.lastPollAt = -Infinity;
    this.startTransfer(0);
  }

  /** A periodic transfer begins with the next frame, and no sooner than its interval allows. */
  startTransfer(microframe: number): void {
    this.firstPollAt = microframe + 1;
    this.mustPing = false;
    this.endSplit();
  }

  /** For an interrupt channel. */
  isDue(microframe: number, interval: number, isSplit: boolean): boolean {
    if (this.awaitsCompleteSplit) return microframe >= this.completeSplitAt;
    if (isSplit && microframe % MICROFRAMES === NO_START_SPLITS) return false;
    return microframe >= this.firstPollAt && microframe >= this.lastPollAt + Math.max(1, interval);
  }

  endSplit(): void {
    this.awaitsCompleteSplit = this.mustRetrySplit = false;
    this.partialData = undefined;
  }

  /** Returns the outcome, or `badResult` for the third NYET of an interrupt split (§7.6.8). */
  update({ token, type, speed, split }: Transaction, outcome: Outcome, microframe: number): Outcome {
    const { kind } = outcome;
    if (type === 'interrupt' && !split?.complete) this.lastPollAt = microframe;
    this.mustRetrySplit = kind === 'error' && this.awaitsCompleteSplit;
    if (!split) {
      // §6.3.3.6: PING follows NYET, NAK or no reply, until a PING is acknowledged.
      const usesPing = speed === 'high' && type !== 'interrupt' && (token === 'OUT' || token === 'PING');
      if (usesPing) this.mustPing = kind === 'transferred' ? outcome.isNyet === true : kind !== 'accepted';
    } else if (kind === 'accepted') {
      this.awaitsCompleteSplit = true;
      this.completeSplitAt = microframe + COMPLETE_SPLIT_DELAY;
      this.nyetCount = 0;
    } else if (kind === 'nyet' || kind === 'mdata') {
      this.completeSplitAt = microframe + 1;
      if (kind === 'mdata') this.partialData = outcome.payload;
      else if (type === 'interrupt' && ++this.nyetCount === MAX_NYETS) {
        this.endSplit();
        return { kind: 'badResult' };
      }
    } else if (kind !== 'error') {
      this.endSplit();
    }
    return outcome;
  }
}
