import { type Command, Option } from 'commander';
import { TARGETS } from '../../bench/environment.js';
import { wholeNumber } from '../arguments.js';
import type { CaptureOptions } from '../../tools/capture/capture.js';
import { inTerminal, printJson } from '../terminal.js';

export function addUsbCommand(program: Command): void {
  program
    .command('usb')
    .description('let the chip take one side of a recorded USB conversation')
    .argument('<capture>', "a hardware analyser's pcap or pcapng, gzipped or not")
    .addOption(
      new Option('--as <role>', 'the side that the chip takes')
        .choices(['device', 'host'])
        .makeOptionMandatory(),
    )
    .addOption(
      new Option('--speed <speed>', "the bus's speed (default: from the capture)").choices([
        'low',
        'full',
        'high',
      ]),
    )
    .addOption(
      new Option('--rtl <file>', 'an rtl.json (default: ./rtl.json, else the bundled RTL)').env('COSIM_RTL'),
    )
    .addOption(
      new Option('--target <target>', 'what the firmware talks to')
        .choices(TARGETS)
        .default('lockstep')
        .env('COSIM_TARGET'),
    )
    .option('--seed <n>', "for noise and the first values of the RTL's flops (default: 1)", wholeNumber(0))
    .option('--max-skipped <n>', 'fail if more transactions are skipped', wholeNumber(0))
    .option('--out <file>', "write the replay's own traffic as a pcap")
    .option('--json', 'print the result as JSON, and nothing else')
    .action(async (path: string, { json, ...flags }: CaptureOptions & { json?: boolean }) => {
      const { replayCapture } = await import('../../tools/capture/capture.js');
      const result = await inTerminal({ json }, (job) => replayCapture(path, { ...flags, ...job }));
      process.exitCode = result.ok ? 0 : result.problem && result.matched === 0 ? 2 : 1;
      if (json) printJson(result);
      else console.log((await import('../print/capture.js')).captureLines(result, flags.out).join('\n'));
    });
}
