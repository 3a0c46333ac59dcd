import { expect, test } from 'vitest';
import { buildFor } from '../design/build-for.js';
import { board, table } from '../design/testing/board.js';
import { Timeline } from '../timeline.js';
import { ANY_INPUT, Wires } from '../../trace/wires.js';
import { RtlDevice } from './rtl-device.js';

test('settled RTL sleeps, and RTL that counts unseen does not', async () => {
  const simulator = (await buildFor(board, table)).start({ seed: 1 });
  const [inputs, outputs] = [new Wires(table.inputs, ANY_INPUT), new Wires(table.outputs)];
  const timeline = new Timeline(inputs, outputs, new RtlDevice(inputs, outputs, simulator));
  const set = (name, value) => inputs.drive(table.inputs.get(name).slot, value);
  timeline.advance(0);
  set('rst_n', 1);
  let steps = 0;
  for (; timeline.cycle < 50_000_000; steps++) timeline.advance(50_000_000);
  expect(steps).toBeLessThan(1000);

  // The fixture raises `alarm` at the edge after it has counted a million cycles of SEL[1].
  set('SEL', 2);
  while (outputs.value[table.outputs.get('alarm').slot] === 0 && timeline.cycle < 52_000_000)
    timeline.advance(52_000_000);
  expect(timeline.cycle).toBe(51_000_001);
  expect(simulator.skippedCycles).toBeGreaterThan(49_999_000);
  simulator.close();
});
