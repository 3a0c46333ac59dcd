import { expect, test } from 'vitest';
import { powerOnSeed } from '../trace/power-on.js';
import { rtlSeed } from './test-scope.js';

const place = (name, index = 0) => ({ test: { file: 'a.test.ts', names: ['group', name] }, index });

test('each test, bench and seed has power-on values of its own', () => {
  const seeds = [1, 2].flatMap((seed) =>
    Array.from({ length: 100 }, (_, i) => rtlSeed({ seed }, place(`test ${i >> 1}`, i % 2))),
  );
  expect(new Set(seeds).size).toBe(200);
});

test("a test's vector is replayed with the test's own, and the option overrides them", () => {
  expect(rtlSeed({ seed: 3 }, place('reads'))).toBe(powerOnSeed(3, 'a.test.ts > group > reads'));
  expect(rtlSeed({ seed: 3, powerOnSeed: 7 }, place('reads'))).toBe(7);
});
