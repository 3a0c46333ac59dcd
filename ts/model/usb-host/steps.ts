import type { Timer } from '../../trace/timers.js';
import type { UsbClock } from '../../formats/usb/index.js';

interface Step {
  readonly holds: (() => boolean) | undefined;
  readonly action: () => void;
  cycles: number;
  due: number;
  timer: Timer | undefined;
}

/** What a state machine waits for: times, and conditions that must last. Time stands still while paused. */
export class Steps {
  private steps: Step[] = [];
  private isPaused = false;

  constructor(private readonly clock: UsbClock) {}

  after(cycles: number, action: () => void): void {
    this.when(undefined, cycles, action);
  }

  /** Acts once, when `holds` has been true for `cycles` on end. Call `review` whenever it may have changed. */
  when(holds: (() => boolean) | undefined, cycles: number, action: () => void): void {
    this.steps.push({ holds, action, cycles, due: 0, timer: undefined });
    this.review();
  }

  clear(): void {
    for (const step of this.steps) step.timer?.cancel();
    this.steps = [];
  }

  pause(isPaused: boolean): void {
    this.isPaused = isPaused;
    this.review();
  }

  review(): void {
    for (const step of this.steps) {
      const isCounting = !this.isPaused && (step.holds?.() ?? true);
      if (isCounting && !step.timer) {
        step.due = this.clock.cycle + step.cycles;
        step.timer = this.clock.after(step.cycles, () => {
          this.steps = this.steps.filter((other) => other !== step);
          step.action();
        });
      } else if (!isCounting && step.timer) {
        step.timer.cancel();
        step.timer = undefined;
        if (!step.holds) step.cycles = step.due - this.clock.cycle;
      }
    }
  }
}
