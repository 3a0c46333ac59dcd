import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { IMPORTS, project } from '../../cli/testing/project.js';

/** Just H_USB_Control.VBUS_Enb and its pin. */
const CHIP = `module chip (input clk, XRESET, XCS, XWRH, input [8:1] CA, input [15:0] data, output logic VBUSEN_A);
  logic writing, value;
  always_ff @(posedge clk) begin
    writing <= !XCS && !XWRH && CA == 8'h13;
    value <= data[15];
    if (!XRESET) begin
      VBUSEN_A <= 0;
    end else if (writing && XWRH) begin
      if (value) VBUSEN_A <= 1;
      else VBUSEN_A <= 0;
    end
  end
endmodule
`;
const RTL = { top: 'chip', sources: ['my rtl/chip.sv'], clock: 'clk', pins: { CD: { in: 'data' } } };
const writing = (value) => `${IMPORTS} test('writes', async ({ bench }) => {
  await bench.cpu.write8('H_USB_Control', ${value});
  await bench.wait('5s');
  expect(bench.pin('VBUSEN_A')).toBe(${value >> 7});
});`;

test("shards merge to one run's coverage of a user's RTL, and only the merge meets the minimum", async () => {
  const { cosim, read, folder } = project({
    'rtl.json': JSON.stringify(RTL),
    'my rtl/chip.sv': CHIP,
    'testbenches/on.test.ts': writing(0x80),
    'testbenches/off.test.ts': writing(0x00),
  });
  const run = async (...args) => {
    const { code, stdout } = await cosim([...args, '--json']);
    return { code, ...JSON.parse(stdout) };
  };
  const flags = ['run', '--min-coverage=0,100'];
  const whole = await run(...flags, '--out=whole');
  expect(whole).toMatchObject({
    code: 0,
    coverage: { lines: { root: 'my rtl', files: [{ file: 'chip.sv', missed: [] }] } },
  });
  expect(read('whole/lcov.info')).toContain(`SF:${realpathSync(join(folder, 'my rtl/chip.sv'))}\n`);
  // The 600 million idle cycles were skipped.
  expect(Math.max(...Object.values(whole.coverage.lines.files[0].counts))).toBeLessThan(10_000);

  const shards = await Promise.all([1, 2, 3].map((i) => run(...flags, `--shard=${i}/3`, `--out=s${i}`)));
  expect(shards.map(({ code, coverage }) => [code, coverage.lines.files[0]?.missed])).toEqual([
    [0, [9]],
    [0, [9, 10]],
    [0, undefined],
  ]);
  const merged = await run('merge', 's3', 's1', 's2', '--out=merged');
  expect([merged.code, merged.coverage]).toEqual([0, whole.coverage]);
  expect(read('merged/lcov.info')).toBe(read('whole/lcov.info'));

  await run('run', '--shard=3/3', '--out=s3');
  expect(await run('merge', 's1', 's2', 's3')).toMatchObject({
    code: 2,
    error: { message: expect.stringContaining('only one has --coverage') },
  });
  expect(await run(...flags, 'on.test')).toMatchObject({
    code: 1,
    problem: expect.stringMatching(/^Line coverage/),
  });
});
