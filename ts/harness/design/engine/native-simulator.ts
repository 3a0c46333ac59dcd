import { InputError } from '../../../trace/errors.js';
import { type ClosedLoop, RtlError, type Simulator } from '../../simulator.js';
import type { Trace } from '../../../trace/trace.js';
import { PADS } from '../netlist/wrapper.js';
import type { Wires } from '../../../trace/wires.js';
import type { Instance } from './addon.js';
import { Mailbox } from './mailbox.js';

/** A design running in the engine. `step` also takes 0 cycles, which lets the logic settle without a clock. */
export class NativeSimulator implements Simulator {
  private open: Instance | undefined;
  private failure: RtlError | undefined;

  constructor(instance: Instance) {
    this.open = instance;
  }

  /** The cycles so far that were not evaluated because the design had settled. */
  get skippedCycles(): number {
    return this.instance.status().skippedCycles;
  }

  submit(stimulus: Trace, cycles: number): void {
    this.instance.submit(stimulus.words, stimulus.length, cycles);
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
    return new Mailbox(this.instance, inputs, outputs, () => this.findFailure());
  }

  /** The seconds that the cycles took, with nothing sampled or skipped. */
  runBare(stimulus: Trace, cycles: number, bothEdges: boolean): number {
    const seconds = this.instance.runBare(stimulus.words, stimulus.length, cycles, bothEdges);
    const { cycle, failure } = this.instance.status();
    if (failure) throw rtlError(cycle, failure);
    return seconds;
  }

  /** Throws only if a `final` block of the RTL fails. */
  close(): void {
    if (!this.open) return;
    const instance = this.open;
    this.open = undefined;
    const { cycle } = instance.status();
    const failure = instance.close();
    if (failure) throw rtlError(cycle, failure);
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

  private findFailure(): RtlError {
    const { cycle, failure } = this.instance.status();
    return (this.failure ??= rtlError(cycle, failure));
  }
}

/** Words Verilator's message without its own time stamp and without the generated wrapper. */
function rtlError(cycle: number, message: string): RtlError {
  if (/did not converge/.test(message))
    return new RtlError(
      cycle,
      'its logic does not settle. Look for a combinational loop (Verilator warns of them as UNOPTFLAT), or a clock made with a delay, which is ignored.',
    );
  const cause = message.replace(/^\[\d+\] %(Error|Fatal): /, '').replaceAll(`${PADS}.`, '');
  return new RtlError(cycle, cause.trimEnd());
}
