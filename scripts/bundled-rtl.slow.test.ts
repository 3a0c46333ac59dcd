import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { buildFor } from '../ts/harness/design/index.js';
import { CHIP_SIGNALS } from '../ts/spec/signal-table.js';

function run(command) {
  const [program, ...args] = command.split(' ');
  const { status, stdout, stderr } = spawnSync(program, args, { cwd: 'rtl-stubs', encoding: 'utf8' });
  return { status, output: stdout + stderr };
}

test('the file list names every source', () => {
  const listed = readFileSync('rtl-stubs/sources.f', 'utf8').match(/^\S+\.sv$/gm);
  const present = readdirSync('rtl-stubs').filter((name) => name.endsWith('.sv'));
  expect(listed.toSorted()).toEqual(present.toSorted());
});

test('every port has its meaning beside it, and is connected by name', () => {
  const lines = readdirSync('rtl-stubs')
    .filter((name) => name.endsWith('.sv'))
    .flatMap((name) => readFileSync(`rtl-stubs/${name}`, 'utf8').split('\n'));
  expect(lines.filter((line) => /^ {4}(input|output) (?!.*\/\/ \S)|\.\*/.test(line))).toEqual([]);
});

test('Verilator has no warning for the bundled RTL', () => {
  const { status, output } = run('verilator --lint-only -Wall -f sources.f');
  expect({ status, warnings: output.match(/^%.*/gm) }).toEqual({ status: 0, warnings: null });
});

test('Icarus Verilog compiles it', () => {
  const { status, output } = run('iverilog -g2012 -t null -c sources.f');
  const complaints = output.replace(/.*sorry: constant selects in always_\* processes.*\n/g, '');
  expect({ status, complaints }).toEqual({ status: 0, complaints: '' });
});

test('its rtl.json maps every signal, and settled cycles can be skipped', async () => {
  const design = await buildFor('rtl-stubs/rtl.json', CHIP_SIGNALS);
  expect(design.compared).toEqual(new Set(CHIP_SIGNALS.outputs.signals.map(({ name }) => name)));
  expect(design.inputs).toEqual(new Set(CHIP_SIGNALS.inputs.signals.map(({ name }) => name)));
  expect(design).toMatchObject({ waivers: [], noisyInputs: [], neverSkipsBecause: undefined });
});
