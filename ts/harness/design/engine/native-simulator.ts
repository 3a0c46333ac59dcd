import { existsSync } from 'node:fs';
import { findDamage } from '../../../formats/vcd/fst.js';
import { InputError } from '../../../trace/errors.js';
import { type ClosedLoop, RtlError, type Simulator } from '../../simulator.js';
import { Trace } from '../../../trace/trace.js';
import type { Wires } from '../../../trace/wires.js';
import type { Instance, Plan } from './addon.js';
import { Mailbox } from './mailbox.js';
import { PortMemory } from './port-memory.js';
import { TimedMailbox } from './timed-mailbox.js';

/** A design running in the engine. `step` also takes 0 cycles, which lets the logic settle without a clock. */
export class NativeSimulator implements Simulator {
  readonly setCrystal: Simulator['setCrystal'];
  private readonly pokes = new Trace();
  private open: Instance | undefined;
  private failure: RtlError | undefined;

  /** `crystal` is an index into the plan's clocks, or -1. */
  constructor(
    instance: Instance,
    private readonly plan: Plan,
    crystal: number,
    private readonly waves?: string,
  ) {
    this.open = instance;
    if (crystal >= 0) this.setCrystal = (hz, fromCycle) => this.instance.retune(crystal, hz, fromCycle);
  }

  /** The cycles so far that were not evaluated because the design had settled. */
  get skippedCycles(): number {
    return this.instance.status().skippedCycles;
  }

  /** Those that were not evaluated because only timers counted. */
  get countedCycles(): number {
    return this.instance.status().countedCycles;
  }

  get findsDeviations(): boolean {
    return !this.plan.hasDelays && this.plan.clocks.length === 0;
  }

  submit(stimulus: Trace, cycles: number, expected?: Trace): void {
    const { pokes } = this;
    if (expected) this.instance.expect(expected.words, expected.length);
    if (pokes.length === 0) return this.instance.submit(stimulus.words, stimulus.length, cycles);
    pokes.reserve(pokes.length + stimulus.length);
    pokes.words.set(stimulus.words.subarray(0, stimulus.length), pokes.length);
    this.instance.submit(pokes.words, pokes.length + stimulus.length, cycles);
    pokes.length = 0;
  }

  poke(slot: number, value: number): void {
    this.pokes.add(0, slot, value, 0, 0);
  }

  isReady(): boolean {
    return this.instance.isReady();
  }

  collect(observed: Trace): RtlError | undefined {
    return this.receive(this.instance.collect(observed.words), observed);
  }

  step(stimulus: Trace, cycles: number, observed: Trace): RtlError | undefined {
    return this.receive(
      this.instance.step(stimulus.words, stimulus.length, cycles, observed.words),
      observed,
    );
  }

  closeLoop(inputs: Wires, outputs: Wires): ClosedLoop {
    const { hasDelays } = this.plan;
    return new (hasDelays ? TimedMailbox : Mailbox)(
      this.instance,
      inputs,
      outputs,
      () => this.findFailure(),
      hasDelays,
    );
  }

  glitches(): Int32Array | undefined {
    return this.plan.lowHalfPins.length > 0 ? this.instance.glitches() : undefined;
  }

  /** For driving it by hand, in place of the calls above. */
  openMemory(): PortMemory {
    return new PortMemory(this.instance, this.plan);
  }

  /** The seconds that the cycles took, with nothing sampled or skipped. */
  runBare(stimulus: Trace, cycles: number, bothEdges: boolean): number {
    const seconds = this.instance.runBare(stimulus.words, stimulus.length, cycles, bothEdges);
    const { cycle, failure } = this.instance.status();
    if (failure) throw rtlError(cycle, failure);
    return seconds;
  }

  /** Throws only if a `final` block of the RTL fails, or if the waveform is not whole. */
  close(): void {
    if (!this.open) return;
    const instance = this.open;
    this.open = undefined;
    const { cycle } = instance.status();
    const failure = instance.close();
    if (failure) throw rtlError(cycle, failure);
    // Verilator's writer keeps quiet about a write that fails.
    const damage = this.waves && existsSync(this.waves) && findDamage(this.waves, true);
    if (damage) throw new InputError(`Cannot write all of ${this.waves} (${damage}). Is the disk full?`);
  }

  private get instance(): Instance {
    if (this.open) return this.open;
    throw new InputError('This simulation is closed.');
  }

  private receive(result: number, observed: Trace): RtlError | undefined {
    const length = result < 0 ? ~result : result;
    if (length > observed.words.length) {
      observed.reserve(length);
      this.instance.result(observed.words);
    }
    observed.length = length;
    return result < 0 ? this.findFailure() : undefined;
  }

  /** Why the RTL stopped, once it has. */
  findFailure(): RtlError {
    const { cycle, failure } = this.instance.status();
    return (this.failure ??= rtlError(cycle, failure));
  }
}

/** Words Verilator's message without its own time stamp. */
function rtlError(cycle: number, message: string): RtlError {
  if (/did not converge/.test(message))
    return new RtlError(
      cycle,
      'its logic does not settle. Look for a combinational loop (Verilator warns of them as UNOPTFLAT), or a clock made with a delay, which needs "timing": true.',
    );
  const cause = message.replace(/^\[\d+\] %(Error|Fatal): /, '');
  return new RtlError(cycle, cause.trimEnd());
}
