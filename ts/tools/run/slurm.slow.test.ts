import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { startSlurm } from '../../cli/testing/one-node-slurm.js';
import { IMPORTS, project, withoutTimes } from '../../cli/testing/project.js';

let slurm;
beforeAll(async () => {
  slurm = await startSlurm();
});
afterAll(() => slurm?.stop());

const testbench = (body) => ({
  'a.test.ts': `${IMPORTS}\ntest("it's run", async ({ bench }) => { ${body} });`,
});

test('a job array gives the results of one local run, its failure included', async () => {
  const { cosim } = project(testbench('await bench.wait(bench.seed); expect(bench.seed).not.toBe(3);'));
  const flags = ['run', '--target', 'model', '--seeds', '4', '-t', "it's run", '--json'];
  const farmed = await cosim([...flags, '--slurm', '3'], slurm.env);
  expect(farmed.stderr).toMatch(/Submitted Slurm job \d+ with 3 shards/);
  expect(farmed.code).toBe(1);
  expect(JSON.parse(farmed.stdout)).toMatchObject({ tests: 4, failed: 1 });
  expect(withoutTimes(farmed.stdout)).toEqual(withoutTimes((await cosim(flags)).stdout));
});

test('a shard that dies fails the run, and names its log', async () => {
  const { cosim } = project(
    testbench("if (bench.seed === 2) process.kill(process.ppid, 'SIGKILL'); await bench.wait('1s');"),
  );
  const { code, stderr } = await cosim(
    ['run', '--target', 'model', '--seeds', '2', '--slurm', '2'],
    slurm.env,
  );
  expect(code).toBe(2);
  expect(stderr).toMatch(/1 of 2 shards left no results. See .*shard-2\/slurm.log/);
});

test('a job that Slurm refuses is exit 2', async () => {
  const { cosim } = project(testbench(''));
  const env = { ...slurm.env, SBATCH_PARTITION: 'absent' };
  const { code, stderr } = await cosim(['run', '--target', 'model', '--slurm', '2'], env);
  expect(code).toBe(2);
  expect(stderr).toMatch(/invalid partition[^]*Slurm refused the job/i);
});

test('Ctrl-C cancels the job', async () => {
  const { cosim } = project(testbench('await new Promise(() => {});'));
  const running = cosim(['run', '--target', 'model', '--slurm', '1'], slurm.env);
  const patience = { timeout: 60_000, interval: 500 };
  await vi.waitFor(() => expect(slurm.ask('squeue', '-h', '-o', '%t')).toBe('R'), patience);
  running.child.kill('SIGINT');
  expect((await running).code).toBe(130);
  await vi.waitFor(() => expect(slurm.ask('squeue', '-h')).toBe(''), patience);
});
