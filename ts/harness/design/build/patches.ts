import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Note } from '../../../trace/notes.js';
import { withFirstEdges } from '../netlist/first-edges.js';
import { withOwnInputTriggers } from '../netlist/input-triggers.js';
import { PADS } from '../netlist/wrapper.js';

interface Patch {
  readonly from: RegExp;
  readonly to: string;
  /** A pattern that remains if the patch did not apply, and the note that the verdict then gets. */
  readonly missed?: { readonly sign: RegExp; readonly note: Note };
}

const PATCHES: readonly Patch[] = [
  // Verilator 5.006 lists no variable of three or more dimensions. Only its address is needed, so add it flat.
  // The engine refuses to start without a variable that it needs.
  { from: /\/\/UNSUP (.*\.varInsert\(.*VLVF_\w+),.*\);/g, to: '$1,0);' },
  // Coverage counters count every edge, so within the state they would keep it from ever settling.
  {
    from: /^ *(\S+) __Vcoverage\[(\d+)\](\{\})?;/gm,
    to: 'cosim::CoverageCounts<$1, $2> __Vcoverage;',
    missed: {
      sign: /[\w>] __Vcoverage\[/,
      note: { kind: 'info', text: 'With this Verilator, no cycle is skipped while coverage is counted.' },
    },
  },
  // Scopes are named from the user's top module down, in `%m`, in messages and for DPI.
  { from: new RegExp(`${PADS.replace('.', '\\.')}\\.`, 'g'), to: '' },
  // A second writer would share the first one's state, and nothing would close its file.
  {
    from: /vlSymsp->_traceDumpOpen\(\);/g,
    to: ';',
    missed: {
      sign: /->_traceDumpOpen\b/,
      note: {
        kind: 'info',
        text: "The file of the design's own $dumpvars is not whole. Use that of --waves.",
      },
    },
  },
];

const MISSED_EDGE: Note = {
  kind: 'info',
  text: 'The design waits for the edge of an expression, which may get none at power-on. Make that a wire.',
};

/** Makes the changes to Verilator's C++ for which it has no option. Gives what the verdict must say of them. */
export function patchNetlist(folder: string, generated: ReadonlyMap<string, string>): Note[] {
  const files = withOwnInputTriggers(generated);
  const { model, isWhole } = withFirstEdges(files);
  const notes = new Set(isWhole ? [] : [MISSED_EDGE]);
  for (const [name, text] of files) {
    let code = name === 'Vdesign.cpp' ? model : text;
    for (const { from, to, missed } of PATCHES) {
      code = code.replace(from, to);
      if (missed?.sign.test(code)) notes.add(missed.note);
    }
    if (code !== generated.get(name)) writeFileSync(join(folder, name), code);
  }
  return [...notes];
}
