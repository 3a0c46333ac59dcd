import { clearFifo, finishIdeTransfer, joinFifo, startIdeTransfer } from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { FIFO, fifosIn, fill, pointUsb, takeAll, USB_STATES } from '../fifo/testing/fifos.js';
import { expectEachReachesXint, FIFO_ENABLES } from '../fifo/testing/xint.js';
import { access, closeBurst, openBurst, startWith } from './testing/by-hand.js';
import { bringUpCable, DIRECTIONS, EN_AUTO_STS_RD, IDE_SEQ_WR_REG } from './testing/ide.js';
import { settle } from '../testing/latencies.js';

const EN_IDE_INT_STAT = 0x10;
/** MediaIDE_Cmp, and FIFO_IDE_Cmp in both USB maps. */
const FIFO_IDE_CMP = 0x40;

test('each bit of IDE_IntStat reaches XINT through its own enable', async ({ bench }) => {
  const { cpu } = bench;
  await bringUpCable(bench);
  await startWith(bench, 'pio', 'write', 2);
  await access(bench, 'write', 1);
  await cpu.write8('IDE_SeqWrRegControl', IDE_SEQ_WR_REG);
  for (const config of [0, EN_AUTO_STS_RD]) {
    bench.drive('HINTRQ', 0);
    await cpu.write8('IDE_RegConfig', config);
    await settle(bench);
    bench.drive('HINTRQ', 1);
    await bench.wait(100);
  }
  await access(bench, 'write', 1);
  const raised = await cpu.read8('IDE_IntStat');
  expect(raised).toBe(0xf6);
  await expectEachReachesXint(bench, 'IDE_IntStat', raised, { MainIntEnb: EN_IDE_INT_STAT });

  await startWith(bench, 'ultra', 'read', 2);
  await openBurst(bench);
  await closeBurst(bench);
  await expectEachReachesXint(bench, 'IDE_IntStat', 0x01, { MainIntEnb: EN_IDE_INT_STAT });
});

for (const state of ['active60', ...USB_STATES]) {
  const fifos = state === 'active60' ? [FIFO.media] : fifosIn(state).slice(2);
  // The media FIFO after a read, an IN endpoint and an IN channel wait for an empty FIFO.
  const waiting = state === 'actHost' ? 'write' : 'read';

  for (const direction of DIRECTIONS) {
    const when = direction === waiting ? 'once the FIFO is empty' : 'with IDE_Cmp';
    test(`in ${state} the FIFO's status of a ${direction} comes ${when}`, async ({ bench }) => {
      await bringUpCable(bench, state);
      await bench.cpu.write8('IDE_Tmod', 0x00);
      for (const fifo of fifos) {
        await pointUsb(bench, fifo, direction === 'read' ? 'drains' : 'fills');
        await fill(bench, fifo, new Uint8Array(5), { kept: ['ide'] });
        await startIdeTransfer(bench, direction, 4);
        await finishIdeTransfer(bench);
        if (direction === waiting) {
          expect((await takeAll(bench, fifo.status)) & FIFO_IDE_CMP, fifo.name).toBe(0);
          await clearFifo(bench, fifo.name);
        }
        await expectEachReachesXint(bench, fifo.status, FIFO_IDE_CMP, FIFO_ENABLES[state]);
        await joinFifo(bench, fifo.name);
      }
    });
  }
}

test.for(USB_STATES)(
  "in %s FIFO_IDE_Cmp goes by the pipe's direction, and not by Dir",
  async (state, { bench }) => {
    await bringUpCable(bench, state);
    const fifo = fifosIn(state)[2];
    for (const direction of DIRECTIONS) {
      const usb = direction === 'read' ? 'fills' : 'drains';
      const isIn = (usb === 'drains') === (state === 'actDevice');
      await pointUsb(bench, fifo, usb);
      await fill(bench, fifo, new Uint8Array(8), { kept: ['ide'] });
      await startIdeTransfer(bench, direction, 4);
      await finishIdeTransfer(bench);
      expect(await takeAll(bench, fifo.status), direction).toBe(isIn ? 0 : FIFO_IDE_CMP);
      await clearFifo(bench, fifo.name);
      expect(await takeAll(bench, fifo.status), direction).toBe(isIn ? FIFO_IDE_CMP : 0);
    }
  },
);

test('a FIFO that is parted from the IDE master before it empties reports nothing', async ({ bench }) => {
  await bringUpCable(bench);
  await startWith(bench, 'pio', 'read', 2);
  await finishIdeTransfer(bench);
  await joinFifo(bench, 'media');
  await joinFifo(bench, 'media', 'ide');
  await clearFifo(bench, 'media');
  expect((await takeAll(bench, 'MediaFIFO_IntStat')) & FIFO_IDE_CMP).toBe(0);
});
