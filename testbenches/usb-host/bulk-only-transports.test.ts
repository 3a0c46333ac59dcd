import { encodeCbw, encodeCsw, StandardDevice } from 's1r72v05-cosim/agents';
import { configureChannel, readRam, setHostArea, writeRam } from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import {
  behindHub,
  Condition,
  configured,
  outcome,
  receivedBy,
  Status,
  traffic,
} from './testing/channels.js';
import { forget } from './testing/port.js';
import { TAG } from './testing/stick.js';

// §6.3.8 and §7.6.72–75: what bulk-only support takes from the CBW and from the registers, and what it leaves.

const { ChangeCondition, SupportCmp, SupportStop } = Status;
const ENDED = SupportCmp | SupportStop;
const CSW_AREA = 0x20;
const CSW = encodeCsw({ tag: TAG, residue: 0, status: 0 });
const cbw = (direction, length) =>
  encodeCbw({ tag: TAG, length, direction, lun: 0, command: new Uint8Array(6) });

/** Starts it with the fields that it owns set to nonsense. The toggles are bit 4 of `inControl` and `outControl`. */
async function start(bench, pipe, command, inControl = 0x01, outControl = 0x02) {
  await writeRam(bench, 0, command);
  await configureChannel(bench, 'CHa', { ...pipe, endpoint: 9, toggle: true }, 5, {
    token: 'SETUP',
    totalSizeFree: true,
  });
  await bench.cpu.write8('H_IN_EP_Control', inControl);
  await bench.cpu.write8('H_OUT_EP_Control', outControl);
  await bench.cpu.write8('H_BO_SupportControl', 0x01);
}

async function expectEnding(bench, ending, condition = Condition.NOERROR) {
  const result = await outcome(bench, 'CHa', ENDED);
  expect([result.status & (ENDED | ChangeCondition), result.condition, result.tranGo]).toEqual([
    ending,
    condition,
    0,
  ]);
}

test('with packets of 8 bytes, on endpoints 15 and 14, from toggles of 1', async ({ bench }) => {
  const endpoints = [0x8f, 0x0e].map((address) => ({ address, type: 'bulk', maxPacketSize: 8 }) as const);
  const { host, hosted, device, wire } = await configured(
    bench,
    'full',
    new StandardDevice({ speed: 'full', endpoints }),
  );
  device.queue(0x8f, []);
  await host.read('CHb', hosted.pipes[0], 0);
  await host.write('CHb', hosted.pipes[1], []);
  forget(wire);
  device.queue(0x8f, CSW);
  await host.fill('CHa', [1, 2]);
  await start(bench, hosted.pipes[0], cbw('out', 2), 0x1f, 0x1e);
  await expectEnding(bench, SupportCmp);
  const packets = (token, ...sizes) =>
    sizes.flatMap((size, at) => [token, `DATA${1 - (at % 2)} (${size} bytes)`, 'ACK']);
  expect(traffic(wire)).toEqual([...packets('OUT 1.14', 8, 8, 8, 7, 2), ...packets('IN 1.15', 8, 5)]);
  expect([...receivedBy(device)]).toEqual([...cbw('out', 2), 1, 2]);
  expect(await readRam(bench, CSW_AREA, 13)).toEqual(CSW);
  const names = ['H_CSW_RcvDataSize', 'H_OUT_EP_Control', 'H_IN_EP_Control'] as const;
  expect(await Promise.all(names.map((name) => bench.cpu.read8(name)))).toEqual([13, 0x0e, 0x1f]);
});

test('the registers show the data transport while it runs', async ({ bench }) => {
  const { cpu } = bench;
  const { device, bulkIn } = await configured(bench, 'full');
  device.queue(0x81, new Uint8Array(64));
  await start(bench, bulkIn, cbw('in', 0x87654361));
  await bench.wait('1ms');
  const names = ['H_BO_SupportControl', 'H_CHaConfig_1', 'H_CHaFuncAdrs', 'H_IN_EP_Control'] as const;
  expect(await Promise.all(names.map((name) => cpu.read8(name)))).toEqual([0x21, 0x80, 0x11, 0x11]);
  expect(await outcome(bench, 'CHa', 0xff)).toMatchObject({ left: 0x87654321, toggle: 1, tranGo: 1 });
});

test('after all the data, the CSW comes though the FIFO is full', async ({ bench }) => {
  const { host, device, bulkIn } = await configured(bench, 'full');
  await setHostArea(bench, 'CHa', 0x200, 64);
  const bytes = bench.random.bytes(64);
  for (const packet of [bytes, CSW]) device.queue(0x81, packet);
  await start(bench, bulkIn, cbw('in', 64));
  await expectEnding(bench, SupportCmp);
  expect(await host.drain('CHa')).toEqual(bytes);
});

test('an empty packet ends the data transport, through a hub too', async ({ bench }) => {
  const { device, bulkIn } = await behindHub(bench, 'high', 'full');
  for (const packet of [[], CSW]) device.queue(0x81, packet);
  await start(bench, bulkIn, cbw('in', 64));
  await expectEnding(bench, SupportCmp);
});

test.for([0, 1, 12, 13])(
  'a wrong CSW of %i bytes is counted, and can be read from the RAM',
  async (size, { bench }) => {
    const { device, bulkIn } = await configured(bench, 'full');
    device.queue(0x81, CSW);
    await start(bench, bulkIn, cbw('in', 0));
    await expectEnding(bench, SupportCmp);
    const wrong = bench.random.bytes(size);
    device.queue(0x81, wrong);
    await bench.cpu.write8('H_BO_SupportControl', 0x01);
    await expectEnding(bench, SupportStop);
    expect(await bench.cpu.read8('H_CSW_RcvDataSize')).toBe(size);
    expect((await readRam(bench, CSW_AREA, 13)).subarray(0, size)).toEqual(wrong);
  },
);

test('a CSW of 14 bytes is an overrun', async ({ bench }) => {
  const { device, bulkIn } = await configured(bench, 'full');
  device.queue(0x81, [...CSW, 0]);
  await start(bench, bulkIn, cbw('in', 0));
  await expectEnding(bench, SupportStop | ChangeCondition, Condition.DATAOVERRUN);
});

test.for([
  ['a good CSW still completes', undefined, SupportCmp, 0x00, Condition.NOERROR],
  ['a damaged CSW stops it', 'badCrc', SupportStop, 0x30, Condition.RETRYERROR],
] as const)(
  'after an abort in its transaction, %s',
  async ([, kind, ending, state, condition], { bench }) => {
    const { device, wire, bulkIn } = await configured(bench, 'full');
    device.queue(0x81, CSW);
    if (kind) device.injectFault({ kind, token: 'IN' });
    await start(bench, bulkIn, cbw('in', 0));
    await bench.waitFor(() => traffic(wire).includes('IN 1.1'), '2ms');
    await bench.cpu.write8('H_BO_SupportControl', 0x30);
    await expectEnding(bench, ending, condition);
    expect(await bench.cpu.read8('H_BO_SupportControl')).toBe(state);
  },
);
