import type { Timer } from '../../trace/timers.js';
import type { UsbClock } from '../../formats/usb/index.js';

/** Starting it again cancels the earlier start. `afterAction` runs whenever it has expired. */
export class OneShotTimer {
  private timer: Timer | undefined;

  constructor(
    private readonly clock: UsbClock,
    private readonly afterAction?: () => void,
  ) {}

  get isRunning(): boolean {
    return this.timer !== undefined;
  }

  start(cycles: number, action: () => void): void {
    this.cancel();
    this.timer = this.clock.after(cycles, () => {
      this.timer = undefined;
      action();
      this.afterAction?.();
    });
  }

  cancel(): void {
    this.timer?.cancel();
    this.timer = undefined;
  }
}
