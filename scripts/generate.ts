// Writes the files that derive from ts/spec and from the public declarations.
// With --check it writes nothing, and fails if any is stale.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Command } from 'commander';
import { toMarkdown } from '../ts/tools/registers/markdown.js';
import { REGISTERS } from '../ts/spec/registers/index.js';
import { publicEntries } from './bundle.js';
import { bundleDeclarations } from './declarations.js';
import { apiFiles } from './generators/api.js';
import { svPackage } from './generators/systemverilog.js';
import { bitsModule, slotsModule } from './generators/typescript.js';

const NOTICE = 'This file is generated from ts/spec by `npm run generate`. Do not edit it.';

const FILES = {
  'ts/spec/generated/slots.ts': `// ${NOTICE}\n\n${slotsModule()}`,
  'ts/spec/generated/bits.ts': `// ${NOTICE}\n\n${bitsModule()}`,
  'rtl-stubs/s1r72v05_pkg.sv': `// ${NOTICE}\n\n${svPackage()}`,
  'docs/register-reference.md': `<!-- ${NOTICE} -->\n\n${toMarkdown(REGISTERS)}`,
};

const { check, root } = new Command('generate')
  .option('--check', 'fail if a generated file is stale')
  .option('--root <dir>', 'where the files are', fileURLToPath(new URL('..', import.meta.url)))
  .parse()
  .opts<{ check?: boolean; root: string }>();

function update(name: string, text: string): void {
  const path = join(root, name);
  if (existsSync(path) && readFileSync(path, 'utf8').replaceAll('\r\n', '\n') === text) return;
  if (check) {
    console.error(`${name} is stale. Run \`npm run generate\`.`);
    process.exitCode = 1;
  } else {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    console.log(`Wrote ${name}`);
  }
}

for (const [name, text] of Object.entries(FILES)) update(name, text);
// The declarations come last, since they depend on the files above.
const entries = publicEntries();
const api = apiFiles(
  await bundleDeclarations(entries),
  Object.keys(entries),
  NOTICE.replace('ts/spec', 'the sources'),
);
for (const [name, text] of Object.entries(api.texts)) update(name, text);
for (const complaint of api.undocumented) console.error(complaint);
if (check && api.undocumented.length > 0) process.exitCode = 1;
