import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { IMPORTS, project } from '../cli/testing/project.js';
import { packagePath } from '../trace/package-root.js';
import * as tools from './index.js';

const SCRIPT = `
  import { writeFileSync } from 'node:fs';
  import * as tools from 's1r72v05-cosim/tools';
  const env = JSON.stringify(process.env);
  const kinds = new Set();
  const run = await tools.runTestbenches([], { target: 'model', exclude: 'endless', onProgress: ({ kind }) => kinds.add(kind) });
  const { vectors: [{ file }] } = await tools.recordVectors('good', { out: 'vectors' });
  await tools.exportVector(file, { format: 'vcd', out: 'a.vcd' });
  const [diff, replay] = [await tools.diffDump('a.vcd'), await tools.replayVectors('vectors')];
  const stop = new AbortController();
  const aborted = await tools
    .runTestbenches('endless', { target: 'model', signal: stop.signal, onProgress: () => stop.abort('enough') })
    .catch((reason) => reason);
  const isUntouched = env === JSON.stringify(process.env) && process.listenerCount('SIGINT') === 0;
  writeFileSync('seen.json', JSON.stringify({ run, diff, replay, aborted, isUntouched, kinds: [...kinds].sort() }));`;

test('a script runs the jobs, which neither print nor touch its process', async () => {
  const { run, read, folder } = project({
    'node_modules/.keep': '',
    'script.mjs': SCRIPT,
    'testbenches/good.test.ts': `${IMPORTS} test('good', async ({ bench }) => { console.log('chatter'); await bench.cpu.read8(0x20); });`,
    'testbenches/bad.test.ts': `${IMPORTS} test('bad', () => expect(1).toBe(2));`,
    'testbenches/endless.test.ts': `${IMPORTS} test('endless', () => { console.log('on'); return new Promise(() => {}); });`,
  });
  symlinkSync(packagePath(), join(folder, 'node_modules/s1r72v05-cosim'));
  expect(await run(process.execPath, ['script.mjs'])).toEqual({ code: 0, stdout: '', stderr: '' });
  expect(JSON.parse(read('seen.json'))).toMatchObject({
    run: { ok: false, passed: 1, failed: 1 },
    diff: { ok: true },
    replay: { ok: true, run: { rtl: 'the bundled RTL' } },
    aborted: 'enough',
    isUntouched: true,
    kinds: ['output', 'tests'],
  });
});

test("what the RTL prints goes to a job's callback, whose rejection stops the job", async () => {
  const rtl = JSON.parse(readFileSync(packagePath('ts/bench/fixtures/rtl.json'), 'utf8'));
  const source = readFileSync(packagePath('ts/bench/fixtures/deaf.sv'), 'utf8');
  const { run } = project({
    'rtl.json': JSON.stringify({ ...rtl, sources: ['chatty.sv'] }),
    'chatty.sv': source.replace('endmodule', 'initial $display("hello"); final $display("bye"); endmodule'),
    'testbenches/a.test.ts': `${IMPORTS} test('waits', ({ bench }) => bench.wait(5));`,
    'script.mjs': `import * as tools from '${pathToFileURL(packagePath('dist/tools.js'))}';
      await tools.recordVectors([], { out: 'vectors' });
      let printed = '';
      await tools.replayVectors('vectors', { onProgress: ({ kind, text }) => (printed += kind === 'output' ? text : '') });
      const stopped = await tools.replayVectors('vectors', { onProgress: () => Promise.reject('mine') }).catch(String);
      console.log(JSON.stringify({ printed, stopped }));`,
  });
  const { stdout, stderr } = await run(process.execPath, ['script.mjs']);
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual({ printed: 'hello\nbye\n', stopped: 'mine' });
});

test.for([
  ['runTestbenches', [[], { seed: '1' }], 'option "seed" must be a number, not "1".'],
  ['runTestbenches', [{ rtl: 'a' }], 'takes a string or a list of strings first'],
  ['runTestbenches', [[], { shard: '3/2' }], 'option "shard" must be I/N'],
  ['mutate', [[], { minscore: 3 }], 'Did you mean "minScore"?'],
  ['exportVector', ['a', { format: 'pdf', out: 'b' }], 'must be one of "vcd", "csv", "sv", not "pdf".'],
  ['recordVectors', [[]], 'needs the option "out"'],
  ['replayCapture', ['a.pcap', {}], 'option "as"'],
  ['recordVectors', [[], { out: 'package.json/a' }], 'not a directory'],
  ['diffDump', ['a\0.vcd'], 'null bytes'],
  ['diffDump', ['absent.vcd'], 'Cannot read absent.vcd'],
])('%s refuses %j', async ([job, args, message]) => {
  const error = await { ...tools }[job](...args).catch((reason) => reason);
  expect(error).toBeInstanceOf(tools.InputError);
  expect(error.message).toContain(message);
});
