`timescale 1ns/1ps
`default_nettype none

// One DMA channel of the CPU bus.
module asic_dma #(
    parameter [8:0] BASE = 9'h070
) (
    input  wire        clk,
    input  wire        rst_n,
    input  wire        bus8,
    // Register bus
    input  wire [1:0]  we,
    input  wire [8:0]  waddr,
    input  wire [15:0] wdata,
    input  wire [8:0]  re_addr,
    input  wire        take_even,
    input  wire [8:0]  raddr,
    output reg  [15:0] rdata,
    // The access on the pins, and the one crossing to this clock
    input  wire        rd,
    input  wire        wr,
    input  wire        dack_strobe,
    input  wire        rd_pending,
    input  wire        rd_done,
    input  wire        rd_by_dack,
    input  wire        wr_pending,
    input  wire        wr_done,
    input  wire        wr_by_dack,
    output wire        dack_reads,
    output wire        dack_writes,
    output wire        dreq,
    // FIFO
    input  wire        joined,
    input  wire [6:0]  level,
    input  wire [6:0]  space,
    input  wire        rd_odd,
    input  wire        wr_odd,
    input  wire [15:0] bus_word,
    input  wire [1:0]  moved,
    output wire        fifo_read,
    output wire        fifo_write,
    output wire        one_byte,
    output reg         running,
    output wire [1:0]  events  // {CountUp, Cmp}
);
  localparam [8:0] CONFIG = BASE, CONTROL = BASE + 9'h2, REMAIN = BASE + 9'h4,
                   COUNT_H = BASE + 9'h8, COUNT_L = BASE + 9'hA,
                   RD_DATA = BASE + 9'hC, WR_DATA = BASE + 9'hE;

  reg free_run, by_address, inactive, dir;
  reg [1:0] burst_code;
  reg [31:0] count;
  reg [6:0] burst_left;

  // rst_n isolates the pins until the core has first been clocked.
  wire live = running & ~inactive & rst_n;
  assign dack_reads = live & ~by_address & dir;
  assign dack_writes = live & ~by_address & ~dir;

  wire rd_mine = dir && (by_address ? re_addr == RD_DATA : rd_by_dack);
  wire wr_mine = !dir && (by_address ? waddr == WR_DATA : wr_by_dack);
  assign fifo_read = live && joined && rd_done && rd_mine;
  assign fifo_write = live && joined && wr_done && wr_mine;
  wire [1:0] bytes = (fifo_read || fifo_write) ? moved : 2'd0;

  wire [6:0] ready = !joined ? 7'd0 : dir ? level : space;
  wire [6:0] owed = (free_run || count[31:7] != 25'd0) ? 7'd127 : count[6:0];  // saturates
  assign one_byte = (fifo_read || fifo_write) && owed == 7'd1;

  // Whether an access can be served now, and whether another could follow it.
  wire [6:0] unit = (bus8 || owed == 7'd1) ? 7'd1 : 7'd2;
  wire [6:0] step = (dir ? rd_odd : wr_odd) ? 7'd1 : unit;
  wire [6:0] next_unit = (bus8 || owed - step == 7'd1) ? 7'd1 : 7'd2;
  wire bursts = burst_code != 2'd0;
  wire request = owed != 7'd0 && (bursts ? burst_left != 7'd0 : ready >= unit);
  wire last = owed <= step || (bursts ? burst_left <= step : ready < step + next_unit);

  // XDREQ must drop within 30 ns of the last strobe, sooner than a synchroniser
  // allows, so the strobe gates it. strobe_q bridges the gap to the pending flags.
  reg strobe_q;
  wire strobe = by_address ? (dir ? rd && raddr == RD_DATA : wr && raddr == WR_DATA) : dack_strobe;
  wire in_flight = strobe || strobe_q || (rd_pending && rd_mine) || (wr_pending && wr_mine);
  assign dreq = live && request && !(last && in_flight);

  always @(posedge clk) strobe_q <= strobe;

  wire [6:0] burst_size = 7'd8 << burst_code;
  wire [6:0] burst = owed < burst_size ? owed : burst_size;
  wire [32:0] count_next = free_run ? {1'b0, count} + {31'd0, bytes} : {1'b0, count} - {31'd0, bytes};

  wire control = we[1] && waddr == CONTROL;
  wire stop = control && wdata[9];
  wire counter_clear = control && wdata[12] && !running;
  wire complete = running && (stop || (!free_run && count_next == 33'd0));
  assign events = {free_run && count_next[32], complete};

  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      {free_run, by_address, inactive, burst_code} <= 5'd0;
      dir <= 1'b0;
      running <= 1'b0;
      count <= 32'd0;
      burst_left <= 7'd0;
    end else begin
      if (we[0] && waddr == CONFIG)
        {free_run, by_address, inactive, burst_code} <= {wdata[7:6], wdata[3], wdata[1:0]};
      if (control) dir <= wdata[11];

      if (complete) running <= 1'b0;
      else if (control && wdata[8] && !stop) running <= 1'b1;

      count <= counter_clear ? 32'd0 : count_next[31:0];
      if (we[1] && waddr == COUNT_H) count[31:24] <= wdata[15:8];
      if (we[0] && waddr == COUNT_H) count[23:16] <= wdata[7:0];
      if (we[1] && waddr == COUNT_L) count[15:8] <= wdata[15:8];
      if (we[0] && waddr == COUNT_L) count[7:0] <= wdata[7:0];

      if (!live || !bursts) burst_left <= 7'd0;
      else if (burst_left > {5'd0, bytes}) burst_left <= burst_left - {5'd0, bytes};
      else if (burst_left != 7'd0) burst_left <= 7'd0;
      else if (ready >= burst && bytes == 2'd0) burst_left <= burst;
    end

  wire [6:0] remain;
  wire [23:0] count_low;
  wire count_written = counter_clear || ((|we) && (waddr == COUNT_H || waddr == COUNT_L));
  asic_count_latch #(.WIDTH(7)) remain_latch (
      .clk(clk), .rst_n(rst_n), .take(take_even && raddr == REMAIN), .drop(!bus8),
      .live(ready), .shown(remain));
  asic_count_latch #(.WIDTH(24)) count_latch (
      .clk(clk), .rst_n(rst_n), .take(take_even && raddr == COUNT_H), .drop(count_written),
      .live(count[23:0]), .shown(count_low));

  always @*
    case (raddr)
      CONFIG:  rdata = {8'd0, free_run, by_address, 2'd0, inactive, 1'b0, burst_code};
      CONTROL: rdata = {running, 3'd0, dir, 11'd0};
      REMAIN:  rdata = {9'd0, remain};
      COUNT_H: rdata = {count[31:24], bus8 ? count_low[23:16] : count[23:16]};
      COUNT_L: rdata = count_low[15:0];
      RD_DATA: rdata = (by_address && dir && joined) ? bus_word : 16'd0;
      default: rdata = 16'd0;
    endcase
endmodule

`default_nettype wire
