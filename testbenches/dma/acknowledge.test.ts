import { clearBits, finishDma, joinFifo, readCount, setBits, writeCount } from 's1r72v05-cosim/firmware';
import { test, testWith } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { hold, pulse } from '../cpu-bus/testing/by-hand.js';
import { bringUpFifos, drain, FIFO, fill } from '../fifo/testing/fifos.js';
import { CHANNELS, CS_MODE, dmaRead, dmaWrite, isRequesting, start } from './testing/channels.js';
import { isOurChip, settle } from '../testing/latencies.js';

const DREQ_LEVEL = 0x20;
const DACK_LEVEL = 0x10;
const ACTIVE_DMA = 0x08;
const { media } = FIFO;

async function expectUntouched(bench, channel, count) {
  await settle(bench);
  expect(await readCount(bench, `DMA${channel}_Count`)).toBe(count);
  expect(await readCount(bench, `DMA${channel}_Remain`)).toBe(64);
}

for (const channel of CHANNELS) {
  for (const chipConfig of [0x08, 0x10, 0x18, 0x20, 0x28, 0x30, 0x38]) {
    const names = Object.entries({ DREQ_LEVEL, DACK_LEVEL, CS_MODE }).filter(([, bit]) => chipConfig & bit);
    test(`DMA${channel} works with ${names.map(([name]) => name).join(', ')}`, async ({ bench }) => {
      const asserted = chipConfig & DREQ_LEVEL ? 1 : 0;
      await bringUpFifos(bench, 'active60', { chipConfig });
      expect(bench.pin(`XDREQ${channel}`)).toBe(1 - asserted);
      await start(bench, channel, media, { direction: 'write', count: 6 });
      await bench.waitFor(() => bench.pin(`XDREQ${channel}`) === asserted, '1us');
      expect(bench.pin(`XDACK${channel}`)).toBe(chipConfig & DACK_LEVEL ? 0 : 1);
      await bench.dma[channel].write([1, 2, 3, 4, 5, 6]);
      await finishDma(bench, channel);
      expect([...(await dmaRead(bench, channel, media, 4))]).toEqual([1, 2, 3, 4]);
      expect([...(await dmaRead(bench, channel, media, 2, { acknowledge: 'address' }))]).toEqual([5, 6]);
    });
  }

  test(`with CS_Mode, XDACK${channel} alone is no acknowledge`, async ({ bench }) => {
    await bringUpFifos(bench, 'active60', { chipConfig: CS_MODE });
    await start(bench, channel, media, { direction: 'write', count: 4 });
    await bench.dma[channel].write([1, 2], { chipSelect: false });
    await expectUntouched(bench, channel, 4);
  });

  test(`without CS_Mode, XDACK${channel} keeps an access from the registers though XCS is low`, async ({
    bench,
  }) => {
    await bringUpFifos(bench, 'active60');
    await start(bench, channel, media, { direction: 'write', count: 2 });
    if (!isOurChip(bench)) await isRequesting(bench, channel);
    bench.drive(`XDACK${channel}`, 0);
    await bench.cpu.write16('WakeupTim_H', 0x1234);
    bench.drive(`XDACK${channel}`, 1);
    await finishDma(bench, channel);
    expect(await bench.cpu.read16('WakeupTim_H')).toBe(0);
    expect([...(await drain(bench, media, 2))]).toEqual([0x12, 0x34]);
  });

  testWith({ rules: 'off' })(
    `DMA${channel} takes only the acknowledge that DMA_Mode names`,
    async ({ bench }) => {
      await bringUpFifos(bench, 'active60');
      for (const [acknowledge, other] of [
        ['xdack', 'address'],
        ['address', 'xdack'],
      ]) {
        await start(bench, channel, media, { direction: 'write', count: 2, acknowledge });
        await bench.dma[channel].write([1, 2], { acknowledge: other });
        // The manual does not say what a stopped channel makes of a DMA access.
        if (isOurChip(bench))
          await bench.dma[1 - channel].write([3, 4], { acknowledge, ignoreRequest: true });
        await expectUntouched(bench, channel, 2);
        await bench.dma[channel].write([5, 6]);
        await finishDma(bench, channel);
        expect([...(await drain(bench, media, 2))]).toEqual([5, 6]);
      }
    },
  );

  testWith({ cpu: { bus: '8bit' } })(
    `in 8-bit mode either data port of DMA${channel} serves`,
    async ({ bench }) => {
      const ports = 0x7c + 0x10 * channel;
      await bringUpFifos(bench, 'active60');
      await start(bench, channel, media, { direction: 'write', count: 3, acknowledge: 'address' });
      if (!isOurChip(bench)) await isRequesting(bench, channel);
      for (const port of [3, 3, 2]) await bench.cpu.write8(ports + port, 0xa0 + port);
      await finishDma(bench, channel);
      await start(bench, channel, media, { direction: 'read', count: 3, acknowledge: 'address' });
      if (!isOurChip(bench)) await isRequesting(bench, channel);
      expect(await bench.cpu.read8(ports + 1)).toBe(0xa3);
      expect(await bench.cpu.read8(ports + 0)).toBe(0xa3);
      expect(await bench.cpu.read8(ports + 1)).toBe(0xa2);
    },
  );

  testWith({ rules: 'off' })(`ActiveDMA at 1 holds DMA${channel} still`, async ({ bench }) => {
    await bringUpFifos(bench, 'active60');
    const bytes = await fill(bench, media, bench.random.bytes(64));
    for (const acknowledge of ['xdack', 'address']) {
      await start(bench, channel, media, { direction: 'read', count: 64, acknowledge });
      await setBits(bench, `DMA${channel}_Config`, ACTIVE_DMA);
      expect(await isRequesting(bench, channel)).toBe(false);
      await bench.dma[channel].read(2, { ignoreRequest: true });
      await expectUntouched(bench, channel, 64);
      await clearBits(bench, `DMA${channel}_Config`, ACTIVE_DMA);
      expect(await bench.dma[channel].read(64)).toEqual(bytes);
      await finishDma(bench, channel);
      await dmaWrite(bench, channel, media, bytes);
    }
  });
}

