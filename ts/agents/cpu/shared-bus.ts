import { type Clocked, IDLE } from '../../trace/clocked.js';
import type { AgentHandle } from '../../harness/timeline.js';
import type { TrueTimePins } from '../../harness/true-times.js';
import { In, Out } from '../../spec/generated/slots.js';
import type { Board } from '../board.js';
import { BusSettings } from './bus-settings.js';
import { type AccessSteps, TimedBus } from './timed-bus.js';
import type { BusTimes, CpuWiring, StrobeTiming } from '../../spec/cpu.js';

/** Something that makes accesses on the CPU bus: the CPU, or a DMA controller. */
export interface BusMaster extends AccessSteps {
  /** Asked in each cycle in which the bus is free. After `true`, `driveCycle` follows in the same cycle. */
  wantsBus(): boolean;
  /**
   * Drives one cycle, and returns the cycles until it drives again, or 0 to give up the bus. It finds the bus
   * parked, unless it had the last cycle too. By its last cycle XRD and XWRL are high again.
   */
  driveCycle(): number;
  /** Called in the first cycle after its turn, to take back pins that only it drives, such as XDACK0. */
  leaveBus?(): void;
}

/** The cycles from cycle `at` of an access to its next change or its last cycle; 0 or less once it is over. */
export function cyclesToNextStep({ setup, strobe, hold }: StrobeTiming, at: number): number {
  if (at < setup) return setup - at;
  return at < setup + strobe ? setup + strobe - at : setup + strobe + hold - 1 - at;
}

/** Gives the CPU bus to its masters in turn, and parks it when none wants it. */
export class SharedBus implements Clocked {
  /** The chip's bus settings, as firmware knows them. */
  readonly settings = new BusSettings();
  private readonly masters: BusMaster[] = [];
  private readonly handle: AgentHandle;
  private last: BusMaster | undefined;
  private lastIndex = 0;
  private isHeld = false;
  private due = 0;
  private timed: TimedBus | undefined = undefined;

  constructor(
    private readonly board: Board,
    readonly wiring: CpuWiring,
  ) {
    this.handle = board.scheduler.addAgent(this, [Out.XDREQ0, Out.XDREQ1]);
  }

  attach(master: BusMaster): void {
    this.masters.push(master);
  }

  /** Whether accesses go by `useTimes`, and not by a timing in cycles. */
  get isTimed(): boolean {
    return this.timed !== undefined;
  }

  /** Gives every access these times. Call it before the first. */
  useTimes(pins: TrueTimePins, times: BusTimes): void {
    const choose = (): BusMaster | undefined => (this.last = this.choose());
    const release = (): void => this.handOver(this.last);
    this.timed = new TimedBus(pins, times, { choose, release }, this.board.random('bus phase'));
  }

  /** Has the masters asked in the coming cycle. A change of XDREQ0 or XDREQ1 does so by itself. */
  wake(): void {
    this.handle.wake();
  }

  /** Deselects the chip, and lets the address and data float. */
  park(): void {
    const { board } = this;
    board.drive(In.XCS, 1);
    board.drive(In.XWRH, 1);
    board.drive(In.XBEL, 1);
    board.release(In.CA);
    board.release(In.CD);
  }

  tick(cycle: number): number {
    if (this.timed !== undefined) return this.timed.tick(cycle) ?? IDLE;
    if (!this.isHeld) {
      const next = this.choose();
      if (next !== this.last) this.handOver(next);
    } else if (cycle < this.due) {
      return this.due - cycle;
    }
    if (this.last === undefined) return IDLE;
    const wait = this.last.driveCycle();
    this.isHeld = wait > 0;
    this.due = cycle + wait;
    return wait > 0 ? wait : 1;
  }

  private choose(): BusMaster | undefined {
    const { masters } = this;
    for (let asked = 0, at = this.lastIndex; asked < masters.length; asked++) {
      if (++at >= masters.length) at = 0;
      if (!masters[at].wantsBus()) continue;
      this.lastIndex = at;
      return masters[at];
    }
    return undefined;
  }

  private handOver(next: BusMaster | undefined): void {
    const { last } = this;
    this.last = next;
    if (last === undefined) return;
    last.leaveBus?.();
    this.park();
  }
}
