import { expect } from 'vitest';
import { settle } from '../../testing/latencies.js';

/** The enables above each FIFO status register. */
export const FIFO_ENABLES = {
  active60: { MainIntEnb: 0x08 },
  actDevice: { MainIntEnb: 0x80, DeviceIntEnb: 0x04 },
  actHost: { MainIntEnb: 0x40, HostIntEnb: 0x04 },
};

/** Each of the `raised` bits of a status register asserts XINT only while it is enabled, and until it is cleared. */
export async function expectEachReachesXint(bench, status, raised, upperEnables) {
  const enable = status.replace('Stat', 'Enb');
  const xintAfter = async (register, value) => {
    await bench.cpu.write8(register, value);
    await settle(bench);
    return bench.pin('XINT');
  };
  for (const [register, value] of Object.entries(upperEnables)) await bench.cpu.write8(register, value);
  for (const bit of [1, 2, 4, 8, 16, 32, 64, 128].filter((each) => raised & each)) {
    const levels = [await xintAfter(enable, 0), await xintAfter(enable, bit), await xintAfter(status, bit)];
    expect(levels, `${status} bit 0x${bit.toString(16)}: masked, enabled, cleared`).toEqual([1, 0, 1]);
  }
}
