import { CrystalFollower } from '../harness/check/crystal.js';
import { RtlDevice } from '../harness/check/rtl-device.js';
import type { Clocked } from '../trace/clocked.js';
import type { MappedDesign } from '../harness/design/index.js';
import type { Simulator } from '../harness/simulator.js';
import type { Timeline } from '../harness/timeline.js';
import { Wires } from '../trace/wires.js';

/** RTL in the model's place. With `makeModel`, the model runs unseen beside it, only to judge the stimulus. */
export function rtlAlone(
  design: MappedDesign,
  simulator: Simulator,
  timeline: Timeline,
  makeModel: ((outputs: Wires) => Clocked) | undefined,
): Clocked & Pick<RtlDevice, 'loop'> {
  const { inputs, outputs } = timeline;
  for (const { name, kind = 'pin', slot } of outputs.signals.signals) {
    if (kind === 'pin' && !design.outputs.has(name)) outputs.set(slot, 0, 0, outputs.signals.mask(slot));
  }
  const rtl = new RtlDevice(timeline, simulator);
  if (!makeModel) return rtl;
  const unseen = new Wires(outputs.signals);
  const shadow = makeModel(unseen);
  const crystal = CrystalFollower.of(design.table, simulator);
  let shadowDue = 0;
  return {
    loop: rtl.loop,
    tick(cycle) {
      if (inputs.changed !== 0 || cycle >= shadowDue) {
        shadowDue = cycle + shadow.tick(cycle);
        unseen.trace.length = 0;
        crystal?.follow(unseen.value, cycle);
        if (timeline.isPolled) timeline.yieldAfterCycle();
      }
      return rtl.runFor(cycle, shadowDue - cycle);
    },
  };
}
