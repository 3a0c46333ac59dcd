import { fileURLToPath } from 'node:url';
import { packagePath } from '../trace/package-root.js';

/** A stack costs as much as dozens of accesses, so only a run's first operations get one. */
const MAX_SITES = 1000;
const MIN_SITES = 64;
const DEPTH = 24;

interface Site {
  readonly cycle: number;
  readonly error: Error;
}

/** A place in a testbench, and the stack from there outwards. */
export interface CallSite {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly frames: string;
  /** How to name it, where the file and line say too little. */
  readonly text?: string;
}

/** Remembers where in the testbench each operation started, to tie a cycle to a line. */
export class CallSites {
  /** Set where a failed test is run again to find its line. Stacks are then spared until something has failed. */
  static capturesFewStacks = false;
  private static hasBeenAsked = false;
  private readonly most = CallSites.capturesFewStacks && !CallSites.hasBeenAsked ? MIN_SITES : MAX_SITES;
  private readonly sites: Site[] = [];
  /** The cycle of the first operation that got no site. */
  private knownBefore = Infinity;
  private isStopped = false;
  private readonly firmwares: ((cycle: number) => CallSite | undefined)[] = [];

  /** With `wanted`, the cycle that will be asked for, it keeps the latest sites up to there. */
  constructor(private readonly wanted: number | undefined) {}

  capture(cycle: number): void {
    if (this.isStopped) return;
    const { sites, wanted } = this;
    if (wanted === undefined ? sites.length === this.most : cycle > wanted) {
      this.knownBefore = cycle;
      return this.stop();
    }
    if (sites.length === MAX_SITES) sites.splice(0, MAX_SITES / 2);
    const limit = Error.stackTraceLimit;
    Error.stackTraceLimit = DEPTH;
    sites.push({ cycle, error: new Error() });
    Error.stackTraceLimit = limit;
  }

  /** What follows is put down to the last operation so far. */
  stop(): void {
    this.isStopped = true;
  }

  /** Adds C code, which can name the line of its access in a cycle. */
  addFirmware(find: (cycle: number) => CallSite | undefined): void {
    this.firmwares.push(find);
  }

  findInFirmware(cycle: number): CallSite | undefined {
    return this.firmwares.map((find) => find(cycle)).find(Boolean);
  }

  /** Whether it was still capturing in that cycle. */
  covers(cycle: number): boolean {
    return cycle < this.knownBefore || this.findInFirmware(cycle) !== undefined;
  }

  /** The C code's access, or else the testbench's last operation to start in or before a cycle. */
  find(cycle: number): CallSite | undefined {
    CallSites.hasBeenAsked = true;
    const inFirmware = this.findInFirmware(cycle);
    if (inFirmware || !this.covers(cycle)) return inFirmware;
    for (const site of this.sites.toReversed()) {
      const found = site.cycle <= cycle ? firstTestbenchFrame(site.error) : undefined;
      if (found) return found;
    }
    return undefined;
  }
}

/** Whether a file of a stack belongs to a testbench, and not to this package, Node or vitest. */
export function isTestbenchFile(file: string): boolean {
  if (file.startsWith(packagePath('testbenches/')) || /\.test\.\w+$/.test(file)) return true;
  const isOurs = file.startsWith(packagePath('dist/')) || file.startsWith(packagePath('ts/'));
  return !isOurs && !file.startsWith('node:') && !file.includes('/node_modules/');
}

export function firstTestbenchFrame({ stack = '' }: Error): CallSite | undefined {
  const frames = stack.split('\n');
  for (const [at, frame] of frames.entries()) {
    const match = /^\s*at (?:async )?(?:.*? \()?((?:file:\/\/)?\/.*?)(?:\?\w+=[\w-]+)?:(\d+):(\d+)\)?$/.exec(
      frame,
    );
    if (!match) continue;
    const file = match[1].startsWith('file:') ? fileURLToPath(match[1]) : match[1];
    if (!isTestbenchFile(file)) continue;
    return { file, line: Number(match[2]), column: Number(match[3]), frames: frames.slice(at).join('\n') };
  }
  return undefined;
}
