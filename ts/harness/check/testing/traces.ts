import { SignalSet } from '../../../trace/signals.js';
import { Change, Trace } from '../../../trace/trace.js';
import { Comparator } from '../comparator.js';

export const tableOf = (inputs, outputs) => {
  const set = (widths) =>
    new SignalSet(
      Object.entries(widths).map(([name, spec]) => ({ name, ...(spec.width ? spec : { width: spec }) })),
    );
  return { inputs: set(inputs), outputs: set(outputs), clockHz: 60e6 };
};

/** A trace from `{ cycle: { signal: value } }`. A value is a number, `'x'`, `'z'`, or all its bits in a string. */
export function traceOf(set, cycles) {
  const trace = new Trace();
  for (const [cycle, values] of Object.entries(cycles)) {
    for (const [name, value] of Object.entries(values)) {
      const { slot, slots, width } = set.get(name);
      const bits =
        typeof value === 'string' ? value.padStart(width, value[0]) : value.toString(2).padStart(width, '0');
      for (let i = 0; i < slots; i++) {
        const word = bits.slice(Math.max(0, width - 32 * i - 32), width - 32 * i);
        const mask = (ones) =>
          parseInt(
            word.replace(/./g, (bit) => Number(ones.includes(bit))),
            2,
          ) | 0;
        trace.add(Number(cycle), slot + i, mask('1h'), mask('xz'), mask('zlh'));
      }
    }
  }
  return trace;
}

/** The part of a trace from cycle `start`, stamped from there. */
export function slice({ words, length }, start, cycles) {
  const part = new Trace(1);
  for (let at = 0; at < length; at += Change.Size) {
    const [cycle, ...rest] = words.subarray(at, at + Change.Size);
    if (cycle >= start && cycle < start + cycles) part.add(cycle - start, ...rest);
  }
  return part;
}

/** Cuts a run, given as for `traceOf`, into chunks. */
export function chunksOf(table, { inputs = {}, model, notes = [], cycles }, chunkCycles = cycles) {
  const [stimulus, expected] = [traceOf(table.inputs, inputs), traceOf(table.outputs, model)];
  return Array.from({ length: Math.ceil(cycles / chunkCycles) }, (_, i) => {
    const start = i * chunkCycles;
    const length = Math.min(chunkCycles, cycles - start);
    return {
      start,
      cycles: length,
      stimulus: slice(stimulus, start, length),
      expected: slice(expected, start, length),
      notes: notes.filter(({ cycle }) => cycle >= start && cycle < start + length),
    };
  });
}

/** Compares `run.rtl` with `run.model`, and returns the error, if any, and the summary. */
export function compare(table, run, rules = {}, chunkCycles = run.cycles) {
  const comparator = new Comparator(table, rules);
  const observed = traceOf(table.outputs, run.rtl);
  try {
    for (const chunk of chunksOf(table, run, chunkCycles))
      comparator.compare(chunk, slice(observed, chunk.start, chunk.cycles));
    comparator.runOut(slice(observed, run.cycles, comparator.skewCycles));
    comparator.finish();
    return { summary: comparator.summary() };
  } catch (error) {
    return { error, summary: comparator.summary() };
  }
}
