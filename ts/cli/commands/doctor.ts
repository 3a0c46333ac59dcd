import type { Command } from 'commander';
import { paint } from '../../tools/text-style.js';
import { printJson } from '../terminal.js';

export function addDoctorCommand(program: Command): void {
  program
    .command('doctor')
    .description('check the tools that building RTL needs')
    .option('--json', 'print the findings as JSON, and nothing else')
    .action(async ({ json }: { json?: boolean }) => {
      const { examine } = await import('../../tools/project/doctor.js');
      const findings = examine();
      process.exitCode = findings.ok ? 0 : 2;
      if (json) return printJson(findings);
      for (const { name, ok, detail, onlyFor } of findings.checks) {
        const failed = onlyFor ? paint('yellow', 'lack') : paint('red', 'FAIL');
        console.log(`${ok ? paint('green', ' ok ') : failed} ${name}: ${detail}`);
      }
      console.log(
        ['', ...(findings.advice.length === 0 ? ['Everything is in place.'] : findings.advice)].join('\n'),
      );
    });
}
