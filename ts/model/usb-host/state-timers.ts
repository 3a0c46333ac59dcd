import type { Timer } from '../../trace/timers.js';
import type { UsbClock } from '../../formats/usb/index.js';

interface Wait {
  readonly condition: (() => boolean) | undefined;
  readonly action: () => void;
  cycles: number;
  dueAt: number;
  timer: Timer | undefined;
}

/** The timers and line filters of the host's current state. They stand still while paused. */
export class StateTimers {
  private waits: Wait[] = [];
  private isPaused = false;

  constructor(private readonly clock: UsbClock) {}

  after(cycles: number, action: () => void): void {
    this.whenStable(undefined, cycles, action);
  }

  /** Acts once, when `condition` has held for `cycles` in a row. Call `reevaluate` when it may have changed. */
  whenStable(condition: (() => boolean) | undefined, cycles: number, action: () => void): void {
    this.waits.push({ condition, action, cycles, dueAt: 0, timer: undefined });
    this.reevaluate();
  }

  clear(): void {
    for (const wait of this.waits) wait.timer?.cancel();
    this.waits = [];
  }

  pause(isPaused: boolean): void {
    this.isPaused = isPaused;
    this.reevaluate();
  }

  reevaluate(): void {
    for (const wait of this.waits) {
      const isCounting = !this.isPaused && (wait.condition?.() ?? true);
      if (isCounting && !wait.timer) {
        wait.dueAt = this.clock.cycle + wait.cycles;
        wait.timer = this.clock.after(wait.cycles, () => {
          this.waits = this.waits.filter((other) => other !== wait);
          wait.action();
        });
      } else if (!isCounting && wait.timer) {
        wait.timer.cancel();
        wait.timer = undefined;
        if (!wait.condition) wait.cycles = wait.dueAt - this.clock.cycle;
      }
    }
  }
}
