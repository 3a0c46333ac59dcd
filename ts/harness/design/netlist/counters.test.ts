import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SignalSet } from '../../../trace/signals.js';
import { Change, Trace } from '../../../trace/trace.js';
import { buildFor } from '../build-for.js';
import { temporaryFolder } from '../testing/files.js';

const LOAD = 4000;
const down = (name = 't') => `if (go) ${name} <= ${LOAD}; else if (${name} != 0) ${name} <= ${name} - 1;`;
const up = `if (go) t <= 0; else if (t < ${LOAD}) t <= t + 1;`;

// Each has a 13-bit `t`, is started by `go`, and sets `hit` for one cycle, so many cycles after the one with `go`.
const SKIPPED = {
  'counts down': [`${down()} hit <= t == 1000;`, 3001],
  'counts up': [`${up} hit <= t == 777;`, 778],
  'has two marks side by side': [`${down()} hit <= t > 1499 && t < 1501;`, 2501],
  'counts with a blocking assignment': [
    `if (go) t = 0; else if (t != ${LOAD}) t = t + 1; hit <= t == 99;`,
    99,
  ],
  'wraps round': ['if (go) t <= 5000; else if (t != 900) t <= t + 1; hit <= t == 100;', 3293],
  'has a second counter beside it': [`${down()} ${down('u')} hit <= t > 50 && u == 2000;`, 2001],
  'is loaded with the value that a step would give': [
    `if (go) {t, u} <= {13'd400, 13'd0}; else if (t == 300) u <= 1; ` +
      'if (!go && t != 0) t <= u == 1 ? 298 : t - 1; hit <= t == 299 || t == 200;',
    102,
  ],
};
const EVALUATED = {
  'has some of its bits looked at': [`${down()} hit <= t[11:4] == 8'h55 && t[3:0] == 3;`, LOAD - 0x553 + 1],
  'is compared with a variable': [`${down()} u <= go ? 1234 : u; hit <= t == u && !go;`, LOAD - 1234 + 1],
  'is copied': [`${down()} u <= t; hit <= u == 1000 && !go;`, 3002],
  'is in a sum': [`${down()} u <= go ? 5 : u; hit <= t + u == 1005;`, 3001],
  'steps in a loop': [
    'if (go) {t, u} = 1; else if (t != 3000) for (int i = 0; i < u; i++) t = t + 1; hit <= t == 2500;',
    2500,
  ],
  'is mapped': [`${down()} hit <= t == 1000;`, 3001],
};
const CASES = Object.entries({ ...SKIPPED, ...EVALUATED });

test('a wait for a timer is skipped where that is safe, and always ends in the right cycle', async () => {
  const blocks = CASES.map(
    ([, [body]], at) => `if (1) begin : b${at}
      logic [12:0] t = 0, u = 0; logic hit = 0, started = 0; wire go = start == ${at + 1};
      always @(posedge clk) begin started <= started || go; if (started || go) begin ${body} end end
      assign hits[${at}] = hit;
    end`,
  );
  const source = `module m(input clk, input [4:0] start, output [${CASES.length - 1}:0] hits); ${blocks.join('\n')} endmodule`;
  const table = {
    clockHz: 60e6,
    inputs: new SignalSet([{ name: 'start', width: 5 }]),
    outputs: new SignalSet([
      { name: 'hits', width: CASES.length },
      { name: 'Mapped', width: 1, kind: 'register' },
    ]),
  };
  const sources = [join(temporaryFolder({ 'm.sv': source }), 'm.sv')];
  const registers = { Mapped: `b${CASES.length - 1}.t[9]` };
  const design = await buildFor({ top: 'm', clock: 'clk', sources, registers }, table, { quiet: true });

  for (const [at, [name, [, hitCycle]]] of CASES.entries()) {
    const [skipping, plodding] = [true, false].map((skipSettled) => {
      const simulator = design.start({ seed: 1, skipSettled });
      const [stimulus, observed] = [new Trace(), new Trace()];
      stimulus.add(0, 0, at + 1, 0, 0);
      stimulus.add(1, 0, 0, 0, 0);
      expect(simulator.step(stimulus, LOAD, observed)).toBeUndefined();
      const { skippedCycles, countedCycles } = simulator;
      simulator.close();
      return { skippedCycles, countedCycles, words: [...observed.words.subarray(0, observed.length)] };
    });
    expect(skipping.words, name).toEqual(plodding.words);
    const rises = skipping.words.filter(
      (_, word, words) =>
        word % Change.Size === 0 && words[word + Change.Slot] === 0 && words[word + Change.Value] === 1 << at,
    );
    expect(rises, name).toEqual([hitCycle]);
    if (name in SKIPPED) expect(skipping.countedCycles, name).toBeGreaterThan(hitCycle / 3);
    else expect(skipping.countedCycles, name).toBe(0);
    // An exported testbench leaves these out altogether.
    expect(skipping.skippedCycles, name).toBeLessThan(LOAD - hitCycle);
  }
});
