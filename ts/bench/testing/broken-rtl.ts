import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { loadRtlConfig } from '../../harness/design/config/load.js';
import { packagePath } from '../../trace/package-root.js';

export const FAULTS = [
  'none',
  'resetValue',
  'neverClears',
  'lateXint',
  'glitch',
  'neverRead',
  'noReset',
  'drivesCd',
];

/** The glitch comes this many edges after the last one in reset. */
export const GLITCH_AFTER = 300_000;

const has = (name) => `(fault == ${FAULTS.indexOf(name)})`;
const FAULT_PORT = [/^\($/m, '$&\n    input logic [2:0] fault,'];

// An input chooses the fault and rtl.json ties it, so all of them share one build.
const EDITS = {
  'register_file.sv': [
    FAULT_PORT,
    [
      /regs\[i\] = reg_reset\(10'\(i\)\);/,
      `if (!(${has('noReset')} && i == A_WakeupTim_L)) $&
      if ${has('resetValue')} regs[A_ClkSelect] = reg_reset(A_ClkSelect) ^ 8'h02;`,
    ],
    [
      /if \(ram_copy\) begin/,
      `if (${has('neverRead')} && reg_write && hits(write, A_WakeupTim_L)) regs[A_IDE_Tmod] <= 8'h20;
      $&`,
    ],
  ],
  'power_manager.sv': [
    FAULT_PORT,
    [/sets\(write, A_MainIntStat, B_MainIntStat_FinishedPM\)/, `($& && !${has('neverClears')})`],
  ],
  's1r72v05.sv': [
    FAULT_PORT,
    [/u_register_file \($/m, '$&.fault(fault),'],
    [/u_power_manager \($/m, '$&.fault(fault),'],
    [
      /pad_ring u_pad_ring \([^;]*;/,
      (instance) => `logic late_xint;
  logic [31:0] age;
  always_ff @(posedge clk) begin
    late_xint <= own_xint;
    age <= rst || !${has('glitch')} ? 0 : age + 1;
  end
  wire drives = ${has('drivesCd')} && write_pending;
  ${instance
    .replace('(own_xint)', `(${has('lateXint')} && !rst ? late_xint : own_xint ^ (age == ${GLITCH_AFTER}))`)
    .replace('(cd)', "(drives ? 16'h0 : cd)")
    .replace('(cd_enable)', "(drives ? 2'b11 : cd_enable)")}`,
    ],
  ],
};

function edited(source) {
  const text = EDITS[basename(source)].reduce(
    (before, [pattern, replacement]) => {
      if (before.split(pattern).length !== 2)
        throw new Error(`${pattern} no longer matches once in ${source}.`);
      return before.replace(pattern, replacement);
    },
    readFileSync(source, 'utf8'),
  );
  // The build cache goes by paths too, so the same text always gets the same one.
  const folder = join(
    tmpdir(),
    `cosim-broken-${process.getuid()}`,
    createHash('sha1').update(text).digest('hex'),
  );
  const path = join(folder, basename(source));
  if (existsSync(path)) return path;
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${path}.${process.pid}`, text);
  renameSync(`${path}.${process.pid}`, path);
  return path;
}

/** The content of an rtl.json for the bundled RTL with one of `FAULTS`. */
export function brokenRtl(fault) {
  if (!FAULTS.includes(fault)) throw new Error(`There is no fault "${fault}".`);
  const config = loadRtlConfig(packagePath('rtl-stubs', 'rtl.json'));
  const gone = Object.keys(EDITS).find((name) => !config.sources.some((source) => basename(source) === name));
  if (gone) throw new Error(`The bundled RTL no longer has ${gone}.`);
  const sources = config.sources.map((source) => (basename(source) in EDITS ? edited(source) : source));
  return { ...config, sources, tie: { fault: FAULTS.indexOf(fault) } };
}
