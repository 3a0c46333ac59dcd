export const OWN_STATUS = '/proc/self/status';

/** A process's peak memory, from its status file. `maxRSS` will not do: a child starts with its parent's. */
export function peakBytesIn(status: string): number {
  return Number(/VmHWM:\s*(\d+) kB/.exec(status)![1]) * 1024;
}
