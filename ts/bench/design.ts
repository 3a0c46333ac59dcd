import type { MappedDesign, RtlConfig } from '../harness/design/index.js';
import { packagePath } from '../trace/package-root.js';
import { CHIP_SIGNALS } from '../spec/signal-table.js';
import type { Settings } from './options.js';

/** The bundled RTL, in each kind of build. Only a user's own is checked for changes at every bench. */
const bundled = new Map<string, MappedDesign>();

/** Builds an S1R72V05, the bundled one by default, or finds it in the cache. */
export async function buildRtl(
  rtl: string | RtlConfig | undefined,
  waves: boolean,
  coverage = false,
): Promise<MappedDesign> {
  // Loaded only now, so that the model alone needs neither a compiler nor the time to load one's driver.
  const { buildFor } = await import('../harness/design/build-for.js');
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
