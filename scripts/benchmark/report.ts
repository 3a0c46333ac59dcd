import type { DumpReading } from './dump-reading.js';
import type { FromC } from './from-c.js';
import type { Ratio } from './ratios.js';
import type { Scaling } from './scaling.js';
import type { TwoLoops } from './two-loops.js';

/** What `npm run bench -- --json` prints. Rates are in cycles a second. */
export interface Figures {
  readonly machine: string;
  readonly rounds: number;
  readonly workloads: Ratio[];
  fromC?: FromC[];
  twoLoops?: TwoLoops;
  /** The disk read, handed to the RTL a cycle at a time. */
  oneCycleChunks?: number;
  /** The disk read, exported to Verilog. It is left out where Icarus is not installed. */
  icarus?: number;
  scaling?: Scaling[];
  /** `cosim diff` on a dump of a whole design, and on one of its pins alone. */
  dumps?: Record<'design' | 'pins', DumpReading>;
}

const millions = (amount: number): string =>
  (amount / 1e6).toLocaleString('en', { minimumSignificantDigits: 3, maximumSignificantDigits: 3 });

const HEADINGS = ['M cycles/s', 'Checked', 'Bare', 'Ratio', 'Lowest', 'Highest', 'Both edges', 'Model'];

function workloadRow({ title, lockstep, bare, ratio, spread, bothEdges, model }: Ratio): string[] {
  const ratios = [ratio, ...spread].map((each) => each.toFixed(2));
  return [
    title,
    millions(lockstep),
    millions(bare),
    ...ratios,
    millions(bothEdges),
    model ? millions(model) : '-',
  ];
}

function fromCLine({ target, c, typescript, ratio }: FromC): string {
  return `Register traffic from C, target ${target}: ${millions(c)} M cycles/s, ${ratio.toFixed(2)} of TypeScript's (${millions(typescript)})`;
}

function twoLoopsLine({ alone, beside, ratio }: TwoLoops): string {
  return `Two bare loops side by side: each ${millions(beside)} M cycles/s, ${ratio.toFixed(2)} of one alone (${millions(alone)})`;
}

function scalingLine({ name, once, tenfold }: Scaling): string {
  const times = (key: keyof typeof once): string => (tenfold[key] / once[key]).toFixed(2);
  const memory = `${times('peakBytes')} times the memory (${millions(tenfold.peakBytes)} MB)`;
  return `${name}: ${times('cycles')} times the cycles take ${times('seconds')} times the time and ${memory}`;
}

function dumpLine([kind, { bytes, megabytesPerSecond, peakBytes }]: [string, DumpReading]): string {
  const size = Math.round(bytes / 1e6);
  return `A ${size} MB dump of the ${kind}: ${megabytesPerSecond.toFixed(0)} MB/s in ${millions(peakBytes)} MB`;
}

export function describeFigures({ machine, rounds, workloads, ...rest }: Figures): string {
  const rows = [HEADINGS, ...workloads.map(workloadRow)];
  const width = Math.max(...rows.map(([title]) => title.length));
  const table = rows.map(
    ([title, ...cells]) => title.padEnd(width) + cells.map((cell) => cell.padStart(11)).join(''),
  );
  return [
    `${machine}; median of ${rounds}`,
    ...(workloads.length > 0 ? ['', ...table, ''] : []),
    ...(rest.fromC ?? []).map(fromCLine),
    ...(rest.twoLoops ? [twoLoopsLine(rest.twoLoops)] : []),
    ...(rest.oneCycleChunks
      ? [`The disk read in one-cycle chunks: ${millions(rest.oneCycleChunks)} M cycles/s`]
      : []),
    ...(rest.icarus ? [`The disk read in Icarus Verilog: ${millions(rest.icarus)} M cycles/s`] : []),
    ...(rest.scaling ?? []).map(scalingLine),
    ...Object.entries(rest.dumps ?? {}).map(dumpLine),
  ].join('\n');
}
