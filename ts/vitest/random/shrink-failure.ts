import { firstTestbenchFrame } from '../../bench/call-sites.js';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { OutputFile } from '../../formats/output-file.js';
import { Bench } from '../../bench/bench.js';
import { buildRtl } from '../../bench/design.js';
import type { FixtureOptions } from '../fixture.js';
import type { Settings } from '../../bench/options.js';
import type { Probe } from '../../bench/probes.js';
import { vectorWriter } from '../../bench/recording.js';
import { reproduceCommand, shortPath } from '../../bench/reproduce.js';
import { Simulation } from '../../bench/simulation.js';
import { rtlSeed, type BenchPlace } from '../../bench/test-scope.js';
import { savedTestbench } from './saved-testbench.js';
import { play, type Scenario } from './scenario.js';
import { shrink } from './shrink.js';

const DEFAULT_SECONDS = 60;
const MAX_LISTED = 12;

export interface FailedRun {
  readonly title: string;
  readonly scenario: Scenario<unknown>;
  readonly operations: readonly unknown[];
  readonly options: FixtureOptions;
  readonly settings: Settings;
  readonly place: BenchPlace;
  readonly error: unknown;
}

/** Cuts a failing run down and saves it. Returns what to add to the failure's message. */
export async function shrinkFailure(failed: FailedRun): Promise<string> {
  const { scenario, operations, settings } = failed;
  const scratch = mkdtempSync(join(tmpdir(), 'cosim-shrink-'));
  const design = settings.target === 'model' ? undefined : await buildRtl(settings.rtl, false);

  // These benches belong to no test, so they add nothing to its cycles, coverage or waveforms.
  const attempt = async (some: readonly unknown[], recorder?: Probe): Promise<unknown> => {
    const environment = { ...settings.environment, waves: false, record: undefined };
    const simulation = new Simulation(
      {
        ...settings,
        powerOnSeed: rtlSeed(settings, failed.place),
        environment,
        target: recorder ? 'model' : settings.target,
      },
      { index: 0, directory: scratch },
      recorder ? undefined : design,
      new Map(recorder && [['vector', recorder]]),
    );
    const bench = new Bench(simulation);
    await bench.reset().catch(() => {});
    return play(scenario, bench, some).then(
      () => undefined,
      (error: unknown) => error,
    );
  };

  const symptom = symptomOf(failed.error);
  const failsTheSameWay = async (some: readonly unknown[]): Promise<boolean> =>
    symptomOf(await attempt(some)) === symptom;
  try {
    const deadline = performance.now() + (settings.environment.shrinkSeconds ?? DEFAULT_SECONDS) * 1000;
    if (!(await failsTheSameWay(operations))) {
      return 'Not shrunk: the same operations did not fail in this way again. Does `run` keep state between runs?';
    }
    const { kept, isMinimal } = await shrink(operations, failsTheSameWay, () => performance.now() < deadline);
    const files = await save(failed, kept, attempt);
    return [
      `Shrunk from ${operations.length} operations to ${kept.length}${isMinimal ? '' : ', until time ran out'}:`,
      ...kept.slice(0, MAX_LISTED).map((operation) => `  ${JSON.stringify(operation)}`),
      ...(kept.length > MAX_LISTED ? ['  …'] : []),
      ...files,
    ].join('\n');
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

async function save(
  { title, options, settings, place }: FailedRun,
  operations: readonly unknown[],
  attempt: (operations: readonly unknown[], recorder: Probe) => Promise<unknown>,
): Promise<string[]> {
  const { seed, environment } = settings;
  const powerOnSeed = rtlSeed(settings, place);
  const testbench = join(place.directory, 'shrunk.testbench.ts');
  const source = place.test!.absoluteFile;
  const file = new OutputFile(testbench);
  file.write(
    savedTestbench(testbench, { source, title, options: { ...options, seed, powerOnSeed }, operations }),
  );
  file.commit();

  // Where the model itself fails the run, the vector still holds the stimulus up to there.
  const vector = join(place.directory, 'shrunk.jsonl');
  const writer = vectorWriter(vector, `${place.test!.file} > ${title}, shrunk`, seed, powerOnSeed);
  await attempt(operations, { accept: (chunk) => writer.accept(chunk), finish() {} });
  writer.finish();

  const command = reproduceCommand(shortPath(testbench), undefined, { ...environment, seed, bundled: false });
  return [`Testbench: ${command}`, `Vector: ${shortPath(vector)}`];
}

/**
 * Equal for two failures of the same kind: a mismatch or contention on one signal, a breach of one rule, one
 * assertion, or else one message but for its numbers.
 */
function symptomOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { signal, rule } = error as { signal?: string; rule?: string };
  const site = error.name === 'AssertionError' ? firstTestbenchFrame(error) : undefined;
  const place = site && `${site.file}:${site.line}:${site.column}`;
  return `${error.name} ${signal ?? rule ?? place ?? error.message.replace(/0x[\da-f]+|\d+/gi, '#')}`;
}
