import type { Bench } from 's1r72v05-cosim';
import { dataPacket, tokenPacket } from 's1r72v05-cosim/agents';
import { readBulkOnlyWrapper, readRam, writeRam } from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import {
  Control,
  empty,
  enable,
  type EndpointName,
  expectStatus,
  fill,
  NO_BYTES,
  plugInWithAreas,
  transactions,
} from './testing/device.js';

const Bulk = { Cbw: 0x80, Length: 0x40, CbwErr: 0x20, Csw: 0x08, CswErr: 0x04 };
const Go = { AutoNak: 0x80, Cbw: 0x04, Csw: 0x02 };

/** OUT is endpoint 2 and IN is endpoint 1. Returns the CSW that it has put in the CSW area. */
async function prepare(bench: Bench, control: number, out: EndpointName = 'EPc', back: EndpointName = 'EPb') {
  await plugInWithAreas(bench);
  await enable(bench, out, 0x02);
  await enable(bench, back, 0x81);
  const csw = bench.random.bytes(13);
  await writeRam(bench, 0x1b0, csw);
  await bench.cpu.write8('D_BulkOnlyConfig', 0x06);
  await bench.cpu.write8('D_BulkOnlyControl', control);
  return csw;
}

async function expectOutcome(bench: Bench, status: number, control: number) {
  await expectStatus(bench, 'D_BulkIntStat', status);
  expect(await bench.cpu.read8('D_BulkOnlyControl')).toBe(control);
}

for (const [out, back] of [
  ['EPb', 'EPc'],
  ['EPc', 'EPb'],
] as const) {
  test(`a CBW on ${out} and a CSW on ${back} pass the FIFOs by, and data does not`, async ({ bench }) => {
    const pc = transactions(bench);
    const csw = await prepare(bench, Go.Cbw, out, back);
    const cbw = bench.random.bytes(31);
    expect(await pc.out(2, 'DATA0', cbw)).toBe('ACK');
    await expectOutcome(bench, Bulk.Cbw, 0);
    expect(await readBulkOnlyWrapper(bench, 'CBW')).toEqual(cbw);
    expect(await readRam(bench, 0x190, 31)).toEqual(cbw);
    const data = bench.random.bytes(31);
    expect(await pc.out(2, 'DATA1', data)).toBe('ACK');
    expect(await empty(bench, out)).toEqual(data);

    expect(await pc.in(1)).toBe('NAK');
    await bench.cpu.write8('D_BulkOnlyControl', Go.Csw);
    expect(await pc.in(1)).toEqual(['DATA0', csw]);
    await expectOutcome(bench, Bulk.Csw, Go.Cbw);
    expect(await pc.in(1)).toBe('NAK');
    expect(await readRam(bench, 0x1b0, 13)).toEqual(csw);
  });
}

test.for(['full', 'high'] as const)('at %s speed, CBW_Cmp comes with the ACK', async (speed, { bench }) => {
  await plugInWithAreas(bench, speed);
  await enable(bench, 'EPc', 0x02);
  await bench.cpu.write8('D_BulkOnlyConfig', 0x04);
  await bench.cpu.write8('D_BulkOnlyControl', Go.Cbw);
  await bench.usbHost.exchange(tokenPacket('OUT', 0, 2), dataPacket('DATA0', bench.random.bytes(31)));
  expect(await bench.cpu.read8('D_BulkIntStat')).toBe(Bulk.Cbw);
});

test('a damaged or repeated CBW leaves the CBW area alone', async ({ bench }) => {
  const pc = transactions(bench);
  await prepare(bench, Go.Cbw);
  const before = bench.random.bytes(32);
  await writeRam(bench, 0x190, before);
  for (const fault of ['data-crc', 'bit-stuff'] as const) {
    bench.usbHost.injectFault(fault);
    expect(await pc.out(2, 'DATA0', bench.random.bytes(31))).toBe('no reply');
  }
  expect(await pc.out(2, 'DATA1', bench.random.bytes(31))).toBe('ACK');
  expect(await readRam(bench, 0x190, 32)).toEqual(before);
});

test('AutoForceNAK_CBW holds off the data that follows a CBW', async ({ bench }) => {
  const pc = transactions(bench);
  await prepare(bench, Go.AutoNak | Go.Cbw);
  await pc.out(2, 'DATA0', bench.random.bytes(31));
  expect(await bench.cpu.read8('D_EPcControl')).toBe(Control.Toggle | Control.Nak);
  expect(await pc.out(2, 'DATA1', [1])).toBe('NAK');
});

for (const length of [0, 30, 32]) {
  test(`a CBW of ${length} bytes is dropped, and ends both modes`, async ({ bench }) => {
    await prepare(bench, Go.Cbw | Go.Csw);
    const before = bench.random.bytes(32);
    await writeRam(bench, 0x190, before);
    expect(await transactions(bench).out(2, 'DATA0', bench.random.bytes(length))).toBe('ACK');
    await expectOutcome(bench, Bulk.Length, 0);
    expect(await readRam(bench, 0x190, 32)).toEqual(before);
    expect(await empty(bench, 'EPc')).toEqual(NO_BYTES);
  });
}

test('CBW mode outlasts a corrupted packet, but not a STALL', async ({ bench }) => {
  const pc = transactions(bench);
  await prepare(bench, Go.Cbw | Go.Csw);
  bench.usbHost.injectFault('data-crc');
  expect(await pc.out(2, 'DATA0', new Uint8Array(31))).toBe('no reply');
  await expectOutcome(bench, Bulk.CbwErr, Go.Cbw | Go.Csw);
  await bench.cpu.write8('D_EPcControl', Control.Stall);
  expect(await pc.out(2, 'DATA0', new Uint8Array(31))).toBe('STALL');
  await expectOutcome(bench, Bulk.CbwErr, 0);
});

