import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from '../trace/package-root.js';
import { project } from './testing/project.js';

const SYNCHRONISED = { parameters: { SYNC_STAGES: 1 } };

/** A copy of the worked example, and a way to run it with changes to its rtl.json. */
function example() {
  const { folder, read, write, cosim } = project();
  cpSync(packagePath('examples/pins-only'), folder, { recursive: true });
  const original = JSON.parse(read('rtl.json'));
  const run = async (change, ...flags) => {
    write('rtl.json', JSON.stringify({ ...original, ...change }));
    const { code, stdout } = await cosim(['run', '--json', ...flags]);
    const results = JSON.parse(stdout);
    const errors = results.results?.flatMap((result) => result.errors ?? []).map(({ message }) => message);
    return { code, ...results, errors: errors?.join('\n') };
  };
  return { read, write, run };
}

test('a design with a few pins is checked on those, and told what went unchecked', async () => {
  const { run } = example();
  const plain = await run({}, '--seeds', '2');
  expect(plain).toMatchObject({ code: 0, passed: 4, skipped: 2, errors: '' });
  expect(plain.results.at(-1).skipReason).toContain('front_end has no pin VBUSEN_A');
  expect(plain.check.unchecked).toEqual(expect.arrayContaining(['WakeupTim_H', 'HDD']));
  expect(plain.check.unchecked).not.toContain('CD');

  const mapped = await run({ registers: { WakeupTim_H: 'wakeup_time[15:8]', ModeProtect: 'protect' } });
  expect(mapped.code).toBe(0);
  expect(mapped.check.unchecked).not.toContain('WakeupTim_H');
  const swapped = await run({ registers: { WakeupTim_H: 'wakeup_time[7:0]', ModeProtect: 'protect' } });
  expect(swapped).toMatchObject({ code: 1, errors: expect.stringContaining('WakeupTim_H') });
});

test('a wrong value is caught at the pins, unless it is waived', async () => {
  const { run } = example();
  const defines = { SILICON_REVISION: 0x51 };
  expect(await run({ defines })).toMatchObject({ code: 1, failed: 1, errors: expect.stringContaining('CD') });
  const waivers = [
    { signal: 'CD', bits: '8', reason: 'A later revision' },
    { signal: 'CD', bits: '3', reason: 'Spare' },
  ];
  const waived = await run({ defines, waivers });
  expect(waived).toMatchObject({
    code: 0,
    check: { waivers: [{ reason: 'Spare' }, { reason: 'A later revision' }] },
  });
});

test('a synchroniser fails plain lockstep, but passes with a skew or as the target', async () => {
  const { run } = example();
  expect(await run(SYNCHRONISED)).toMatchObject({ code: 1, errors: expect.stringContaining('XINT') });
  expect(await run({ ...SYNCHRONISED, skew: { XINT: 1 } })).toMatchObject({ code: 0, passed: 2 });
  expect(await run(SYNCHRONISED, '--target', 'rtl')).toMatchObject({ code: 0, passed: 2 });
});

test.each(['lockstep', 'rtl'])(
  'on target %s, $fatal fails one test and the next one runs',
  async (target) => {
    const { read, write, run } = example();
    const check =
      'always @(posedge clock) if (reset_n && wakeup_time == 16\'h1234) $fatal(1, "too long");\nendmodule';
    write('rtl/front_end.v', read('rtl/front_end.v').replace('endmodule', check));
    const { code, results, errors } = await run({}, '--target', target);
    expect([code, ...results.map(({ state }) => state)]).toEqual([1, 'failed', 'passed', 'skipped']);
    expect(errors).toMatch(/The RTL stopped at cycle \d+: front_end\.v:\d+: .*too long/);
  },
);

test.for([
  ['its status pins', ['VBUS_B', 'VBUSFLG_A', 'HINTRQ', 'XHDASP', 'XHPDIAG']],
  ['its CPU bus', ['XCS', 'XRD', 'XWRL', 'XWRH', 'XBEL', 'XDACK0', 'XDACK1', 'CA', 'CD_i']],
])(
  'the bundled RTL with synchronisers on %s passes the bundled testbenches as the target',
  async ([, pins]) => {
    const { folder, read, write, cosim } = project();
    cpSync(packagePath('rtl-stubs'), folder, { recursive: true });
    const [ports, ...body] = read('s1r72v05.sv').split('\n);\n');
    const flops = pins.map(
      (pin) => `logic [$bits(${pin}_raw)-1:0] ${pin};\nalways_ff @(posedge clk) ${pin} <= ${pin}_raw;\n`,
    );
    const renamed = ports.replace(new RegExp(`\\b(${pins.join('|')})\\b`, 'g'), '$1_raw');
    let blocks = body.join('\n);\n');
    // The manual gives CD 10 ns to float, so its enable cannot wait for a synchroniser.
    const isStillRead = '!XRD_raw && (!XCS_raw || dma_under_way != 0)';
    if (pins.includes('XRD'))
      blocks = blocks.replace(/(u_pad_ring [^;]*)\(cd_enable\)/, `$1(${isStillRead} ? cd_enable : '0)`);
    write('s1r72v05.sv', `${renamed}\n);\n${flops.join('')}${blocks}`);
    const config = JSON.parse(read('rtl.json'));
    for (const pin of pins) {
      if (pin === 'CD_i') config.pins.CD.in = 'CD_i_raw';
      else config.pins[pin] = `${pin}_raw`;
    }
    write('rtl.json', JSON.stringify(config));

    const run = (...args) => cosim(['run', '--bundled', '--json', 'interrupts/vbus', ...args]);
    const { code, stdout } = await run('ide/interrupts', 'cpu-bus/strobes', '--target', 'rtl');
    expect({ code, ...JSON.parse(stdout) }).toMatchObject({ code: 0, failed: 0, skipped: 2 });
    expect(await run()).toMatchObject({ code: 1, stdout: expect.stringContaining('MismatchError') });
  },
);
