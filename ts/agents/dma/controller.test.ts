import { expect, test } from 'vitest';
import { createBench } from '../../bench/create-bench.js';
import { bringUp, joinFifo, readFifo, startDma } from '../../firmware/index.js';
import { InputError } from '../../trace/errors.js';

test.for([
  [(dma) => dma.read(-1), /count/],
  [(dma) => dma.write(4), /Uint8Array/],
  [(dma) => dma.write(null), /Uint8Array/],
  [(dma) => dma.write([1, 256]), /from 0 to 255/],
  [(dma) => dma.read(2, { acknowledge: 'dack' }), /"dack"/],
  [(dma) => dma.read(2, { timing: { setup: 1, strobe: 0, hold: 1 } }), /timing.strobe/],
])('a bad call is refused: %#', async ([call, message]) => {
  const bench = await createBench({ target: 'model' });
  await expect(call(bench.dma[0])).rejects.toThrow(InputError);
  await expect(call(bench.dma[0])).rejects.toThrow(message);
  await bench.finish();
});

test('transfers run in the order asked for, from a copy of their bytes', async () => {
  const bench = await createBench({ target: 'model' });
  await bringUp(bench);
  await joinFifo(bench, 'media', 'dma1');
  const bytes = Uint8Array.of(1, 2);
  const writes = [bench.dma[1].write(bytes), bench.dma[1].write([]), bench.dma[1].write([3, 4])];
  bytes.fill(0);
  await Promise.all([...writes, startDma(bench, 1, { direction: 'write', count: 4 })]);
  await joinFifo(bench, 'media', 'cpuRead');
  expect([...(await readFifo(bench, 4))]).toEqual([1, 2, 3, 4]);
});

test('a transfer that starves says how far it got', async () => {
  const bench = await createBench({ target: 'model', budget: '1ms' });
  await bringUp(bench);
  await joinFifo(bench, 'media', 'dma0');
  await startDma(bench, 0, { direction: 'write' });
  await expect(bench.dma[0].write(new Uint8Array(100))).rejects.toThrow(
    'XDREQ0, to write 100 bytes (64 done)',
  );
});
