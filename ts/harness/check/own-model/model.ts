import type { Pokeable, PortTypes } from '../../design/any/instance.js';

type Settable<Value, Other> = Value extends readonly (infer Element)[]
  ? readonly Settable<Element, Other>[] | Other
  : number | bigint | boolean | Other;

/** What a testbench sets. An inout also takes `'z'`, which is how it starts. */
export type Inputs<Ports extends PortTypes> = {
  readonly [Name in keyof Ports['inputs']]?: Settable<Ports['inputs'][Name], 'z'>;
};

/** What a model promises: a number; `'x'` for anything driven; `'z'`; or every bit spelt out, as in `'10xz'`. */
export type Outputs<Ports extends PortTypes> = {
  readonly [Name in keyof Ports['outputs']]?: Settable<Ports['outputs'][Name], string>;
};

/** A golden model of any design. */
export interface Model<Ports extends PortTypes = PortTypes> {
  /**
   * One cycle: takes the inputs that the rising edge sees, and returns the outputs as they are after that edge,
   * with the same inputs still applied. It is called once for every cycle, in order. The first call must give
   * every output that is compared; later, one that is left out keeps its value.
   */
  step(inputs: Ports['inputs'], cycle: number): Outputs<Ports>;
}

/** A testbench's hold on a model and its RTL. */
export interface LockstepRun<Ports extends PortTypes = PortTypes> {
  /** The cycles run so far. */
  readonly cycle: number;
  /** Sets inputs, which start at 0 and keep their values, and runs cycles. Returns the model's outputs. */
  step(inputs?: Inputs<Ports>, cycles?: number): Outputs<Ports>;
  /** What the RTL shows after the last step, even where the model says `'x'`. It waits for the RTL. Bits at Z read as 0. */
  peek<Name extends keyof Ports['outputs'] & string>(name: Name): Ports['outputs'][Name];
  /** Writes a variable or a memory of `registers` in the RTL, as the next step starts. Keep the model in line yourself. */
  poke<Name extends keyof Ports['outputs'] & string>(
    name: Name,
    value: Pokeable<Ports['outputs'][Name]>,
  ): void;
  /** Notes what the testbench does from here on. A vector keeps it as a comment. */
  note(text: string): void;
}
