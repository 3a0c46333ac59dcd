import { configureBus, enterPowerState } from 's1r72v05-cosim/firmware';
import { CPU_WIRINGS, testWith } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { isOurChip } from '../../testing/latencies.js';
import { Mirror } from './mirror.js';
import { bitsOf, ROW, TABLE } from './table.js';

export const ACTIVE_STATE = { device: 'actDevice', host: 'actHost' };
const hex = (value) => `0x${value.toString(16).padStart(2, '0')}`;

/** Reaches the table's registers by their numeric addresses, and checks each read against a mirror. */
export class Walker {
  constructor(bench) {
    this.bench = bench;
    this.cpu = bench.cpu;
    this.mirror = new Mirror();
    this.swapped = this.cpu.endian === 'little' && this.cpu.bus !== '8bit';
  }

  /** Sets the bus up and wakes a chip that was just reset. */
  async start(state) {
    this.mirror.reset();
    // With its resistor off the line floats, and a chip may take that for an interrupt.
    if (!isOurChip(this.bench)) this.bench.drive('HINTRQ', 0);
    const busMode = { strobe16: 0x00, be16: 0x02, '8bit': 0x01 }[this.cpu.bus];
    await configureBus(this.bench);
    this.mirror.write(ROW.ChipConfig, busMode | (this.swapped ? 0x04 : 0));
    await this.enter(state);
  }

  async enter(state) {
    await enterPowerState(this.bench, state);
    this.mirror.enter(state);
  }

  addressOf(row) {
    return this.swapped && row.moved ? row.address ^ 1 : row.address;
  }

  async select(map) {
    const value = map === 'host' ? 1 : 0;
    if (map === 'shared' || this.mirror.values.get(ROW.HostDeviceSel) === value) return;
    await this.writeAllBits(ROW.HostDeviceSel, value);
  }

  /** Whether the design has enough of a register for it to be written and read. */
  has(row) {
    const lacked = this.bench.lackedBits(row.name);
    return lacked === 0 || ((lacked & row.unknown) === 0 && (bitsOf(row, () => true) & ~lacked) !== 0);
  }

  /** `value`, with the excluded bits as they are now. */
  harmless(row, value) {
    const excluded = row.exclude[0] | this.bench.lackedBits(row.name);
    return (value & ~excluded) | (this.mirror.values.get(row) & excluded);
  }

  /** Writes all but the excluded bits. */
  async write(row, value) {
    if (row.exclude[0] !== 0xff) await this.writeAllBits(row, this.harmless(row, value));
  }

  async writeAllBits(row, given) {
    if (!this.has(row)) return;
    const lacked = this.bench.lackedBits(row.name);
    const value = (given & ~lacked) | (row.reset & lacked);
    await this.select(row.map);
    await this.cpu.write8(this.addressOf(row), value);
    this.mirror.write(row, value);
  }

  /** Opens the lock that guards a register, if it has one. */
  async unlock({ lock }) {
    if (lock) await this.write(ROW[lock.register], lock.key);
  }

  /** Writes `valueOf(row)` to each register: the guarded ones first, so that no lock is in the way. */
  async fill(rows, valueOf) {
    for (const row of rows.toSorted((a, b) => !a.lock - !b.lock)) {
      await this.unlock(row);
      await this.write(row, valueOf(row));
    }
  }

  /** The lower bytes of a count come from a latch, which a read of its top byte fills. */
  async read(row) {
    await this.select(row.map);
    if (row.top < row.address) await this.cpu.read8(this.addressOf({ ...row, address: row.top }));
    return this.cpu.read8(this.addressOf(row));
  }

  /** Describes how a value that was read differs from the mirror's, if it does. */
  faultsOf(row, actual) {
    const expected = this.mirror.read(row);
    const known = expected.known & ~this.bench.lackedBits(row.name);
    const value = expected.value & known;
    return (actual & known) === value ? [] : [`${row.name} is ${hex(actual & known)}, not ${hex(value)}`];
  }

  async check(rows = TABLE, when = '') {
    const faults = [];
    for (const row of rows.filter((one) => this.has(one)))
      faults.push(...this.faultsOf(row, await this.read(row)));
    expect(faults, when).toEqual([]);
  }
}

// Reserved bits, locked registers and senseless settings are written on purpose.
export const lawless = (cpu) => testWith({ cpu, rules: 'off' });

/** Declares a test for each map on each wiring. `body` gets a walker whose chip is in the map's active state. */
export function onEveryBus(title, body) {
  for (const cpu of CPU_WIRINGS) {
    for (const [map, state] of Object.entries(ACTIVE_STATE)) {
      lawless(cpu)(`${title}: ${map} map, ${cpu.bus}, ${cpu.endian} endian`, async ({ bench }) => {
        const walker = new Walker(bench);
        await walker.start(state);
        await walker.select(map);
        await body({ bench, walker, map, state });
      });
    }
  }
}
