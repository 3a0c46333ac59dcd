`timescale 1ns/1ps
`default_nettype none

// Keeps the low part of a count from the moment its top byte is read, so that
// a carry between two reads cannot tear it.
module asic_count_latch #(
    parameter WIDTH = 8
) (
    input  wire             clk,
    input  wire             rst_n,
    input  wire             take,
    input  wire             drop,  // show the live count until the next take
    input  wire [WIDTH-1:0] live,
    output wire [WIDTH-1:0] shown
);
  reg [WIDTH-1:0] held;
  reg valid;

  always @(posedge clk) if (take) held <= live;

  always @(posedge clk or negedge rst_n)
    if (!rst_n) valid <= 1'b0;
    else valid <= (valid | take) & ~drop;

  assign shown = valid ? held : live;
endmodule

`default_nettype wire
