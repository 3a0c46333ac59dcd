import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '../../../trace/errors.js';
import type { LoadedRtlConfig } from '../config/schema.js';
import { PADS } from '../netlist/wrapper.js';
import { rejectDuplicates } from './duplicates.js';
import { withVhdlSynthesised } from './ghdl.js';
import { SourceCopies } from './source-copies.js';
import { reviewFlags } from './own-flags.js';
import { parameterLiteral, textLiteral } from './parameters.js';
import { PlainPaths } from './plain-paths.js';
import { runTool } from './scratch.js';
import { findTool, requireTool, verilatorFingerprint } from './tools.js';

const COMMON_FLAGS = '--no-timing --assert --relative-includes -Wno-fatal -Wno-lint -Wno-style';
/** `$error` and `$fatal` during elaboration are only warnings to Verilator. */
const ERROR_FLAGS = '-Werror-USERERROR -Werror-USERFATAL';
const UNSUPPORTED_FLAG =
  /^--?(timing|threads|sc|binary|main|exe|build|hierarchical|Mdir|prefix|lint-only|E|protect-ids|protect-lib|lib-create|(xml|json)-only)$/;
/** These need parts of Verilator's runtime, which only the options `waves` and `coverage` link in. */
const TRACE_FLAG = /^--?trace(-fst|-vcd|-saif)?$/;
const COVERAGE_FLAG = /^--?coverage(-line|-toggle|-user|-expr|-fsm)?$/;
/** Words that Verilog-2005 allows as names, and that older cores use. */
const NEWER_KEYWORD =
  /\b(bit|byte|logic|int|do|final|type|var|ref|new|null|this|class|const|string|priority|unique|packed|break|continue|return|static|local|context|cover|bind|expect|assert|sequence|property|program|interface|before|inside|matches|dist|rand|alias|enum|struct|union|void|wildcard|checker|global|let|soft|strong|weak|until|within|with)\b/;
const KEYWORD_HINT =
  'If a .v file uses a SystemVerilog keyword as a name, add "+1364-2005ext+v" to "verilatorArgs".';

const TIMING_HINT = 'To keep delays and event controls, add "timing": true to rtl.json.';
/** On the ASIC example, 5.020 hangs, and 5.034, 5.042 and 5.044 give wrong values at the pads. */
const TIMING_SINCE = 5.046;

export const FOREIGN_SOURCE = /\.(c|cc|cpp)$/;

const answers = new Map<string, string>();

/** Runs `verilator` with a flag that only prints something. */
export async function askVerilator(...question: string[]): Promise<string> {
  const key = verilatorFingerprint() + question.join();
  if (!answers.has(key)) {
    const command = [requireTool('verilator'), ...question];
    const answer = await runTool(command, '/', (log) => `Verilator does not run:\n${log}`);
    // Perl may have warned about the locale first.
    answers.set(key, answer.trim().split('\n').at(-1)!);
  }
  return answers.get(key)!;
}

/** Verilator's version, such as 5.006. Throws if it is too old. */
export async function verilatorVersion(): Promise<number> {
  const banner = await askVerilator('--version');
  const version = Number(/\d+\.\d+/.exec(banner)?.[0]);
  const { minimum } = findTool('verilator');
  if (version >= Number(minimum)) return version;
  throw new InputError(
    `Verilator ${minimum} or later is needed, but this is "${banner}". See https://verilator.org/guide/latest/install.html`,
  );
}

/** Throws if Verilator is too old for `"timing": true`. */
export async function requireTiming(): Promise<void> {
  const version = await verilatorVersion();
  if (version >= TIMING_SINCE) return;
  throw new InputError(
    `"timing" needs Verilator ${TIMING_SINCE.toFixed(3)} or later, and this is ${version.toFixed(3)}. Put a newer one first on PATH: ` +
      '"micromamba create -p DIR -c conda-forge verilator" installs one in DIR/bin.',
  );
}

/** A config's parameters as Verilog literals. Those named in `texts` hold text, however it looks. */
export function parameterLiterals(
  { parameters }: LoadedRtlConfig,
  texts: readonly string[] = [],
): Record<string, string> {
  return Object.fromEntries(
    Object.entries(parameters).map(([name, value]) => [
      name,
      texts.includes(name) ? textLiteral(String(value)) : parameterLiteral(name, value),
    ]),
  );
}

