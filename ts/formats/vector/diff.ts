import type { Signal, SignalTable } from '../../trace/signals.js';
import { type ActiveCycle, CycleWalker } from '../cycle-walker.js';
import { nameFinder } from './fit.js';
import { Vector } from './reader.js';
import { formatValue } from './values.js';

/** The first thing in which two vectors differ. */
export interface VectorDifference {
  readonly kind: 'header' | 'declaration' | 'input' | 'output' | 'length' | 'comment';
  readonly cycle?: number;
  /** The signal, or the header's key. */
  readonly name?: string;
  /** What each vector has there, as it spells it. */
  readonly first: string;
  readonly second: string;
}

export interface DiffOptions {
  /** Whether the name, the seed and the comments count too. */
  readonly annotations?: boolean;
}

/**
 * Finds the first difference between two vectors, or none. Unlike a comparison with RTL it is exact, so a bit
 * that only one of them leaves open differs. Both files are verified first.
 */
export async function diffVectors(
  firstPath: string,
  secondPath: string,
  { annotations = false }: DiffOptions = {},
): Promise<VectorDifference | undefined> {
  const [first, second] = [await Vector.open(firstPath), await Vector.open(secondPath)];
  const [firstCycles, secondCycles] = [await first.verify(), await second.verify()];
  const inHeader = (keys: readonly (keyof Vector['header'])[]): VectorDifference | undefined => {
    const name = keys.find((key) => first.header[key] !== second.header[key]);
    return name && { kind: 'header', name, first: `${first.header[name]}`, second: `${second.header[name]}` };
  };
  const early =
    inHeader(annotations ? ['design', 'clockHz', 'seed'] : ['design', 'clockHz']) ??
    inDeclarations(first.table, second.table);
  if (early) return early;
  const inBody = await inCycles([first, second], Math.min(firstCycles, secondCycles), annotations);
  if (inBody && inBody.kind !== 'comment') return inBody;
  if (firstCycles !== secondCycles) {
    return { kind: 'length', first: `${firstCycles} cycles`, second: `${secondCycles} cycles` };
  }
  return inBody ?? (annotations ? inHeader(['name']) : undefined);
}

/** A sentence about a difference, given what to call each vector. */
export function describeVectorDifference(
  difference: VectorDifference,
  firstName: string,
  secondName: string,
): string {
  const { kind, cycle, name, first, second } = difference;
  const subject = { header: `the ${name}`, length: 'the length', comment: 'the comment' }[kind as string];
  const when = cycle === undefined ? '' : `at cycle ${cycle}, `;
  return `${when}${subject ?? `${kind} ${name}`} is ${first} in ${firstName}, and ${second} in ${secondName}`;
}

function inDeclarations(first: SignalTable, second: SignalTable): VectorDifference | undefined {
  const spell = (signal: Signal | undefined): string =>
    signal ? `${signal.width} bits wide${signal.strobe ? ', a strobe,' : ''}` : 'missing';
  for (const side of ['inputs', 'outputs'] as const) {
    const finders = [first, second].map((table) => nameFinder(table[side].signals));
    for (const { name } of [...first[side].signals, ...second[side].signals]) {
      const [one, other] = finders.map((find) => spell(find(name)));
      if (one !== other) return { kind: 'declaration', name, first: one, second: other };
    }
  }
  return undefined;
}

/** A comment counts only if no signal differs later on. */
async function inCycles(
  vectors: readonly Vector[],
  cycles: number,
  notes: boolean,
): Promise<VectorDifference | undefined> {
  const sides = vectors.map((vector) => new Side(vector, vectors[0].table, notes));
  const [first, second] = sides;
  let inComment: VectorDifference | undefined;
  try {
    for (;;) {
      for (const side of sides) if (side.queue.length === 0) await side.refill();
      const cycle = Math.min(first.nextCycle, second.nextCycle);
      if (cycle >= cycles) return inComment;
      const [one, other] = [first.advance(cycle), second.advance(cycle)];
      for (const { signal, isInput } of [...one.values, ...other.values]) {
        const values = { first: first.values.get(signal)!, second: second.values.get(signal)! };
        if (values.first !== values.second)
          return { kind: isInput ? 'input' : 'output', cycle, name: signal.name, ...values };
      }
      if (one.comment !== other.comment)
        inComment ??= { kind: 'comment', cycle, first: one.comment, second: other.comment };
    }
  } finally {
    for (const side of sides) await side.close();
  }
}

interface Step {
  readonly cycle: number;
  readonly values: readonly { readonly signal: Signal; readonly isInput: boolean; readonly value: string }[];
  readonly comment: string;
}

/** One vector, a cycle at a time. */
class Side extends CycleWalker {
  /** The rest of a chunk, last cycle first. */
  readonly queue: Step[] = [];
  readonly values = new Map<Signal, string>();
  private readonly chunks: ReturnType<Vector['chunks']>;

  constructor(vector: Vector, table: SignalTable, notes: boolean) {
    super(table);
    this.chunks = vector.chunks({ table, notes });
  }

  get nextCycle(): number {
    return this.queue.at(-1)?.cycle ?? Infinity;
  }

  async refill(): Promise<void> {
    while (this.queue.length === 0) {
      const next = await this.chunks.next();
      if (next.done) return;
      this.accept(next.value);
    }
    this.queue.reverse();
  }

  advance(cycle: number): Step {
    const step = this.nextCycle === cycle ? this.queue.pop()! : { cycle, values: [], comment: '""' };
    for (const { signal, value } of step.values) this.values.set(signal, value);
    return step;
  }

  async close(): Promise<void> {
    await this.chunks.return(undefined);
  }

  protected visit({ cycle, inputs, outputs, notes }: ActiveCycle): void {
    const values = [
      ...inputs.map((signal) => ({ signal, isInput: true, value: formatValue(this.inputs, signal, true) })),
      ...outputs.map((signal) => ({
        signal,
        isInput: false,
        value: formatValue(this.outputs, signal, false),
      })),
    ];
    this.queue.push({ cycle, values, comment: JSON.stringify(notes.join('; ')) });
  }
}
