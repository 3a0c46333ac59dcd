import type { Random } from '../../../trace/random.js';

/** Ways to make four enables `oe` from the inputs `a` and `b`. None depends on the pad's own level. */
export const ENABLES: Record<string, string> = {
  direct: 'assign oe = a;',
  chained: 'assign oe[0] = a[0], oe[1] = oe[0] & a[1], oe[2] = oe[1] ^ a[2], oe[3] = ~oe[2];',
  'chained downwards': 'assign oe[2:0] = oe[3:1] ^ a[2:0]; assign oe[3] = b[3];',
  copied: 'assign oe[3:1] = {3{oe[0]}}; assign oe[0] = a[1] | b[2];',
  registered: 'reg [3:0] r = 0; always @(posedge clk) r <= b; assign oe = r & a;',
  'chained from a flop': 'reg r = 0; always @(posedge clk) r <= b[0]; assign oe = {oe[2:0] ^ a[2:0], r};',
  'through cells': 'assign oe[0] = a[3]; xor_cell x[2:0](oe[3:1], oe[2:0], b[2:0]);',
  'from the pad before': 'assign oe = earlier ^ a;',
};

/** What else hangs on the enables. Verilator schedules the logic behind a clock apart from the rest. */
export const LOADS: Record<string, string> = {
  none: '',
  'a falling clock': 'reg t; always @(negedge oe[0]) t <= ~t;',
  'a rising clock': 'reg t; always @(posedge oe[3]) t <= ~t;',
  'a reset': 'reg t; always @(posedge clk or posedge oe[1]) t <= oe[1] ? 0 : ~t;',
  'the pad as a clock': 'reg t; always @(posedge pad[2]) t <= ~t;',
};

const eachBit = (line: string): string => `for (genvar i = 0; i < 4; i = i + 1) begin : bits ${line} end`;

/** Ways to drive `pad` with `b` where `oe` says so. */
export const DRIVERS: Record<string, string> = {
  whole: "assign pad = oe[2] ? b : 4'bz;",
  inverted: "assign pad = oe[1] ? 4'bz : b;",
  lanes: "assign pad[3:2] = oe[1] ? b[3:2] : 2'bz; assign pad[1:0] = oe[0] ? b[1:0] : 2'bz;",
  bits: eachBit("assign pad[i] = oe[i] ? b[i] : 1'bz;"),
  concatenated: "assign pad = {oe[3] ? b[3:2] : 2'bz, oe[0] ? b[1:0] : 2'bz};",
  'open drain': eachBit("assign pad[i] = oe[i] ? 1'b0 : 1'bz;"),
  'nested choice': "assign pad = oe[0] ? b : oe[3] ? ~b : 4'bz;",
  'two drivers': "assign pad = oe[1] & a[3] ? b : 4'bz; assign pad = oe[2] & !a[3] ? ~b : 4'bz;",
  'one bit only': "assign pad[2] = oe[3] ? b[0] : 1'bz;",
  bufif1: eachBit('bufif1 g(pad[i], b[i], oe[i]);'),
  notif0: eachBit('notif0 g(pad[i], b[i], oe[i]);'),
  cells: eachBit('pad_cell c(pad[i], b[i], oe[i]);'),
  'an array of cells': 'pad_cell c[3:0](pad, b, oe);',
  'cells in a ring': 'pad_ring ring(pad, b, oe);',
  'a chain of wires': "wire [3:0] v = oe[1] ? b : 4'bz; wire [3:0] w = v; assign pad = w;",
  'wires for each bit':
    "wire u = oe[0] ? b[0] : 1'bz, y = oe[3] ? b[1] : 1'bz; wire [3:0] w = {u, b[2], y, 1'bz}; assign pad = w;",
  'cells behind a wire': 'wire [3:0] w; pad_cell c[3:0](w, b, oe); assign pad = w;',
  'a buffer with a wire in it': 'out_cell c(pad, b, oe[2]);',
  'a pull-up inside':
    "wire w; pullup(w); assign w = oe[0] ? 1'b0 : 1'bz; wire v = w; assign pad = oe[1] ? {3'b0, v} : 4'bz;",
  'open drain behind a wire':
    "wire w = oe[0] ? 1'b0 : 1'bz, u = oe[3] ? 1'bz : 1'b1; assign pad[1] = w, pad[2] = u;",
  'cells that read': eachBit('io_cell #(1) c(pad[i], b[i], oe[i], seen[i]);'),
  'lanes that read':
    'io_cell #(2) high(pad[3:2], b[3:2], oe[1], seen[3:2]), low(pad[1:0], b[1:0], oe[0], seen[1:0]);',
  'one cell that reads': 'io_cell #(4) c(pad, b, oe[2], seen);',
  'a procedure': "reg [3:0] v; always @* if (oe[1]) v = b; else v = 4'bz; assign pad = v;",
};

