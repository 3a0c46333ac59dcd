import { z } from 'zod';

/** The layout of a golden vector, which docs/vector-format.md specifies. */
export const FORMAT = 'cosim-vector';
export const VERSION = 1;

export const LIMITS = {
  lineBytes: 1 << 20,
  width: 1 << 16,
  signals: 1 << 16,
  /** Of all signals together. */
  bits: 1 << 24,
  cycles: 2 ** 40,
  /** Counted in 32-bit words. */
  changesInCycle: 1 << 21,
  /** Of all signals' names, and of the comments of one cycle. */
  textBytes: 1 << 24,
} as const;

const name = z.string().min(1).max(1024);

/** Enough to tell a vector of any version from another file. */
export const AnyHeader = z.object({ format: z.literal(FORMAT), version: z.int().positive() });

/** Keys that a later release adds to the header are ignored. */
export const Header = AnyHeader.extend({
  design: name,
  clockHz: z.number().min(1).max(1e11),
  name: z.string().optional(),
  seed: z.int().optional(),
  /** `'rtl'` if the outputs are an RTL's own, which may follow an input at once. */
  responses: z.string().optional(),
  /** For the RTL's first values. Without it they are drawn from `seed` and `name`. */
  powerOnSeed: z.int().optional(),
});
export type VectorHeader = Omit<z.infer<typeof Header>, 'format' | 'version'>;

const widths = z.record(name, z.int().min(1).max(LIMITS.width, `the limit is ${LIMITS.width} bits`));

/** A strobe is an input that is applied after the others of its cycle. */
export const Declaration = z.strictObject({
  inputs: widths.optional(),
  strobes: widths.optional(),
  outputs: widths.optional(),
});

const delta = z.int().nonnegative();
const values = z.record(z.string(), z.string());
const comment = z.string();

export const CycleRecord = z.union(
  [
    z.tuple([delta, values, values, comment.optional()]),
    z.tuple([delta, values, comment.optional()]),
    z.tuple([delta, comment.optional()]),
  ],
  'expected [cycles since the last record, {inputs}, {outputs}, "comment"], with values as strings',
);

export const End = z.strictObject({
  end: z.strictObject({
    cycles: z.int().nonnegative().max(LIMITS.cycles),
    changes: z.int().nonnegative(),
    checksum: z.string().regex(/^[\da-f]{8}$/i),
  }),
});
