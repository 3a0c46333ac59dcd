import { Change } from '../../../trace/trace.js';
import type { Wires } from '../../../trace/wires.js';
import type { ClosedLoop, RtlError } from '../../simulator.js';
import type { Instance } from './addon.js';

/** As in native/engine/mailbox.h. */
enum Header {
  StimulusWords,
  MostCycles,
  StopsAtAnyChange,
  ObservedWords,
  CyclesRun,
  Size,
}
const MAX_CHANGES = 1024;
/** With true times, an input may change this often in one cycle. */
const MAX_STEPS = 8;

/** Joins wires to an instance through shared memory, so that a run of cycles costs one call with no arguments. */
export class Mailbox implements ClosedLoop {
  failure: RtlError | undefined = undefined;
  private readonly header = new Int32Array(Header.Size);
  protected readonly stimulus: Int32Array;
  private readonly observed: Int32Array;
  private readonly mustFloat: Int32Array;
  /** For each slot of a bidirectional pin: its input slot, its output slot and its mask. */
  private readonly pads: Int32Array;
  protected isFirstRun = true;

  constructor(
    private readonly instance: Instance,
    protected readonly inputs: Wires,
    protected readonly outputs: Wires,
    private readonly findFailure: () => RtlError,
    hasTrueTimes = false,
  ) {
    const { slots, bySlot } = outputs.signals;
    this.stimulus = new Int32Array(inputs.signals.slots * Change.Size * (hasTrueTimes ? MAX_STEPS : 1));
    this.observed = new Int32Array((MAX_CHANGES + 2 * slots) * Change.Size);
    this.mustFloat = new Int32Array(slots);
    this.pads = Int32Array.from(
      bySlot.flatMap((output, slot) => {
        const input = inputs.signals.find(output.name);
        return input ? [input.slot + slot - output.slot, slot, outputs.signals.mask(slot)] : [];
      }),
    );
    instance.openMailbox(
      this.header,
      this.stimulus,
      this.observed,
      outputs.flags,
      this.mustFloat,
      hasTrueTimes,
    );
  }

  run(mostCycles: number, stopsAtAnyChange: boolean): number {
    const { header, observed } = this;
    header[Header.StimulusWords] = this.postStimulus();
    header[Header.MostCycles] = mostCycles > 1 && this.guardPads() ? mostCycles : 1;
    header[Header.StopsAtAnyChange] = stopsAtAnyChange ? 1 : 0;
    this.instance.runAhead(this.instance.id);
    const length = header[Header.ObservedWords];
    this.show(length <= observed.length ? observed : this.fetch(length), length);
    if (header[Header.CyclesRun] === 0) this.failure = this.findFailure();
    return header[Header.CyclesRun];
  }

  /** What did not fit the mailbox. */
  private fetch(length: number): Int32Array {
    const words = new Int32Array(length);
    this.instance.result(words);
    return words;
  }

  protected show(observed: Int32Array, length: number): void {
    const { outputs } = this;
    const first = outputs.offset;
    for (let at = 0; at < length; at += Change.Size) {
      outputs.offset = first + observed[at + Change.Offset];
      outputs.set(
        observed[at + Change.Slot],
        observed[at + Change.Value],
        observed[at + Change.Unknown],
        observed[at + Change.Z],
      );
    }
  }

  /** The changes of this cycle are the last in the inputs' trace. Returns where they start. */
  protected firstOfCycle(): number {
    const { offset, trace } = this.inputs;
    let start = trace.length;
    while (start > 0 && trace.words[start - Change.Size + Change.Offset] === offset) start -= Change.Size;
    return start;
  }

  /** Returns the length of what it posted. */
  protected postStimulus(): number {
    const { stimulus } = this;
    const { words, length: end } = this.inputs.trace;
    const start = this.firstOfCycle();
    if (this.isFirstRun || end - start > stimulus.length) return this.postEveryInput();
    for (let from = start, to = 0; from < end; from += Change.Size, to += Change.Size) {
      stimulus[to + Change.Slot] = words[from + Change.Slot];
      stimulus[to + Change.Value] = words[from + Change.Value];
      stimulus[to + Change.Unknown] = words[from + Change.Unknown];
      stimulus[to + Change.Z] = words[from + Change.Z];
    }
    return end - start;
  }

  private postEveryInput(): number {
    const { value, unknown, z } = this.inputs;
    this.isFirstRun = false;
    value.forEach((_, slot) =>
      this.stimulus.set([0, slot, value[slot], unknown[slot], z[slot]], slot * Change.Size),
    );
    return this.stimulus.length;
  }

  /** Has the run end when the design drives against the board. Returns false if it does so already. */
  private guardPads(): boolean {
    const { pads, inputs, outputs, mustFloat } = this;
    let fought = 0;
    for (let at = 0; at < pads.length; at += 3) {
      const driven = (mustFloat[pads[at + 1]] = pads[at + 2] & ~inputs.z[pads[at]]);
      fought |= driven & ~outputs.z[pads[at + 1]];
    }
    return fought === 0;
  }
}
