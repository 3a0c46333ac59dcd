import type { CpuAgent } from '../../agents/cpu/cpu-agent.js';

/** How many accesses keep their call stack: more than the RTL can lag behind the model. A power of two. */
const HISTORY_LENGTH = 1 << 17;

/** Makes the C code's accesses as the bench's CPU would, and remembers which call stack made each. */
export class CBus {
  private readonly isBigEndian: boolean;
  // Ring buffers, indexed by the number of the access.
  private readonly endCycles = new Float64Array(HISTORY_LENGTH);
  private readonly sites = new Int32Array(HISTORY_LENGTH);
  private count = 0;
  /** The call stacks of the accesses under way or queued, oldest first. */
  private readonly open: number[] = [];
  /** The CPU's count of ended accesses, when the last of ours ended. */
  private readonly cpuCounts = new Float64Array(HISTORY_LENGTH);
  private readonly startCycles = new Float64Array(HISTORY_LENGTH);
  private openSince = 0;

  constructor(private readonly cpu: CpuAgent) {
    this.isBigEndian = cpu.endian === 'big';
  }

  /** Starts an access of 1, 2 or 4 bytes, a read if there is no value. Call `ended` once it has. */
  begin(
    address: number,
    bytes: number,
    value: number | undefined,
    site: number,
    cycle: number,
  ): Promise<unknown> {
    if (this.open.push(site) === 1) this.openSince = cycle;
    return bytes === 1 || (bytes === 2 && address % 2 === 0)
      ? this.transfer(address, bytes, value)
      : this.splitAccess(address, bytes, value);
  }

  ended(cycle: number): void {
    const at = this.count++ & (HISTORY_LENGTH - 1);
    this.sites[at] = this.open.shift()!;
    this.startCycles[at] = this.openSince;
    this.endCycles[at] = this.openSince = cycle;
    this.cpuCounts[at] = this.cpu.ended;
  }

  /**
   * The call stack of the access that was under way in a cycle. Between accesses it is that of the last one, with
   * the cycles since, unless the testbench itself has used the bus since then.
   */
  callSiteAt(cycle: number): { readonly site: number; readonly cyclesBefore: number } | undefined {
    if (this.open.length > 0 && cycle >= this.openSince) return { site: this.open[0], cyclesBefore: 0 };
    let next: number | undefined;
    for (let access = this.count - 1; access >= Math.max(0, this.count - HISTORY_LENGTH); access--) {
      const at = access & (HISTORY_LENGTH - 1);
      if (this.startCycles[at] > cycle) {
        next = at;
        continue;
      }
      const cyclesBefore = Math.max(0, cycle + 1 - this.endCycles[at]);
      const askedBeforeNext =
        next === undefined ? this.cpu.asked - this.open.length : this.cpuCounts[next] - 1;
      const isLast = cyclesBefore === 0 || askedBeforeNext <= this.cpuCounts[at];
      return isLast ? { site: this.sites[at], cyclesBefore } : undefined;
    }
    return undefined;
  }

  private transfer(address: number, bytes: number, value: number | undefined): Promise<number | void> {
    const { cpu } = this;
    if (value === undefined) return bytes === 1 ? cpu.read8(address) : cpu.read16(address);
    return bytes === 1 ? cpu.write8(address, value) : cpu.write16(address, value);
  }

  /** Aligned bytes and words, lowest address first. They are queued together, so no interrupt comes between them. */
  private async splitAccess(address: number, bytes: number, value: number | undefined): Promise<number> {
    const pieces: Promise<number>[] = [];
    for (let done = 0, size: number; done < bytes; done += size) {
      size = (address + done) % 2 === 0 && bytes - done > 1 ? 2 : 1;
      const weight = 256 ** (this.isBigEndian ? bytes - done - size : done);
      const part = value === undefined ? undefined : Math.floor(value / weight) % 256 ** size;
      pieces.push(this.transfer(address + done, size, part).then((data) => (data ?? 0) * weight));
    }
    return (await Promise.all(pieces)).reduce((sum, piece) => sum + piece);
  }
}
