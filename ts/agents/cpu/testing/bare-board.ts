import { Scheduler } from '../../../harness/scheduler.js';
import { Timeline } from '../../../harness/timeline.js';
import { ANY_INPUT, Wires } from '../../../trace/wires.js';
import { CHIP_SIGNALS } from '../../../spec/signal-table.js';
import { Board } from '../../board.js';

/** A board with no chip on it. `onEdge` stands in for one, in every cycle. */
export function bareBoard(onEdge = () => {}, seed = 1) {
  const inputs = new Wires(CHIP_SIGNALS.inputs, ANY_INPUT);
  const outputs = new Wires(CHIP_SIGNALS.outputs);
  const device = { tick: () => (onEdge(), 1) };
  const scheduler = new Scheduler(new Timeline(inputs, outputs, device), { budget: 10_000 });
  return { board: new Board(scheduler, seed), scheduler, inputs, outputs };
}
