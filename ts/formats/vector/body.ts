import { Level } from '../../trace/levels.js';
import { didYouMean } from '../../trace/errors.js';
import type { SignalTable } from '../../trace/signals.js';
import { Change, type Chunk, MAX_CHUNK_CYCLES, type Note, Trace } from '../../trace/trace.js';
import { changeTerm, finishChecksum, plainTerm } from './checksum.js';
import { CycleRecord, End, LIMITS } from './format.js';
import type { Lines } from './lines.js';
import { type Entry, LOOKAHEAD, Names, viewOf } from './names.js';
import { isEnd } from './preamble.js';
import { HEX, parseValue } from './values.js';

const CHUNK_WORDS = 8192 * Change.Size;
/** What a comment costs beside its text, so that empty ones count too. */
const NOTE_OVERHEAD = 16;

enum Byte {
  LineFeed = 0x0a,
  Return = 0x0d,
  Space = 0x20,
  Quote = 0x22,
  Comma = 0x2c,
  Zero = 0x30,
  Nine = 0x39,
  OpenArray = 0x5b,
  Backslash = 0x5c,
  CloseArray = 0x5d,
  OpenObject = 0x7b,
  CloseObject = 0x7d,
}

/**
 * Reads a vector's cycles into chunks. A line spelt as the writer spells it is read straight from its bytes.
 * Any other, and so any faulty one, goes through JSON.parse and zod, which alone report errors.
 */
export class BodyParser {
  /** The cycle that the next line is in: the chunks before it can be taken. */
  horizon = 0;
  hasEnded = false;
  private readonly inputs: Names;
  private readonly outputs: Names;
  private readonly stimulus = new Trace();
  private readonly expected = new Trace();
  private readonly words = new Int32Array((LIMITS.width / 32) * Level.Size);
  /** In a typed array, so that the 32-bit sum is never boxed. */
  private readonly sum = new Int32Array(1);
  private notes: Note[] = [];
  private noteBytes = 0;
  private start = 0;
  private cycle = 0;
  private changes = 0;
  private hasRecords = false;

  constructor(
    private readonly lines: Lines,
    private readonly declared: SignalTable,
    table: SignalTable,
    private readonly keepsNotes: boolean,
  ) {
    this.inputs = new Names(declared.inputs, table.inputs, true);
    this.outputs = new Names(declared.outputs, table.outputs, false);
    for (const { term } of [...this.inputs.entries, ...this.outputs.entries]) this.sum[0] += term;
  }

  /** Reads on to the end of the block, or until `take` has chunks. */
  parse(): void {
    const { lines } = this;
    while (this.start >= this.horizon && !lines.isAtBlockEnd) {
      if (!this.hasEnded) this.parseCanonicalLines();
      if (this.start >= this.horizon && !lines.isAtBlockEnd) this.parseAnyLine();
    }
    if (this.stimulus.length + this.expected.length > LIMITS.changesInCycle * Change.Size) {
      lines.fail(`One cycle goes past the limit of ${LIMITS.changesInCycle} changes.`);
    }
  }

  /** The chunks before `horizon`. Each is good until the next is taken. */
  *take(): Generator<Chunk> {
    const { stimulus, expected } = this;
    while (this.start < this.horizon) {
      const cycles = Math.min(this.horizon - this.start, MAX_CHUNK_CYCLES);
      yield { start: this.start, cycles, stimulus, expected, notes: this.notes };
      this.start += cycles;
      stimulus.length = expected.length = 0;
      this.notes = [];
      this.noteBytes = 0;
    }
  }

  /** Whether a record in `cycle` must wait for a new chunk, in which case its line is read again. */
  private cutsAt(cycle: number): boolean {
    const isFull =
      this.stimulus.length + this.expected.length + this.noteBytes >= CHUNK_WORDS && cycle > this.cycle;
    if (!isFull && cycle - this.start < MAX_CHUNK_CYCLES) return false;
    this.horizon = cycle;
    return true;
  }

  private parseCanonicalLines(): void {
    const { lines, stimulus, expected, sum } = this;
    const { block } = lines;
    const view = viewOf(block);
    const end = block.length > LOOKAHEAD ? block.lastIndexOf(Byte.LineFeed, -1 - LOOKAHEAD) : 0;
    while (lines.at < end && block[lines.at] === Byte.OpenArray) {
      const first = lines.at + 1;
      let at = first;
      let delta = 0;
      for (let byte = block[at]; byte >= Byte.Zero && byte <= Byte.Nine; byte = block[++at]) {
        delta = delta * 10 + byte - Byte.Zero;
      }
      const cycle = this.cycle + delta;
      if (at === first || (at > first + 1 && block[first] === Byte.Zero) || cycle >= LIMITS.cycles) return;
      if (this.cutsAt(cycle)) return;

      const stimulusBefore = stimulus.length;
      const expectedBefore = expected.length;
      const sumBefore = sum[0];
      const changesBefore = this.changes;
      at = this.parseObjects(block, view, at, cycle);
      if (at >= 0) at = this.parseLineEnd(block, at);
      if (at < 0 || at - lines.at > LIMITS.lineBytes) {
        stimulus.length = stimulusBefore;
        expected.length = expectedBefore;
        sum[0] = sumBefore;
        this.changes = changesBefore;
        return;
      }
      this.cycle = cycle;
      this.hasRecords = true;
      lines.at = at;
      lines.number++;
    }
  }

