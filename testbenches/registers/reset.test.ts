import { expect } from 'vitest';
import { ROW, rowsOf, TABLE } from './testing/table.js';
import { ACTIVE_STATE, lawless, onEveryBus, Walker } from './testing/walker.js';
import { settle } from '../testing/latencies.js';

const RESETS = {
  XRESET: (walker) => walker.bench.reset(),
  AllReset: async (walker) => {
    await walker.writeAllBits(ROW.ChipReset, 0x01);
    await settle(walker.bench);
  },
};
const CHANGE_THE_BUS = ['ChipReset', 'PM_Control_0', 'HostDeviceSel', 'ClkSelect', 'ChipConfig'];

/** Sets the excluded bits too, so that the reset meets jobs under way. */
async function startEverything(walker, map) {
  // With DACK_Level set, a running channel would take the idle XDACK for an acknowledge.
  await walker.fill([ROW.ChipConfig], () => 0xe8);
  for (const row of rowsOf(map)) {
    if (row.exclude[0] === 0 || CHANGE_THE_BUS.includes(row.name)) continue;
    await walker.writeAllBits(row, walker.mirror.values.get(row) | row.exclude[0]);
  }
}

for (const [kind, reset] of Object.entries(RESETS)) {
  onEveryBus(`${kind} undoes random writes`, async ({ bench, walker, map, state }) => {
    await walker.check(TABLE, 'at power-on');
    const random = Array.from(bench.random.bytes(0x200));

    // The second round flips every bit, so each leaves its reset value in one of the two.
    for (const flip of [0x00, 0xff]) {
      await walker.fill(rowsOf(map), (row) => random[row.address] ^ flip);
      await walker.check(rowsOf(map), 'before the reset');
      if (flip) await startEverything(walker, map);
      await reset(walker);
      await walker.start(state);
      await walker.check(TABLE, 'after the reset');
    }
  });

  // Setting the bus up writes ChipConfig, so only a CPU that needs no setting can see its reset value.
  lawless({ bus: 'strobe16', endian: 'big' })(`${kind} clears ChipConfig`, async ({ bench }) => {
    const walker = new Walker(bench);
    await walker.start(ACTIVE_STATE.device);
    await walker.writeAllBits(ROW.ChipConfig, 0xfc);
    await reset(walker);
    expect(await walker.read(ROW.ChipConfig)).toBe(ROW.ChipConfig.reset);
  });
}
