import type { Note } from '../../../trace/notes.js';
import { countIgnoredWords } from '../config/other-simulators.js';

/** The user's flags without those that must not reach Verilator, and the verdict's notes on what was dropped. */
export function reviewFlags(given: readonly string[]): { flags: string[]; notes: Note[] } {
  const flags: string[] = [];
  const ignored = new Set<string>();
  const notes: Note[] = [];
  for (let at = 0; at < given.length; at++) {
    const word = given[at];
    const count = countIgnoredWords(given, at);
    if (count > 0) {
      ignored.add(given.slice(at, at + count).join(' '));
      at += count - 1;
    } else if (word.startsWith('+incdir+')) {
      // Loading has moved each folder that exists to `includeDirs`.
      notes.push({ kind: 'info', text: `The include folder ${word.slice(8)} does not exist.` });
    } else if (/^--?((no-)?decoration|decorations)$/.test(word)) {
      // These only change how the C++ is laid out, which the harness reads.
      if (word.endsWith('s')) at++;
    } else {
      // `fast` leaves the choice of values to the tool, and Verilator's 0 would hide a missing reset.
      flags.push(word === 'fast' && /^--?x-(assign|initial)$/.test(given[at - 1]) ? 'unique' : word);
    }
  }
  if (ignored.size > 0)
    notes.push({
      kind: 'info',
      text: `Passed over, as meant for another simulator: ${[...ignored].join(', ')}.`,
    });
  return { flags, notes: [...weakenings(flags), ...notes] };
}

function weakenings(flags: readonly string[]): Note[] {
  const plain = flags.map((word) => word.replace(/^--?/, ''));
  const valueOf = (flag: string): string =>
    plain.includes(flag) ? flags[plain.lastIndexOf(flag) + 1] : 'unique';
  const [initial, assigned] = [valueOf('x-initial'), valueOf('x-assign')];
  return [
    initial !== 'unique' &&
      `--x-initial ${initial} starts every flop at ${initial}, so a missing reset can pass.`,
    assigned !== 'unique' &&
      `--x-assign ${assigned} makes every X a ${assigned}, so RTL that depends on one can pass.`,
    plain.includes('x-initial-edge') &&
      '--x-initial-edge runs every clocked block at power-on, so a missing reset can pass.',
    plain.lastIndexOf('no-assert') > plain.lastIndexOf('assert') &&
      "--no-assert switches the RTL's assertions off.",
    plain.includes('bbox-sys') && '--bbox-sys makes each unknown system task do nothing.',
    plain.includes('bbox-unsup') && '--bbox-unsup leaves out what Verilator does not support.',
  ].flatMap((text) => (text ? [{ kind: 'weakens', text }] : []));
}
