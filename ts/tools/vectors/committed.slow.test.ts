import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buildRtl } from '../../bench/design.js';
import { exportVerilog } from './testbench/verilog.js';
import { runInIcarus } from '../../formats/testing/icarus.js';
import { scratch } from '../../formats/testing/vectors.js';
import { Vector } from '../../formats/vector/reader.js';
import { inspectDesign } from '../../harness/design/inspect-design.js';
import { packagePath } from '../../trace/package-root.js';
import { CHIP_SIGNALS } from '../../spec/signal-table.js';
import { project } from '../../cli/testing/project.js';
import { vectorsIn } from './files.js';

const BLOCKS = ['registers', 'cpu-bus', 'power', 'interrupts', 'fifo', 'dma', 'ide', 'jtag', 'usb-device', 'usb-host'];
const folder = packagePath('vectors');
const vectors = vectorsIn(folder).map((file) => ({ file, bytes: statSync(join(folder, file)).size }));
const design = await inspectDesign(packagePath('rtl-stubs', 'rtl.json'), CHIP_SIGNALS);

test('the committed vectors stay under 5 MB', () => {
  expect(vectors.reduce((sum, { bytes }) => sum + bytes, 0)).toBeLessThan(5e6);
});

test('the bundled RTL passes them all', async () => {
  const { code, stdout } = await project().cosim(['replay', folder, '--json']);
  expect({ code, ...JSON.parse(stdout) }).toMatchObject({ code: 0, passed: vectors.length, check: { unchecked: [] } });
});

test.each(BLOCKS)('Icarus passes the largest vector of %s', async (block) => {
  const [{ file }] = vectors.filter((vector) => vector.file.startsWith(`${block}/`)).sort((a, b) => b.bytes - a.bytes);
  const vector = await Vector.open(join(folder, file));
  // USB starts with millions of idle cycles.
  const built = block.startsWith('usb') ? await buildRtl(undefined, false) : undefined;
  const { files, check } = await exportVerilog(vector, design, scratch(), built);
  const passed = `PASS: ${await vector.verify()} cycles, ${CHIP_SIGNALS.outputs.signals.length} signals`;
  expect(await runInIcarus(files[2])).toMatchObject({ code: 0, verdict: [passed] });
  expect(check.comparedBits / check.totalBits).toBeGreaterThan(0.95);
});
