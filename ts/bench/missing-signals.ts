import type { MappedDesign } from '../harness/design/index.js';
import { InputError } from '../trace/errors.js';
import type { Signal } from '../trace/signals.js';
import type { Wires } from '../trace/wires.js';
import { type Register, registerAt } from '../spec/registers/index.js';
import type { Lacks } from '../model/lacks.js';

/** The testbench used a signal or a part of the chip that the design lacks. The vitest fixture skips such a test. */
export class MissingSignalError extends InputError {
  override name = 'MissingSignalError';

  /** `missing` is a signal, or an entry of `lacks`. */
  constructor(top: string, missing: Signal | string) {
    super(`${top} ${describe(missing)}, which this testbench uses.`);
  }
}

function describe(missing: Signal | string): string {
  if (typeof missing === 'string') return `lacks ${missing}`;
  return `has no ${missing.kind === 'port' ? 'core port' : `${missing.kind ?? 'pin'} ${missing.name}`}`;
}

/** What a design does not have: the signals that are not mapped, and the parts that its `lacks` names. */
export class Missing {
  private readonly absentInputs: readonly Signal[];
  private readonly restValue: Int32Array;
  private readonly restZ: Int32Array;

  /** The inputs' present levels count as their rest. On the model there is no `design`, but may be a `lacks`. */
  constructor(
    private readonly top: string,
    private readonly design: MappedDesign | undefined,
    readonly lacks: Lacks,
    private readonly inputs: Wires,
  ) {
    this.absentInputs = inputs.signals.signals.filter(({ name }) =>
      // The other inputs of a part do nothing until firmware starts it.
      lacks.entryOfSignal(name) === undefined ? design?.inputs.has(name) === false : lacks.isControlPin(name),
    );
    this.restValue = inputs.value.slice();
    this.restZ = inputs.z.slice();
  }

  hasPin(name: string): boolean {
    const { design, lacks } = this;
    if (lacks.entryOfSignal(name) !== undefined) return false;
    return !design || design.inputs.has(name) || design.outputs.has(name);
  }

  /** The error for using an entry of `lacks`. */
  part(entry: string): MissingSignalError {
    return new MissingSignalError(this.top, entry);
  }

  /** The error for using a signal, if it belongs to a part that the design lacks. */
  partOf({ name }: Pick<Signal, 'name'>): MissingSignalError | undefined {
    const entry = this.lacks.entryOfSignal(name);
    return entry === undefined ? undefined : this.part(entry);
  }

  /** The error for a read of a register, or of its word, if the design lacks a byte of it. */
  read(register: Register, isWord: boolean): MissingSignalError | undefined {
    const next = isWord ? registerAt(register.map, register.address + 1) : undefined;
    return this.partOf(register) ?? (next && this.partOf(next));
  }

  /** The error for looking at an output, if the design does not map it. */
  output(signal: Signal): MissingSignalError | undefined {
    return this.design?.outputs.has(signal.name) === false
      ? new MissingSignalError(this.top, signal)
      : undefined;
  }

  /** Throws when the stimulus first moves an input that the design cannot follow. */
  checkInputs(): void {
    const { absentInputs, restValue, restZ } = this;
    const { value, z } = this.inputs;
    for (let i = 0; i < absentInputs.length; i++) {
      const { slot } = absentInputs[i];
      if (z[slot] !== restZ[slot] || ((value[slot] ^ restValue[slot]) & ~z[slot]) !== 0) {
        throw this.partOf(absentInputs[i]) ?? new MissingSignalError(this.top, absentInputs[i]);
      }
    }
  }
}
