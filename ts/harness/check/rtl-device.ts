import { type Clocked, IDLE } from '../../trace/clocked.js';
import type { Simulator } from '../simulator.js';
import { Change, MAX_CHUNK_CYCLES, Trace } from '../../trace/trace.js';
import { Wires } from '../../trace/wires.js';

/** Asking the simulator whether it has settled costs several cycles' time. */
const QUIET_CYCLES_PER_LOOK = 64;

/**
 * Puts the RTL in the model's place on a timeline, a cycle at a time until it has settled. Throws `RtlError`
 * if the RTL stops.
 */
export class RtlDevice implements Clocked {
  /** The inputs as the simulator last saw them. Their trace is the next cycle's stimulus. */
  private readonly applied: Wires;
  private readonly observed = new Trace();
  /** The cycles that the simulator has run. */
  private cycles = 0;
  private quietCycles = 0;

  /** The caller keeps the simulator, and closes it. */
  constructor(
    private readonly inputs: Wires,
    private readonly outputs: Wires,
    private readonly simulator: Simulator & { readonly skippedCycles?: number },
  ) {
    this.applied = new Wires(inputs.signals);
  }

  tick(cycle: number): number {
    const { applied, simulator } = this;
    const { value, unknown, z } = this.inputs;
    applied.trace.length = 0;
    while (this.cycles < cycle) this.run(Math.min(cycle - this.cycles, MAX_CHUNK_CYCLES));
    for (let slot = 0; slot < value.length; slot++) applied.set(slot, value[slot], unknown[slot], z[slot]);
    this.quietCycles = applied.trace.length === 0 ? this.quietCycles + 1 : 0;
    const looks = this.quietCycles > 0 && this.quietCycles % QUIET_CYCLES_PER_LOOK === 0;
    const skipped = looks ? simulator.skippedCycles : undefined;
    this.run(1);
    // A simulator skips a cycle only once nothing can change until an input does.
    return looks && simulator.skippedCycles !== skipped ? IDLE : 1;
  }

  private run(cycles: number): void {
    const { observed, outputs } = this;
    const stopped = this.simulator.step(this.applied.trace, cycles, observed);
    this.cycles += cycles;
    if (stopped) throw stopped;
    const { words } = observed;
    for (let at = 0; at < observed.length; at += Change.Size) {
      outputs.set(
        words[at + Change.Slot],
        words[at + Change.Value],
        words[at + Change.Unknown],
        words[at + Change.Z],
      );
    }
  }
}
