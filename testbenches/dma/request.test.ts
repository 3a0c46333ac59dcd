// When XDREQ is asserted: Table 6.63, and the edges of §8.4.3.
import { clearFifo, finishDma, joinFifo, stopDma } from 's1r72v05-cosim/firmware';
import { test, testWith } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { bringUpFifos, drain, FIFO, fill } from '../fifo/testing/fifos.js';
import { recordPins } from '../ide/testing/pin-record.js';
import { ofOurChip } from '../testing/latencies.js';
import { CHANNELS, isRequesting, start } from './testing/channels.js';

/** Without USB the media FIFO has to do, though it holds no more than the longest burst. */
const fifoOf = (bench) => (bench.lacks('usb') ? FIFO.media : FIFO.EPa);
const FREE = undefined;

/** Each row is ReqAssertCount, the count, and the least data or room for which XDREQ is asserted. */
const WITH_BURST = [16, 32, 64].flatMap((burst) => [
  [burst, FREE, burst],
  [burst, 0x10001, burst],
  [burst, burst, burst],
  [burst, burst - 1, burst - 1],
  [burst, 3, 3],
]);
const withoutBurst = (unit) => [
  [0, FREE, unit],
  [0, 0x100, unit],
  [0, 2, unit],
  [0, 1, 1],
];

for (const channel of CHANNELS) {
  for (const [bus, unit] of [
    ['strobe16', 2],
    ['8bit', 1],
  ]) {
    testWith({ cpu: { bus } })(`XDREQ${channel} follows Table 6.63 on ${bus}`, async ({ bench }) => {
      const fifo = fifoOf(bench);
      await bringUpFifos(bench, fifo.state);
      for (const [burst, count, least] of [
        ...withoutBurst(unit),
        ...(bench.lacks('dma-burst') ? [] : WITH_BURST),
      ]) {
        for (const direction of ['read', 'write']) {
          for (const ready of [least - 1, least]) {
            await clearFifo(bench, fifo.name);
            await fill(bench, fifo, new Uint8Array(direction === 'read' ? ready : fifo.size - ready));
            await start(bench, channel, fifo, { direction, count, burst });
            const row = `${direction}, Req ${burst}, Count ${count}, Ready ${ready}`;
            expect(await isRequesting(bench, channel), row).toBe(ready === least);
            expect(bench.pin(`XDREQ${1 - channel}`)).toBe(1);
            await stopDma(bench, channel);
          }
        }
      }
    });

    testWith({ cpu: { bus } })(`XDREQ${channel} rests after each burst on ${bus}`, async ({ bench }) => {
      const fifo = fifoOf(bench);
      await bringUpFifos(bench, fifo.state);
      const pins = recordPins(bench, `XDREQ${channel}`, 'XRD', 'XWRL');
      for (const burst of [16, 32, 64]) {
        const count = Math.min(70, fifo.size);
        const bytes = bench.random.bytes(count);
        const bursts = Array.from({ length: Math.ceil(count / burst) }, (_, i) =>
          Math.min(burst, count - i * burst),
        );
        for (const direction of ['write', 'read']) {
          await start(bench, channel, fifo, { direction, count, burst });
          const from = bench.cycle;
          if (direction === 'write') await bench.dma[channel].write(bytes);
          else expect(await bench.dma[channel].read(count)).toEqual(bytes);
          const ends = pins.rises(`XDREQ${channel}`, from);
          const strobes = pins.falls(direction === 'write' ? 'XWRL' : 'XRD', from);
          const within = (end, i) =>
            strobes.filter((at) => at <= end && at > (ends[i - 1] ?? 0)).length * unit;
          expect(ends.map(within)).toEqual(bursts);
          await finishDma(bench, channel);
        }
      }
    });
  }

  test(`XDREQ${channel} is negated within 35 ns of the last strobe's start`, async ({ bench }) => {
    const timing = { setup: 2, strobe: 6, hold: 3 };
    await bringUpFifos(bench, 'active60');
    const pins = recordPins(bench, `XDREQ${channel}`, 'XRD', 'XWRL');
    // The count runs out, the FIFO fills up, the count runs out, the FIFO runs dry.
    for (const [direction, count, moved] of [
      ['write', 6, 6],
      ['write', 100, 58],
      ['read', 6, 6],
      ['read', 100, 58],
    ]) {
      await start(bench, channel, FIFO.media, { direction, count });
      const from = bench.cycle;
      await bench.dma[channel][direction](direction === 'read' ? moved : new Uint8Array(moved), { timing });
      const lastStrobe = pins.falls(direction === 'write' ? 'XWRL' : 'XRD', from).at(-1);
      const delays = pins.rises(`XDREQ${channel}`, from).map((at) => at - lastStrobe);
      expect(delays).toEqual([expect.toBeOneOf([0, 1, 2])]);
      await (count === moved ? finishDma : stopDma)(bench, channel);
      await joinFifo(bench, 'media');
    }
  });
}

for (const channel of CHANNELS) {
  ofOurChip()(
    `XDREQ${channel} asks for the rest once ReqAssertCount is lowered in mid-burst`,
    async ({ bench }) => {
      await bringUpFifos(bench, 'active60');
      await start(bench, channel, FIFO.media, { direction: 'write', count: 100, burst: 64 });
      const bytes = bench.random.bytes(64);
      const move = (from, to) => bench.dma[channel].write(bytes.subarray(from, to), { ignoreRequest: true });
      await move(0, 20);
      await bench.cpu.write8(`DMA${channel}_Config`, 0x01);
      // The next word ends the long burst, and two of 16 bytes leave room for no third.
      for (const [from, to] of [
        [20, 22],
        [22, 38],
        [38, 54],
      ]) {
        expect(await isRequesting(bench, channel)).toBe(true);
        await move(from, to);
      }
      expect(await isRequesting(bench, channel)).toBe(false);
      await stopDma(bench, channel);
      expect(await drain(bench, FIFO.media, 54)).toEqual(bytes.subarray(0, 54));
    },
  );

  ofOurChip({ rules: 'off' })(
    `an access against Dir does not end a burst of DMA${channel}`,
    async ({ bench }) => {
      await bringUpFifos(bench, 'active60');
      await start(bench, channel, FIFO.media, { direction: 'write', count: 100, burst: 64 });
      await bench.dma[channel].write(new Uint8Array(20), { ignoreRequest: true });
      await bench.cpu.write8(`DMA${channel}_Config`, 0x01);
      expect(await isRequesting(bench, channel)).toBe(true);
      const pins = recordPins(bench, `XDREQ${channel}`);
      await bench.dma[channel].read(2, { ignoreRequest: true });
      expect(await isRequesting(bench, channel)).toBe(true);
      expect(pins.rises(`XDREQ${channel}`)).toEqual([]);
    },
  );
}
