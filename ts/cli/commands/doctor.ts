import type { Command } from 'commander';
import { paint, printJson } from '../../tools/output.js';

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
      for (const { name, ok, detail } of findings.checks) {
        console.log(`${ok ? paint('green', ' ok ') : paint('red', 'FAIL')} ${name}: ${detail}`);
      }
      console.log(['', ...(findings.ok ? ['Everything is in place.'] : findings.advice)].join('\n'));
    });
}
