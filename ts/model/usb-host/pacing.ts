import { MICROFRAMES } from '../../formats/usb/index.js';
import type { Outcome, Transaction } from './transaction.js';

/** USB 2.0 §11.18.4 keeps periodic start splits out of this microframe. */
const NO_START_SPLITS = 6;
/** A periodic transaction runs in the microframe after its start split, and is collected in the next. */
const COMPLETE_SPLIT_DELAY = 2;
const MOST_NYETS = 3;

/** What a channel sends next, and when: its interval, the PING protocol and the halves of a split. */
export class Pacing {
  mustPing = false;
  isCompleting = false;
  /** The last complete split got no sound reply. */
  mustRetrySplit = false;
  earlier: Uint8Array | undefined;
  // These three are in microframes.
  private lastPoll = -Infinity;
  private notBefore = 0;
  private completeAt = 0;
  private nyets = 0;

  reset(): void {
    this.lastPoll = -Infinity;
    this.begin(0);
  }

  /** A periodic transfer begins with the next frame, and no sooner than its interval allows. */
  begin(now: number): void {
    this.notBefore = now + 1;
    this.mustPing = false;
    this.endSplit();
  }

  /** For an interrupt channel. */
  isDue(now: number, interval: number, isSplit: boolean): boolean {
    if (this.isCompleting) return now >= this.completeAt;
    if (isSplit && now % MICROFRAMES === NO_START_SPLITS) return false;
    return now >= this.notBefore && now >= this.lastPoll + Math.max(1, interval);
  }

  endSplit(): void {
    this.isCompleting = this.mustRetrySplit = false;
    this.earlier = undefined;
  }

  /** Returns the outcome as the transfer should take it. */
  record({ token, type, speed, split }: Transaction, outcome: Outcome, now: number): Outcome {
    const { kind } = outcome;
    if (type === 'interrupt' && !split?.complete) this.lastPoll = now;
    this.mustRetrySplit = kind === 'error' && this.isCompleting;
    if (!split) {
      const usesPing = speed === 'high' && type !== 'interrupt' && (token === 'OUT' || token === 'PING');
      if (usesPing) this.mustPing = kind === 'moved' ? outcome.isFull === true : kind !== 'ready';
    } else if (kind === 'ready') {
      this.isCompleting = true;
      this.completeAt = now + COMPLETE_SPLIT_DELAY;
      this.nyets = 0;
    } else if (kind === 'pending' || kind === 'partial') {
      this.completeAt = now + 1;
      if (kind === 'partial') this.earlier = outcome.payload;
      else if (type === 'interrupt' && ++this.nyets === MOST_NYETS) {
        this.endSplit();
        return { kind: 'rejected' };
      }
    } else if (kind !== 'error') {
      this.endSplit();
    }
    return outcome;
  }
}
