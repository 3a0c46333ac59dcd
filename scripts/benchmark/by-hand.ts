import { strictEqual } from 'node:assert';
import { buildDesign, type Design } from '../../ts/harness/design/index.js';
import { packagePath } from '../../ts/trace/package-root.js';
import { Trace } from '../../ts/trace/trace.js';
import { type Ratio, type Setting, sideBySide } from './ratios.js';
import type { Timed } from './timing.js';

type Ports = {
  inputs: { reset: number; read_data: number };
  outputs: { address: number; write: number; write_data: number };
};

/** lw x1, 256(x0); addi x1, x1, 1; sw x1, 256(x0); j 0. */
const PROGRAM = [0x10002083, 0x00108093, 0x10102023, 0xff5ff06f];
const CYCLES_A_LOOP = 14;
const LOOPS = 150_000;
const CYCLES = 1 + LOOPS * CYCLES_A_LOOP;

/** Serves the CPU's memory, and notes in `served` what it read in each cycle. */
function runProgram(design: Design<Ports>, served: Uint32Array): Timed {
  const memory = new Uint32Array(256);
  memory.set(PROGRAM);
  const cpu = design.open();
  const began = performance.now();
  cpu.poke('reset', 1);
  cpu.step();
  cpu.poke('reset', 0);
  for (let cycle = 1; cycle < CYCLES; cycle++) {
    const index = cpu.peek('address') >> 2;
    if (cpu.peek('write')) memory[index] = cpu.peek('write_data');
    cpu.poke('read_data', (served[cycle] = memory[index]));
    cpu.step();
  }
  const seconds = (performance.now() - began) / 1000;
  cpu.close();
  strictEqual(memory[64], LOOPS);
  return { start: 0, cycles: CYCLES, seconds };
}

export async function measureByHand(setting: Setting): Promise<Ratio> {
  const sources = [packagePath('scripts/benchmark/small-cpu.sv')];
  const design = await buildDesign<Ports>({ top: 'small_cpu', sources, clock: 'clk' });
  const served = new Uint32Array(CYCLES);
  runProgram(design, served);
  const [reset, data] = ['reset', 'read_data'].map((name) => design.mapped.table.inputs.get(name).slot);
  const stimulus = new Trace();
  served.forEach((word, cycle) => {
    if (cycle < 2) stimulus.add(cycle, reset, 1 - cycle, 0, 0);
    if (word !== served[cycle - 1]) stimulus.add(cycle, data, word, 0, 0);
  });
  const chunks = [{ start: 0, stimulus, cycles: CYCLES }];
  const rates = await sideBySide(chunks, { ...setting, design: design.mapped }, async () =>
    runProgram(design, served),
  );
  return { name: 'by-hand', title: 'By hand: a small CPU whose memory is in TypeScript', ...rates };
}
