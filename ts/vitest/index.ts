export { type BenchFixtures, type FixtureOptions, test, testWith } from './fixture.js';
export { CPU_WIRINGS } from '../bench/options.js';
export { loadScenario, randomTest } from './random/random-test.js';
export type { Scenario } from './random/scenario.js';
