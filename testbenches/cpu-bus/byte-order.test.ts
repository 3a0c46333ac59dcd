import { bringUp, configureBus } from 's1r72v05-cosim/firmware';
import { testWith } from 's1r72v05-cosim/vitest';
import { describe, expect } from 'vitest';
import { settle } from '../testing/latencies.js';

// Numbers are the CPU's own byte addresses throughout, as Appendix B gives them.
describe.for(['strobe16', 'be16'])('%s', (bus) => {
  const big = testWith({ cpu: { bus, endian: 'big' } });
  const little = testWith({ cpu: { bus, endian: 'little' } });
  const busMode = bus === 'be16' ? 0x02 : 0x00;

  big('a big-endian CPU has the even byte on top', async ({ bench }) => {
    await bench.cpu.write8(0xb7, busMode);
    expect(await bench.cpu.read16(0x20)).toBe(0x5000);
    await bench.cpu.write16(0x24, 0x1234);
    await bench.cpu.write8(0x24, 0xab);
    expect(await bench.cpu.read16(0x24)).toBe(0xab34);
    await bench.cpu.write8(0x25, 0xcd);
    expect(await bench.cpu.read16(0x24)).toBe(0xabcd);
  });

  little.for([0xb8, 0xb9])('the swap starts with a read of %i', async (address, { bench }) => {
    await bench.cpu.write8(0xb6, busMode | 0x04);
    expect(await bench.cpu.read8(0x21)).toBe(0x50);
    await bench.cpu.read8(address);
    expect(await bench.cpu.read8(0x20)).toBe(0x50);
    expect(await bench.cpu.read8(0xb7)).toBe(busMode | 0x04);

    await bench.cpu.write8(0xb7, busMode);
    expect(await bench.cpu.read8(0x20)).toBe(0x50);
    await bench.cpu.read8(address);
    expect(await bench.cpu.read8(0x21)).toBe(0x50);
  });

  little('the bytes of counts change places, and others stay', async ({ bench }) => {
    await bringUp(bench, 'actHost');
    const places = [
      [0x24, 'WakeupTim_L'],
      [0x25, 'WakeupTim_H'],
      [0x78, 'DMA0_Count_HL'],
      [0x7b, 'DMA0_Count_LH'],
      [0x94, 'IDE_Rmod'],
      [0x95, 'IDE_Tmod'],
      [0x9c, 'IDE_Count_H'],
      [0x9e, 'IDE_Count_L'],
      [0x9f, 'IDE_Count_M'],
      [0xa4, 'IDE_WrRegValue_0'],
      [0x122, 'H_CH0MaxPktSize'],
      [0x129, 'H_CH0FuncAdrs'],
    ];
    for (const [i, [address]] of places.entries()) await bench.cpu.write8(address, 0x10 + 2 * i);
    for (const [i, [address, name]] of places.entries()) {
      expect(await bench.cpu.read8(address), name).toBe(0x10 + 2 * i);
      expect(await bench.cpu.read8(name), name).toBe(0x10 + 2 * i);
    }
    expect(await bench.cpu.read16(0x24)).toBe(0x1210);
    expect(await bench.cpu.read16(0x94)).toBe(0x1a18);

    await configureBus(bench, { swap: false });
    expect(await bench.cpu.read16(0x24)).toBe(0x1210);
    expect(await bench.cpu.read16(0x94)).toBe(0x181a);
  });
});

const little = testWith({ cpu: { bus: 'strobe16', endian: 'little' } });

little('AllReset leaves the swap until 0xB9 is read', async ({ bench }) => {
  await configureBus(bench);
  await bench.cpu.write8(0x21, 0x01);
  await settle(bench);
  expect(await bench.cpu.read8(0xb7)).toBe(0);
  expect(await bench.cpu.read8(0x20)).toBe(0x50);
  await bench.cpu.read8(0xb9);
  expect(await bench.cpu.read8(0x21)).toBe(0x50);
});

little('XRESET ends the swap', async ({ bench }) => {
  await configureBus(bench);
  await bench.reset();
  expect(await bench.cpu.read8(0x21)).toBe(0x50);
});

testWith({ cpu: { bus: '8bit', endian: 'big' } })(
  'the swap does nothing on the 8-bit bus',
  async ({ bench }) => {
    await bench.cpu.write8(0xb7, 0x05);
    await bench.cpu.read8(0xb9);
    await bench.cpu.write8(0x24, 0x12);
    await bench.cpu.write8(0x25, 0x34);
    expect(await bench.cpu.read8(0x20)).toBe(0x50);
    expect([await bench.cpu.read8(0x24), await bench.cpu.read8(0x25)]).toEqual([0x12, 0x34]);
  },
);

testWith({ cpu: { bus: 'be16', endian: 'big' } })('BusMode outranks Bus8x16', async ({ bench }) => {
  await bench.cpu.write8(0xb7, 0x03);
  await bench.cpu.write16(0x24, 0x1234);
  expect(await bench.cpu.read16(0x24)).toBe(0x1234);
});
