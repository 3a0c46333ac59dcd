import type { Command } from 'commander';
import { printJson } from '../terminal.js';

export function addInitCommand(program: Command): void {
  program
    .command('init')
    .description('write a first testbench and an rtl.json, which pass at once')
    .option('--json', 'print what was written as JSON, and nothing else')
    .action(async ({ json }: { json?: boolean }) => {
      const { startProject } = await import('../../tools/project/init.js');
      const { written, kept } = startProject();
      if (json) return printJson({ ok: true, written, kept });
      for (const path of written) console.log(`wrote ${path}`);
      for (const path of kept) console.log(`kept  ${path}, which was there already`);
      console.log('\nNext: `npx cosim run`. Then point rtl.json at your own RTL.');
    });
}
