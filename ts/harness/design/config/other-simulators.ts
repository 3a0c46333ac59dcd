// File lists are often written for VCS, Xcelium or Questa.

/** Flags that mean nothing to Verilator, and change nothing in what the RTL does here. */
const IGNORED_FLAGS = new RegExp(
  `^(${[
    String.raw`-sverilog|\+v2k|-sysv|\+sv|-v(87|93|200x)|-(87|93|2002|2008)|-vlog(95|01)compat|-mfcu(=\w+)?|-sfcu`,
    String.raw`-full64|-64(bit)?|-q|-nc|-nologo|-nocopyright|-lca|-kdb|-incr|-notice|-line|-licqueue|-endlib`,
    String.raw`-debug_(all|pp|access|region)\S*|\+acc\b\S*|\+access\+\S+|\+vcs\+\S+|\+lint=\S+|\+warn=\S+|-lint`,
    String.raw`[-+]nospecify|[-+]notimingchecks|\+notimingcheck|\+delay_mode_\w+|\+(min|typ|max)delays`,
    String.raw`-elaborate|-compile|-messages|-status|-linedebug|\+cover\b\S*|-(error|suppress|ignore)=\S+`,
  ].join('|')})$`,
);
const IGNORED_FLAGS_WITH_VALUE =
  /^-(work|makelib|reflib|L|Lf|l|logfile|access|suppress|nowarn|warning|error|cm|ntb_opts|xmlibdirname|delay_mode|modelsimini)$/;

/** How many of the words from `at` on are another simulator's, and have no meaning here. */
export function countIgnoredWords(words: readonly string[], at: number): number {
  if (IGNORED_FLAGS.test(words[at])) return 1;
  if (at + 1 === words.length) return 0;
  const isVcsAssert =
    words[at] === '-assert' && /^(svaext|enable_diag|enable_hier|nopostproc)$/.test(words[at + 1]);
  return isVcsAssert || IGNORED_FLAGS_WITH_VALUE.test(words[at]) ? 2 : 0;
}

/** Replaces other simulators' flags with Verilator's equivalents. */
export function translate(words: readonly string[]): string[] {
  const result: string[] = [];
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    const [, flag, scale] = /^[-+](?:nc)?((?:override_)?timescale)[=+](.+)/.exec(word) ?? [];
    const hasValue = at + 1 < words.length;
    if (flag) result.push(flag === 'timescale' ? '--timescale' : '--timescale-override', scale);
    else if (word === '-incdir' && hasValue) result.push(`-I${words[++at]}`);
    else if (word === '-define' && hasValue) result.push(`-D${words[++at]}`);
    else if (word === '-libext' && hasValue) result.push(`+libext+${words[++at].replaceAll(',', '+')}`);
    else result.push(word === '-file' ? '-f' : word);
  }
  return result;
}