/** The flags and files that every run of Verilator on this design gets. */
function designArguments(config: LoadedRtlConfig): string[] {
  const unsupported = config.verilatorArgs.find((word) => UNSUPPORTED_FLAG.test(word));
  if (unsupported?.endsWith('timing'))
    throw new InputError(`Write "timing": true in place of Verilator's ${unsupported}.`);
  if (unsupported)
    throw new InputError(`Verilator's ${unsupported} cannot be used: the harness runs the design itself.`);
  const defines = Object.entries(config.defines).filter(([, value]) => value !== false);
  return [
    ...COMMON_FLAGS.split(' '),
    ...ERROR_FLAGS.split(' '),
    ...(config.timing ? ['--timing'] : []),
    ...['--timescale', '1ns/1ps'],
    ...config.includeDirs.map((folder) => `-I${folder}`),
    ...defines.map(([name, value]) => (value === true ? `-D${name}` : `-D${name}=${value}`)),
    ...reviewFlags(config.verilatorArgs).flags,
    // After the user's flags, since the harness acts on it.
    '-Wwarn-LATCH',
    ...config.sources.filter((file) => !FOREIGN_SOURCE.test(file)),
  ];
}

/** Verilator's errors with the source lines under them, and none of its warnings. */
function explainFailure(top: string, output: string): string {
  const errors = output
    .split(/^(?=%)/m)
    .filter(
      (message) => message.startsWith('%Error') && !/^%Error: (Exiting due|Command Failed)/.test(message),
    );
  const sourceLine =
    /\.v:\d+:\d+: (?:syntax error|Unexpected)[^]*?\d \|(.*)/.exec(errors[0] ?? '')?.[1] ?? '';
  const needsTiming = errors.some((message) => message.startsWith('%Error-NOTIMING'));
  const hint = NEWER_KEYWORD.test(sourceLine) ? `\n${KEYWORD_HINT}` : needsTiming ? `\n${TIMING_HINT}` : '';
  return `Verilator rejected ${top}:\n${(errors.slice(0, 10).join('') || output).trimEnd()}${hint}`;
}

/** Runs Verilator on one design, in `folder`. */
export class Verilator {
  private readonly copies: SourceCopies;
  private arguments: readonly string[];

  /** Turns the design's VHDL, if it has any, into Verilog first. */
  static async open(config: LoadedRtlConfig, folder: string): Promise<Verilator> {
    const paths = new PlainPaths(folder);
    return new Verilator(
      await withVhdlSynthesised(config, folder, (file) => paths.plain(file)),
      folder,
      paths,
    );
  }

  private constructor(
    readonly config: LoadedRtlConfig,
    readonly folder: string,
    readonly paths: PlainPaths,
  ) {
    this.copies = new SourceCopies(folder, this.paths);
    this.arguments = designArguments(this.paths.withPlainPaths(this.copies.apply(config)));
  }

  /** From now on Verilator reads each source as `edit` leaves it. */
  editSources(edit: (text: string) => string): void {
    this.arguments = designArguments(this.paths.withPlainPaths(this.copies.apply(this.config, edit)));
  }

  /** Gives the warnings. The design's own flags and files go between `before` and `after`. */
  async run(before: readonly string[], after: readonly string[] = []): Promise<string> {
    const countsCoverage = before.some((word) => COVERAGE_FLAG.test(word));
    const own = this.arguments.filter(
      (word) => !TRACE_FLAG.test(word) && (countsCoverage || !COVERAGE_FLAG.test(word)),
    );
    const command = [requireTool('verilator'), '--Mdir', '.', ...before, ...own, ...after];
    // A duplicate is often the cause of the errors that follow it, so it is looked for either way.
    const read = (log: string): string => {
      const restored = this.restore(log).replaceAll(`${PADS}.`, '');
      rejectDuplicates(this.config, restored);
      return restored;
    };
    return read(await runTool(command, this.folder, (log) => explainFailure(this.config.top, read(log))));
  }

  /** Every file of the user's that went into the C++ model with this prefix. */
  filesRead(prefix: string): string[] {
    const list = this.restore(readFileSync(join(this.folder, `${prefix}__verFiles.dat`), 'utf8'));
    return [...list.matchAll(/^S [\d ]+(?:"[^"/]*" )?"(\/.*)"$/gm)]
      .map(([, path]) => resolve(path))
      .filter(
        (path) =>
          existsSync(path) &&
          !path.startsWith(`${this.folder}/`) &&
          !/\/(verilator_bin[\w.]*|verilated_std\w*\.(sv|vlt))$/.test(path),
      );
  }

  private restore(text: string): string {
    return this.copies.restore(this.paths.restore(text));
  }
}
