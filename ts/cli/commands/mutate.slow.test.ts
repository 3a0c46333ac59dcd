import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { IMPORTS, project } from '../testing/project.js';

// Right for as long as nothing sets VBUS_Enb. Each line with a comment has one mutant.
const LAMP = `module lamp (input clk, XRESET, XCS, XRD, XWRL, XWRH, input [7:0] CA, input [15:0] CD, output VBUSEN_A);
  \`include "level.svh"
  pad u_pad (.level(OFF), .pin(VBUSEN_A));
  wire selected = !XCS;  // Nothing reads it
  enum {IDLE, BUSY = 1} state;  // Two names for 0 do not build
  wire holds = 1'b1;  // Stops
  wire ends = 1'b1;  // Hangs
  wire lives = 1'b1;  // Crashes
  always @(posedge clk) begin
    assert (holds) else $fatal;
    assert (ends) else while (clk) $c("");
    assert (lives) else $c("abort();");
  end
\`ifdef NEVER
  wire unseen = 1'b1;
\`endif
endmodule`;

const FILES = {
  'rtl.json': JSON.stringify({
    top: 'lamp',
    sources: ['lamp.sv'],
    clock: 'clk',
    verilatorArgs: ['-y', 'cells'],
    pins: { CD: { in: 'CD' } },
  }),
  'lamp.sv': LAMP,
  'level.svh': `localparam OFF = 1'b1;`,
  'cells/pad.sv': `// Generated: do not edit.\nmodule pad (level, pin);\n  input level;\n  output pin;\n  wire pin = !level;\nendmodule`,
  'testbenches/idle.test.ts': `${IMPORTS}\nimport { CYCLES } from './length.js';\ntest('idle', ({ bench }) => bench.wait(CYCLES));`,
  'testbenches/length.ts': 'export const CYCLES = 20;',
  'tmp/.keep': '',
};

function lamp() {
  const user = project(FILES);
  const start = (...args) => user.cosim(['mutate', '--json', ...args], { TMPDIR: join(user.folder, 'tmp') });
  const mutate = async (...args) => {
    const { stdout, ...rest } = await start(...args);
    return { ...rest, report: JSON.parse(stdout) };
  };
  return { ...user, start, mutate };
}

test('an interrupted run leaves nothing behind, and resumes to the known verdicts', async () => {
  const { start, mutate, read, folder } = lamp();
  const first = start('--jobs', '1');
  await vi.waitFor(() => expect(read('cosim-out/mutate/state.json')).toContain('"state":'), {
    timeout: 300_000,
  });
  expect((await mutate()).report.error.message).toMatch(/^Another `cosim mutate` is using/);
  first.child.kill('SIGINT');
  expect((await first).code).toBe(130);
  expect(readdirSync(join(folder, 'tmp'))).toEqual(['.keep']);
  expect(readdirSync(join(folder, 'cosim-out/mutate'))).toEqual(['state.json', 'vectors']);

  const { code, stderr, report } = await mutate();
  expect(code).toBe(0);
  expect(stderr).not.toMatch(/Recording|unmutated/);
  expect(report.resumed).toBeGreaterThan(0);
  expect(report).toMatchObject({ caught: 4, survived: 1, unbuilt: 1, score: 80, population: 6 });
  expect(report.leftOut).toEqual([{ file: 'cells/pad.sv', mutants: 1 }]);
  expect(report.survivors).toMatchObject([{ file: 'lamp.sv', line: 4, from: '!', to: '' }]);
  expect(report.mutants.slice(1)).toMatchObject([
    { line: 5, state: 'unbuilt' },
    { line: 6, state: 'caught', reason: expect.stringContaining('The RTL stopped') },
    { line: 7, state: 'caught', reason: expect.stringContaining('it hung') },
    { line: 8, state: 'caught', reason: expect.stringContaining('SIGABRT') },
    { file: 'level.svh', by: 'testbenches/idle.test.ts > idle', reason: expect.stringContaining('VBUSEN_A') },
  ]);
  for (const [path, text] of Object.entries(FILES)) expect(read(path)).toBe(text);

  expect(await mutate('--min-score', '81')).toMatchObject({ code: 1, report: { ok: false, resumed: 6 } });
});

test('no verdict outlasts a change, and RTL or a testbench that fails gets no score', async () => {
  const { mutate, write } = lamp();
  const afresh = (cause) => ({
    code: 0,
    stderr: expect.stringContaining(cause),
    report: { resumed: 0, survived: 1 },
  });
  expect((await mutate('--at', 'pad.sv')).report).toMatchObject({ caught: 1, survived: 0 });

  const unread = ['--at', 'lamp.sv:4', '--seed', '2'];
  expect(await mutate(...unread)).toMatchObject(afresh('the seed changed'));
  write('testbenches/length.ts', 'export const CYCLES = 21;');
  expect(await mutate(...unread)).toMatchObject(afresh('the testbenches changed'));

  const refused = (cause) => ({ code: 1, report: { error: { message: expect.stringMatching(cause) } } });
  write('level.svh', `localparam OFF = 1'b0;`);
  expect(await mutate(...unread)).toMatchObject(refused(/^The RTL must pass.*idle/));
  write('testbenches/length.ts', 'export const CYCLES = -1;');
  expect(await mutate(...unread)).toMatchObject(refused(/^The testbenches must pass/));
});

test('under follow, a test that fails on the unmutated RTL catches nothing', async () => {
  const { mutate, write } = lamp();
  write(
    'testbenches/fails.test.ts',
    `${IMPORTS}\ntest('switches on', async ({ bench }) => { await bench.cpu.write8('H_USB_Control', 0x80); await bench.wait(50); });`,
  );
  const places = ['level.svh', 'lamp.sv:4-5'].flatMap((place) => ['--at', place]);
  const { report, stderr } = await mutate('--target', 'follow', ...places);
  expect(report.run, stderr).toMatchObject({
    target: 'follow',
    failing: ['testbenches/fails.test.ts > switches on'],
  });
  expect(report.mutants).toMatchObject([
    { line: 4, state: 'survived' },
    { line: 5, state: 'unbuilt' },
    { file: 'level.svh', state: 'caught', by: 'testbenches/idle.test.ts > idle' },
  ]);
});
