// Bundles the type declarations of the public entries. They share chunks, so that a class is one type in all.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { rolldown } from 'rolldown';
import { dts } from 'rolldown-plugin-dts';

const root = fileURLToPath(new URL('..', import.meta.url));

/** `sources` maps an entry's name to its file under ts/. Returns each file's text by its name. */
export async function bundleDeclarations(sources) {
  const scratch = mkdtempSync(join(tmpdir(), 'cosim-types-'));
  try {
    const manifest = createRequire(import.meta.url).resolve('typescript/package.json');
    const tsc = join(manifest, '..', JSON.parse(readFileSync(manifest, 'utf8')).bin.tsc);
    const args = [tsc, '--project', join(root, 'tsconfig.types.json'), '--outDir', scratch];
    if (spawnSync(process.execPath, args, { stdio: ['ignore', 2, 2] }).status !== 0)
      throw new Error('tsc could not write the declarations.');
    const declarationOf = (file) => join(scratch, file.replace(/^ts\/(.*)\.ts$/, '$1.d.ts'));
    const bundle = await rolldown({
      cwd: scratch,
      input: Object.fromEntries(Object.entries(sources).map(([name, file]) => [name, declarationOf(file)])),
      external: (id) => !/^[./\0]/.test(id),
      plugins: [dts({ dtsInput: true, emitDtsOnly: true, tsconfig: false })],
      logLevel: 'silent',
    });
    const { output } = await bundle.generate({ format: 'es' });
    return Object.fromEntries(
      output.map(({ fileName, code }) => [fileName, code.replace(/^\/\/#(end)?region.*\n/gm, '')]),
    );
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
