// Registers, power states, resets and the interrupts that need no clock, against the table and a small scoreboard.
import { randomTest } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { STATES } from '../registers/testing/notation.js';
import { ROW, TABLE } from '../registers/testing/table.js';
import { Walker } from '../registers/testing/walker.js';
import { anyWiring, drawOperations, perform } from './testing/operations.js';
import { settle } from '../testing/latencies.js';

const [VBUS_CAUSE, INT_LEVEL, INT_MODE] = [0x80, 0x80, 0x40];
/** Each VBUS pin's status register, and that register's bit in MainIntStat. */
const VBUS_PINS = { VBUS_B: [ROW.DeviceIntStat, 0x80], VBUSFLG_A: [ROW.HostIntStat, 0x40] };
const AROUND_XINT = [
  'MainIntEnb',
  'DeviceIntEnb',
  'HostIntEnb',
  'DeviceIntStat',
  'HostIntStat',
  'ChipConfig',
];

class Actions extends Walker {
  async put(name, value) {
    const row = ROW[name];
    await this.write(row, value);
    if (name === 'DeviceIntStat' || name === 'HostIntStat') this.change(row, value & VBUS_CAUSE, 0);
    await this.followInterrupts();
  }

  get(name) {
    return this.check([ROW[name]]);
  }

  async flip(pin) {
    const level = 1 - this.bench.pin(pin);
    this.bench.drive(pin, level);
    if (pin === 'VBUS_B' || level === 0) this.change(VBUS_PINS[pin][0], 0, VBUS_CAUSE);
    await this.followInterrupts();
  }

  async restart(kind, state) {
    if (kind === 'XRESET') await this.bench.reset();
    else await this.writeAllBits(ROW.ChipReset, 0x01);
    await settle(this.bench);
    await this.start(state);
  }

  change(row, clear, set) {
    this.mirror.values.set(row, (this.mirror.values.get(row) & ~clear) | set);
  }

  async followInterrupts() {
    const value = (name) => this.mirror.values.get(ROW[name]);
    for (const [{ name }, summary] of Object.values(VBUS_PINS)) {
      const isRaised = value(name) & value(name.replace('Stat', 'Enb')) & VBUS_CAUSE;
      this.change(ROW.MainIntStat, summary, isRaised ? summary : 0);
    }
    const isAsserted = (value('MainIntStat') & value('MainIntEnb')) !== 0;
    const isHigh = isAsserted === ((value('ChipConfig') & INT_LEVEL) !== 0);
    await settle(this.bench);
    expect(this.bench.pin('XINT'), 'XINT').toBe(isHigh ? (value('ChipConfig') & INT_MODE ? 'z' : 1) : 0);
  }
}

randomTest('registers and XINT follow writes, VBUS, power changes and resets in any order', {
  // Reserved bits, and registers that have no clock, are written on purpose.
  options: (random) => ({ ...anyWiring(random), rules: 'off' }),

  generate(random) {
    const byte = () => random.between(0, 255);
    const state = () => random.pick([...STATES, 'actDevice', 'actHost']);
    const written = ['RevisionNum'];
    const put = (name) => {
      written.push(name);
      return ['put', name, byte()];
    };
    return drawOperations(random, 600, [
      [40, () => put(random.pick(TABLE).name)],
      [20, () => put(random.pick(AROUND_XINT))],
      [30, () => ['get', random.pick(written)]],
      [10, () => ['get', random.pick(TABLE).name]],
      [6, () => ['flip', random.pick(Object.keys(VBUS_PINS))]],
      [3, () => ['enter', state()]],
      [1, () => ['restart', random.pick(['XRESET', 'AllReset']), state()]],
    ]);
  },

  async run(bench, operations) {
    const actions = new Actions(bench);
    // With its resistor switched off, HINTRQ would float and could raise DetectINTRQ.
    bench.drive('HINTRQ', 0);
    await actions.start('sleep');
    await perform(bench, actions, operations);
    await actions.check();
  },
});
