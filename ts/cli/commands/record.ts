import { type Command, Option } from 'commander';
import { excludeOption, wholeNumber } from '../arguments.js';
import { count, paint } from '../../tools/text-style.js';
import type { RecordedVector, RecordOptions } from '../../tools/vectors/record.js';
import { inTerminal, printJson } from '../terminal.js';
import { formatNote } from '../../trace/notes.js';

const MAX_LISTED = 20;

export function addRecordCommand(program: Command): void {
  program
    .command('record')
    .description('write a golden vector for each test')
    .argument(
      '[filter...]',
      "testbenches, as for `run` (default: those in the folder's selection.txt, else all)",
    )
    .requiredOption('--out <dir>', 'the folder of vectors')
    .addOption(
      new Option(
        '--target <target>',
        "the model's responses, or the RTL's own once the model has approved them",
      )
        .choices(['model', 'follow'])
        .default('model'),
    )
    .option('--rtl <file>', 'for follow: an rtl.json (default: ./rtl.json, else the bundled RTL)')
    .option('--check', 'write nothing, and fail if the vectors in the folder are stale')
    .option('--gzip', 'write *.jsonl.gz')
    .option('-t, --name <text>', 'only the tests whose name holds this text')
    .addOption(excludeOption())
    .option('--bundled', 'the bundled testbenches, even where this folder has its own')
    .addOption(new Option('--seed <n>', 'the seed').argParser(wholeNumber(0)).default(1).env('COSIM_SEED'))
    .option('-j, --jobs <n>', 'testbenches to run at once (default: one for each core)', wholeNumber(1))
    .option('--json', 'print the outcome as JSON, and nothing else')
    .action(async (filters: string[], { json, ...flags }: RecordOptions & { json?: boolean }) => {
      const { recordVectors } = await import('../../tools/vectors/record.js');
      const result = await inTerminal({ json }, (job) => recordVectors(filters, { ...flags, ...job }));
      const { ok, failed, failures, skipped, vectors, rtl } = result;
      process.exitCode = ok ? 0 : 1;
      if (json) return printJson(result);

      const { failureLines } = await import('../../tools/run/verdict.js');
      const stale = flags.check ? vectors.filter(({ state }) => state !== 'unchanged') : [];
      const verdict =
        failed > 0
          ? `${count(failed, 'test')} failed${rtl ? '' : ' on the model'}; ${flags.out} is as it was`
          : flags.check
            ? checkVerdict(stale.length, vectors.length, flags.out)
            : recordVerdict(vectors, flags.out);
      const lines = [
        ...failureLines(failures),
        ...(skipped > 0 ? [`Skipped ${count(skipped, 'test')}.`] : []),
        ...result.notes.map(formatNote),
        ...stale.slice(0, MAX_LISTED).map(describeStale),
      ];
      console.log(
        [
          '',
          ...lines,
          `${ok ? paint('green', 'PASS') : paint('red', 'FAIL')}  ${verdict}${rtl ? `; ${rtl}` : ''}`,
        ].join('\n'),
      );
    });
}

function describeStale({ file, state, difference }: RecordedVector): string {
  return `${file}: ${difference?.text ?? (state === 'new' ? 'it is missing' : 'no test records it any more')}.`;
}

function checkVerdict(stale: number, all: number, out: string): string {
  return stale === 0
    ? `${count(all, 'vector')} in ${out}, all up to date`
    : `${stale} of ${count(all, 'vector')} in ${out} stale; record again without --check`;
}

function recordVerdict(vectors: readonly RecordedVector[], out: string): string {
  const inState = (wanted: RecordedVector['state']): number =>
    vectors.filter(({ state }) => state === wanted).length;
  const tally = `${inState('new')} new, ${inState('changed')} changed, ${inState('obsolete')} removed`;
  return `${count(vectors.length - inState('obsolete'), 'vector')} in ${out}: ${tally}`;
}
