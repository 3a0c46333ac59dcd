// The shape of the tree comes from the register table: a summary bit has the name of the register below it.
import { enterPowerState } from 's1r72v05-cosim/firmware';
import { expect } from 'vitest';
import { bitsOf, TABLE } from '../../registers/testing/table.js';
import { settle } from '../../testing/latencies.js';

const STATUS_ROWS = TABLE.filter(({ name }) => name.includes('IntStat'));
const enableOf = (row) => row.name.replace('Stat', 'Enb');
const summariesOf = (row) => bitsOf(row, ({ access }) => access === 'r');
const causesOf = (row) => bitsOf(row, ({ access }) => access === 'w1c');

/** Every status bit that an event sets, as `Register.Bit`. */
export const CAUSES = new Map(
  STATUS_ROWS.flatMap((row) =>
    row.fields
      .filter(({ access }) => access === 'w1c')
      .map((field) => [`${row.name}.${field.name}`, { row, field }]),
  ),
);

/** The names of a register's causes, less some. */
export const causesIn = (register, ...except) =>
  [...CAUSES]
    .filter(([, { row, field }]) => row.name === register && !except.includes(field.name))
    .map(([name]) => name);

/** A status bit and the summaries above it, as a mask for each register. */
function pathFrom(row, mask) {
  for (const parent of STATUS_ROWS) {
    const summary = parent.fields.find(({ name }) => name === row.name);
    if (summary) return new Map([[row, mask], ...pathFrom(parent, summary.mask)]);
  }
  return new Map([[row, mask]]);
}

async function isAsserted(bench) {
  await settle(bench);
  return bench.pin('XINT') === 0;
}

async function setEnables(bench, rows, bitsFor) {
  for (const row of rows)
    await bench.cpu.write8(enableOf(row), bitsFor(row) & ~bench.lackedBits(enableOf(row)));
}

/** Causes that need a clock still interrupt in Active60, and not in Snooze (§7.4.17). */
async function expectMaskedInSnooze(bench, rows, state) {
  const clockless = (row) => bitsOf(row, ({ read }) => read.includes('snooze'));
  await setEnables(bench, rows, (row) => summariesOf(row) | (causesOf(row) & ~clockless(row)));
  for (const [next, expected] of [
    ['snooze', false],
    ['active60', true],
    [state, true],
  ]) {
    await enterPowerState(bench, next);
    expect(await isAsserted(bench), `XINT in ${next}`).toBe(expected);
  }
}

async function walkCause(bench, rows, map, name) {
  const { cpu } = bench;
  const { row, field } = CAUSES.get(name);
  const path = pathFrom(row, field.mask);
  const pending = new Map();
  for (const each of rows) pending.set(each, (await cpu.read8(each.name)) & causesOf(each));
  expect(pending.get(row) & field.mask, `${name} is raised`).toBe(field.mask);

  // Every enable is open but those of the other pending causes, so a stray connection has its chance.
  const wideOpen = (each) =>
    (summariesOf(each) | (causesOf(each) & ~pending.get(each)) | (path.get(each) ?? 0)) &
    ~bench.lackedBits(enableOf(each));
  await setEnables(bench, rows, wideOpen);
  for (const each of rows) {
    const summaries = (await cpu.read8(each.name)) & summariesOf(each);
    expect(summaries, `${name} in ${each.name}`).toBe((path.get(each) ?? 0) & summariesOf(each));
  }
  for (const [link, mask] of path) {
    await cpu.write8(enableOf(link), wideOpen(link) & ~mask);
    expect(await isAsserted(bench), `${name} without its bit of ${enableOf(link)}`).toBe(false);
    await cpu.write8(enableOf(link), wideOpen(link));
  }

  await setEnables(bench, rows, (each) => path.get(each) ?? 0);
  expect(await isAsserted(bench), `${name} with only its own enables`).toBe(true);
  const isModeBound = (row.map !== 'shared' && row.name !== 'D_SIE_IntStat') || field.name === 'RcvEP0SETUP';
  await cpu.write8('HostDeviceSel', map === 'host' ? 0 : 1);
  expect(await isAsserted(bench), `${name} in the other mode`).toBe(!isModeBound);
  await cpu.write8('HostDeviceSel', map === 'host' ? 1 : 0);

  for (const link of path.keys()) await cpu.write8(link.name, summariesOf(link));
  expect(await isAsserted(bench), `${name} after writes that clear nothing`).toBe(true);
  await cpu.write8(row.name, field.mask);
  expect(await isAsserted(bench), `${name} once cleared`).toBe(false);
  expect(await cpu.read8(row.name), `${name} clears alone`).toBe(pending.get(row) & ~field.mask);
}

/** Follows each of `causes`, which are raised in a chip that has come to rest, to XINT, and clears it. */
export async function walkTree(bench, { map, state, causes }) {
  const has = (row, bits) => (bits & ~bench.lackedBits(row.name)) !== 0;
  const rows = STATUS_ROWS.filter(
    (row) =>
      (row.map === 'shared' || row.map === map) &&
      has(
        row,
        bitsOf(row, () => true),
      ),
  );
  if (state !== 'sleep') await expectMaskedInSnooze(bench, rows, state);
  const present = causes.filter((name) => has(CAUSES.get(name).row, CAUSES.get(name).field.mask));
  for (const name of present) await walkCause(bench, rows, map, name);
}
