import { XMLBuilder } from 'fast-xml-parser';
import { describeFailure, groupBy, testTitle } from './describe.js';
import type { Results, TestResult } from './results.js';

/** XML 1.0 cannot hold most control characters or a lone surrogate, not even as an entity. */
function legal(_name: string, value: unknown): string {
  return String(value).replace(/[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd');
}

function totals(tests: readonly TestResult[]): object {
  return {
    '@_tests': tests.length,
    '@_failures': tests.filter((test) => test.state === 'failed').length,
    '@_skipped': tests.filter((test) => test.state === 'skipped').length,
    '@_time': tests.reduce((total, test) => total + test.seconds, 0).toFixed(3),
  };
}

function testCase(test: TestResult, withSeed: boolean): object {
  const [first] = test.errors;
  return {
    '@_classname': test.file,
    '@_name': testTitle(test, withSeed),
    '@_time': test.seconds.toFixed(3),
    failure: first && {
      '@_type': first.name,
      '@_message': first.message.split('\n')[0],
      '#text': describeFailure(test),
    },
    skipped: test.state === 'skipped' ? { '@_message': test.skipReason ?? '' } : undefined,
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
