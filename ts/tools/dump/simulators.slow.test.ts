import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { plantInAsic } from '../../judge/testing/planted.js';
import { packagePath } from '../../trace/package-root.js';
import { diffDump } from './diff-dump.js';

const judgeRunning = (folder, command, options = {}) =>
  diffDump(join(folder, 'run.vcd'), {
    target: 'follow',
    run: `cd '${folder}' && ${command}`,
    out: join(folder, 'out'),
    ...options,
  });

describe('the ASIC example, with XI, a PLL and pad delays, in Icarus', () => {
  const simulate = (edit, flags = '') => {
    const folder = plantInAsic(edit);
    const command = `cd rtl && iverilog -g2005 ${flags} -I ../bench -o sim -c asic_chip.f ../bench/tb.v && vvp sim +dump=../run.vcd`;
    return judgeRunning(folder, command, { rtl: join(folder, 'rtl.json') });
  };

  test('passes, with reads, FIFO words and every kind of IDE cycle judged', async () => {
    const { ok, sections } = await simulate();
    expect(ok).toBe(true);
    expect(sections.follow.unjudgedReads).toBe(0);
    expect(Object.keys(sections.times.margins)).toEqual(
      expect.arrayContaining(['trdf', 'tdrn', 'T325', 'T335', 'T346', 'T356', 'T363', 'T384']),
    );
  });

  test('fails with a slow pad, and names the symbol', async () => {
    expect((await simulate(undefined, '-Ptb.CD_PAD_DELAY=9')).mismatch.message).toMatch(
      /trbh, .* was 11 ns .* at most 10 ns/,
    );
  });

  test('fails with an IDE strobe one clock short, and names the symbol', async () => {
    const { mismatch } = await simulate(['asic_ide_strobe.v', "widths[7:4]} + 5'd3", "widths[7:4]} + 5'd2"]);
    expect(mismatch.message).toMatch(/T334, the low time of XHIOW, was 66.67 ns/);
  });
});

const VERILOG = packagePath('ts/tools/dump/fixtures/revision.v');
const VHDL = packagePath('ts/tools/dump/fixtures/revision.vhd');

describe.each([
  [
    'Icarus',
    (revision, reads) =>
      `iverilog -Ptb.REVISION=${revision} -Ptb.READS=${reads} -o sim ${VERILOG} && vvp sim`,
  ],
  [
    'Verilator',
    (revision, reads) =>
      `verilator --binary --trace -Wno-fatal -j 2 -MAKEFLAGS OPT_GLOBAL=-O0 --top-module tb -GREVISION=${revision} -GREADS=${reads} ${VERILOG} && obj_dir/Vtb`,
  ],
  [
    'GHDL',
    (revision, reads) =>
      `ghdl -a ${VHDL} && ghdl --elab-run tb -gREVISION=${revision} -gREADS=${reads} --vcd=run.vcd`,
  ],
])('%s, as it runs', (_, command) => {
  test('passes a right chip', async () => {
    const result = await judgeRunning(plantInAsic(), command(0x50, 5000));
    expect(result).toMatchObject({
      ok: true,
      sections: { follow: { reads: 5000 } },
      simulator: { exitCode: 0 },
    });
  });

  test('is stopped at the first wrong read of two billion', async () => {
    const result = await judgeRunning(plantInAsic(), command(0x51, 2e9));
    expect(result).toMatchObject({ ok: false, mismatch: { signal: 'CD' }, simulator: { wasStopped: true } });
  });
});
