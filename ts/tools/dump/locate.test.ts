import { expect, test } from 'vitest';
import { config, judge, outcome, writeAndRead } from './testing/hand-made.js';

const TEXT = writeAndRead().text();
const PORTS = TEXT.match(/\$var.*\n/g).join('');
const OWN_XINT = PORTS.replace(/\S+ XINT/, 'other XINT');
const BUS_ONLY = PORTS.replace(/.*(XINT|WakeupTim_L).*\n/g, '');
const scope = (name, ...inside) => `$scope module ${name} $end\n${inside.join('')}$upscope $end\n`;
const withScopes = (scopes) => TEXT.replace(/\$scope[^]*\$upscope \$end\n/, scopes);

test.each([
  ['', PORTS],
  ['tb.dut', scope('tb', BUS_ONLY, scope('dut', PORTS, scope('bus', BUS_ONLY)), scope('cpu', BUS_ONLY))],
  ['tb', scope('tb', PORTS, scope('dut', PORTS))],
  ['tb.gen[0].dut', scope('tb', scope('gen[0]', scope('dut', PORTS.toLowerCase())))],
])('finds the chip in "%s"', async (name, scopes) => {
  expect(await judge(withScopes(scopes))).toMatchObject({ ok: true, scope: name, summary: { cycles: 40 } });
});

test('two chips need --scope, which may be the end of a path', async () => {
  const text = withScopes(
    scope('tb', PORTS, scope('a', PORTS), scope('b', OWN_XINT)).replace(/.*XINT.*\n/, ''),
  );
  await expect(judge(text)).rejects.toThrow("Several scopes have the chip's pins: tb.a, tb.b.");
  expect(await outcome(text, { scope: 'tb.a' })).toBe('pass');
  expect(await outcome(text, { scope: '/TB/A' })).toBe('pass');
  expect(await outcome(text, { scope: 'b' })).toBe('XINT@0');
  await expect(judge(text, { scope: 'tb.c' })).rejects.toThrow('The scope "tb.c" has none of the pins');
});

test('a testbench with the most signals does not hide a second chip', async () => {
  const text = withScopes(scope('tb', PORTS, scope('a', PORTS), scope('b', OWN_XINT)));
  await expect(judge(text)).rejects.toThrow('Several scopes');
});

test('rtl.json gives other names, and registers in an array', async () => {
  const text = writeAndRead()
    .show(30, { WakeupTim_L: 1 })
    .text({ clock: 'ck' })
    .replace('XCS', 'cs_n')
    .replace(/(\$var.*)WakeupTim_L \$end\n/, scope('regs', '$1\\file[37] [7:0] $end\n'));
  const options = config({
    clock: 'ck',
    pins: { XCS: 'cs_n' },
    registers: { shared: { array: 'regs.file' } },
  });
  expect(await outcome(text, options)).toBe('WakeupTim_L@30');
  await expect(judge(text)).rejects.toThrow('No scope has the whole CPU bus: tb.dut lacks XCS.');
});

test('our register names count only where they find more than those of rtl.json', async () => {
  const options = config({ registers: { WakeupTim_L: 'gone', WakeupTim_H: 'wake' } });
  const wrong = writeAndRead().show(30, { WakeupTim_L: 1 }).text();
  expect(await outcome(wrong, options)).toBe('WakeupTim_L@30');
  const mapped = wrong.replace('$upscope', '$var wire 8 w wake $end $upscope').replace('#0\n', '#0 b0 w\n');
  const { mismatch, summary } = await judge(mapped, options);
  expect(mismatch.error).toMatchObject({ signal: 'WakeupTim_H', cycle: 14 });
  expect(summary.unchecked).toContain('WakeupTim_L');
});

test('the clock may be named, above the chip, or passed over', async () => {
  const text = writeAndRead()
    .text({ clock: 'osc' })
    .replace(/(\$var.* osc \$end\n)([^]*?\$upscope \$end\n)/, '$2$1');
  expect((await judge(text, { clock: 'osc' })).clock).toBe('tb.osc');
  expect((await judge(TEXT, { clock: 'none' })).clock).toBeNull();
  await expect(judge(text, { clock: 'xtal' })).rejects.toThrow('There is no clock "xtal"');
});

test('a pin of another width is an error', async () => {
  await expect(judge(TEXT.replace(/wire 8( \S+ CA)/, 'wire 9$1'))).rejects.toThrow(
    ':9: CA gives 9 bits, but CA has 8.',
  );
});
