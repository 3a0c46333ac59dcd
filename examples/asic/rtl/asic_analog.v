`timescale 1ns/1ps
`default_nettype none

// Behavioural model of the analog macro: PLL60 and the supply detector.
// Synthesis sees a black box.
`ifdef SYNTHESIS
(* blackbox *)
`endif
module asic_analog (
    input  wire pll_on,
    output reg  pll_clk,
    output reg  powered
);
`ifndef SYNTHESIS
  initial begin
    powered = 1'b0;
    #1 powered = 1'b1;
  end

  // Three periods take 50 ns exactly, so rounding to 1 ps never accumulates.
  always begin
    pll_clk = 1'b0;
    wait (pll_on === 1'b1);
    #8.333 pll_clk = 1'b1;
    #8.333 pll_clk = 1'b0;
    #8.334 pll_clk = 1'b1;
    #8.333 pll_clk = 1'b0;
    #8.333 pll_clk = 1'b1;
    #8.334;
  end
`endif
endmodule

`default_nettype wire
