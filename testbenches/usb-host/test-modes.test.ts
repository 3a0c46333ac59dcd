import { setHostArea } from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import {
  disabled,
  event,
  forget,
  frameStarts,
  gapsBetween,
  mute,
  operational,
  portSettings,
  State,
  US,
} from './testing/port.js';

const TEST_PACKET = Buffer.from(
  '000000000000000000aaaaaaaaaaaaaaaaeeeeeeeeeeeeeeeefeffffffffffffffffffffff7fbfdfeff7fbfdfc7ebfdfeff7fbfd7e',
  'hex',
);

async function expectWayOut(bench, wire) {
  await bench.cpu.write8('H_USB_Test', 0x00);
  await bench.wait('2us');
  expect(await portSettings(bench)).toMatchObject({ state: State.IDLE, xcvr: 0x91, line: 0 });
  forget(wire);
  await bench.wait('1ms');
  expect(wire.packets).toEqual([]);
}

test.for([
  ['Test_K', 0x82, 2],
  ['Test_J', 0x84, 1],
  ['Test_SE0_NAK', 0x88, 0],
] as const)('%s holds the lines at high speed', async ([, mode, line], { bench }) => {
  const { host, link, wire } = await disabled(bench, mute('full'));
  await host.cancel();
  link.detach();
  await bench.cpu.write8('H_USB_Test', mode);
  await bench.wait('20ms');
  expect([wire.lines.at(-1).line, wire.packets]).toEqual([line, []]);
  expect((await bench.cpu.read8('H_XcvrControl')) & 0xb0).toBe(0x00);
  await expectWayOut(bench, wire);
});

test('Test_Packet repeats the FIFO of CH0 as DATA0, once EnHS_Test is set', async ({ bench }) => {
  const { host, wire } = await disabled(bench, mute('full'));
  await setHostArea(bench, 'CH0', 0x30, 64);
  await host.fill('CH0', TEST_PACKET);
  await host.cancel();
  await bench.cpu.write8('H_USB_Test', 0x01);
  await bench.wait('10us');
  expect(wire.packets).toEqual([]);
  await bench.cpu.write8('H_USB_Test', 0x81);
  await bench.waitFor(() => wire.packets.length === 5, '20us');
  // USB 2.0 §7.1.20 gives the CRC.
  const packet = { speed: 'high', damaged: false, bytes: Uint8Array.of(0xc3, ...TEST_PACKET, 0xb6, 0xce) };
  for (const sent of wire.packets) expect(sent).toMatchObject(packet);
  await expectWayOut(bench, wire);
});

test('Test_Force_Enable sends high-speed SOFs, and they find a disconnect', async ({ bench }) => {
  const { host, link, wire } = await operational(bench, mute('high'));
  await host.command('GoSUSPEND');
  await host.cancel();
  await bench.cpu.write8('H_USB_Test', 0x90);
  await bench.wait('1ms');
  expect(new Set(gapsBetween(frameStarts(wire)))).toEqual(new Set([125 * US]));
  expect(await bench.cpu.read8('H_SIE_IntStat_0')).toBe(0);
  link.detach();
  await event(bench, 'DetectDiscon', '130us');
  await expectWayOut(bench, wire);
});

test.for(['GoWAIT_CONNECT', 'GoDISABLED', 'GoSUSPEND'] as const)(
  'after %s, one write starts Test_Packet, and another mode follows by way of IDLE',
  async (name, { bench }) => {
    const { host, link, wire } = await operational(bench, mute('high'));
    await host.command(name);
    await bench.wait('10us');
    await host.cancel();
    link.detach();
    await setHostArea(bench, 'CH0', 0x30, 64);
    await host.fill('CH0', TEST_PACKET);
    await bench.cpu.write8('H_USB_Test', 0x81);
    await bench.waitFor(() => wire.packets.filter(({ bytes }) => bytes[0] === 0xc3).length === 2, '20us');
    await expectWayOut(bench, wire);
    expect(bench.pin('VBUSEN_A')).toBe(0);
    await bench.cpu.write8('H_USB_Test', 0x84);
    await bench.wait('10us');
    expect(wire.lines.at(-1).line).toBe(1);
  },
);
