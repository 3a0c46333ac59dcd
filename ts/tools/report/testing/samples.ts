import { excerpt } from '../../../harness/check/report/build.js';
import { explainMismatch } from '../../../harness/check/report/index.js';
import { compare, tableOf } from '../../../harness/check/testing/traces.js';
import { summarize } from '../../run/results.js';
import { result, RUN } from '../../../cli/testing/results.js';

/** A test's error for a run that the comparator rejects. */
export function mismatch(table, run, { rules, context, activity } = {}) {
  const { error } = compare(table, { cycles: 1000, ...run }, rules);
  const { text, report } = explainMismatch(error, table, context, activity);
  return {
    name: error.name,
    message: text,
    cycle: error.cycle,
    signal: error.signal,
    report: excerpt(report),
  };
}

/** Markup of HTML, XML and WaveDrom, and characters that hide or reorder text. */
export const MARKUP = `<script>alert("a'b")</script></svg></title></style><img src=x><b>&lt;]]><!--<o>é😀`;
export const NASTY = `${MARKUP}\u0000\u001b\u202e\ud800`;

/** Results that have `text('place')` in each place where a user's words can land. */
export function resultsWith(text) {
  const places = [];
  const at = (place) => (places.push(place), text(place));
  const [input, output] = [at('input'), at('output')];
  const fields = [{ name: at('field'), msb: 3, lsb: 0 }];
  const differing = mismatch(
    tableOf({ [input]: 1 }, { [output]: { width: 8, fields } }),
    { inputs: { 48: { [input]: 1 } }, model: {}, rtl: { 50: { [output]: 1 } } },
    {
      context: { line: at('line') },
      activity: { title: at('activity'), events: [{ from: 45, to: 50, text: at('access') }] },
    },
  );
  const thrown = {
    name: at('error'),
    message: `${at('message')}\n${at('detail')}`,
    diff: at('diff'),
    at: at('at'),
  };
  const tests = [
    result('a', { name: at('name'), state: 'failed', errors: [differing], reproduce: at('reproduce') }),
    result(at('file'), { state: 'failed', errors: [thrown] }),
    result('b', { state: 'skipped', skipReason: at('skip') }),
    result('c'),
  ];
  const check = {
    cycles: 10,
    totalBits: 3000,
    comparedBits: 2999,
    unchecked: [at('unchecked')],
    skews: { [at('skewed')]: 2 },
    undecided: [at('undecided')],
    waivers: [{ signal: at('waived'), bits: '0x1', reason: at('waiver'), firstUsed: null }],
  };
  const exclusions = [{ reason: at('exclusion'), points: [at('excluded')], hit: [at('refuted')] }];
  const groups = [{ name: at('group'), hit: 2, total: 3, holes: [at('hole')], exclusions }];
  const files = [{ file: at('source'), hit: 5, total: 9, missed: [3, 4, 5, 12], counts: {} }];
  const coverage = {
    functional: { hit: 2, total: 3, groups },
    lines: { hit: 5, total: 9, root: '.', files },
  };
  const run = { ...RUN, top: at('top'), name: at('filter') };
  return { results: { ...summarize(run, tests, [check]), coverage }, places };
}
