import { XMLBuilder } from 'fast-xml-parser';
import { describeFailure, groupBy, testTitle } from './describe.js';
import { failsTheRun, type Results, type TestResult } from './results.js';

/** XML 1.0 cannot hold most control characters or a lone surrogate, not even as an entity. */
function legal(_name: string, value: unknown): string {
  return String(value).replace(/[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd');
}

function totals(tests: readonly TestResult[]): object {
  return {
    '@_tests': tests.length,
    '@_failures': tests.filter(failsTheRun).length,
    '@_errors': 0,
    '@_time': tests.reduce((total, test) => total + test.seconds, 0).toFixed(3),
  };
}

/** JUnit has no word for a known failure, and a failed case would fail the CI job. */
function skipMessage({ state, skipReason = '', sinceBaseline, errors }: TestResult): string | undefined {
  if (sinceBaseline === 'known') return `Fails as in the baseline: ${errors[0]?.message.split('\n')[0]}`;
  return state === 'skipped' ? skipReason : undefined;
}

function testCase(test: TestResult, withSeed: boolean): object {
  const skip = skipMessage(test);
  const first = skip === undefined ? test.errors[0] : undefined;
  return {
    '@_classname': test.file,
    '@_name': testTitle(test, withSeed),
    '@_time': test.seconds.toFixed(3),
    failure: first && {
      '@_type': first.name,
      '@_message': first.message.split('\n')[0],
      '#text': describeFailure(test),
    },
    skipped: skip === undefined ? undefined : { '@_message': skip },
  };
}

/** One suite for each testbench. A run that checked nothing gets a failed case, so that CI shows it. */
export function toJUnit({ results, run, problem }: Results): string {
  const tests = [...results];
  if (problem) {
    const errors = [{ name: 'InputError', message: problem }];
    const name = 'enough was checked';
    tests.push({
      file: 'cosim run',
      name,
      seed: run.seed,
      state: 'failed',
      seconds: 0,
      cycles: 0,
      errors,
      probes: {},
    });
  }
  const testsuite = [...groupBy(tests, ({ file }) => file)].map(([file, ofFile]) => ({
    '@_name': file,
    ...totals(ofFile),
    '@_skipped': ofFile.filter((test) => skipMessage(test) !== undefined).length,
    testcase: ofFile.map((test) => testCase(test, run.seeds > 1)),
  }));
  return new XMLBuilder({
    format: true,
    ignoreAttributes: false,
    suppressEmptyNode: true,
    suppressBooleanAttributes: false,
    tagValueProcessor: legal,
    attributeValueProcessor: legal,
  }).build({
    '?xml': { '@_version': '1.0', '@_encoding': 'UTF-8' },
    testsuites: { '@_name': 'cosim', ...totals(tests), testsuite },
  });
}
