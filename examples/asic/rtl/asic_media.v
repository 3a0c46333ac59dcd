`timescale 1ns/1ps
`default_nettype none

// The media FIFO's Joins and ports. The CPU and the DMA channels share the bus,
// so they share one port, which goes ahead of the IDE's.
module asic_media (
    input  wire        clk,
    input  wire        rst_n,
    input  wire        bus8,
    // Register bus
    input  wire [1:0]  we,
    input  wire [8:0]  waddr,
    input  wire [15:0] wdata,
    input  wire [1:0]  re,         // bytes of a read that has ended
    input  wire [8:0]  re_addr,
    input  wire        take_even,
    input  wire [8:0]  raddr,
    output reg  [15:0] rdata,
    // DMA channels
    input  wire [1:0]  dma_running,
    output wire [1:0]  dma_joined,
    input  wire        dma_write,
    input  wire [1:0]  dma_lanes,
    input  wire        dma_read,
    input  wire        dma_one_byte,
    output wire [1:0]  moved,      // bytes that the bus access really moved
    output wire [15:0] bus_word,
    output wire [6:0]  level,
    output wire [6:0]  space,
    output wire        wr_odd,
    output wire        rd_odd,
    // IDE, in whole words
    input  wire        ide_push,
    input  wire [15:0] ide_data,
    output wire        ide_can_push,
    input  wire        ide_pop,
    output wire [15:0] head,
    output wire        ide_can_pop,
    input  wire        ide_start,
    input  wire        ide_complete,
    input  wire        ide_dir,
    output wire [7:0]  events
);
  reg join_ide;
  reg [3:0] joins;  // {DMA1, DMA0, CPU_Rd, CPU_Wr}, one at most
  assign dma_joined = joins[3:2];

  wire set_joins = we[1] && waddr == 9'h04A;
  wire clear_joins = we[0] && waddr == 9'h048;
  wire clear = we[1] && waddr == 9'h048 && wdata[8];
  wire [3:0] locked = {dma_running, 2'b00};
  wire [3:0] asked = wdata[11:8] & ~locked;

  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      join_ide <= 1'b0;
      joins <= 4'd0;
    end else if (set_joins) begin
      join_ide <= wdata[15];
      if ((joins & locked) == 4'd0)
        joins <= asked[3] ? 4'h8 : asked[2] ? 4'h4 : asked[1] ? 4'h2 : {3'd0, asked[0]};
    end else if (clear_joins) begin
      join_ide <= join_ide & ~wdata[7];
      joins <= joins & ~(wdata[3:0] & ~locked);
    end

  // On a 16-bit bus a byte is taken only from the lane that the pointer is at.
  wire [1:0] lanes = dma_write ? dma_lanes : (joins[0] && waddr == 9'h032) ? we : 2'b00;
  wire first_lane = bus8 ? |lanes : wr_odd ? lanes[0] : lanes[1];
  wire both_lanes = !bus8 && !wr_odd && lanes[0] && !(dma_write && dma_one_byte);
  wire [1:0] bus_push = (!first_lane || space == 7'd0) ? 2'd0 :
                        (both_lanes && space != 7'd1) ? 2'd2 : 2'd1;

  wire read_word = dma_read || (joins[1] && re_addr == 9'h030 && (|re));
  wire read_byte = joins[1] && re_addr == 9'h038 && re[1];
  wire read_two = read_word && !bus8 && !rd_odd && !(dma_read && dma_one_byte);
  wire [1:0] bus_pop = (!(read_word || read_byte) || level == 7'd0) ? 2'd0 :
                       (read_two && level != 7'd1) ? 2'd2 : 2'd1;

  assign moved = bus_push | bus_pop;
  assign space = 7'd64 - level;
  assign bus_word = bus8 ? {2{head[15:8]}} : rd_odd ? {8'd0, head[15:8]} : head;
  assign ide_can_push = join_ide && space >= 7'd2 && bus_push == 2'd0 && !clear;
  assign ide_can_pop = join_ide && level >= 7'd2 && bus_pop == 2'd0 && !clear;

  wire [6:0] level_next;
  asic_fifo fifo (
      .clk(clk),
      .rst_n(rst_n),
      .clear(clear),
      .push(ide_push ? 2'd2 : bus_push),
      .push_data(ide_push ? ide_data : wr_odd ? {2{wdata[7:0]}} : wdata),
      .pop(ide_pop ? 2'd2 : bus_pop),
      .head(head),
      .level(level),
      .level_next(level_next),
      .wr_odd(wr_odd),
      .rd_odd(rd_odd)
  );

  // After an IDE read, MediaIDE_Cmp waits for the FIFO to drain.
  reg draining;
  wire finished = draining || (ide_complete && join_ide);
  wire media_complete = finished && (level_next == 7'd0 || (ide_dir && !draining));

  always @(posedge clk or negedge rst_n)
    if (!rst_n) draining <= 1'b0;
    else draining <= finished && !media_complete && !ide_start && join_ide;

  assign events = {1'b0, media_complete, 3'd0,
                   level == 7'd0 && level_next != 7'd0,
                   level != 7'd64 && level_next == 7'd64,
                   level != 7'd0 && level_next == 7'd0};

  wire [6:0] rd_remain, wr_remain;
  asic_count_latch #(.WIDTH(7)) rd_latch (
      .clk(clk), .rst_n(rst_n), .take(take_even && raddr == 9'h034), .drop(!bus8),
      .live(joins[1] ? level : 7'd0), .shown(rd_remain));
  asic_count_latch #(.WIDTH(7)) wr_latch (
      .clk(clk), .rst_n(rst_n), .take(take_even && raddr == 9'h036), .drop(!bus8),
      .live(joins[0] ? space : 7'd0), .shown(wr_remain));

  always @*
    case (raddr)
      9'h030: rdata = joins[1] ? bus_word : 16'd0;
      9'h034: rdata = {joins[1], 8'd0, rd_remain};
      9'h036: rdata = {9'd0, wr_remain};
      9'h038: rdata = {joins[1] ? head[15:8] : 8'd0, 8'd0};
      9'h04A: rdata = {join_ide, 3'd0, joins, 8'd0};
      default: rdata = 16'd0;
    endcase
endmodule

`default_nettype wire
