import { join } from 'node:path';
import { VectorWriter } from '../../../formats/vector/writer.js';
import { checkRange } from '../../../trace/check-input.js';
import type { PortTypes } from '../../design/any/instance.js';
import { flatten, gather, PortNames } from '../../design/any/port-names.js';
import { fromBits } from '../../design/any/values.js';
import type { Design } from '../../design/build-design.js';
import { InputError } from '../../../trace/errors.js';
import { toNumber } from '../../../trace/levels.js';
import type { Simulator } from '../../simulator.js';
import { Timeline } from '../../timeline.js';
import { ANY_INPUT } from '../../../trace/wires.js';
import { Lockstep } from '../lockstep.js';
import { MismatchError } from '../mismatch.js';
import { explainMismatch } from '../report/index.js';
import type { CheckSummary } from '../summary.js';
import type { Inputs, LockstepRun, Model, Outputs } from './model.js';
import { PortWires } from './port-wires.js';

/** The design, the model and the checks of `runLockstep`. */
export interface LockstepOptions<Ports extends PortTypes = PortTypes> {
  readonly design: Design<Ports>;
  readonly model: Model<Ports>;
  /** Decides the first values of the RTL's flops. The default is 1. */
  readonly seed?: number;
  /** A file for a golden vector of the run. It is written only if the run passes. */
  readonly record?: string;
  /** The folder for a mismatch's report and waveform. The default is `cosim-out/TOP`. */
  readonly out?: string;
  /** In how many cycles the sides may come to differ before the run stops. The default is 1. */
  readonly maxMismatches?: number;
}

/**
 * Runs a testbench on a model, and compares any design with that model in every cycle. It rejects with the first
 * failure, such as a `MismatchError`, even if the testbench caught that.
 *
 * @example await runLockstep({ design, model }, (run) => { run.step({ reset: 1 }); run.step({ reset: 0 }, 100); });
 */
export async function runLockstep<Ports extends PortTypes>(
  options: LockstepOptions<Ports>,
  testbench: (run: LockstepRun<Ports>) => unknown,
): Promise<CheckSummary> {
  const { design, seed = 1, record, out = join('cosim-out', design.top) } = options;
  const { table } = design.mapped;
  const simulator = design.mapped.start({ seed });
  let writer: VectorWriter | undefined;
  let run: Run<Ports> | undefined;
  try {
    if (record !== undefined) writer = new VectorWriter(record, table, { design: design.top, seed });
    run = new Run(options, simulator, writer);
    try {
      await testbench(run);
    } catch (error) {
      run.fail(error);
    }
    run.finish();
    writer?.finish();
    return run.lockstep.summary();
  } catch (error) {
    if (error instanceof MismatchError)
      explainMismatch(error, table, { summary: run?.lockstep.summary(), directory: out });
    throw error;
  } finally {
    writer?.abort();
    simulator.close();
  }
}

class Run<Ports extends PortTypes> implements LockstepRun<Ports> {
  readonly lockstep: Lockstep;
  private readonly inputs: PortWires;
  private readonly outputs: PortWires;
  private readonly timeline: Timeline;
  private readonly names: PortNames;
  private failure: { readonly error: unknown } | undefined;

  constructor(
    private readonly options: LockstepOptions<Ports>,
    private readonly simulator: Simulator,
    writer: VectorWriter | undefined,
  ) {
    const { design, maxMismatches } = options;
    const { table } = design.mapped;
    this.names = new PortNames({ ...design.mapped.config, ports: design.ports });
    this.inputs = new PortWires(table.inputs, design.ports, 'input', ANY_INPUT);
    this.outputs = new PortWires(table.outputs, design.ports, 'output');
    this.inputs.fill(({ direction }) => (direction === 'inout' ? 'z' : 0));
    this.outputs.fill(() => 'x');
    this.lockstep = new Lockstep(table, simulator, { ...design.mapped, maxMismatches });
    this.timeline = new Timeline(this.inputs, this.outputs, { tick: (cycle) => this.tick(cycle) });
    this.timeline.sinks.push(...(writer ? [writer] : []), this.lockstep);
  }

  get cycle(): number {
    return this.timeline.cycle;
  }

