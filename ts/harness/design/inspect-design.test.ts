import { expect, test } from 'vitest';
import { inspectDesign } from './inspect-design.js';
import { board, table } from './testing/board.js';

test('finds what a design has of a table', async () => {
  const { inputs, compared, noisyInputs } = await inspectDesign(
    { ...board, tie: { 'spare[1:0]': 1 } },
    table,
  );
  expect([inputs.has('A'), inputs.has('ABSENT_IN'), compared.has('R200')]).toEqual([true, false, true]);
  expect(noisyInputs).toEqual(['spare']);
});

test("without a table, takes the design's own ports", async () => {
  const { table: own } = await inspectDesign({ ...board, registers: { timer: 'timer' } });
  expect([own.inputs.get('addr').width, own.outputs.get('timer').width]).toEqual([8, 32]);
});

const pins = (entries) => ({ pins: { ...board.pins, ...entries } });
const registers = (entries) => ({ registers: { ...board.registers, ...entries } });

test.each([
  [{ top: 'bord' }, /Specified --top-module 'bord' was not found/],
  [{ clock: 'clck' }, 'The clock "clck" is no port of board. Did you mean "clk"?'],
  [{ clock: 'addr' }, 'The clock "addr" must be a one-bit input of board.'],
  [{ parameters: { WIDTH: 8 } }, /not found in the design: WIDTH/],
  [{ verilatorArgs: ['--timing'] }, 'Write "timing": true in place of'],
  [{ verilatorArgs: ['--Mdir', 'obj'] }, "Verilator's --Mdir cannot be used"],
  [{ parameters: { WIDTH: 2 ** 70 } }, '"parameters.WIDTH" is above 2^53'],
  [{ parameters: { WIDTH: "'1" } }, 'Verilator takes only a plain literal'],
  [{ parameters: { WIDTH: "-8'sd3" } }, 'Verilator takes only a plain literal'],
  [pins({ D: { in: 'data' } }), 'nothing would see the design drive the inout "data"'],
  [{ verilatorArgs: ['--no-such-flag'] }, 'Invalid option: --no-such-flag'],
  [pins({ WRR: 'wr_n' }), '"pins" names "WRR", but there is no such signal. Did you mean "WR"?'],
  [pins({ WR: 'wrn' }), 'board has no port or variable "wrn". Did you mean "wr_n"?'],
  [pins({ WR: 'alarm' }), 'WR needs an input of the design, which "alarm" is not.'],
  [pins({ WR: 'sel0' }), '"sel0" is driven by both SEL and WR.'],
  [pins({ WR: '!wr_n' }), 'only an "enable" may be inverted'],
  [pins({ A: 'addr[8:2]' }), 'A is 8 bits wide, but "addr[8:2]" has 7 bits.'],
  [pins({ A: 'addr[7:0]' }), 'addr has the range [8:1], which 0 is outside'],
  [pins({ A: 'addr[1:8]' }), 'the slice is reversed'],
  [
    pins({ IO: { out: 'io_out', enable: 'io_oe[2:0]' } }),
    'IO is 8 bits wide, but its enable "io_oe[2:0]" has 3 bits.',
  ],
  [
    registers({ R7: 'bank[1].u_stor.file[23]' }),
    'board.bank[1] has no instance or variable "u_stor". Did you mean "u_store"?',
  ],
  [registers({ R7: 'bank[1].u_store.file' }), 'is an array, so it needs an index'],
  [registers({ R7: 'bank[1].u_store' }), 'is an instance or a block, not a variable'],
  [registers({ High: 'pair.top' }), 'has no member "top"'],
  [registers({ file: { array: 'bank[0].u_store.file' } }), 'has the range [16:271], which 0 is outside'],
  [{ tie: { spare: 16 } }, '"tie" gives 16, but "spare" has 4 bits.'],
  [{ compare: ['ABSENT_OUT'] }, '"compare" names "ABSENT_OUT", which board lacks.'],
  [{ compare: ['!*'] }, 'No signals would be compared'],
  [{ compare: [] }, 'No signals would be compared'],
  [{ skew: { irq: 1 } }, 'Did you mean "irq_n"?'],
  [{ waivers: [{ signal: 'IO', bits: '8', reason: 'none' }] }, 'but it is 8 bits wide'],
])('rejects %j', async (change, message) => {
  const failure = inspectDesign({ ...board, ...change }, table);
  await expect(failure).rejects.toThrow(message);
  await expect(failure).rejects.toHaveProperty('name', 'InputError');
});
