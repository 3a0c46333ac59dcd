import type { Note } from '../../../trace/notes.js';
import { findEffects, type Effects } from './effects.js';
import type { TreeNode } from './tree.js';
import { findLastLevel, findTriggers } from './triggers.js';

/** What the engine must know of how a design behaves. Whatever is not recognised gets the slow, safe answer. */
export interface Behaviour extends Omit<Effects, 'unknownNodes'> {
  /** The numbers of the ports, the clock aside, whose edges the design waits for. */
  readonly edgePorts: readonly number[];
  /** Whether it could tell data and strobes that change together from data that changes first. */
  readonly seesEveryStrobe: boolean;
  /**
   * The variable in which Verilator remembers the clock, if the design only ever waits for its rise. Clearing
   * that does all that evaluating the fall would.
   */
  readonly lastClockLevel?: string;
}

/** Verilator warns of a latch only where it was not meant, and where the warning is on. */
const LATCH =
  /\balways_latch\b|lint_off(?!\s+(-rule\s+)?(?!LATCH)[A-Z])|\balways\s*@(?!\s*\(\s*(pos|neg)edge)/;

export interface VerilatorOutput {
  readonly tree: TreeNode;
  /** The generated files by name. */
  readonly generated: ReadonlyMap<string, string>;
  readonly verilog: readonly string[];
  readonly warnings: string;
  readonly clockPort: number;
}

export function findBehaviour({ tree, generated, verilog, warnings, clockPort }: VerilatorOutput): {
  behaviour: Behaviour;
  notes: Note[];
} {
  const textOf = (wanted: (name: string) => boolean): string =>
    [...generated].flatMap(([name, text]) => (name.endsWith('.cpp') && wanted(name) ? text : [])).join('\n');
  // Without the files that run once, or only list or trace variables.
  const everyCycle = textOf((name) => !/__Slow|^Vdesign(\.cpp|__Syms|__Trace)/.test(name));
  const { unknownNodes, ...effects } = findEffects(tree, generated.has('Vdesign__Dpi.h'));

  const clock = `cosim_i${clockPort}`;
  const triggers = findTriggers(textOf(() => true));
  const ports = (triggers ?? [])
    .filter(
      (trigger) =>
        trigger !== `posedge ${clock}` &&
        !/^\[hybrid\] (cosim_top\.(pads\.)?)?cosim_[oznhl]\d+$/.test(trigger),
    )
    .map((trigger) => Number(/^(?:pos|neg)?edge cosim_i(\d+)$/.exec(trigger)?.[1] ?? clockPort));
  const mayLatch = warnings.includes('%Warning-LATCH') || verilog.some((text) => LATCH.test(text));
  const seesEveryStrobe = mayLatch || !triggers?.length || ports.includes(clockPort);
  const isPlain = !effects.neverSkipsBecause && !seesEveryStrobe && !textOf(() => true).includes('[hybrid]');

  const doubts = [
    unknownNodes.length > 0 &&
      `The harness does not know what Verilator calls ${unknownNodes.join(', ')} in this design, so it skips no cycle.`,
    !triggers &&
      'The harness cannot tell which edges this Verilator makes the design wait for, so it evaluates every one.',
  ];
  return {
    behaviour: {
      ...effects,
      edgePorts: [...new Set(ports)].filter((port) => port !== clockPort),
      seesEveryStrobe,
      lastClockLevel: isPlain ? findLastLevel(everyCycle, clock) : undefined,
    },
    notes: doubts.flatMap((text) => (text ? [{ kind: 'info', text }] : [])),
  };
}
