import { formatBits, type Levels } from '../../trace/levels.js';
import type { Signal, SignalTable } from '../../trace/signals.js';
import { type ActiveCycle, CycleWalker } from '../cycle-walker.js';
import type { OutputFile } from '../output-file.js';

/** Writes a row for each change and each comment, every signal's first value included, and one for the end. */
export class CsvSink extends CycleWalker {
  private readonly written = new Map<Signal, string>();

  constructor(
    private readonly file: OutputFile,
    table: SignalTable,
  ) {
    super(table);
    file.write('cycle,time_ns,kind,signal,value\n');
  }

  close(): void {
    this.row(this.cycles, 'end', '', '');
    this.file.commit();
  }

  protected visit({ cycle, inputs, outputs, notes }: ActiveCycle): void {
    const changes = (kind: 'input' | 'output', signals: readonly Signal[], levels: Levels): void => {
      for (const signal of signals) {
        const value = formatBits(kind === 'input' ? levels.inputBits(signal) : levels.bits(signal));
        if (this.written.get(signal) !== value) this.row(cycle, kind, signal.name, value);
        this.written.set(signal, value);
      }
    };
    for (const note of notes) this.row(cycle, 'comment', '', note);
    changes('input', inputs, this.inputs);
    changes('output', outputs, this.outputs);
  }

  private row(cycle: number, kind: string, signal: string, value: string): void {
    const time = (((cycle + (kind === 'output' ? 0.5 : 0)) * 1e9) / this.table.clockHz).toFixed(3);
    this.file.write(`${cycle},${time},${kind},${cell(signal)},${cell(value)}\n`);
  }
}

function cell(text: string): string {
  // A spreadsheet would run text that starts like a formula.
  const inert = /^(\s*[=+@-]|[\t\r])/.test(text) ? `'${text}` : text;
  return /[",\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
