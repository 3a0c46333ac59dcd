import { strictEqual } from 'node:assert';
import { loadC } from '../../ts/bench/c/index.js';
import { bringUp } from '../../ts/firmware/index.js';
import { getRegister } from '../../ts/spec/registers/index.js';
import { packagePath } from '../../ts/trace/package-root.js';
import { median, timeWorkload } from './timing.js';
import { registerTraffic, TRAFFIC_PAIRS, TRAFFIC_REGISTERS, type Workload } from './workloads.js';

/** Cycles a second, each the median of the rounds. */
export interface FromC {
  readonly target: 'lockstep' | 'model';
  readonly c: number;
  readonly typescript: number;
  readonly ratio: number;
}

const BASE = 0x20000000;

const trafficFromC: Workload = {
  name: 'c-registers',
  title: 'Constant CPU register traffic from C',
  async prepare(bench, scale) {
    const addresses = Uint16Array.from(TRAFFIC_REGISTERS, (name) => getRegister(name).address);
    const sources = [packagePath('scripts/benchmark/register-traffic.c')];
    const firmware = await loadC(bench, { sources, base: BASE });
    await bringUp(bench, 'active60');
    return async () =>
      strictEqual(
        await firmware.call('traffic', BASE, addresses, addresses.length, TRAFFIC_PAIRS * scale),
        0,
      );
  },
};

/** The two take turns, so that a busy spell of the machine slows both. */
export async function measureFromC(target: FromC['target'], rounds: number): Promise<FromC> {
  const rates: [number[], number[]] = [[], []];
  for (let round = 0; round < rounds; round++) {
    for (const [at, workload] of [trafficFromC, registerTraffic].entries()) {
      const { cycles, seconds } = await timeWorkload(workload, { target });
      rates[at].push(cycles / seconds);
    }
  }
  const [c, typescript] = rates.map(median);
  return { target, c, typescript, ratio: c / typescript };
}
