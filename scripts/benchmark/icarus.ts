import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { findProgram } from '../tools.js';
import { packagePath } from '../../ts/trace/package-root.js';
import { exportVector } from '../../ts/tools/vectors/export.js';
import { recordVector } from './ratios.js';
import type { Workload } from './workloads.js';

/** Icarus would need many minutes for the whole workload. */
const SHARE = 1 / 64;

/** The cycles a second at which Icarus Verilog runs the exported vector of a workload, compiling left out. */
export async function measureIcarus(workload: Workload, scratch: string): Promise<number | undefined> {
  if (!findProgram('iverilog')) return undefined;
  const out = join(scratch, 'icarus');
  const rtl = packagePath('rtl-stubs', 'rtl.json');
  const vector = await recordVector(workload, scratch, SHARE);
  const { cycles } = await exportVector(vector, { format: 'sv', out, rtl, clock: 'none' });
  const run = (command: string, ...args: string[]): Buffer =>
    execFileSync(command, args, { cwd: out, stdio: 'pipe' });
  run('iverilog', '-g2012', '-s', 'cosim_tb', '-o', 'sim', '-f', 'cosim_tb.f');
  const began = performance.now();
  run('vvp', 'sim');
  return cycles / ((performance.now() - began) / 1000);
}
