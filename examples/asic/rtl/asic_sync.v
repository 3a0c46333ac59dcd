`timescale 1ns/1ps
`default_nettype none

// Two-flop synchroniser. It has no reset: its clock always runs for a while
// before the logic behind it leaves reset, which then sees no false edge.
module asic_sync #(
    parameter WIDTH = 1
) (
    input  wire             clk,
    input  wire [WIDTH-1:0] d,
    output reg  [WIDTH-1:0] q
);
  reg [WIDTH-1:0] meta;

  always @(posedge clk) begin
    meta <= d;
    q <= meta;
  end
endmodule

`default_nettype wire
