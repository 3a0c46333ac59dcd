import { dataPacket, tokenPacket } from 's1r72v05-cosim/agents';
import { clearFifo, joinFifo } from 's1r72v05-cosim/firmware';
import { expect } from 'vitest';
import { ofOurChip } from '../testing/latencies.js';
import { empty, enable, fill, plugInWithAreas } from './testing/device.js';

// The endpoint looks for room at the token, and the CPU breaks the rules by taking some of it afterwards.
ofOurChip({ rules: 'off' })('a packet that no longer fits leaves the older data alone', async ({ bench }) => {
  await plugInWithAreas(bench, 'full');
  await enable(bench, 'EPa', 0x01);
  for (let delay = 150; delay < 260; delay += 10) {
    const older = bench.random.bytes(64);
    await clearFifo(bench, 'EPa');
    await bench.cpu.write8('D_EPaControl', 0x04);
    await fill(bench, 'EPa', older);
    await joinFifo(bench, 'EPa', 'cpuWrite');
    await Promise.all([
      bench.usbHost.exchange(tokenPacket('OUT', 0, 1), dataPacket('DATA0', bench.random.bytes(64))),
      bench.wait(delay).then(() => bench.cpu.write16('FIFO_Wr_0', 0)),
    ]);
    await bench.wait('1us');
    expect((await empty(bench, 'EPa')).subarray(0, 64)).toEqual(older);
  }
});
