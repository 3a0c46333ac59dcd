import { saver } from '../../../formats/vcd/testing/files.js';
import { judgeDump } from '../judge-dump.js';

export const CYCLE_NS = 1000 / 60;
const WIDTHS = { CA: 8, CD: 16, HDD: 16, din: 16, dout: 16, WakeupTim_L: 8 };

/** A dump made by hand from the manual and docs/timing.md, with no help from the model. */
export class HandMade {
  changes = [];

  /** `values` holds numbers, or strings of bits. */
  at(ns, values) {
    this.changes.push(...Object.entries(values).map(([name, value]) => ({ ns, name, value })));
    return this;
  }

  /** At the falling edge that starts a cycle. */
  drive(cycle, values) {
    return this.at(cycle * CYCLE_NS, values);
  }

  /** At a cycle's rising edge. */
  show(cycle, values) {
    return this.at((cycle + 0.5) * CYCLE_NS, values);
  }

  /** Holds XRESET low for four cycles, with the bus at rest. */
  reset(cycle = 0) {
    this.drive(cycle, { XRESET: 0, XCS: 1, XRD: 1, XWRL: 1, XWRH: 1, CA: 'z', CD: 'z' });
    return this.show(cycle, { XINT: 1, WakeupTim_L: 0 }).drive(cycle + 4, { XRESET: 1 });
  }

  write(cycle, address, word) {
    this.drive(cycle, { XCS: 0, CA: address >> 1, CD: word }).drive(cycle + 1, { XWRL: 0, XWRH: 0 });
    return this.drive(cycle + 4, { XWRL: 1, XWRH: 1 }).drive(cycle + 5, { XCS: 1, CD: 'z' });
  }

  read(cycle, address, word) {
    this.drive(cycle, { XCS: 0, CA: address >> 1 }).drive(cycle + 1, { XRD: 0 });
    this.show(cycle + 1, { CD: 'x' }).show(cycle + 3, { CD: word });
    return this.drive(cycle + 4, { XRD: 1 })
      .show(cycle + 4, { CD: 'z' })
      .drive(cycle + 5, { XCS: 1 });
  }

  without(...names) {
    this.changes = this.changes.filter(({ name }) => !names.includes(name));
    return this;
  }

  /** A later change at the same time wins. The clock runs for `cycles`, unless `clock` is null. */
  text({ cycles = 40, clock = 'clk', timescale = '1ps', ticksPerNs = 1000 } = {}) {
    const edges = Array.from({ length: clock ? 2 * cycles + 1 : 0 }, (_, half) => ({
      ns: (half * CYCLE_NS) / 2,
      name: clock,
      value: half % 2,
    }));
    const changes = [...this.changes, ...edges]
      .map((change) => ({ ...change, time: Math.round(change.ns * ticksPerNs) }))
      .sort((a, b) => a.time - b.time);
    const names = [...new Set(changes.map(({ name }) => name))];
    return [
      `$timescale ${timescale} $end\n$scope module tb $end\n$scope module dut $end`,
      ...names.map((name, i) => `$var wire ${WIDTHS[name] ?? 1} c${i} ${name} $end`),
      '$upscope $end\n$upscope $end\n$enddefinitions $end',
      ...changes.map(
        ({ time, name, value }, i) =>
          `${time === changes[i - 1]?.time ? '' : `#${time}\n`}b${value.toString(2)} c${names.indexOf(name)}`,
      ),
      `#${Math.round(cycles * CYCLE_NS * ticksPerNs)}\n`,
    ].join('\n');
  }
}

/** A reset, a write of WakeupTim that takes effect in cycle 14, and a read of it whose data is due in cycle 23. */
export function writeAndRead(resetAt = 0) {
  return new HandMade()
    .reset(resetAt)
    .write(10, 0x24, 0x1234)
    .show(14, { WakeupTim_L: 0x34 })
    .read(20, 0x24, 0x1234);
}

/** Judges a `HandMade`, or the text of a dump. */
export function judge(dump, options = {}) {
  return judgeDump(saver()(dump instanceof HandMade ? dump.text() : dump), options);
}

/** `'pass'`, or what failed and when, such as `'CD@23'` or `'tras@24'`. */
export async function outcome(dump, options = {}) {
  const { ok, mismatch, findings } = await judge(dump, options);
  const faults = findings.filter(({ fails }) => fails).map(({ rule, cycle }) => `${rule}@${cycle}`);
  if (mismatch) faults.unshift(`${mismatch.error.signal}@${mismatch.error.cycle}`);
  return ok ? 'pass' : faults.join(' ');
}

export const config = (keys) => ({ config: { top: 'chip', sources: ['chip.vhd'], clock: 'clk', ...keys } });
