import { join } from 'node:path';
import { OutputFile } from '../../../formats/output-file.js';
import { VcdWriter } from '../../../formats/vcd/writer.js';
import type { SignalTable } from '../../../trace/signals.js';
import type { MismatchError, Wave } from '../mismatch.js';
import { buildReport } from './build.js';
import { formatReport } from './text.js';
import type { Activity, MismatchReport, ReportContext } from './types.js';

export interface Reported {
  readonly text: string;
  readonly report: MismatchReport;
}

/**
 * Explains a mismatch of any design, and writes its files if the context names a directory. The error takes
 * the text as its message, and the data as its `report`.
 */
export function explainMismatch(
  error: MismatchError,
  table: SignalTable,
  context: ReportContext = {},
  activity?: Activity,
): Reported {
  const { text, report } = save(buildReport(error, table, context, activity));
  const stack = error.stack?.replace(error.message, () => text);
  Object.assign(error, { message: text, stack, report });
  return { text, report };
}

function save(report: MismatchReport): Reported {
  const text = formatReport(report);
  if (report.directory === undefined) return { text, report };
  try {
    writeFiles(report.directory, report, text);
    return { text, report };
  } catch (failure) {
    // A full disk must not take the place of the mismatch.
    const unsaved = { ...report, directory: undefined };
    return {
      text: `${formatReport(unsaved)}\n  No waveform: ${(failure as Error).message}`,
      report: unsaved,
    };
  }
}

function writeFiles(directory: string, report: MismatchReport, text: string): void {
  for (const [name, content] of Object.entries({
    'mismatch.txt': text,
    'mismatch.json': JSON.stringify(report),
  })) {
    const file = new OutputFile(join(directory, name));
    file.write(`${content}\n`);
    file.commit();
  }
  writeWindow(new OutputFile(join(directory, 'mismatch.vcd')), report);
}

/** Scopes for the inputs and each side, and one that has the differing signals side by side. */
function writeWindow(file: OutputFile, { window, differences, cycle, clockHz }: MismatchReport): void {
  const { from, to, inputs, model, rtl } = window;
  const differing = new Set(differences.filter((other) => other.cycle <= to).map(({ signal }) => signal));
  const pairs = [...differing].flatMap((signal) =>
    Object.entries({ model, rtl }).map(([side, waves]) => ({
      name: `${signal}_${side}`,
      changes: waves.find(({ name }) => name === signal)!.changes,
    })),
  );
  const marker: Wave = {
    name: 'mismatch',
    changes:
      cycle > from
        ? [
            [from, '0'],
            [cycle, '1'],
          ]
        : [[from, '1']],
  };
  const variables = Object.entries({ differing: [marker, ...pairs], inputs, model, rtl }).flatMap(
    ([scope, waves]) =>
      waves.map(({ name, changes }) => ({ scope, name, width: changes[0][1].length, changes })),
  );
  const changes = variables.flatMap(({ scope, changes: own }, variable) =>
    own.map(([at, bits]) => ({ time: 2 * at + (scope === 'inputs' ? 0 : 1), variable, bits })),
  );
  const writer = new VcdWriter(file, variables, { clockHz, clock: 'near-changes' });
  for (const { time, variable, bits } of changes.sort((a, b) => a.time - b.time))
    writer.change(time, variable, bits);
  writer.end(2 * to + 2);
}
