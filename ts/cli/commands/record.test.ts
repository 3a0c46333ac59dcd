import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { IMPORTS, project } from '../testing/project.js';
import { vectorsIn } from '../../tools/vectors/files.js';

const writes = (name, value) =>
  `test('${name}', async ({ bench }) => { bench.step('set the time'); await bench.cpu.write8('WakeupTim_L', ${value}); });`;
const testbench = (...tests) => ({ 'testbenches/time.test.ts': [IMPORTS, ...tests].join('\n') });

function recorder(files) {
  const made = project(files);
  // With no PATH and an empty cache there is neither Verilator nor a compiler.
  const env = { PATH: '', COSIM_CACHE: join(made.folder, 'cache') };
  const record = async (...args) => {
    const { code, stdout } = await made.cosim(['record', '--out', 'v', '--json', ...args], env);
    return { code, ...JSON.parse(stdout) };
  };
  const change = (...tests) => made.write(...Object.entries(testbench(...tests))[0]);
  return { ...made, record, change, list: () => vectorsIn(join(made.folder, 'v')) };
}

test('record writes a vector for each test, --check finds what is stale, and a failure changes nothing', async () => {
  const { folder, record, change, list, read, write } = recorder(
    testbench(writes('one', 1), writes('two', 2), writes('two', 2)),
  );
  expect(await record()).toMatchObject({ code: 0, ok: true, tests: 3 });
  const [one, ...twos] = list();
  expect(one).toMatch(/^time\/one-\w{4}\.jsonl$/);
  expect(twos).toHaveLength(2);
  const first = read(`v/${one}`);
  expect(first).toContain('"set the time"');
  expect(first).toContain('{"WakeupTim_L":"01"},"CPU write WakeupTim_L = 0x01"');

  write('v/notes.jsonl', 'not ours');
  change(writes('one', 3), writes('three', 2));
  const stale = await record('--check');
  expect(stale).toMatchObject({ code: 1, ok: false, stale: 4 });
  expect(stale.vectors.map(({ state }) => state)).toEqual(['changed', 'new', 'obsolete', 'obsolete']);
  expect(stale.vectors[0].difference).toMatchObject({ kind: 'input', name: 'CD', cycle: 8 });

  change(writes('one', 3), `test('bad', ({ bench }) => expect(bench.cycle).toBe(-1));`);
  expect(await record()).toMatchObject({ code: 1, failed: 1 });
  expect(read(`v/${one}`)).toBe(first);

  change(writes('one', 1));
  expect((await record('--gzip')).code).toBe(0);
  expect(list()).toEqual(['notes.jsonl', `${one}.gz`]);
  expect(gunzipSync(readFileSync(join(folder, 'v', list()[1]))).toString()).toBe(first);
});

test('selection.txt narrows the set, and a file saved with CRLF is not stale', async () => {
  const { record, list, read, write } = recorder({
    ...testbench(writes('one', 1), writes('two', 2)),
    'v/selection.txt': '# Only this one\r\ntime > two\r\n',
  });
  await record();
  expect(list()).toEqual([expect.stringContaining('two-')]);
  write(`v/${list()[0]}`, read(`v/${list()[0]}`).replaceAll('\n', '\r\n'));
  expect(await record('--check')).toMatchObject({ code: 0, stale: 0 });
  write('v/selection.txt', 'time > two\ntime > four');
  expect(await record()).toMatchObject({
    code: 2,
    error: { message: expect.stringContaining('"time > four" selects no test') },
  });
});

test('record removes no vector of a set below the folder, behind a link, or renamed', async () => {
  const { folder, record, change, list } = recorder(testbench(writes('one', 1), writes('two', 2)));
  await record();
  const at = (path) => join(folder, path);
  const [, two] = list();
  cpSync(at('v/time'), at('elsewhere/time'), { recursive: true });
  cpSync(at('elsewhere'), at('v/release'), { recursive: true });
  cpSync(at(`v/${two}`), at('v/time/mine-beef.jsonl'));
  symlinkSync(at('elsewhere'), at('v/team'));
  const before = list();
  change(writes('one', 1));
  await record();
  expect(list()).toEqual(before.filter((path) => path !== two));
});
