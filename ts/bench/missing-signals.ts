import type { MappedDesign } from '../harness/design/index.js';
import { InputError } from '../trace/errors.js';
import type { Signal } from '../trace/signals.js';
import type { Wires } from '../trace/wires.js';

/** The testbench used a signal that the design lacks. The vitest fixture skips such a test. */
export class MissingSignalError extends InputError {
  override name = 'MissingSignalError';

  constructor(top: string, { name, kind }: Signal) {
    super(
      `${top} has no ${kind === 'port' ? 'core port' : `${kind ?? 'pin'} ${name}`}, which this testbench uses.`,
    );
  }
}

/** Notices when the stimulus first moves an input that the design lacks, and so cannot follow. */
export class MissingInputs {
  private readonly absent: readonly Signal[];
  private readonly restValue: Int32Array;
  private readonly restZ: Int32Array;

  /** The inputs' present levels count as their rest. */
  constructor(
    private readonly design: MappedDesign,
    private readonly inputs: Wires,
  ) {
    this.absent = inputs.signals.signals.filter(({ name }) => !design.inputs.has(name));
    this.restValue = inputs.value.slice();
    this.restZ = inputs.z.slice();
  }

  check(): void {
    const { absent, restValue, restZ } = this;
    const { value, z } = this.inputs;
    for (let i = 0; i < absent.length; i++) {
      const { slot } = absent[i];
      if (z[slot] !== restZ[slot] || ((value[slot] ^ restValue[slot]) & ~z[slot]) !== 0) {
        throw new MissingSignalError(this.design.config.top, absent[i]);
      }
    }
  }
}
