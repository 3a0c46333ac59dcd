import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { runInIcarus } from '../../../formats/testing/icarus.js';
import { temporaryFolder } from '../../../harness/design/testing/files.js';
import { buildDesign, Random, runLockstep } from '../../../harness/index.js';
import { packagePath } from '../../../trace/package-root.js';
import { exportVector, replayVectors } from '../../index.js';

test("Icarus gives a vector of two clocks the engine's edges, and so the same result in every cycle", async () => {
  const [rtl, folder] = [packagePath('examples/two-clocks/rtl.json'), temporaryFolder()];
  const design = await buildDesign(rtl, { quiet: true });
  const [twin, random, record] = [design.open(), new Random(1), join(folder, 'fifo.jsonl')];
  onTestFinished(() => twin.close());
  const step = (inputs) => {
    for (const [name, value] of Object.entries(inputs)) twin.poke(name, value);
    twin.step();
    return Object.fromEntries(['full', 'empty', 'last', 'taken'].map((name) => [name, twin.peek(name)]));
  };
  await runLockstep({ design, model: { step }, record }, (run) => {
    run.step({ reset: 1 }, 4);
    for (let i = 0; i < 2000; i++)
      run.step({ reset: 0, push: random.chance(0.5), pop: random.chance(0.8), data: random.between(0, 255) });
  });

  expect(await replayVectors([record], { rtl, out: join(folder, 'out') })).toMatchObject({ ok: true, passed: 1 });
  await exportVector(record, { format: 'sv', rtl, out: join(folder, 'export') });
  const { verdict } = await runInIcarus(join(folder, 'export', 'cosim_tb.f'));
  expect(verdict).toEqual([expect.stringMatching(/^PASS: 2004 cycles/)]);
});
