export interface Timer {
  cancel(): void;
}

interface Entry {
  readonly cycle: number;
  readonly callback: () => void;
}

/** Callbacks in order of cycle, and within a cycle in the order that they were added. */
export class Timers {
  /** The cycle of the first callback. */
  due = Infinity;
  // Latest first, so that the next one comes off the end.
  private readonly entries: Entry[] = [];

  /** With `isFirst`, it comes before the others of its cycle. */
  add(cycle: number, callback: () => void, isFirst = false): Timer {
    const entry = { cycle, callback };
    let at = this.entries.length;
    while (at > 0 && this.entries[at - 1].cycle <= (isFirst ? cycle - 1 : cycle)) at--;
    this.entries.splice(at, 0, entry);
    this.updateDue();
    return { cancel: () => this.remove(entry) };
  }

  fire(cycle: number): void {
    while (this.due <= cycle) {
      const entry = this.entries.pop()!;
      this.updateDue();
      entry.callback();
    }
  }

  private remove(entry: Entry): void {
    const at = this.entries.lastIndexOf(entry);
    if (at >= 0) this.entries.splice(at, 1);
    this.updateDue();
  }

  private updateDue(): void {
    this.due = this.entries.at(-1)?.cycle ?? Infinity;
  }
}
