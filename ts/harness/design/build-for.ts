import type { SignalTable } from '../../trace/signals.js';
import { build, BuiltDesign } from './built-design.js';
import { loadRtlConfig } from './config/load.js';
import { mapSignals, namedReferences } from './config/mapping.js';
import type { RtlConfig } from './config/schema.js';
import type { BuildOptions, MappedDesign } from './mapped-design.js';

/** Each bench asks again, and tying hundreds of signals takes longer than a short test does. */
const latest = new WeakMap<SignalTable, { key: string; design: MappedDesign }>();

/** Builds the design that an rtl.json describes, or finds it in the cache, and ties it to a table. */
export async function buildFor(
  pathOrContent: string | RtlConfig,
  table: SignalTable,
  options: BuildOptions = {},
): Promise<MappedDesign> {
  const config = loadRtlConfig(pathOrContent);
  const mapping = mapSignals(config, table);
  const built = await build(config, namedReferences(mapping), options);
  const key = JSON.stringify([built.library.path, config]);
  try {
    if (latest.get(table)?.key !== key)
      latest.set(table, { key, design: new BuiltDesign(config, table, mapping, built).withChecks() });
    return latest.get(table)!.design;
  } catch (error) {
    built.library.remove();
    throw error;
  }
}
