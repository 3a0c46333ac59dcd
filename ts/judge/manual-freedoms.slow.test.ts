// Where the manual itself calls a value meaningless or inexact, RTL that shows another one passes.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { createBench } from '../bench/create-bench.js';
import {
  bringUp,
  joinFifo,
  readBulkOnlyWrapper,
  readCount,
  readRam,
  startDma,
  writeRam,
} from '../firmware/index.js';
import { packagePath } from '../trace/package-root.js';

const LATE = ['ram_wr_address', 'fifo_wr_remain', 'dma0_remain', 'dma0_count'];
const EDITS = [
  // A RAM read leaves its registers inverted past the last byte that was asked for.
  [
    'register_port.sv',
    'quad = stored_quad;',
    'quad = stored_quad;\nif (last == A_RAM_Rd_0F) quad[23:0] = ~quad[23:0];\nif (last == A_RAM_Rd_1F) quad[7:0] = ~quad[7:0];',
  ],
  // These counts miss a write for the whole of the next access.
  ...LATE.map((name) => ['register_port.sv', new RegExp(`\\b${name}(?=[;}])`), `late_${name}[4]`]),
  [
    'register_port.sv',
    '  logic [31:0] latch;',
    LATE.map(
      (name) =>
        `logic [4:0][$bits(${name})-1:0] late_${name};\nalways_ff @(posedge clk) late_${name} <= {late_${name}[3:0], ${name}};\n`,
    ).join('') + '$&',
  ],
];

const folder = mkdtempSync(join(tmpdir(), 'cosim-freedoms-'));
afterAll(() => rmSync(folder, { recursive: true }));
cpSync(packagePath('rtl-stubs'), folder, { recursive: true });
for (const [file, from, to] of EDITS) {
  const text = readFileSync(join(folder, file), 'utf8');
  const edited = text.replace(from, to);
  if (edited === text) throw new Error(`${file} has no "${from}".`);
  writeFileSync(join(folder, file), edited);
}

async function follow(state, body) {
  const bench = await createBench({ target: 'follow', rtl: join(folder, 'rtl.json') });
  await bringUp(bench, state);
  await body(bench);
  await bench.finish();
}

test.for([
  ['a count of 12', 'actDevice', 0x40, 12, (bench) => readRam(bench, 0x40, 12)],
  ['a CSW', 'actHost', 0x20, 13, (bench) => readBulkOnlyWrapper(bench, 'CSW')],
])(
  'the RAM_Rd registers past %s are not demanded',
  { timeout: 300_000 },
  ([, state, address, length, read]) =>
    follow(state, async (bench) => {
      const bytes = bench.random.bytes(32);
      await writeRam(bench, address, bytes);
      expect(await read(bench)).toEqual(bytes.subarray(0, length));
      for (let at = 0x50; at < 0x70; at += 2) await bench.cpu.read16(at);
    }),
);

test('those within the count are', { timeout: 300_000 }, async () => {
  const run = follow('actDevice', async (bench) => {
    await writeRam(bench, 0x40, bench.random.bytes(16));
    await readRam(bench, 0x40, 16);
  });
  await expect(run).rejects.toThrow(/RAM_Rd_0D/);
});

test.for([
  ['RAM_WrAdrs', 0, 2, ({ cpu }) => cpu.write16('RAM_WrDoor_0', 1)],
  ['FIFO_WrRemain', 64, 62, ({ cpu }) => cpu.write16('FIFO_Wr_0', 1)],
  ['DMA0_Remain', 64, 62, ({ cpu }) => cpu.write16('DMA0_WrData_0', 1)],
  ['DMA0_Count', 0x10000, 0xfffe, ({ cpu }) => cpu.write16('DMA0_WrData_0', 1)],
])(
  '%s may be stale in the access straight after a write',
  { timeout: 300_000 },
  ([count, before, after, write]) =>
    follow('actDevice', async (bench) => {
      await joinFifo(bench, 'EP0', 'cpuWrite');
      await joinFifo(bench, 'media', 'dma0');
      await startDma(bench, 0, { direction: 'write', count: 0x10000, acknowledge: 'address' });
      await bench.wait(40);
      await write(bench);
      expect(await readCount(bench, count)).toBe(before);
      await bench.wait(40);
      expect(await readCount(bench, count)).toBe(after);
    }),
);
