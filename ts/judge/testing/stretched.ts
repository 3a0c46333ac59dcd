/** Declares `name`, which is `condition` once that has held for `cycles`. */
const heldFor = (name, condition, cycles) => `
  reg [5:0] ${name}_age;
  wire ${name} = (${condition}) && ${name}_age == 6'd${cycles};
  always @(posedge clk or negedge rst_n)
    if (!rst_n) ${name}_age <= 6'd0;
    else ${name}_age <= !(${condition}) ? 6'd0 : ${name}_age + {5'd0, !${name}};
`;

/** Edits that move the ASIC example's latencies towards the far ends of their ranges. None is a bug. */
export const STRETCHED = [
  ['asic_power.v', "16'd6144 : 16'd3072", "16'd5460 : 16'd2730"],
  ['asic_ide.v', "15'd3000, LONG_RESET = 15'd24000", "15'd2870, LONG_RESET = 15'd25100"],
  [
    'asic_ide.v',
    "assign complete = run && count == 23'd0 && !bus_busy && (dir || level == 5'd0);",
    `${heldFor('is_over', "run && count == 23'd0 && !bus_busy && (dir || level == 5'd0)", 14)} assign complete = is_over;`,
  ],
  [
    'asic_ide.v',
    'wire reg_start = bus_free && reg_request;',
    `${heldFor('reg_start', 'bus_free && reg_request', 30)}`,
  ],
  [
    'asic_ide.v',
    'wire start = bus_free && !reg_request && more && ready && (!dma || dmarq);',
    heldFor('start', 'bus_free && !reg_request && more && ready && (!dma || dmarq)', 25),
  ],
  ['asic_ide.v', '.d({hintrq, hiordy, xhpdiag, xhdasp})', '.d({late[11], hiordy, late[10:9]})'],
  [
    'asic_ide.v',
    'reg dmarq_early, dmarq;',
    'reg dmarq_early, dmarq; reg [11:0] late; always @(posedge clk) late <= {late[8:0], hintrq, xhpdiag, xhdasp};',
  ],
  [
    'asic_dma.v',
    'assign dreq = live && request && !(last && in_flight);',
    `${heldFor('asking', 'live && request && !(last && in_flight)', 10)} assign dreq = asking;`,
  ],
  [
    'asic_core_regs.v',
    'assign irq = |(main_status & main_enable);',
    `reg [3:0] late;
  always @(posedge clk or negedge rst_n) if (!rst_n) late <= 4'd0; else late <= {late[2:0], |(main_status & main_enable)};
  assign irq = late[3];`,
  ],
  [
    'asic_media.v',
    '  wire [6:0] rd_remain, wr_remain;',
    `wire [6:0] rd_remain, wr_remain; ${heldFor('valid', "joins[1] && bus_pop == 2'd0", 20)}`,
  ],
  ['asic_media.v', "{joins[1], 8'd0, rd_remain}", "{valid, 8'd0, rd_remain}"],
];
