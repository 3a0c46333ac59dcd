import { type Command, Option } from 'commander';
import { wholeNumber } from '../arguments.js';
import { count, paint, printJson } from '../../tools/output.js';
import type { RecordedVector, RecordOptions } from '../../tools/vectors/record.js';

const MOST_LISTED = 20;

export function addRecordCommand(program: Command): void {
  program
    .command('record')
    .description('write a golden vector for each test, from the model alone')
    .argument(
      '[filter...]',
      "testbenches, as for `run` (default: those in the folder's selection.txt, else all)",
    )
    .requiredOption('--out <dir>', 'the folder of vectors')
    .option('--check', 'write nothing, and fail if the vectors in the folder are stale')
    .option('--gzip', 'write *.jsonl.gz')
    .option('-t, --name <text>', 'only the tests whose name holds this text')
    .option('--bundled', 'the bundled testbenches, even where this folder has its own')
    .addOption(new Option('--seed <n>', 'the seed').argParser(wholeNumber(0)).default(1).env('COSIM_SEED'))
    .option('-j, --jobs <n>', 'testbenches to run at once (default: one for each core)', wholeNumber(1))
    .option('--json', 'print the outcome as JSON, and nothing else')
    .action(
      async (filters: string[], { json, ...flags }: Omit<RecordOptions, 'filters'> & { json?: boolean }) => {
        const { failureLines, showProgress } = await import('../../tools/run/verdict.js');
        const { record } = await import('../../tools/vectors/record.js');
        const { results, vectors } = await record({ ...flags, filters }, json ? undefined : showProgress);
        const stale = flags.check ? vectors.filter(({ state }) => state !== 'unchanged') : [];
        const ok = results.ok && stale.length === 0;
        process.exitCode = ok ? 0 : 1;
        const { tests, failed, cycles } = results;
        const failures = results.results.filter(({ state }) => state === 'failed');
        if (json) return printJson({ ok, tests, failed, cycles, stale: stale.length, vectors, failures });

        const verdict = !results.ok
          ? `${count(failed, 'test')} failed on the model; ${flags.out} is as it was`
          : flags.check
            ? checkVerdict(stale.length, vectors.length, flags.out)
            : recordVerdict(vectors, flags.out);
        const lines = [...failureLines(results), ...stale.slice(0, MOST_LISTED).map(describeStale)];
        console.log(
          ['', ...lines, `${ok ? paint('green', 'PASS') : paint('red', 'FAIL')}  ${verdict}`].join('\n'),
        );
      },
    );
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