test('after a CSW with no ACK, the PC may ask again or send the next CBW', async ({ bench }) => {
  const pc = transactions(bench);
  const csw = await prepare(bench, Go.Csw);
  for (let tries = 0; tries < 2; tries++) {
    expect(await pc.in(1, { ack: false })).toEqual(['DATA0', csw]);
    await expectOutcome(bench, Bulk.CswErr, Go.Cbw | Go.Csw);
  }
  expect(await pc.out(2, 'DATA0', new Uint8Array(31))).toBe('ACK');
  await expectOutcome(bench, Bulk.Cbw, 0);
});

test('without its bit in D_BulkOnlyConfig an endpoint keeps to its FIFO', async ({ bench }) => {
  await prepare(bench, Go.Cbw);
  await bench.cpu.write8('D_BulkOnlyConfig', 0x02);
  const bytes = bench.random.bytes(31);
  await transactions(bench).out(2, 'DATA0', bytes);
  await expectOutcome(bench, 0, Go.Cbw);
  expect(await empty(bench, 'EPc')).toEqual(bytes);
});

test('a CBW passes a full FIFO, and a CSW one that has a packet ready', async ({ bench }) => {
  const pc = transactions(bench);
  const csw = await prepare(bench, 0);
  const bytes = bench.random.bytes(1024);
  await fill(bench, 'EPc', bytes);
  await fill(bench, 'EPb', bytes.subarray(0, 5));
  await bench.cpu.write8('D_EPbControl', Control.Short);
  await bench.cpu.write8('D_BulkOnlyControl', Go.Csw);
  expect(await pc.in(1)).toEqual(['DATA0', csw]);
  expect([await pc.ping(2), await pc.out(2, 'DATA0', new Uint8Array(31))]).toEqual(['ACK', 'ACK']);
  await expectOutcome(bench, Bulk.Csw | Bulk.Cbw, 0);
  expect(await pc.in(1)).toEqual(['DATA1', bytes.subarray(0, 5)]);
  expect(await empty(bench, 'EPc')).toEqual(bytes);
});

test('ForceNAK holds back a CBW and a CSW, and ForceSTALL a CSW, with both modes kept', async ({ bench }) => {
  const pc = transactions(bench);
  await prepare(bench, Go.Cbw | Go.Csw);
  await bench.cpu.write8('D_EPnControl', 0x80);
  expect([await pc.out(2, 'DATA0', new Uint8Array(31)), await pc.in(1)]).toEqual(['NAK', 'NAK']);
  await bench.cpu.write8('D_EPbControl', Control.Stall);
  expect(await pc.in(1)).toBe('STALL');
  await expectOutcome(bench, 0, Go.Cbw | Go.Csw);
});

test('AutoForceNAK_CBW acts on a CBW of any length, but not on a damaged one or on data', async ({
  bench,
}) => {
  const pc = transactions(bench);
  await prepare(bench, Go.AutoNak);
  await pc.out(2, 'DATA0', new Uint8Array(512));
  await bench.cpu.write8('D_BulkOnlyControl', Go.AutoNak | Go.Cbw);
  bench.usbHost.injectFault('data-crc');
  await pc.out(2, 'DATA1', new Uint8Array(31));
  expect(await bench.cpu.read8('D_EPcControl')).toBe(Control.Toggle);
  await pc.out(2, 'DATA1', new Uint8Array(512));
  expect(await bench.cpu.read8('D_EPcControl')).toBe(Control.Nak);
  await expectOutcome(bench, Bulk.CbwErr | Bulk.Length, Go.AutoNak);
});

test('EPa has no part in bulk-only support, and neither mode touches the other direction', async ({
  bench,
}) => {
  const pc = transactions(bench);
  await prepare(bench, Go.Cbw);
  await enable(bench, 'EPa', 0x03);
  expect([await pc.out(3, 'DATA0', new Uint8Array(31)), await pc.in(1)]).toEqual(['ACK', 'NAK']);
  await expectOutcome(bench, 0, Go.Cbw);
  await bench.cpu.write8('D_BulkOnlyControl', Go.Csw);
  await enable(bench, 'EPa', 0x83);
  await bench.cpu.write8('D_EPaControl', 0);
  expect([await pc.out(2, 'DATA0', new Uint8Array(31)), await pc.in(3)]).toEqual(['ACK', 'NAK']);
  await expectOutcome(bench, 0, Go.Csw);
});

test('a CBW that a glitch spoils on its way is not received', async ({ bench }) => {
  await plugInWithAreas(bench, 'full');
  await enable(bench, 'EPc', 0x02);
  await bench.cpu.write8('D_BulkOnlyConfig', 0x04);
  await bench.cpu.write8('D_BulkOnlyControl', Go.Cbw);
  const before = bench.random.bytes(32);
  await writeRam(bench, 0x190, before);
  const reply = transactions(bench).out(2, 'DATA0', bench.random.bytes(31));
  await bench.wait('15us');
  await bench.usbHost.forceLine('SE0', '1us');
  expect(await reply).toBe('no reply');
  await expectOutcome(bench, Bulk.CbwErr, Go.Cbw);
  expect(await readRam(bench, 0x190, 32)).toEqual(before);
});
