import { z } from 'zod';

const text = z.string().min(1);
const constant = z.union([z.number(), z.string(), z.boolean()]);
/** A port, a slice of one, or a list of them with the most significant first. */
const ports = z.union([text, z.array(text).min(1)]);

export const SplitPin = z.strictObject({
  in: ports.optional(),
  out: ports.optional(),
  enable: ports.optional(),
});

export type SplitPin = z.infer<typeof SplitPin>;

export const RegisterArray = z.strictObject({ array: text, offset: z.int().optional() });

export const WaiverEntry = z.strictObject({
  signal: text,
  bits: z.union([z.int().positive(), text]).optional(),
  reason: z.string().trim().min(1),
});

/** Cycles, or a time such as "260us". */
const rangeEnd = z.union([z.int(), text]);
export const LatencyRange = z.strictObject({ min: rangeEnd.optional(), max: rangeEnd.optional() });

const frequency = z.union([text, z.number()]);

export const ClockEntry = z.strictObject({ frequency, phase: z.union([text, z.number()]).optional() });

/** The content of an rtl.json. docs/own-rtl.md describes each key. */
export const RtlConfig = z.strictObject({
  $schema: z.string().optional(),
  top: text,
  sources: z.array(text).min(1),
  clock: text.optional(),
  clocks: z.record(text, z.union([frequency, ClockEntry])).optional(),
  timing: z.boolean().optional(),
  cvdd: z.enum(['1.8V-3.3V', '1.8V']).optional(),
  includeDirs: z.array(text).optional(),
  defines: z.record(text, constant).optional(),
  parameters: z.record(text, constant).optional(),
  verilatorArgs: z.array(text).optional(),
  plusargs: z
    .array(
      z
        .string()
        .regex(/^\+[^\0]+$/, 'must start with "+", as "+image=boot.hex" does')
        .refine(
          (word) => !word.startsWith('+verilator+'),
          "cannot set Verilator's own options: the harness does",
        ),
    )
    .optional(),
  pins: z.record(text, z.union([ports, SplitPin, z.null()])).optional(),
  registers: z.record(text, z.union([ports, RegisterArray, z.null()])).optional(),
  tie: z
    .record(text, z.union([z.int().nonnegative(), z.string().regex(/^(0x[\da-f]+|0b[01]+|\d+)$/i)]))
    .optional(),
  lacks: z.array(text).optional(),
  latencies: z.record(text, z.union([z.tuple([rangeEnd, rangeEnd]), LatencyRange])).optional(),
  compare: z.array(text).optional(),
  skew: z.record(text, z.int().nonnegative()).optional(),
  waivers: z.array(WaiverEntry).optional(),
});

export type RtlConfig = z.infer<typeof RtlConfig>;

/** An rtl.json with every key present, every path absolute, and its globs and file lists expanded. */
export type LoadedRtlConfig = Required<Omit<RtlConfig, 'clock' | 'compare' | '$schema'>> &
  Pick<RtlConfig, 'clock' | 'compare'>;
