import { expect, test } from 'vitest';
import { tokenize } from './mutants/tokens.js';
import { findPopulation } from './population.js';

const source = (path, text, isGenerated = false) => ({ path, text, tokens: tokenize(text), isGenerated });
const FILES = [
  source('/chip/rtl/top.sv', 'wire a = 1;\nwire b = 2;\nwire c = 3;\nwire d;'),
  source('/chip/map.sv', 'wire e = 4;', true),
];
const find = (scope) => findPopulation(FILES, '/chip/rtl.json', scope);
const places = (scope) => find(scope).mutants.map(({ file, line }) => `${file}:${line}`);

test('a generated file is left out and listed, unless it is asked for', () => {
  expect(places({})).toEqual(['rtl/top.sv:1', 'rtl/top.sv:2', 'rtl/top.sv:3']);
  expect(find({}).leftOut).toEqual([{ file: 'map.sv', mutants: 1 }]);
  expect(find({ generated: true })).toMatchObject({ mutants: { length: 4 }, leftOut: [] });
  expect(places({ at: ['map.sv'] })).toEqual(['map.sv:1']);
});

test('places that overlap give each mutant once', () => {
  expect(places({ at: ['top.sv:2-3', 'rtl/top.sv:2'] })).toEqual(['rtl/top.sv:2', 'rtl/top.sv:3']);
});

test.each([
  ['mop.sv', `"mop.sv" is none of the design's sources. Did you mean "map.sv"?`],
  ['top.sv:4', 'The rules find nothing to change at top.sv:4.'],
])('--at %s is an error', (place, message) => {
  expect(() => find({ at: [place] })).toThrow(message);
});
