`timescale 1ns/1ps
`default_nettype none

// Model of the two-port RAM macro: 32 x 8, synchronous read, write-through.
module asic_ram (
    input  wire       clk,
    input  wire       we,
    input  wire [4:0] waddr,
    input  wire [7:0] wdata,
    input  wire [4:0] raddr,
    output reg  [7:0] rdata
);
  reg [7:0] mem[0:31];

  always @(posedge clk) begin
    if (we) mem[waddr] <= wdata;
    rdata <= (we && waddr == raddr) ? wdata : mem[raddr];
  end
endmodule

`default_nettype wire
