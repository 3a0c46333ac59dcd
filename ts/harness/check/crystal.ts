import type { Crystal, SignalTable } from '../../trace/signals.js';
import { Change, type Chunk, type ChunkSink } from '../../trace/trace.js';
import type { Simulator } from '../simulator.js';

/** Keeps a design's crystal pin at the frequency that the model's register names. */
export class CrystalFollower implements ChunkSink {
  private readonly slot: number;
  private hz: number;

  private constructor(
    private readonly crystal: Crystal,
    table: SignalTable,
    private readonly simulator: Simulator,
  ) {
    this.slot = table.outputs.get(crystal.register).slot;
    this.hz = crystal.atPowerOn;
  }

  /** Undefined if the design has no such pin. */
  static of(table: SignalTable, simulator: Simulator): CrystalFollower | undefined {
    return table.crystal && simulator.setCrystal && new CrystalFollower(table.crystal, table, simulator);
  }

  /** Takes a chunk of the model's, before the RTL gets it. */
  accept({ start, expected: { words, length } }: Chunk): void {
    for (let at = 0; at < length; at += Change.Size) {
      if (words[at + Change.Slot] === this.slot && !(words[at + Change.Unknown] & this.crystal.bit))
        this.select(words[at + Change.Value], start + words[at + Change.Offset]);
    }
  }

  /** Takes the model's outputs as they are before a cycle. */
  follow(values: Int32Array, cycle: number): void {
    this.select(values[this.slot], cycle);
  }

  private select(register: number, cycle: number): void {
    const hz = this.crystal.hz[register & this.crystal.bit ? 1 : 0];
    if (hz !== this.hz) this.simulator.setCrystal!((this.hz = hz), cycle);
  }
}