  step(inputs: Inputs<Ports> = {}, cycles = 1): Outputs<Ports> {
    this.unlessFailed(() => {
      if (typeof inputs !== 'object')
        throw new InputError('step takes the inputs first: step({}, 10) runs ten cycles.');
      checkRange('The number of cycles', cycles, 0);
      this.inputs.assign(inputs);
      for (let left = cycles; left > 0; left--) this.timeline.advance(0);
    });
    return { ...this.outputs.values } as Outputs<Ports>;
  }

  peek<Name extends keyof Ports['outputs'] & string>(name: Name): Ports['outputs'][Name] {
    return this.unlessFailed(() => {
      const { top, mapped } = this.options.design;
      const port = this.names.find(name);
      if (port.direction === 'input') throw new InputError(`"${name}" is no output of ${top}.`);
      if (this.cycle === 0) throw new InputError(`"${name}" has no value before the first step.`);
      this.timeline.flush();
      this.lockstep.drain();
      return gather(port, (element) =>
        fromBits(
          element,
          BigInt(toNumber(this.lockstep.observedBits(mapped.table.outputs.get(element.name)))),
        ),
      ) as Ports['outputs'][Name];
    });
  }

  poke(name: string, value: unknown): void {
    this.unlessFailed(() => {
      const { inputs, outputs } = this.options.design.mapped.table;
      const port = this.names.find(name);
      if (port.direction !== 'register')
        throw new InputError(
          `"${name}" is a port. poke writes the entries of "registers"; step sets inputs.`,
        );
      if (this.options.record !== undefined)
        throw new InputError(`A vector holds only the ports, so a run with "record" cannot poke "${name}".`);
      const elements = flatten(port, value);
      this.timeline.flush();
      for (const [element, bits] of elements) {
        const { slot, slots } = outputs.get(element);
        for (let i = 0; i < slots; i++)
          this.simulator.poke!(inputs.slots + slot + i, Number(BigInt.asIntN(32, bits >> BigInt(32 * i))));
      }
    });
  }

  note(text: string): void {
    this.timeline.note(text);
  }

  /** Returns the failure that counts: the RTL runs behind the model, so an earlier mismatch may be on its way. */
  fail(error: unknown): unknown {
    try {
      if (!this.failure) this.timeline.flush();
      this.lockstep.drain();
      this.failure ??= { error };
    } catch (earlier) {
      this.failure = { error: earlier };
    }
    return this.failure.error;
  }

  finish(): void {
    this.step({}, this.lockstep.skewCycles);
    this.failure = { error: new InputError('This run has ended.') };
    this.timeline.flush();
    this.lockstep.finish();
  }

  private unlessFailed<T>(work: () => T): T {
    if (this.failure) throw this.failure.error;
    try {
      return work();
    } catch (error) {
      throw this.fail(error);
    }
  }

  private tick(cycle: number): number {
    const { design, model } = this.options;
    const promised = model.step({ ...this.inputs.values } as Ports['inputs'], cycle);
    if (typeof promised !== 'object' || promised === null || promised instanceof Promise)
      throw new InputError("The model's step must return an object of outputs, and cannot be async.");
    this.outputs.assign(promised);
    if (cycle === 0) this.requireAll(promised);
    for (const { name, direction } of design.ports)
      if (direction === 'inout') this.refuseContention(name, cycle);
    return 1;
  }

  /** An output that the model forgot would pass whatever the RTL did. */
  private requireAll(promised: Readonly<Record<string, unknown>>): void {
    const { table, compared } = this.options.design.mapped;
    // What it inherits, such as a class's getter, is never assigned.
    const given = new Map(Object.entries(promised));
    for (const { name, group = name } of table.outputs.signals) {
      if (compared.has(name) && given.get(group) === undefined)
        throw new InputError(`The model gave no value for "${group}". Give 'x' to leave it open for now.`);
    }
  }

  private refuseContention(name: string, cycle: number): void {
    const { inputs, outputs } = this;
    const { slot, slots } = outputs.signals.get(name);
    if (inputs.values[name] === 'z') return;
    for (let at = slot; at < slot + slots; at++) {
      if (outputs.z[at] !== outputs.signals.mask(at))
        throw new Error(`Both the testbench and the model drive "${name}" in cycle ${cycle}.`);
    }
  }
}
