import type { Bench } from 's1r72v05-cosim';
import {
  bringUp,
  fifoReadable,
  joinFifo,
  readFifo,
  setDeviceAreas,
  takeStatus,
} from 's1r72v05-cosim/firmware';
import { testWith } from 's1r72v05-cosim/vitest';
import { expect, vi } from 'vitest';
import { isOurChip } from '../testing/latencies.js';
import {
  Control,
  enable,
  fill,
  MS,
  Nego,
  plugInWithAreas,
  Sie,
  timeUntil,
  transactions,
} from './testing/device.js';

const test = testWith({ rules: 'warn', targets: ['lockstep', 'follow', 'model'] });

const AUTO = Nego.Auto | Nego.Active;
const BY_HAND = Nego.NoDetect | Nego.Active;
const nego = (bench: Bench, value: number) => bench.cpu.write8('D_NegoControl', value);

async function wake(bench: Bench, idle: number, length: number) {
  await bench.usbHost.suspend();
  await nego(bench, BY_HAND);
  await bench.wait(idle * MS);
  await nego(bench, BY_HAND | Nego.Wakeup);
  await bench.wait(length * MS);
  await nego(bench, BY_HAND);
}

/** Sends an IN token to endpoint 1, which is EPb, after `prepare`. */
const afterSetting = (prepare: (bench: Bench) => Promise<unknown>) => async (bench: Bench) => {
  await enable(bench, 'EPb', 0x81);
  await prepare(bench);
  await transactions(bench).in(1);
};

const BREACHES: [rule: string, how: string, commit: (bench: Bench) => Promise<unknown>][] = [
  ['bus-detect-with-auto-nego', 'both bits', (bench) => nego(bench, AUTO | Nego.NoDetect)],
  ['go-bit-with-auto-nego', 'RestoreUSB', (bench) => nego(bench, AUTO | Nego.Restore)],
  [
    'go-bit-with-auto-nego',
    'clearing GoChirp',
    async (bench) => {
      void bench.spawn(() => bench.usbHost.reset());
      await timeUntil(bench, 'D_NegoControl', Nego.Chirp);
      await nego(bench, AUTO);
    },
  ],
  [
    'go-bit-with-auto-nego',
    'clearing RestoreUSB',
    async (bench) => {
      await bench.usbHost.suspend();
      await takeStatus(bench, 'D_SIE_IntStat', Sie.Suspend);
      void bench.spawn(() => bench.usbHost.resume());
      await takeStatus(bench, 'D_SIE_IntStat', Sie.NonJ);
      await nego(bench, AUTO);
      await timeUntil(bench, 'D_NegoControl', Nego.Restore);
      await nego(bench, AUTO);
    },
  ],
  [
    'restore-unknown-speed',
    'a resume before any chirp',
    async (bench) => {
      await bench.reset();
      await bringUp(bench, 'actDevice');
      await bench.cpu.write8('D_XcvrControl', 0xc0);
      await nego(bench, BY_HAND | Nego.Restore);
      await timeUntil(bench, 'D_SIE_IntStat', Sie.Restore);
    },
  ],
  ['chirp-outside-reset', 'an idle bus', (bench) => nego(bench, BY_HAND | Nego.Chirp)],
  ['wakeup-too-early', '3.5 ms of idle', (bench) => wake(bench, 3.5, 2)],
  ['wakeup-length', '0.5 ms', (bench) => wake(bench, 6, 0.5)],
  ['wakeup-length', '16 ms', (bench) => wake(bench, 6, 16)],
  ['device-test-mode-setup', 'auto-negotiation', (bench) => bench.cpu.write8('D_USB_Test', 0x88)],
  [
    'device-test-mode-setup',
    'OpMode 00',
    (bench) => nego(bench, BY_HAND).then(() => bench.cpu.write8('D_USB_Test', 0x84)),
  ],
  [
    'device-test-mode-setup',
    'no endpoint 15',
    (bench) => nego(bench, BY_HAND).then(() => bench.cpu.write8('D_USB_Test', 0x81)),
  ],
  [
    'device-test-mode-setup',
    'OpMode 01',
    async (bench) => {
      await nego(bench, BY_HAND);
      await bench.cpu.write8('D_XcvrControl', 0xc1);
      await bench.cpu.write8('D_USB_Test', 0x88);
    },
  ],
  ['endpoint-overlap', 'EPb and EPc', afterSetting((bench) => enable(bench, 'EPc', 0x81))],
  ['endpoint-max-size', '128 at full speed', afterSetting((bench) => enable(bench, 'EPb', 0x81, 128))],
  [
    'endpoint-max-size',
    'a small area',
    afterSetting((bench) => setDeviceAreas(bench, { EPa: 0, EPb: 60, EPc: 0 })),
  ],
  [
    'endpoint-against-cpu',
    'a read of an IN endpoint',
    afterSetting(async (bench) => {
      await fill(bench, 'EPb', [1, 2, 3, 4]);
      await joinFifo(bench, 'EPb', 'cpuRead');
      await readFifo(bench, 2);
    }),
  ],
  [
    'endpoint-against-cpu',
    'JoinCPU_Wr',
    async (bench) => {
      await enable(bench, 'EPb', 0x01);
      await joinFifo(bench, 'EPb', 'cpuWrite');
      await transactions(bench).out(1, 'DATA0');
    },
  ],
  [
    'write-after-short-packet',
    'two bytes',
    afterSetting((bench) =>
      bench.cpu.write8('D_EPbControl', Control.Short).then(() => fill(bench, 'EPb', [1, 2])),
    ),
  ],
  [
    'write-after-short-packet',
    'a write while the packet is on the wire',
    async (bench) => {
      await enable(bench, 'EPb', 0x81);
      await fill(bench, 'EPb', new Uint8Array(60));
      await bench.cpu.write8('D_EPbControl', Control.Short);
      const reply = transactions(bench).in(1);
      await bench.wait('20us');
      await fill(bench, 'EPb', [1, 2]);
      await reply;
    },
  ],
  [
    'two-bulk-only-endpoints',
    'both IN',
    afterSetting((bench) =>
      enable(bench, 'EPc', 0x82).then(() => bench.cpu.write8('D_BulkOnlyConfig', 0x06)),
    ),
  ],
];

for (const [rule, how, commit] of BREACHES) {
  test(`${rule} is broken by ${how}`, async ({ bench, onTestFinished, skip }) => {
    skip(rule === 'restore-unknown-speed' && !isOurChip(bench), 'RTL does not show that a bit is undefined.');
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    await plugInWithAreas(bench, 'full');
    await commit(bench);
    await bench.wait('1us');
    expect(bench.breaches.map((breach) => breach.rule)).toEqual([rule]);
  });
}

test("watching an IN endpoint's count through JoinCPU_Rd breaks no rule", async ({ bench }) => {
  await plugInWithAreas(bench, 'full');
  await enable(bench, 'EPb', 0x81);
  await fill(bench, 'EPb', new Uint8Array(128));
  await joinFifo(bench, 'EPb', 'cpuRead');
  for (const left of [64, 0, 0]) {
    await transactions(bench).in(1);
    expect(await fifoReadable(bench)).toBe(left);
  }
  expect(bench.breaches).toEqual([]);
});
