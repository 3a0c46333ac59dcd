import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Allowance } from '../../bench/allowances.js';
import { DEFAULT_OUT } from '../../bench/environment.js';
import { InputError } from '../../trace/errors.js';
import type { DiffOptions } from '../../tools/dump/diff-dump.js';
import { runJob } from '../../tools/job.js';
import { paint } from '../../tools/text-style.js';
import { wholeNumber } from '../arguments.js';
import { inTerminal, printJson } from '../terminal.js';

interface Flags extends DiffOptions {
  readonly list?: boolean;
  readonly json?: boolean;
}

const DUMP_ONLY = [
  'list',
  'target',
  'run',
  'maxMismatches',
  'cvdd',
  'scope',
  'clock',
  'pulled',
  'allow',
] as const;

function addAllowance(text: string, earlier: readonly Allowance[] = []): Allowance[] {
  const [, rule, subject, reason] = /^([^:=]+)(?::([^=]+))?=(.+)$/s.exec(text) ?? [];
  if (!rule) throw new InvalidArgumentError('Write RULE=REASON or RULE:SUBJECT=REASON.');
  return [...earlier, { rule, subject, reason }];
}

export function addDiffCommand(program: Command): void {
  program
    .command('diff')
    .description('judge a dump from any simulator by the model, or compare two vectors')
    .argument('<file>', 'a VCD, gzipped or not, or an FST; or the first of two vectors')
    .argument('[vector]', 'the second vector')
    .option('--list', "show the dump's signals, and judge nothing")
    .addOption(
      new Option(
        '--target <target>',
        "compare each cycle (default), or hold the dump to the manual's times alone",
      ).choices(['lockstep', 'follow']),
    )
    .option('--run <command>', 'make the file a named pipe, start this simulation, and judge it as it runs')
    .option('--max-mismatches <n>', 'mismatches to collect (default: 1)', wholeNumber(1))
    .addOption(
      new Option(
        '--cvdd <supply>',
        "the CPU bus's supply, for follow's times (default: as in rtl.json)",
      ).choices(['1.8V-3.3V', '1.8V']),
    )
    .option('--scope <path>', 'the instance of the chip (default: the only one that fits)')
    .addOption(
      new Option(
        '--rtl <file>',
        "an rtl.json with the design's names (default: ./rtl.json, else the bundled RTL's)",
      ).env('COSIM_RTL'),
    )
    .option('--clock <name>', 'the 60 MHz clock, or "none" to sample by time (default: as in rtl.json)')
    .option('--pulled <pins>', 'outputs that show 0 or 1 while they float, such as XINT,TDO or "*"', (text) =>
      text.split(','),
    )
    .addOption(
      new Option('--timing <mode>', "what a breach of the manual's bus timing does")
        .choices(['error', 'warn', 'off'])
        .default('error'),
    )
    .option(
      '--allow <rule[:subject]=reason>',
      "excuse breaches of one of the manual's rules; may be repeated",
      addAllowance,
    )
    .addOption(
      new Option('--out <dir>', "where a mismatch's report and waveform go")
        .default(DEFAULT_OUT)
        .env('COSIM_OUT'),
    )
    .option('--json', 'print the result as JSON, and nothing else')
    .action(async (file: string, vector: string | undefined, flags: Flags) => {
      if (vector !== undefined) {
        const misplaced = DUMP_ONLY.find((flag) => flags[flag] !== undefined);
        if (misplaced)
          throw new InputError(
            `--${misplaced.replace('Mis', '-mis')} is for one dump; two files are compared as vectors.`,
          );
        await compareVectors(file, vector, flags);
      } else await (flags.list ? listSignals : judge)(file, flags);
    });
}

async function judge(path: string, { json, ...flags }: Flags): Promise<void> {
  const { diffDump } = await import('../../tools/dump/diff-dump.js');
  const result = await inTerminal({ json }, (job) => diffDump(path, { ...flags, ...job }));
  process.exitCode = result.ok ? 0 : 1;
  if (json) printJson(result);
  else console.log((await import('../print/dump.js')).dumpLines(path, result).join('\n'));
}

async function listSignals(path: string, { json }: Flags): Promise<void> {
  const { listDump } = await import('../../formats/vcd/list.js');
  const listing = await inTerminal({ json }, (options) =>
    runJob(options, (job) => job.until(listDump(path, { onProgress: job.reading(path) }))),
  );
  if (json) printJson({ ok: true, ...listing });
  else console.log((await import('../print/dump.js')).listingLines(listing).join('\n'));
}

async function compareVectors(first: string, second: string, { json }: Flags): Promise<void> {
  const { describeVectorDifference, diffVectors } = await import('../../formats/vector/diff.js');
  const difference = await diffVectors(first, second);
  process.exitCode = difference ? 1 : 0;
  if (json) printJson({ ok: !difference, difference });
  else if (difference)
    console.log(
      `${paint('red', 'FAIL')}  The vectors differ: ${describeVectorDifference(difference, first, second)}.`,
    );
  else console.log(`${paint('green', 'PASS')}  The vectors have the same signals in every cycle.`);
}
