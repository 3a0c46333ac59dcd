// `npm run bench`. docs/performance.md has the method and the figures.
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { Argument, Command, Option } from 'commander';
import { buildRtl } from '../../ts/bench/design.js';
import { wholeNumber } from '../../ts/cli/arguments.js';
import { printJson } from '../../ts/cli/terminal.js';
import { measureByHand } from './by-hand.js';
import { measureDumpReading } from './dump-reading.js';
import { measureFromC } from './from-c.js';
import { measureIcarus } from './icarus.js';
import { measureFollow, measureReplay, measureWorkload } from './ratios.js';
import { describeFigures, type Figures } from './report.js';
import { type Checked, measureFootprint, measureScaling } from './scaling.js';
import { timeWorkload } from './timing.js';
import { measureTwoLoops, runSecondLoop } from './two-loops.js';
import { diskRead, registerTraffic, WORKLOADS } from './workloads.js';

const FOLLOWED = [registerTraffic, diskRead];
const PARTS = [
  ...WORKLOADS.map(({ name }) => name),
  'replay',
  ...FOLLOWED.map(({ name }) => `follow-${name}`),
  'c-registers',
  'by-hand',
  'two-loops',
  'one-cycle-chunks',
  'icarus',
  'scaling',
  'dump',
];

async function measure(parts: readonly string[], rounds: number, scratch: string): Promise<Figures> {
  const setting = { design: await buildRtl(undefined, false), rounds, scratch };
  const machine = `${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.versions.node}`;
  const figures: Figures = { machine, rounds, workloads: [] };
  const wants = (part: string): boolean => {
    if (parts.includes(part)) console.error(`Measuring ${part}`);
    return parts.includes(part);
  };
  for (const workload of WORKLOADS) {
    if (wants(workload.name)) figures.workloads.push(await measureWorkload(workload, setting));
  }
  if (wants('replay')) figures.workloads.push(await measureReplay(diskRead, setting));
  for (const workload of FOLLOWED) {
    if (wants(`follow-${workload.name}`)) figures.workloads.push(await measureFollow(workload, setting));
  }
  if (wants('c-registers'))
    figures.fromC = [await measureFromC('lockstep', rounds), await measureFromC('model', rounds)];
  if (wants('by-hand')) figures.workloads.push(await measureByHand(setting));
  if (wants('two-loops')) figures.twoLoops = await measureTwoLoops(setting);
  if (wants('one-cycle-chunks')) {
    const options = { target: 'lockstep', chunkCycles: 1 } as const;
    const { cycles, seconds } = await timeWorkload(diskRead, options, { scale: 1 / 32 });
    figures.oneCycleChunks = cycles / seconds;
  }
  if (wants('icarus')) figures.icarus = await measureIcarus(diskRead, scratch);
  if (wants('scaling'))
    figures.scaling = (['lockstep', 'follow'] as const).flatMap((target) =>
      FOLLOWED.map((workload) => measureScaling(workload, target, rounds)),
    );
  if (wants('dump')) figures.dumps = { design: measureDumpReading(1e9), pins: measureDumpReading(2e8, 0) };
  return figures;
}

await new Command('npm run bench --')
  .addArgument(new Argument('[part...]', 'what to measure; everything by default').choices(PARTS))
  .option('--rounds <n>', 'runs to take the median of', wholeNumber(1), 5)
  .option('--json', 'print the figures as JSON')
  .addOption(new Option('--footprint <scale>').argParser(Number).hideHelp())
  .addOption(new Option('--target <target>').default('lockstep').hideHelp())
  .addOption(new Option('--second-loop').hideHelp())
  .action(
    async (
      parts: string[],
      options: { rounds: number; json?: true; footprint?: number; target: Checked; secondLoop?: true },
    ) => {
      if (options.secondLoop) return runSecondLoop(await buildRtl(undefined, false));
      const workload = WORKLOADS.find(({ name }) => name === parts[0]);
      if (workload && options.footprint)
        return printJson(await measureFootprint(workload, options.target, options.footprint));
      const scratch = mkdtempSync(join(tmpdir(), 'cosim-bench-'));
      try {
        const figures = await measure(parts.length > 0 ? parts : PARTS, options.rounds, scratch);
        if (options.json) printJson(figures);
        else console.log(describeFigures(figures));
      } finally {
        rmSync(scratch, { recursive: true, force: true });
      }
    },
  )
  .parseAsync();