const CELLS = `
module xor_cell(output y, input a, b); assign y = a ^ b; endmodule
module pad_cell(inout pad, input d, oe); assign pad = oe ? d : 1'bz; endmodule
module out_cell(output [3:0] y, input [3:0] d, input oe); wire [3:0] w = oe ? d : 4'bz; assign y = w; endmodule
module io_cell #(parameter N = 1) (inout [N-1:0] pad, input [N-1:0] d, input oe, output [N-1:0] q);
  assign pad = oe ? d : {N{1'bz}}, q = pad;
endmodule
module pad_ring(inout [3:0] pad, input [3:0] d, oe);
  pad_cell c0(pad[0], d[0], oe[0]), c1(pad[1], d[1], oe[1]), c2(pad[2], d[2], oe[2]), c3(pad[3], d[3], oe[3]);
endmodule`;

export interface PadStyle {
  readonly enable: string;
  readonly load: string;
  readonly driver: string;
  readonly direction: 'inout' | 'output';
}

/** Every driver with every kind of enable, each with a load that `random` picks. */
export function padStyles(random: Random): PadStyle[] {
  const loads = Object.keys(LOADS);
  return Object.keys(DRIVERS).flatMap((driver) =>
    Object.keys(ENABLES).map((enable, i, enables) => ({
      // The design never reads an output, nor the pad before the last kind's.
      direction: i < enables.length - 2 && random.chance(0.3) ? ('output' as const) : ('inout' as const),
      driver,
      enable,
      load: loads[random.between(0, loads.length - 1)],
    })),
  );
}

/** A module `m` with a pad `p<n>` for each style, and an output `q<n>` with what it last read there. */
export function padDesign(styles: readonly PadStyle[]): string {
  const blocks = styles.map(
    ({ enable, load, driver, direction }, n) => `
module block${n}(input clk, input [3:0] a, b, earlier, ${direction} [3:0] pad, output reg [3:0] q);
  wire [3:0] oe, seen;
  ${DRIVERS[driver].includes('seen') ? '' : 'assign seen = pad;'}
  ${ENABLES[enable]}
  ${LOADS[load]}
  ${DRIVERS[driver]}
  always @(posedge clk) q <= ${direction === 'inout' ? 'seen' : 0};
endmodule`,
  );
  const ports = styles.map(({ direction }, n) => `${direction} [3:0] p${n}, output [3:0] q${n}`);
  const instances = styles.map(
    (_, n) => `block${n} u${n}(clk, a, b, ${n ? `p${n - 1}` : 'b'}, p${n}, q${n});`,
  );
  return `${CELLS}${blocks.join('')}
module m(input clk, input [3:0] a, b, ${ports.join(',\n  ')});
  ${instances.join('\n  ')}
endmodule\n`;
}

/**
 * A bench that drives every pad weakly with the third of each cycle's values. After each rise it prints a line,
 * with the strength of each bit of each pad, and what the design read.
 */
export function padBench(count: number, cycles: readonly (readonly number[])[]): string {
  const each = (line: (n: number) => string): string =>
    Array.from({ length: count }, (_, n) => line(n)).join('\n');
  return `module bench;
  reg clk = 0; reg [3:0] a, b, board;
  ${each((n) => `wire [3:0] p${n}, q${n}; assign (weak0, weak1) p${n} = board;`)}
  m m(.*);
  task cycle(input [3:0] x, y, z);
    clk = 0; a = x; b = y; board = z; #1 clk = 1; #1;
    ${each((n) => `$write("%v %0d;", p${n}, q${n});`)}
    $display;
  endtask
  initial begin ${cycles.map((values) => `cycle(${values.join(', ')});`).join('\n')} end
endmodule\n`;
}
