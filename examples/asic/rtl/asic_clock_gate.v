`timescale 1ns/1ps
`default_nettype none

// Glitch-free clock gate: the enable only changes while the clock is low.
module asic_clock_gate (
    input  wire clk,
    input  wire rst_n,
    input  wire enable,  // asynchronous
    output wire gated
);
  wire enable_s;
  reg open_q;

  asic_sync sync (.clk(clk), .d(enable), .q(enable_s));

  always @(negedge clk or negedge rst_n)
    if (!rst_n) open_q <= 1'b0;
    else open_q <= enable_s;

  assign gated = clk & open_q;
endmodule

`default_nettype wire
