import { readFileSync } from 'node:fs';
import { globSync } from 'tinyglobby';
import { beforeEach, expect, test, vi } from 'vitest';
import { bringUp } from '../firmware/chip/index.js';
import { packagePath } from '../trace/package-root.js';
import { checkAllowances } from './allowances.js';
import { createBench } from './create-bench.js';
import { mergeRemarks, remarkLines } from './sections.js';

const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
beforeEach(() => void warn.mockClear());

async function start(options, state = 'actDevice') {
  const bench = await createBench({ target: 'model', ...options });
  await bringUp(bench, state);
  return bench;
}

const allow = [
  { rule: 'reserved-bit', subject: 'D_EP*IntStat', reason: 'clears with 0xFF' },
  { rule: 'fifo-room', reason: 'drains blindly' },
];

test('the verdict lists each allowance with its uses, over all benches', async () => {
  const summaries = [];
  for (const register of ['D_EP0IntStat', 'D_EPaIntStat']) {
    const bench = await start({ allow });
    await bench.cpu.write8(register, 0xff);
    summaries.push(await bench.finish());
  }
  expect(summaries[0].breaches).toBe(0);
  expect(remarkLines(mergeRemarks(summaries))).toEqual([
    'Allowed, unused: fifo-room (drains blindly)',
    'Allowed, 2 times: reserved-bit on D_EP*IntStat (clears with 0xFF)',
  ]);
});

test('an allowance excuses no other subject', async () => {
  const bench = await start({ allow });
  await bench.cpu.write8('IDE_Umod', 0xff);
  await expect(bench.finish()).rejects.toMatchObject({ rule: 'reserved-bit', subject: 'IDE_Umod' });
});

test('an allowed breach hides no later one', async () => {
  const bench = await start({ allow: [{ rule: 'power-state', reason: 'writes early' }] }, 'sleep');
  await bench.cpu.write8('IDE_Tmod', 1);
  await bringUp(bench, 'active60');
  await bench.cpu.write8('FIFO_Wr_0', 1).catch(() => {});
  await expect(bench.finish()).rejects.toMatchObject({ rule: 'fifo-room' });
});

test.for([
  [[{ rule: 'reserved-bits', reason: 'x' }], 'Did you mean "reserved-bit"'],
  [[{ rule: 'reserved-bit' }], 'give a reason'],
  [[{ rule: 'reserved-bit', reason: 'x', subjects: 'a' }], 'Did you mean "subject"'],
  ['reserved-bit', 'is a list'],
])('allow: %j is refused', async ([allow, text]) => {
  await expect(start({ allow })).rejects.toThrow(text);
});

test('every rule in the source can be allowed', () => {
  const rules = globSync('ts/**/*.ts', { cwd: packagePath(), absolute: true, ignore: '**/*.test.ts' })
    .flatMap((file) => [...readFileSync(file, 'utf8').matchAll(/name: '([\w-]+)',\s+summary:/g)])
    .map(([, rule]) => ({ rule, reason: 'test' }));
  expect(checkAllowances(rules).length).toBeGreaterThan(40);
});

test('warnings are counted by rule and subject, with their knock-ons apart', async () => {
  const bench = await start({ rules: 'warn' });
  for (let i = 0; i < 3; i++) await bench.cpu.write8('IDE_Umod', 0xff);
  await bench.cpu.write8('D_EPaJoin', 0x01);
  await bench.cpu.write8('D_EPbJoin', 0x02);
  for (let i = 0; i < 50; i++) await bench.cpu.read8('FIFO_ByteRd');
  await bench.wait('1ms');
  await bench.cpu.read8('FIFO_ByteRd');
  const summary = await bench.finish();
  expect(summary.sections.warnings).toMatchObject([
    { rule: 'reserved-bit', subject: 'IDE_Umod', count: 3, knockOns: 0 },
    { rule: 'join-exclusion', count: 1, knockOns: 50 },
    { rule: 'fifo-room', count: 1 },
  ]);
  expect(summary.breaches).toBe(5);
  expect(warn).toHaveBeenCalledTimes(4);
  expect(warn).toHaveBeenLastCalledWith(expect.stringContaining('3 × reserved-bit by IDE_Umod'));
});

test('a strict rule only warns by default, and excuses no later breach', async () => {
  const bench = await start();
  await bench.cpu.write8('DMA1_Count_LL', 2);
  await bench.cpu.write8('DMA1_Control', 0x01);
  await bench.cpu.write8('MediaFIFO_Join', 0x08);
  await bench.wait(10);
  expect(bench.breaches).toMatchObject([{ rule: 'join-locked' }]);
  expect(warn).toHaveBeenCalledOnce();
  await bench.cpu.write8('MediaFIFO_Join', 0x02);
  const read = bench.cpu.read16('FIFO_Rd_0').then(() => bench.finish());
  await expect(read).rejects.toMatchObject({ name: 'RuleError', rule: 'fifo-room' });
});
