import { type Bits, Level } from '../../trace/levels.js';
import type { Signal, SignalTable } from '../../trace/signals.js';
import { type ActiveCycle, CycleWalker } from '../cycle-walker.js';
import { OutputFile } from '../output-file.js';
import { changeTerm, finishChecksum, signalTerm } from './checksum.js';
import { FORMAT, type VectorHeader, VERSION } from './format.js';
import { parseValue, formatValue } from './values.js';

/** Entries that would make an object longer than this go on the next line. */
const OBJECT_LENGTH = 100;
const COMMENT_LENGTH = 2000;

/** Given a view of the signals, makes a function that says what happened in each active cycle. */
export type Commentator = (probe: {
  input(name: string): Bits;
  output(name: string): Bits;
}) => (cycle: number) => readonly string[];

/** Writes a run as a golden vector. The file appears at `finish`; its bytes do not depend on the chunk size. */
export class VectorWriter extends CycleWalker {
  private readonly file: OutputFile;
  private readonly comment: ReturnType<Commentator> | undefined;
  private readonly written = new Map<
    Signal,
    { readonly key: string; readonly term: number; value: string }
  >();
  private readonly words: Int32Array;
  private readonly spelt: Buffer;
  private lastCycle = 0;
  private changes = 0;
  private sum = 0;

  constructor(
    path: string,
    table: SignalTable,
    { design, name, seed, powerOnSeed, responses }: Omit<VectorHeader, 'clockHz'>,
    commentator?: Commentator,
  ) {
    super(table);
    const { inputs, outputs, clockHz } = table;
    const slots = Math.max(inputs.slots, outputs.slots);
    this.words = new Int32Array(slots * Level.Size);
    this.spelt = Buffer.alloc(slots * 64);
    this.comment = commentator?.({
      input: (signal) => this.inputs.inputBits(inputs.get(signal)),
      output: (signal) => this.outputs.bits(outputs.get(signal)),
    });
    this.file = new OutputFile(path);
    this.file.write(
      `${JSON.stringify({ format: FORMAT, version: VERSION, design, clockHz, name, seed, powerOnSeed, responses })}\n`,
    );
    const roles = {
      inputs: inputs.signals.filter(({ strobe }) => !strobe),
      strobes: inputs.signals.filter(({ strobe }) => strobe),
      outputs: outputs.signals,
    };
    for (const [role, signals] of Object.entries(roles)) {
      const entries = signals.map((signal) => {
        const [key, term] = [JSON.stringify(signal.name), signalTerm(signal, role !== 'outputs')];
        this.written.set(signal, { key, term, value: '0'.repeat(Math.ceil(signal.width / 4)) });
        this.sum = (this.sum + term) | 0;
        return `${key}:${signal.width}`;
      });
      for (const object of toObjects(entries)) this.file.write(`{"${role}":${object}}\n`);
    }
  }

  /** Call it after the last chunk. */
  finish(): void {
    const { cycles, changes } = this;
    const checksum = finishChecksum(this.sum, cycles, this.table.clockHz);
    this.file.write(`${JSON.stringify({ end: { cycles, changes, checksum } })}\n`);
    this.file.commit();
  }

  /** Leaves the path as it was. Does nothing after `finish`. */
  abort(): void {
    this.file.abort();
  }

  protected visit(active: ActiveCycle): void {
    const { cycle, notes } = active;
    for (const note of notes) this.record(cycle, [quote(note)]);
    const inputs = toObjects(this.entries(cycle, active.inputs, true));
    const outputs = toObjects(this.entries(cycle, active.outputs, false));
    const comments = this.comment?.(cycle) ?? [];
    // The last inputs share a line with the first outputs, so most cycles take one line.
    const lines = inputs.map((object) => [object]);
    if (outputs.length > 0) lines.push([lines.pop()?.[0] ?? '{}', outputs[0]]);
    for (const object of outputs.slice(1)) lines.push(['{}', object]);
    if (comments.length > 0) lines.push([...(lines.pop() ?? ['{}']), quote(comments.join('; '))]);
    for (const parts of lines) this.record(cycle, parts);
  }

  private entries(cycle: number, signals: readonly Signal[], isInput: boolean): string[] {
    const entries: string[] = [];
    for (const signal of signals) {
      const last = this.written.get(signal)!;
      const value = formatValue(isInput ? this.inputs : this.outputs, signal, isInput);
      if (value === last.value) continue;
      last.value = value;
      // The checksum is of what a reader will see, which has no value in an output's open bits.
      for (let at = 0; at < value.length; at++) this.spelt[at] = value.charCodeAt(at);
      parseValue(this.spelt, 0, value.length, signal.width, isInput, this.words);
      this.sum = (this.sum + changeTerm(last.term, cycle, this.words, signal.slots)) | 0;
      this.changes++;
      entries.push(`${last.key}:"${value}"`);
    }
    return entries;
  }

  private record(cycle: number, parts: readonly string[]): void {
    this.file.write(`[${cycle - this.lastCycle},${parts.join(',')}]\n`);
    this.lastCycle = cycle;
  }
}

function quote(comment: string): string {
  return JSON.stringify(comment.slice(0, COMMENT_LENGTH));
}

function toObjects(entries: readonly string[]): string[] {
  const bodies: string[] = [];
  for (const entry of entries) {
    const fits = bodies.length > 0 && bodies.at(-1)!.length + entry.length < OBJECT_LENGTH;
    bodies.push(fits ? `${bodies.pop()},${entry}` : entry);
  }
  return bodies.map((body) => `{${body}}`);
}
