import { Command, CommanderError } from 'commander';
import { fileError } from '../formats/file-error.js';
import { InputError } from '../trace/errors.js';
import { addDiffCommand } from './commands/diff.js';
import { addDoctorCommand } from './commands/doctor.js';
import { addExportCommand } from './commands/export.js';
import { addInitCommand } from './commands/init.js';
import { addMergeCommand } from './commands/merge.js';
import { addMutateCommand } from './commands/mutate.js';
import { addRecordCommand } from './commands/record.js';
import { addRegsCommand } from './commands/regs.js';
import { addReplayCommand } from './commands/replay.js';
import { addRunCommand } from './commands/run.js';
import { addUsbCommand } from './commands/usb.js';
import { manifest } from '../tools/manifest.js';
import { printJson } from './terminal.js';

// Each module imports its work only in its action, which keeps start-up light.
const COMMANDS = [
  addRunCommand,
  addMergeCommand,
  addRecordCommand,
  addReplayCommand,
  addExportCommand,
  addDiffCommand,
  addUsbCommand,
  addMutateCommand,
  addRegsCommand,
  addInitCommand,
  addDoctorCommand,
];

/** Runs a command line. Exit codes: 0 all matched, 1 a mismatch or failed test, 2 anything else. */
export async function main(args: string[]): Promise<void> {
  // A reader such as `head` may leave early; the run goes on, and keeps its exit code.
  let hasReportedError = false;
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE' || hasReportedError) return;
    hasReportedError = true;
    console.error(`cosim: ${(fileError('write', 'to stdout', error) as Error).message}`);
    process.once('exit', () => (process.exitCode = 2));
  });
  // With no stderr there is nowhere to complain, and the verdict still stands.
  process.stderr.on('error', () => {});
  const { description, version } = manifest();
  const program = new Command('cosim').description(description).version(version).exitOverride();
  program.hook('preAction', (_, command) => refuseEmptyRtl(command));
  for (const addCommand of COMMANDS) addCommand(program);
  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return;
    reportError(error instanceof Error ? error : new Error(String(error)), args.includes('--json'));
  }
}

/** `--rtl "$UNSET"` in a script would check another design than was meant, and pass. */
function refuseEmptyRtl(command: Command): void {
  if (command.getOptionValue('rtl') === '' && command.getOptionValueSource('rtl') === 'cli')
    throw new InputError('--rtl is empty. Give the path of an rtl.json, or leave the flag out.');
}

function reportError(error: Error, asJson: boolean): void {
  const isVerdict = ['MismatchError', 'RtlError', 'BaselineError'].includes(error.name);
  const isExpected = isVerdict || error instanceof InputError || 'syscall' in error;
  if (!(error instanceof CommanderError)) console.error(`cosim: ${isExpected ? error.message : error.stack}`);
  if (asJson) printJson({ ok: false, error: { name: error.name, message: error.message } });
  process.exitCode = isVerdict ? 1 : 2;
}
