import type { Timer } from '../../trace/timers.js';
import type { UsbClock } from '../../formats/usb/index.js';

/** A timer that holds one deadline at a time. `afterwards` runs after each action. */
export class Alarm {
  private timer: Timer | undefined;

  constructor(
    private readonly clock: UsbClock,
    private readonly afterwards?: () => void,
  ) {}

  get isSet(): boolean {
    return this.timer !== undefined;
  }

  set(cycles: number, action: () => void): void {
    this.cancel();
    this.timer = this.clock.after(cycles, () => {
      this.timer = undefined;
      action();
      this.afterwards?.();
    });
  }

  cancel(): void {
    this.timer?.cancel();
    this.timer = undefined;
  }
}
