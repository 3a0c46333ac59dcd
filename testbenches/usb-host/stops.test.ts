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
import { command, event } from './testing/port.js';

// §7.6.78: firmware clears TranGo, the transaction under way ends, and the transfer can go on later.

const { TotalSizeCmp, TranErr, ChangeCondition } = Status;

async function setTranGo({ cpu }, value) {
  await cpu.write8('H_CHbConfig_0', ((await cpu.read8('H_CHbConfig_0')) & ~1) | value);
}

test.for([
  ['an ACK', undefined, { status: ChangeCondition, condition: Condition.NOERROR, left: 64, toggle: 1 }],
  ['a STALL', 'stall', { status: ChangeCondition, condition: Condition.STALL, left: 128, toggle: 0 }],
  [
    'an error',
    'silence',
    { status: ChangeCondition | TranErr, condition: Condition.RETRYERROR, left: 128, toggle: 0 },
  ],
] as const)(
  'an OUT stopped before %s shows that result, and resumes',
  async ([, kind, result], { bench }) => {
    const { host, device, wire, bulkOut } = await configured(bench, 'full');
    const bytes = bench.random.bytes(128);
    if (kind) device.injectFault({ kind });
    await host.fill('CHb', bytes);
    await host.startTransfer('CHb', bulkOut, 128, { ackCount: 16 });
    await bench.waitFor(() => traffic(wire).length > 0, '2ms');
    await setTranGo(bench, 0);
    expect(await outcome(bench, 'CHb')).toEqual({ ...result, tranGo: 0 });
    await bench.wait('1ms');
    expect(traffic(wire).filter((text) => text.startsWith('OUT'))).toHaveLength(1);
    await setTranGo(bench, 1);
    expect(await outcome(bench, 'CHb')).toMatchObject({ status: TotalSizeCmp, left: 0 });
    expect(receivedBy(device)).toEqual(bytes);
  },
);

test.for([
  ['for its data', (_, { host, bulkOut }) => host.startTransfer('CHb', bulkOut, 8)],
  [
    'for its interval',
    (_, { host, interruptIn }) => host.startTransfer('CHb', { ...interruptIn, interval: 800 }, 8),
  ],
  [
    'for a resume',
    async (bench, { host, bulkIn }) => {
      await command(bench, 0x06).then(() => event(bench, 'SuspendCmp'));
      await host.startTransfer('CHb', bulkIn, 8);
    },
  ],
] as const)('a channel that waits %s stops without a transaction', async ([, start], { bench }) => {
  const port = await configured(bench, 'full');
  await start(bench, port);
  await bench.wait('2ms');
  const [{ cycle }, sent] = [bench, traffic(port.wire)];
  await setTranGo(bench, 0);
  expect(await outcome(bench, 'CHb')).toMatchObject({ status: ChangeCondition, left: 8 });
  expect([bench.cycle - cycle < 6000, traffic(port.wire)]).toEqual([true, sent]);
});

test('a split that has started is completed first', async ({ bench }) => {
  const { host, hub, device, wire, bulkIn } = await behindHub(bench, 'high', 'full');
  hub.translatorDelay = '300us';
  device.queue(0x81, new Uint8Array(128));
  await host.startTransfer('CHb', bulkIn, 128, { ackCount: 16 });
  await bench.waitFor(() => traffic(wire).includes('NYET'), '2ms');
  await setTranGo(bench, 0);
  expect(await outcome(bench, 'CHb')).toMatchObject({ status: ChangeCondition, left: 64, toggle: 1 });
  expect(await host.drain('CHb')).toHaveLength(64);
});
