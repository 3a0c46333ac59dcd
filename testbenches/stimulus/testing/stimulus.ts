// These testbenches assert nothing: they keep to the manual's rules, and the model judges what the chip does.
import { randomTest, testWith } from 's1r72v05-cosim/vitest';
import { anyWiring, drawOperations, perform } from '../../random/testing/operations.js';

/** With no model beside the RTL, nothing would judge it. */
const targets = ['lockstep', 'follow', 'model'];

export const stimulus = (title, run) => testWith({ targets })(title, ({ bench }) => run(bench));

/** Random firmware: `count` draws from `[weight, draw]` pairs, played by the methods of `actions(bench)`. */
export function randomFirmware(title, { count, draws, start, actions }) {
  randomTest(title, {
    options: (random) => ({ ...anyWiring(random), targets }),
    generate: (random) => drawOperations(random, count, draws(random)),
    async run(bench, operations) {
      const state = await start(bench);
      await perform(bench, actions(bench, state), operations);
    },
  });
}

/** Has the CPU read these registers now and then until `work` ends, so that the model sees them in mid-flight. */
export async function whileReading(bench, names, work) {
  const present = names.filter((name) => bench.lackedBits(name) === 0);
  let isDone = false;
  const looking = async () => {
    while (!isDone && present.length > 0) {
      await bench.cpu.read8(bench.random.pick(present));
      await bench.wait(bench.random.between(0, 40));
    }
  };
  const [result] = await Promise.all([work().finally(() => (isDone = true)), looking()]);
  return result;
}
