import { parsePacket } from 's1r72v05-cosim/agents';
import { test } from 's1r72v05-cosim/vitest';
import { describe, expect } from 'vitest';
import {
  command,
  event,
  forget,
  frameStarts,
  gapsBetween,
  MS,
  mute,
  operational,
  plugged,
  SPEEDS,
  US,
} from './testing/port.js';

describe.for(SPEEDS)('at %s speed', (speed) => {
  test('frames are evenly spaced, and the SOF status comes each millisecond', async ({ bench }) => {
    const { wire } = await operational(bench, mute(speed));
    await event(bench, 'SOF');
    const statuses: number[] = [];
    for (let frame = 0; frame < 4; frame++) statuses.push(await event(bench, 'SOF'));
    expect(gapsBetween(statuses)).toEqual([MS, MS, MS]);
    expect(new Set(gapsBetween(frameStarts(wire)))).toEqual(new Set([speed === 'high' ? 125 * US : MS]));
    expect(speed === 'low' ? wire.packets : wire.keepAlives).toEqual([]);
  });

  test('FrameNumOver comes as the number wraps', async ({ bench }) => {
    await operational(bench, mute(speed));
    await event(bench, 'SOF');
    await event(bench, 'SOF');
    await bench.cpu.write8('H_FrameIntStat', 0x02);
    await bench.cpu.write16('H_FrameNumber_H', 0x7fe);
    for (const [frame, status] of [
      [0x7ff, 0],
      [0, 0x02],
    ]) {
      await event(bench, 'SOF');
      expect(await bench.cpu.read16('H_FrameNumber_H')).toBe(frame);
      expect(await bench.cpu.read8('H_FrameIntStat')).toBe(status);
    }
  });
});

test.for([
  ['high', 8],
  ['full', 1],
] as const)('%s-speed SOFs count from 0, %i to a frame', async ([speed, repeats], { bench }) => {
  const { wire } = await plugged(bench, mute(speed));
  expect(await bench.cpu.read16('H_FrameNumber_H')).toBe(0x7ff);
  await command(bench, 0x0a);
  await event(bench, 'ResetCmp');
  await bench.waitFor(() => wire.packets.length === 3 * repeats, '5ms');
  const frames = [0, 1, 2].flatMap((frame) =>
    Array.from({ length: repeats }, () => ({ kind: 'sof', frame })),
  );
  expect(wire.packets.map(({ bytes }) => parsePacket(bytes))).toMatchObject(frames);
  expect(await bench.cpu.read16('H_FrameNumber_H')).toBe(2);
});

test('a reset of the chip ends the frames and the power', async ({ bench }) => {
  const { link, wire } = await operational(bench, mute('high'));
  await bench.reset();
  forget(wire);
  await bench.wait('2ms');
  expect([wire.packets, link.state, bench.pin('VBUSEN_A')]).toEqual([[], 'unpowered', 0]);
});

test('at high speed the SOF status goes with the first of the eight SOFs of a number', async ({ bench }) => {
  const { wire } = await operational(bench, mute('high'));
  await event(bench, 'SOF');
  await event(bench, 'SOF');
  await event(bench, 'SOF');
  await bench.wait('50us');
  const frame = await bench.cpu.read16('H_FrameNumber_H');
  expect(wire.packets.slice(-2).map(({ bytes }) => parsePacket(bytes))).toMatchObject([
    { frame: frame - 1 },
    { frame },
  ]);
});
