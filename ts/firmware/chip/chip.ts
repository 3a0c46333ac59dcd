import type { Cpu } from '../../spec/cpu.js';
import type { Duration } from '../../trace/duration.js';

/** All that firmware can reach: the CPU bus, time and the interrupt line. A bench is one. */
export interface Chip {
  readonly cpu: Cpu;
  /** The 60 MHz cycles that have passed. */
  readonly cycle: number;
  wait(duration: Duration): Promise<void>;
  /** Resolves in the first cycle in which `isMet` holds. After `limit`, rejects and names `what`. */
  waitFor(isMet: () => boolean, limit?: Duration, what?: string): Promise<void>;
  pin(name: 'XINT'): number | 'z';
  /** Whether the design is without a part, which firmware then does without where it can. */
  lacks?(part: 'ide-sequential'): boolean;
}
