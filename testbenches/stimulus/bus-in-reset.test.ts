// A chip in reset must keep off the data bus, which other chips may be using.
import { bringUp } from 's1r72v05-cosim/firmware';
import { stimulus } from './testing/stimulus.js';

for (const state of ['sleep', 'active60']) {
  stimulus(`CD floats through a read while XRESET is low, from ${state}`, async (bench) => {
    await bringUp(bench, state);
    bench.drive('XRESET', 0);
    await bench.wait(20);
    for (const name of ['RevisionNum', 'ModeProtect', 'FIFO_Rd_0']) await bench.cpu.read8(name);
    bench.cpu.timing = { setup: 1, strobe: 20, hold: 1 };
    await bench.cpu.read8('RevisionNum');
    await bench.cpu.write8('WakeupTim_L', 0x5a);
    bench.drive('XRESET', 1);
    await bench.wait(20);
    await bench.cpu.read16('WakeupTim_H');
  });
}

stimulus('CD floats through a read of another chip on the bus', async (bench) => {
  await bringUp(bench, 'active60');
  for (const strobe of ['XRD', 'XWRL', 'XWRH']) {
    bench.drive('CA', 0x24 >> 1);
    if (strobe !== 'XRD') bench.drive('CD', 0xffff);
    bench.drive(strobe, 0);
    await bench.wait(20);
    bench.drive(strobe, 1);
    await bench.wait(2);
    bench.release('CD');
    await bench.cpu.read16('WakeupTim_H');
  }
});
