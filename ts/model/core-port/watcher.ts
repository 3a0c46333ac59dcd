import { type Clocked, IDLE } from '../../trace/clocked.js';
import type { Scheduler } from '../../harness/scheduler.js';
import type { AgentHandle } from '../../harness/timeline.js';

export type ChangeListener = (value: number, previous: number, slot: number) => void;

/** Calls listeners in the cycle after an output of the bus interface changed. */
export class Watcher implements Clocked {
  private readonly slots: number[] = [];
  private readonly seen: number[] = [];
  private readonly listeners: ChangeListener[] = [];
  private readonly values: Int32Array;
  private readonly handle: AgentHandle;

  constructor(scheduler: Scheduler) {
    this.values = scheduler.outputs.value;
    this.handle = scheduler.addAgent(this);
  }

  add(slots: readonly number[], listener: ChangeListener): void {
    this.handle.watch(slots);
    for (const slot of slots) {
      this.slots.push(slot);
      this.seen.push(this.values[slot]);
      this.listeners.push(listener);
    }
  }

  tick(): number {
    const { slots, seen, values } = this;
    for (let i = 0; i < slots.length; i++) {
      const value = values[slots[i]];
      const previous = seen[i];
      if (value === previous) continue;
      seen[i] = value;
      this.listeners[i](value, previous, slots[i]);
    }
    return IDLE;
  }
}
