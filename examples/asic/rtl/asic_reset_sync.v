`timescale 1ns/1ps
`default_nettype none

// Asynchronous assertion, synchronous release.
module asic_reset_sync (
    input  wire clk,
    input  wire arst_n,
    output wire rst_n
);
  reg [1:0] stage;

  always @(posedge clk or negedge arst_n)
    if (!arst_n) stage <= 2'b00;
    else stage <= {stage[0], 1'b1};

  assign rst_n = stage[1] & arst_n;
endmodule

`default_nettype wire
