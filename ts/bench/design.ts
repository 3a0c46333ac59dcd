import { dirname } from 'node:path';
import { readFileSync } from 'node:fs';
import type { MappedDesign, RtlConfig } from '../harness/design/index.js';
import { tell } from '../trace/messages.js';
import { packagePath } from '../trace/package-root.js';
import { CHIP_SIGNALS } from '../spec/signal-table.js';
import { readEnvironment } from './environment.js';
import type { Settings } from './options.js';
import { shortPath } from './reproduce.js';
import type { TestScope } from './test-scope.js';

/** The bundled RTL, in each kind of build. Only a user's own is checked for changes at every bench. */
const bundled = new Map<string, MappedDesign>();
/** No cache holds a mutant, so its process builds it once. */
let mutant: Promise<MappedDesign> | undefined;

/** Builds an S1R72V05, the bundled one by default, or finds it in the cache. */
export async function buildRtl(
  rtl: string | RtlConfig | undefined,
  waves: boolean,
  coverage = false,
): Promise<MappedDesign> {
  // Loaded only now, so that the model alone needs neither a compiler nor the time to load one's driver.
  const { buildFor } = await import('../harness/design/build-for.js');
  const run = readEnvironment();
  if (run.mutant && rtl === run.rtl)
    return (mutant ??= buildFor(rtl!, CHIP_SIGNALS, JSON.parse(readFileSync(run.mutant, 'utf8'))));
  if (rtl !== undefined) return buildFor(rtl, CHIP_SIGNALS, { waves, coverage });
  const kind = `${waves} ${coverage}`;
  if (!bundled.has(kind))
    bundled.set(
      kind,
      await buildFor(packagePath('rtl-stubs', 'rtl.json'), CHIP_SIGNALS, { waves, coverage }),
    );
  return bundled.get(kind)!;
}

/** On the model alone, an rtl.json still says what to leave out. Golden vectors are of the whole chip. */
export async function readConfigForModel({ rtl, environment }: Settings): Promise<RtlConfig | undefined> {
  if (rtl === undefined || environment.record) return undefined;
  const { readRtlConfig } = await import('../harness/design/config/load.js');
  return readRtlConfig(rtl);
}

const announced = new Set<string>();

/** Outside `cosim run`, a bench finds the project's rtl.json itself. Under vitest it says which design it checks. */
export async function withProjectRtl(settings: Settings, scope: TestScope | undefined): Promise<Settings> {
  const { environment, target } = settings;
  if (environment.isRun) return settings;
  const { projectRtlOf } = await import('./find-rtl.js');
  const rtl =
    settings.rtl ?? (scope && projectRtlOf(dirname(scope.test.absoluteFile))) ?? projectRtlOf(process.cwd());
  const name = rtl === undefined ? 'the bundled RTL' : typeof rtl === 'string' ? shortPath(rtl) : rtl.top;
  if (process.env.VITEST && target !== 'model' && process.cwd() !== packagePath() && !announced.has(name)) {
    announced.add(name);
    tell(`cosim: checking ${name}.`);
  }
  return rtl === settings.rtl
    ? settings
    : { ...settings, rtl, environment: { ...environment, rtl: rtl as string } };
}
