import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Random } from '../../../trace/random.js';
import { buildDesign } from '../build-design.js';
import { temporaryFolder } from '../testing/files.js';
import { padBench, padDesign, padStyles } from '../testing/pads.js';
import { withEachVerilator } from '../testing/verilators.js';

/** `St1_We0_We1_St0 9` has the pad's bits, which are weak where the design leaves them, and what it read. */
function parsePad(text) {
  const [strengths, read] = text.split(' ');
  const bits = (pick) => parseInt(strengths.split('_').map(pick).join(''), 2);
  return { level: bits((bit) => bit[2]), floating: bits((bit) => +bit.startsWith('We')), read: Number(read) };
}

withEachVerilator(() => {
  test('generated pads float, drive and read as they do in Icarus', async () => {
    const random = new Random(Number(process.env.COSIM_SEED ?? 1));
    const styles = padStyles(random);
    const cycles = Array.from({ length: 100 }, () => [0, 0, 0].map(() => random.between(0, 15)));
    const cwd = temporaryFolder({ 'm.sv': padDesign(styles), 'bench.sv': padBench(styles.length, cycles) });
    execFileSync('iverilog', ['-g2012', '-o', 'bench', 'bench.sv', 'm.sv'], { cwd, stdio: 'pipe' });
    const lines = execFileSync('vvp', ['bench'], { cwd, encoding: 'utf8' }).trim().split('\n');
    expect(lines).toHaveLength(cycles.length);

    const config = { top: 'm', clock: 'clk', sources: [join(cwd, 'm.sv')] };
    const design = await buildDesign(config, { optimize: 'build-time', quiet: true });
    const sim = design.open();
    onTestFinished(() => sim.close());
    const wrong = new Set();
    cycles.forEach(([a, b, board], cycle) => {
      sim.poke('a', a);
      sim.poke('b', b);
      styles.forEach(({ direction }, n) => direction === 'inout' && sim.poke(`p${n}`, board));
      sim.step();
      const pads = lines[cycle].split(';');
      styles.forEach((style, n) => {
        const floating = sim.floating(`p${n}`);
        const level = sim.peek(`p${n}`) | (style.direction === 'output' ? board & floating : 0);
        const seen = { level, floating, read: sim.peek(`q${n}`) };
        if (JSON.stringify(seen) !== JSON.stringify(parsePad(pads[n])))
          wrong.add(Object.values(style).join(' / '));
      });
    });
    expect([...wrong]).toEqual([]);
    expect(design.mapped.notes).toEqual([]);
  });
});
