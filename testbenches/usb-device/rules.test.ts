import type { Bench } from 's1r72v05-cosim';
import {
  activateIde,
  bringUp,
  fifoReadable,
  joinFifo,
  readFifo,
  readSectors,
  setDeviceAreas,
  setIdeMode,
  startDma,
  takeStatus,
  writeCount,
} from 's1r72v05-cosim/firmware';
import { testWith } from 's1r72v05-cosim/vitest';
import { expect, vi } from 'vitest';
import { isOurChip } from '../testing/latencies.js';
import {
  Control,
  enable,
  type EndpointName,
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

/** Leaves the negotiator in IN_SUSPEND for this long into a reset. */
async function chirpAfter(bench: Bench, delay: number) {
  await bench.usbHost.suspend();
  await takeStatus(bench, 'D_SIE_IntStat', Sie.Suspend);
  const reset = bench.spawn(() => bench.usbHost.reset());
  await bench.wait(delay * MS);
  await nego(bench, AUTO);
  await reset;
}

async function startTestPacket(bench: Bench, area: number, ...names: EndpointName[]) {
  await bench.usbHost.suspend();
  await setDeviceAreas(bench, { EPa: area, EPb: area, EPc: 0 });
  for (const name of names) await enable(bench, name, 0x8f);
  await nego(bench, BY_HAND);
  await bench.cpu.write8('D_USB_Test', 0x81);
}

/** EPb gets everything from `start` to the start of EPc. */
async function moveEpb(bench: Bench, start: number, bulkOnly: number) {
  await writeCount(bench, 'D_EPbStartAdrs', start);
  await bench.cpu.write8('D_EPnControl', 0x20);
  await bench.cpu.write8('D_BulkOnlyConfig', bulkOnly);
}

async function replyFrom(bench: Bench, address: number) {
  await enable(bench, 'EPa', 0x01);
  await writeCount(bench, 'D_DescAdrs', address);
  await writeCount(bench, 'D_DescSize', 18);
  await bench.cpu.write8('D_EP0Control', 0x81);
  await transactions(bench).in(0);
}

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
  ['chirp-too-late', 'a chirp that starts after 6 ms', (bench) => chirpAfter(bench, 6)],
  [
    'device-one-port-reset',
    'ResetHTM',
    (bench) => bench.cpu.write8('ClkSelect', 0x43).then(() => transactions(bench).in(0)),
  ],
  ['device-test-mode-setup', 'a FIFO of 60 bytes', (bench) => startTestPacket(bench, 60, 'EPa')],
  ['device-test-mode-setup', 'two endpoints 15', (bench) => startTestPacket(bench, 64, 'EPa', 'EPb')],
  [
    'endpoint-config',
    'number 0',
    (bench) => enable(bench, 'EPa', 0x80).then(() => transactions(bench).in(0)),
  ],
  [
    'endpoint-config',
    'IntEP_Mode with bulk-only support',
    afterSetting((bench) =>
      enable(bench, 'EPb', 0xc1).then(() => bench.cpu.write8('D_BulkOnlyConfig', 0x02)),
    ),
  ],
  ['endpoint-area', "a FIFO in EP0's area", afterSetting((bench) => moveEpb(bench, 0x3c, 0))],
  ['endpoint-area', 'a FIFO in the CSW area', afterSetting((bench) => moveEpb(bench, 0x1bc, 0x02))],
  ['endpoint-area', 'a descriptor that ends in a FIFO', (bench) => replyFrom(bench, 0x1c0 - 17)],
  [
    'endpoint-against-transfer',
    'a DMA read of an IN endpoint',
    afterSetting((bench) =>
      joinFifo(bench, 'EPb', 'dma1').then(() => startDma(bench, 1, { direction: 'read', count: 2 })),
    ),
  ],
  [
    'endpoint-against-transfer',
    'an IDE read into an OUT endpoint',
    async (bench) => {
      bench.attachDisk({ image: new Uint8Array(512) });
      await activateIde(bench);
      await setIdeMode(bench, 'udma4');
      await enable(bench, 'EPb', 0x01);
      await joinFifo(bench, 'EPb', 'ide');
      // The sector does not fit, so the transfer stays open.
      void bench.spawn(() => readSectors(bench, 0, 1));
      await timeUntil(bench, 'IDE_Control', 0x01);
      await transactions(bench).out(1, 'DATA0');
    },
  ],
  [
    'area-not-cleared',
    'a new start for the next endpoint',
    async (bench) => {
      await enable(bench, 'EPa', 0x01);
      await writeCount(bench, 'D_EPbStartAdrs', 0x280);
      await bench.cpu.write8('D_EPrFIFO_Clr', 0x02);
      await transactions(bench).out(1, 'DATA0', [1]);
    },
  ],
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

test.for<[string, (bench: Bench) => Promise<unknown>]>([
  ['a chirp that starts after 5.8 ms', (bench) => chirpAfter(bench, 5.8)],
  ['a FIFO in the fixed areas that are not in use', afterSetting((bench) => moveEpb(bench, 0x40, 0))],
  ['a descriptor that ends just before a FIFO', (bench) => replyFrom(bench, 0x1c0 - 18)],
  ['a descriptor in the area of a disabled endpoint', (bench) => replyFrom(bench, 0x240)],
])('%s breaks no rule', async ([, run], { bench }) => {
  await plugInWithAreas(bench, 'full');
  await run(bench);
  expect(bench.breaches).toEqual([]);
});
