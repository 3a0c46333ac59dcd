import type { FreeClock } from '../../../harness/design/config/clocks.js';
import { TICKS } from '../../../harness/true-times.js';
import type { SignalTable } from '../../../trace/signals.js';

/** Verilog that makes `net` a free-running clock, with its edges where the engine has them in each cycle. */
export function clockGenerator(net: string, { hz, degrees, crystal }: FreeClock, table: SignalTable): string[] {
  const ticksASecond = BigInt(Math.round(table.clockHz)) * BigInt(TICKS);
  const phase = Math.round((((Math.round(table.clockHz) * TICKS) / hz) * degrees) / 360);
  const periodPs = Math.ceil(1e12 / table.clockHz);
  const selected = crystal && `(wanted[${table.outputs.get(crystal.register).slot}] & ${crystal.bit}) === 0`;
  return [
    `reg ${net} = 1'b0;`,
    `initial begin : ${net}_edges`,
    `  // A tick is 1/${TICKS} of a cycle. An edge at a cycle's start waits for that cycle's inputs.`,
    '  reg [63:0] edges, tick, rest, ps, last;',
    `  edges = 64'd${2 * hz}; tick = 64'd${phase}; rest = 0; last = 0;`,
    '  forever begin',
    `    rest = rest + 64'd${ticksASecond}; tick = tick + rest / edges; rest = rest % edges;`,
    `    ps = tick / ${TICKS} * 64'd${periodPs} + (tick % ${TICKS} == 0 ? 3 : (tick % ${TICKS} * 64'd${periodPs} + ${TICKS - 1}) / ${TICKS});`,
    `    #((ps - last) / 1000.0) ${net} = ~${net};`,
    '    last = ps;',
    ...(crystal ? [`    edges = ${selected} ? ${2 * crystal.hz[0]} : ${2 * crystal.hz[1]};`] : []),
    '  end',
    'end',
  ];
}
