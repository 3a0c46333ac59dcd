`timescale 1ns/1ps
`default_nettype none

// A drive with one sector. It knows READ SECTORS, WRITE SECTORS, READ DMA and
// WRITE DMA, and the transfer mode part of SET FEATURES.
module drive (
    inout  wire [15:0] dd,
    input  wire [2:0]  da,
    input  wire        cs0_n,
    input  wire        dior_n,
    input  wire        diow_n,
    input  wire        dmack_n,
    output reg         dmarq,
    output reg         iordy,
    output reg         intrq
);
  integer words = 256;   // in a command
  integer burst = 256;   // words after which the drive ends a DMA burst
  real half_cycle = 17;  // half of the time between two edges of DSTROBE
  integer crc_errors = 0;

  reg [15:0] sector[0:255];
  reg [7:0] taskfile[1:7];
  reg [15:0] out = 0, crc = 0;
  reg driving = 0, ultra = 0, writing = 0, by_dma = 0;
  integer at = 256, limit = 0;

  assign dd = driving ? out : 16'bz;
  initial {dmarq, iordy, intrq} = 3'b010;

  wire selected = cs0_n === 1'b0;
  wire acked = dmack_n === 1'b0;

  task advance(input [15:0] data);
    integer n;
    begin
      for (n = 0; n < 16; n = n + 1) crc = (crc << 1) ^ (crc[15] ^ data[n] ? 16'h1021 : 16'h0);
      if (writing) sector[at] = data;
      at = at + 1;
    end
  endtask

  always @(negedge dior_n)
    if (selected || (acked && !ultra)) begin
      #20 out = (acked || da == 0) ? sector[at] : da != 7 ? taskfile[da] : at < words ? 'h58 : 'h50;
      driving = 1;
      if (selected && da == 7) intrq = 0;
      if (acked && at == limit - 1) dmarq = 0;
      @(posedge dior_n);
      if (acked || da == 0) advance(out);
      #5 driving = 0;
    end

  always @(negedge diow_n)
    if (selected || (acked && !ultra)) begin
      #20 if (acked && at == limit - 1) dmarq = 0;
      @(posedge diow_n);
      if (acked || da == 0) begin
        advance(dd);
        if (!acked && at == words) #200 intrq = 1;
      end else if (da != 7) taskfile[da] = dd[7:0];
      else if (dd[7:0] == 8'hEF) begin
        ultra = taskfile[2][6];
        #200 intrq = 1;
      end else begin
        writing = dd[7:0] == 8'h30 || dd[7:0] == 8'hCA;
        by_dma = dd[7];
        at = 0;
        if (dd[7:0] == 8'h20) #200 intrq = 1;
      end
    end

  always @(posedge dior_n or negedge dior_n)
    if (acked && ultra && writing && !diow_n) advance(dd);

  always begin
    wait (by_dma);
    #300 limit = at + burst < words ? at + burst : words;
    crc = 16'h4ABA;
    dmarq = 1;
    wait (acked);
    if (ultra) begin
      wait (!diow_n);
      if (writing) begin
        #30 iordy = 0;
        wait (diow_n || (at >= limit && limit < words));
        #5 iordy = 1;
        if (!diow_n) #160;
      end else begin
        #20 driving = 1;
        while (at < limit && !diow_n)
          if (dior_n) #5;
          else begin
            out = sector[at];
            #(half_cycle) iordy = ~iordy;
            advance(out);
            #(half_cycle);
          end
        if (!diow_n) #50;
      end
      #10 {dmarq, driving} = 2'b00;
      wait (diow_n);
      #20 iordy = 1;
    end
    wait (!acked && !dmarq);
    if (ultra && dd !== crc) crc_errors = crc_errors + 1;
    if (at >= words) begin
      by_dma = 0;
      #200 intrq = 1;
    end
  end
endmodule

`default_nettype wire