  /** Takes up to two of `,{"name":"value",…}`. Returns where they end, or -1 if they are not canonical. */
  private parseObjects(block: Buffer, view: DataView, from: number, cycle: number): number {
    const offset = (cycle - this.start) | 0;
    let at = from;
    let terms = 0;
    let changes = 0;
    for (let side = 0; side < 2 && block[at] === Byte.Comma && block[at + 1] === Byte.OpenObject; side++) {
      if (block[++at + 1] === Byte.CloseObject) {
        at += 2;
        continue;
      }
      const names = side === 0 ? this.inputs : this.outputs;
      const trace = side === 0 ? this.stimulus : this.expected;
      do {
        const entry = block[at + 1] === Byte.Quote ? names.at(view, at + 2) : undefined;
        if (entry === undefined) return -1;
        const { width } = entry;
        const start = at + 2 + entry.keyLength;
        // Nearly every value is a plain number of one word.
        let value = 0;
        let digit = HEX[block[(at = start)]];
        for (; digit < 16; digit = HEX[block[++at]]) value = (value << 4) | digit;
        if (
          block[at] === Byte.Quote &&
          at - start === (width + 3) >> 2 &&
          width <= 32 &&
          value >>> (width - 1) <= 1
        ) {
          trace.add(offset, entry.slot, value, 0, 0);
          terms = (terms + plainTerm(entry.term, cycle, value)) | 0;
          changes++;
          continue;
        }
        while (block[at] > Byte.Quote) at++;
        if (block[at] !== Byte.Quote || !parseValue(block, start, at, width, names.isInput, this.words))
          return -1;
        this.add(entry, trace, cycle);
      } while (block[++at] === Byte.Comma);
      if (block[at++] !== Byte.CloseObject) return -1;
    }
    this.sum[0] += terms;
    this.changes += changes;
    return at;
  }

  /** Skips a comment, unless notes are wanted, and the line's end. Returns where the next line starts, or -1. */
  private parseLineEnd(block: Buffer, from: number): number {
    let at = from;
    if (block[at] === Byte.Comma) {
      if (this.keepsNotes || block[at + 1] !== Byte.Quote) return -1;
      at += 2;
      for (let byte = block[at]; byte !== Byte.Quote; byte = block[++at]) {
        if (byte < Byte.Space || byte === Byte.Backslash) return -1;
      }
      at++;
    }
    if (block[at++] !== Byte.CloseArray) return -1;
    if (block[at] === Byte.Return) at++;
    return block[at] === Byte.LineFeed ? at + 1 : -1;
  }

  private add({ slot, slots, term }: Entry, trace: Trace, cycle: number): void {
    const { words } = this;
    const offset = (cycle - this.start) | 0;
    for (let i = 0, at = 0; i < slots; i++, at += Level.Size) {
      trace.add(offset, slot + i, words[at + Level.Value], words[at + Level.Unknown], words[at + Level.Z]);
    }
    this.sum[0] += changeTerm(term, cycle, words, slots);
    this.changes++;
  }

  private parseAnyLine(): void {
    const { lines } = this;
    const json = lines.peek();
    if (json === undefined) return lines.next();
    if (this.hasEnded) lines.fail('There is more after the end record. A file holds one vector.');
    if (isEnd(json)) return this.parseEnd(json);

    const [delta, ...parts] = lines.check(CycleRecord, json, 'record');
    const cycle = this.cycle + delta;
    if (cycle >= LIMITS.cycles) lines.fail(`The vector goes past the limit of ${LIMITS.cycles} cycles.`);
    if (this.cutsAt(cycle)) return;
    const [inputs = {}, outputs = {}] = parts.flatMap((part) => (typeof part === 'object' ? [part] : []));
    this.addValues(inputs, this.inputs, this.stimulus, cycle);
    this.addValues(outputs, this.outputs, this.expected, cycle);
    const text = parts.at(-1);
    if (this.keepsNotes && typeof text === 'string') {
      this.notes.push({ cycle, text });
      if ((this.noteBytes += NOTE_OVERHEAD + text.length) > LIMITS.textBytes)
        lines.fail(`The comments of one cycle go past the limit of ${LIMITS.textBytes} bytes.`);
    }
    this.cycle = cycle;
    this.hasRecords = true;
    lines.next();
  }

  private addValues(values: Record<string, string>, names: Names, trace: Trace, cycle: number): void {
    for (const [name, value] of Object.entries(values)) {
      const entry = names.find(name);
      if (!entry) {
        const hint = didYouMean(
          name.slice(0, 100),
          names.entries.map((known) => known.name),
        );
        return this.lines.fail(
          `"${name.slice(0, 100)}" is not a declared ${names.isInput ? 'input' : 'output'}.${hint}`,
        );
      }
      const bytes = Buffer.from(value);
      if (!parseValue(bytes, 0, bytes.length, entry.width, names.isInput, this.words)) {
        this.lines.fail(
          `${JSON.stringify(value.slice(0, 40))} is no value for the ${entry.width}-bit ${name}: ` +
            `give ${Math.ceil(entry.width / 4)} hex digits, or % and ${entry.width} bits.`,
        );
      }
      this.add(entry, trace, cycle);
    }
  }

  private parseEnd(json: unknown): void {
    const { lines } = this;
    const { cycles, changes, checksum } = lines.check(End, json, 'end record').end;
    const actual = finishChecksum(this.sum[0], cycles, this.declared.clockHz);
    const corrupt = (cause: string): never => lines.fail(`The vector is corrupt or was edited: ${cause}.`);
    if (changes !== this.changes)
      corrupt(`it has ${this.changes} changes, and its end record says ${changes}`);
    if (this.hasRecords && cycles <= this.cycle)
      corrupt(`it has a record in cycle ${this.cycle}, but only ${cycles} cycles`);
    if (checksum.toLowerCase() !== actual)
      corrupt(`its checksum is ${actual}, and its end record says ${checksum}`);
    this.horizon = cycles;
    this.hasEnded = true;
    lines.next();
  }
}
