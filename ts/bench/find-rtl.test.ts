import { join } from 'node:path';
import { expect, test } from 'vitest';
import { project } from '../cli/testing/project.js';
import { findProjectRtl } from './find-rtl.js';

test("the nearest rtl.json of this chip is found, but none beyond the repository's top", () => {
  const config = '{ "top": "top", "sources": ["top.v"], "clock": "clk" }';
  const { folder } = project({
    'rtl.json': config,
    'top.v': 'module top(input clk, XRD); endmodule',
    'fifo/rtl.json': config,
    'fifo/top.v': 'module top(input clk, push); endmodule',
    'broken/rtl.json': '{',
    'other/.git': '',
  });
  expect(['a/b', 'fifo', 'broken/a', 'other/a'].map((start) => findProjectRtl(join(folder, start)))).toEqual([
    join(folder, 'rtl.json'),
    join(folder, 'rtl.json'),
    join(folder, 'broken/rtl.json'),
    undefined,
  ]);
});
