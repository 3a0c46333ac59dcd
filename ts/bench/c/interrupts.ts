import type { BusSettings } from '../../agents/cpu/bus-settings.js';
import { ChipConfig } from '../../spec/generated/bits.js';
import { Out } from '../../spec/generated/slots.js';
import { IDLE } from '../../trace/clocked.js';
import type { Timer } from '../../trace/timers.js';
import type { Simulation } from '../simulation.js';

interface PeriodicTimer {
  readonly handler: number;
  next: Timer;
  isPending: boolean;
}

/** The CPU's interrupt inputs: XINT, by its level and after a latency, and periodic timers. */
export class InterruptSources {
  private readonly timers = new Map<number, PeriodicTimer>();
  private timersStarted = 0;
  private isWatchingXint = false;
  private latencyTimer: Timer | undefined;
  private hasLatencyPassed = false;

  /** `onPending` is called when an interrupt may have become pending, also in the middle of a cycle. */
  constructor(
    private readonly simulation: Simulation,
    private readonly bus: BusSettings,
    private readonly latency: number,
    private readonly onPending: () => void,
  ) {}

  get isXintPending(): boolean {
    return this.hasLatencyPassed && this.isXintAsserted;
  }

  /** The timer that was started first, of those that are pending. */
  get pendingTimer(): PeriodicTimer | undefined {
    for (const timer of this.timers.values()) if (timer.isPending) return timer;
    return undefined;
  }

  watchXint(): void {
    if (this.isWatchingXint) return;
    this.isWatchingXint = true;
    this.simulation.scheduler.addAgent({ tick: () => (this.followXint(), IDLE) }, [Out.XINT]);
  }

  /** After its handler, XINT takes the latency again, in which the interrupted code goes on. */
  restartLatency(): void {
    this.dropXint();
    this.followXint();
  }

  startTimer(period: number, handler: number): number {
    const { scheduler } = this.simulation;
    const expire = (): void => {
      timer.next = scheduler.after(period, expire);
      timer.isPending = true;
      this.onPending();
    };
    const timer = { handler, next: scheduler.after(period, expire), isPending: false };
    this.timers.set(++this.timersStarted, timer);
    return this.timersStarted;
  }

  stopTimer(number: number): void {
    this.timers.get(number)?.next.cancel();
    this.timers.delete(number);
  }

  private get isXintAsserted(): boolean {
    const asserted = (this.bus.chipConfig & ChipConfig.IntLevel) === 0 ? 0 : 1;
    return this.simulation.board.sense(Out.XINT) === asserted;
  }

  private followXint(): void {
    if (!this.isXintAsserted) return this.dropXint();
    this.latencyTimer ??= this.simulation.scheduler.after(this.latency, () => {
      this.hasLatencyPassed = true;
      this.onPending();
    });
  }

  private dropXint(): void {
    if (!this.hasLatencyPassed) this.latencyTimer?.cancel();
    this.latencyTimer = undefined;
    this.hasLatencyPassed = false;
  }
}
