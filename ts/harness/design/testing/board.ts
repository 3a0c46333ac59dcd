import { SignalSet } from '../../../trace/signals.js';
import { Change, Trace } from '../../../trace/trace.js';
import { fixture } from './files.js';

const pins = (widths) => Object.entries(widths).map(([name, width]) => ({ name, width }));
const register = (name, width, more = {}) => ({ name, width, kind: 'register', ...more });

export const table = {
  clockHz: 60e6,
  inputs: new SignalSet([
    ...pins({ rst_n: 1, A: 8, SEL: 2, D: 16, drive: 1, IO: 8, ABSENT_IN: 1 }),
    { name: 'WR', width: 1, strobe: true },
  ]),
  outputs: new SignalSet([
    ...pins({ D: 16, irq_n: 1, IO: 8, LANES: 8, WHOLE: 8, spare_seen: 4, sel_seen: 2, strobed: 16 }),
    ...pins({ no_reset: 8, unknown: 8, alarm: 1, ABSENT_OUT: 1 }),
    ...Array.from({ length: 256 }, (_, address) => register(`R${address}`, 8, { group: 'file', address })),
    register('Wide', 70),
    register('High', 4),
    register('StrobeSeen', 1),
  ]),
};

export const board = {
  top: 'board',
  sources: [fixture('board.sv')],
  clock: 'clk',
  tie: { spare: 9 },
  pins: {
    WR: 'wr_n',
    A: 'addr[8:1]',
    SEL: ['sel1', 'sel0'],
    D: 'data',
    IO: { in: 'io_in', out: 'io_out', enable: 'io_oe' },
    LANES: { out: 'io_out', enable: 'io_oe[1:0]' },
    WHOLE: { out: 'io_out', enable: '!io_oe_n' },
  },
  registers: {
    R7: 'bank[1].u_store.file[23]',
    file: { array: 'bank[0].u_store.file', offset: 16 },
    Wide: 'board.bank[1].u_store.wide[77:8]',
    High: 'pair.high',
    StrobeSeen: 'strobe_seen',
  },
};

/** A trace from `{ cycle: { input: value } }`. */
export function stimulusOf(cycles) {
  const trace = new Trace();
  for (const [offset, values] of Object.entries(cycles))
    for (const [name, value] of Object.entries(values))
      trace.add(Number(offset), table.inputs.get(name).slot, value, 0, 0);
  return trace;
}

/** The changes in an observed trace, as `{ cycle, name, word, value, z }`. */
export function changesIn(trace, start = 0) {
  return Array.from({ length: trace.length / Change.Size }, (_, i) => {
    const [offset, slot, value, , z] = trace.words.subarray(i * Change.Size);
    const signal = table.outputs.bySlot[slot];
    return { cycle: start + offset, name: signal.name, word: slot - signal.slot, value: value >>> 0, z };
  });
}

/** Drives a simulator a step at a time, and keeps the latest of each output. */
export function pilot(simulator) {
  const seen = {};
  const observed = new Trace(1);
  return (values = {}, cycles = 1) => {
    const error = simulator.step(stimulusOf({ 0: values }), cycles, observed);
    if (error) throw error;
    for (const { name, word, value, z } of changesIn(observed))
      seen[word ? `${name}.${word}` : name] = { value, z };
    return structuredClone(seen);
  };
}
