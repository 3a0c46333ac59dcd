import { copyFileSync, cpSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { packagePath } from '../../../trace/package-root.js';
import { cached, digestFile, digestPackageFolder } from './cache.js';
import { compilerErrors, runTool } from './scratch.js';
import { compilerFingerprint, findNodeHeaders, requireTool } from './tools.js';

/** The path of the engine addon. node-gyp builds it from a copy, so the package may be read-only. */
export async function buildEngine(quiet: boolean): Promise<string> {
  const sources = [digestPackageFolder('native/engine'), digestFile(packagePath('native/design/netlist.h'))];
  const entry = await cached({
    kind: 'engine',
    key: [sources, digestFile(packagePath('native/engine.gyp')), compilerFingerprint()],
    title: quiet ? undefined : 'the simulation engine (once)',
    files: ['engine.node'],
    async build(scratch, output) {
      requireTool('make');
      requireTool('python3');
      const { resolve } = createRequire(import.meta.url);
      cpSync(packagePath('native'), join(scratch, 'native'), { recursive: true });
      // With this name at the package's root, pnpm and yarn would run node-gyp when they install it.
      copyFileSync(packagePath('native/engine.gyp'), join(scratch, 'binding.gyp'));
      const addonApi = dirname(resolve('node-addon-api/package.json'));
      cpSync(addonApi, join(scratch, 'node_modules/node-addon-api'), { recursive: true });
      const headers = findNodeHeaders();
      if (headers) symlinkSync(headers, join(scratch, 'node'));
      const command = [process.execPath, resolve('node-gyp/bin/node-gyp.js'), 'rebuild', '--jobs=max'];
      if (headers) command.push(`--nodedir=${join(scratch, 'node')}`);
      await runTool(
        command,
        scratch,
        (log) => `The simulation engine did not build:\n${compilerErrors(log)}`,
      );
      copyFileSync(join(scratch, 'build/Release/engine.node'), join(output, 'engine.node'));
    },
  });
  return join(entry, 'engine.node');
}
