`timescale 1ns/1ps
`default_nettype none

// The interrupt statuses and enables that need the core clock, and the plain
// storage that belongs to USB.
module asic_core_regs (
    input  wire        clk,
    input  wire        rst_n,
    input  wire [1:0]  we,
    input  wire [8:0]  waddr,
    input  wire [15:0] wdata,
    input  wire [8:0]  raddr,
    output reg  [15:0] rdata,
    input  wire [1:0]  usb_plls,  // {host, device}, asynchronous
    input  wire [3:0]  dma_events,
    input  wire [7:0]  ide_events,
    input  wire [7:0]  media_events,
    output wire        irq
);
  wire [7:0] even = wdata[15:8];
  wire [7:0] odd = wdata[7:0];

  wire [1:0] usb;
  asic_sync #(.WIDTH(2)) usb_sync (.clk(clk), .d(usb_plls), .q(usb));

  reg [7:0] cpu_status, ide_status, media_status;
  reg [7:0] main_enable, device_enable, host_enable, cpu_enable, ide_enable, media_enable;
  reg [15:0] ram_rd_addr, ram_wr_addr;
  reg [7:0] ram_rd_count;
  reg full_speed;

  wire [7:0] cpu_clear   = we[0] && waddr == 9'h002 ? odd : 8'd0;
  wire [7:0] ide_clear   = we[1] && waddr == 9'h004 ? even : 8'd0;
  wire [7:0] media_clear = we[0] && waddr == 9'h004 ? odd : 8'd0;

  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      {cpu_status, ide_status, media_status} <= 24'd0;
      {main_enable, device_enable, host_enable} <= 24'd0;
      {cpu_enable, ide_enable, media_enable} <= 24'd0;
      {ram_rd_addr, ram_wr_addr, ram_rd_count} <= 40'd0;
      full_speed <= 1'b0;
    end else begin
      // An event wins over a clear in the same clock.
      cpu_status <= (cpu_status & ~cpu_clear) | {4'd0, dma_events};
      ide_status <= (ide_status & ~ide_clear) | ide_events;
      media_status <= (media_status & ~media_clear) | media_events;
      if (we[1])
        case (waddr)
          9'h010: main_enable <= even & 8'h38;
          9'h012: host_enable <= even & 8'h3F;
          9'h014: ide_enable <= even & 8'hF7;
          9'h028: if (usb[0]) full_speed <= even[6];
          9'h040: if (|usb) ram_rd_addr[15:8] <= even & 8'h1F;
          9'h044: if (|usb) ram_wr_addr[15:8] <= even & 8'h1F;
          default: ;
        endcase
      if (we[0])
        case (waddr)
          9'h010: device_enable <= odd & 8'h1F;
          9'h012: cpu_enable <= odd & 8'h8F;
          9'h014: media_enable <= odd & 8'h47;
          9'h040: if (|usb) ram_rd_addr[7:0] <= odd & 8'hFC;
          9'h042: if (|usb) ram_rd_count <= odd & 8'h3C;
          9'h044: if (|usb) ram_wr_addr[7:0] <= odd;
          default: ;
        endcase
    end

  wire [7:0] main_status = {2'd0, |(cpu_status & cpu_enable), |(ide_status & ide_enable),
                            |(media_status & media_enable), 3'd0};
  assign irq = |(main_status & main_enable);

  always @*
    case (raddr)
      9'h000: rdata = {main_status, 8'd0};
      9'h002: rdata = {8'd0, cpu_status};
      9'h004: rdata = {ide_status, media_status};
      9'h010: rdata = {main_enable, device_enable};
      9'h012: rdata = {host_enable, cpu_enable};
      9'h014: rdata = {ide_enable, media_enable};
      9'h028: rdata = {1'b0, full_speed, 14'd0};
      9'h040: rdata = (|usb) ? ram_rd_addr : 16'd0;
      9'h042: rdata = (|usb) ? {8'd0, ram_rd_count} : 16'd0;
      9'h044: rdata = (|usb) ? ram_wr_addr : 16'd0;
      default: rdata = 16'd0;
    endcase
endmodule

`default_nettype wire
