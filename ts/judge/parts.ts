import type { Counts } from './counts.js';
import type { DataBusCheck } from './data-bus.js';
import type { DmaRequestCheck } from './dma-requests.js';
import type { UncertainBits } from './uncertain-bits.js';
import type { FifoLevels } from './fifo-levels.js';
import type { IdeMonitor } from './ide/monitor.js';
import type { IdeRaces } from './ide/races.js';
import type { PendingChanges } from './pending-changes.js';
import type { PowerTransition } from './power.js';
import type { StatusRaces } from './status-races.js';

/** What a race or a breach can reach. */
export interface Parts {
  readonly pending: PendingChanges;
  readonly uncertain: UncertainBits;
  readonly statuses: StatusRaces;
  readonly power: PowerTransition;
  readonly fifos: FifoLevels;
  readonly counts: Counts;
  readonly requests: readonly DmaRequestCheck[];
  readonly dataBus: DataBusCheck;
  readonly ide: IdeMonitor;
  readonly ideRaces: IdeRaces;
  readonly losses: { loseAll(what: string): void };
}
