import { fileURLToPath } from 'node:url';
import { buildDesign, Random } from 's1r72v05-cosim/harness';
import { expect, onTestFinished, test } from 'vitest';

test('bytes cross from 100 MHz to 48 MHz in order, and none is lost', async () => {
  const fifo = (await buildDesign(fileURLToPath(new URL('rtl.json', import.meta.url)))).open();
  onTestFinished(() => fifo.close());
  const random = new Random(1);
  const [sent, received] = [[], []];
  fifo.poke('reset', 1);
  fifo.step();
  fifo.poke('reset', 0);

  // A step is one cycle of write_clk. read_clk is slower, so at most one byte comes out in it.
  for (let cycle = 0; cycle < 10_000; cycle++) {
    const [push, data] = [cycle < 9_900 && random.chance(0.4), random.between(0, 255)];
    if (push && !fifo.peek('full')) sent.push(data);
    fifo.poke('push', push);
    fifo.poke('data', data);
    fifo.poke('pop', random.chance(0.8));
    fifo.step();
    if (fifo.peek('taken') !== received.length % 16) received.push(fifo.peek('last'));
  }
  expect(sent.length).toBeGreaterThan(3000);
  expect(received).toEqual(sent);
});