for (const channel of CHANNELS) {
  const lawless = testWith({ rules: 'off', targets: ['lockstep', 'model'] });
  lawless(`DMA${channel} takes a strobe that was low before it started`, async ({ bench }) => {
    await bringUpFifos(bench, 'active60');
    await fill(bench, media, [0x12, 0x34]);
    await joinFifo(bench, 'media', `dma${channel}`);
    await writeCount(bench, `DMA${channel}_Count`, 2);
    await bench.wait(2);
    const drive = (pins) => Object.entries(pins).forEach(([pin, level]) => bench.drive(pin, level));
    drive({ CA: channel === 0 ? 0x72 >> 1 : 0x82 >> 1, CD: 0x0900, XCS: 0, XWRH: 0 });
    await bench.wait(3);
    // The write of Dir and DMA_Go takes effect in the last cycle in which any pin changes.
    drive({ XCS: 1, XWRH: 1, XRD: 0, [`XDACK${channel}`]: 0 });
    bench.release('CD');
    await bench.wait(4);
    expect(bench.pin('CD')).toBe(0x1234);
  });
}

for (const channel of CHANNELS) {
  // Figs. 6.85 to 6.88. The address is the memory's, so it may happen to name a register.
  test.for([0, CS_MODE])(
    `XDACK${channel} may stay low over many strobes, with ChipConfig %i`,
    async (chipConfig, { bench }) => {
      const words = [0x1122, 0x3344, 0x5566];
      const select = (level) => hold(bench, { [`XDACK${channel}`]: level, XCS: chipConfig ? level : 1 }, 2);
      await bringUpFifos(bench, 'active60', { chipConfig });
      for (const direction of ['write', 'read']) {
        await start(bench, channel, media, { direction, count: 6 });
        expect(await isRequesting(bench, channel)).toBe(true);
        await select(0);
        for (const word of words) {
          await hold(bench, { CA: 0x24 >> 1, ...(direction === 'write' && { CD: word }) }, 1);
          if (direction === 'write') await pulse(bench, { XWRH: 0, XWRL: 0 });
          else expect(await pulse(bench, { XRD: 0 })).toBe(word);
        }
        bench.release('CD');
        await select(1);
        await finishDma(bench, channel);
      }
      expect(await bench.cpu.read16('WakeupTim_H')).toBe(0);
    },
  );

  test(`a read of DMA${channel}_RdData takes nothing while DMA_Mode is 0`, async ({ bench }) => {
    await bringUpFifos(bench, 'active60');
    await fill(bench, media, [1, 2]);
    await start(bench, channel, media, { direction: 'read', count: 2 });
    expect(await isRequesting(bench, channel)).toBe(true);
    await bench.cpu.read16(`DMA${channel}_RdData_0`);
    expect([...(await bench.dma[channel].read(2))]).toEqual([1, 2]);
  });

  test(`DREQ_Level turns XDREQ${channel} over in Sleep`, async ({ bench }) => {
    await bench.cpu.write8('ChipConfig', DREQ_LEVEL);
    await settle(bench);
    expect(bench.pin(`XDREQ${channel}`)).toBe(0);
  });
}
