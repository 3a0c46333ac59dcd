import { delimiter } from 'node:path';
import { afterAll, beforeAll, describe } from 'vitest';

/** Declares tests once for the Verilator on the PATH, and once for that in `COSIM_NEW_VERILATOR`, if any. */
export function withEachVerilator(declare: () => void): void {
  const { PATH, COSIM_NEW_VERILATOR: folder } = process.env;
  describe('the usual Verilator', () => {
    declare();
  });
  describe.skipIf(!folder || PATH!.startsWith(folder))('a new Verilator', () => {
    beforeAll(() => void (process.env.PATH = folder + delimiter + PATH));
    afterAll(() => void (process.env.PATH = PATH));
    declare();
  });
}
