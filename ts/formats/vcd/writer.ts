import type { Bits } from '../../trace/levels.js';
import type { Signal, SignalTable } from '../../trace/signals.js';
import { type ActiveCycle, CycleWalker } from '../cycle-walker.js';
import { OutputFile } from '../output-file.js';

/** Half cycles of clock drawn on either side of a change, where the clock is drawn only near changes. */
const CLOCK_MARGIN = 128;

export interface VcdVariable {
  /** A scope below the top one, or none. */
  readonly scope?: string;
  readonly name: string;
  readonly width: number;
}

export interface VcdOptions {
  readonly clockHz: number;
  /** `'near-changes'` shows the clock as X through long idle times, which would otherwise be most of the file. */
  readonly clock: 'always' | 'near-changes' | 'none';
}

/**
 * Streams a Value Change Dump in picoseconds. Time is given in half cycles: cycle n starts with the falling
 * edge, at 2n, where inputs change; the clock rises at 2n + 1, where outputs change.
 */
export class VcdWriter {
  private readonly codes: readonly string[];
  private readonly values: Bits[];
  private time = -1;

  constructor(
    private readonly file: OutputFile,
    variables: readonly VcdVariable[],
    private readonly options: VcdOptions,
  ) {
    this.codes = variables.map((_, i) => identifier(i + 1));
    this.values = variables.map(() => '');
    file.write('$version s1r72v05-cosim $end\n$timescale 1ps $end\n$scope module cosim $end\n');
    const isTaken = variables.some(({ scope, name }) => !scope && name === 'clk');
    if (options.clock !== 'none') file.write(`$var wire 1 ! ${isTaken ? 'cosim_clk' : 'clk'} $end\n`);
    for (const scope of new Set(variables.map((variable) => variable.scope))) {
      if (scope) file.write(`$scope module ${scope} $end\n`);
      variables.forEach(({ scope: own, name, width }, i) => {
        const range = width > 1 ? ` [${width - 1}:0]` : '';
        if (own === scope)
          file.write(`$var wire ${width} ${this.codes[i]} ${name.replace(/\s/g, '_')}${range} $end\n`);
      });
      if (scope) file.write('$upscope $end\n');
    }
    file.write('$upscope $end\n$enddefinitions $end\n');
  }

  /** `time` must not go back. */
  change(time: number, variable: number, bits: Bits): void {
    if (this.values[variable] === bits) return;
    this.values[variable] = bits;
    this.moveTo(time);
    this.file.write(
      bits.length === 1 ? `${bits}${this.codes[variable]}\n` : `b${bits} ${this.codes[variable]}\n`,
    );
  }

  /** Runs the clock on to `time` and completes the file. */
  end(time: number): void {
    this.moveTo(time);
    this.file.commit();
  }

  private moveTo(time: number): void {
    const from = this.time;
    if (time <= from) return;
    const { clock } = this.options;
    this.time = time;
    for (let at = clock === 'none' || from < 0 ? time : from + 1; at <= time; at++) {
      const skips = clock === 'near-changes' && at === from + CLOCK_MARGIN && time - at > 2 * CLOCK_MARGIN;
      const level = clock === 'none' ? '' : `${skips ? 'x' : at % 2}!\n`;
      this.file.write(`#${BigInt(Math.round(at * (5e11 / this.options.clockHz)))}\n${level}`);
      if (skips) at = time - CLOCK_MARGIN;
    }
  }
}

/** Printable ASCII in base 94. Number 0, `!`, is the clock's. */
function identifier(number: number): string {
  const rest = Math.floor(number / 94);
  return String.fromCharCode(33 + (number % 94)) + (rest > 0 ? identifier(rest - 1) : '');
}

/** Writes a run's inputs and outputs as a VCD. A bidirectional pin is one wire, as a simulator would show it. */
export class VcdSink extends CycleWalker {
  private readonly writer: VcdWriter;
  private readonly variables: ReadonlyMap<string, number>;
  /** What the design has driven on each bidirectional pin since the last rising edge. */
  private readonly driven = new Map<Signal, Bits>();

  /** Given a path, the file is written in place, so that a run that is killed leaves one that can be read. */
  constructor(file: string | OutputFile, table: SignalTable, clock: VcdOptions['clock'] = 'near-changes') {
    super(table);
    const signals = [
      ...table.inputs.signals,
      ...table.outputs.signals.filter(({ name }) => !table.inputs.find(name)),
    ];
    this.variables = new Map(signals.map(({ name }, i) => [name, i]));
    const output = typeof file === 'string' ? new OutputFile(file, { inPlace: true }) : file;
    this.writer = new VcdWriter(output, signals, { clockHz: table.clockHz, clock });
  }

  /** Safe to call twice. */
  close(): void {
    this.writer.end(2 * this.cycles);
  }

  protected visit({ cycle, inputs, outputs }: ActiveCycle): void {
    const show = (time: number, { name }: Signal, bits: Bits): void =>
      this.writer.change(time, this.variables.get(name)!, bits);
    if (cycle === 0) {
      for (const signal of outputs)
        if (!this.table.inputs.find(signal.name)) show(0, signal, 'x'.repeat(signal.width));
    }
    for (const signal of inputs) show(2 * cycle, signal, this.onWire(signal));
    for (const signal of outputs) {
      const bits = this.outputs.bits(signal);
      const input = this.table.inputs.find(signal.name);
      if (input) this.driven.set(input, bits);
      show(2 * cycle + 1, signal, input ? this.onWire(input) : bits);
    }
  }

  private onWire(input: Signal): Bits {
    const outside = this.inputs.inputBits(input);
    const inside = this.driven.get(input);
    if (!inside) return outside;
    const drivers = this.inputs.bits(input);
    return inside.replace(/./g, (bit, i) => {
      if (bit === 'z') return outside[i];
      return drivers[i] === 'z' || drivers[i] === bit ? bit : 'x';
    });
  }
}
