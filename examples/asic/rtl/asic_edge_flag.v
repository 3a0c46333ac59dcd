`timescale 1ns/1ps
`default_nettype none

// A status bit that needs no running clock: an edge sets it, a CPU write clears it.
module asic_edge_flag (
    input  wire rst_n,
    input  wire set_edge,
    input  wire wr,
    input  wire clear,
    output wire flag
);
  reg raised, cleared;

  always @(posedge set_edge or negedge rst_n)
    if (!rst_n) raised <= 1'b0;
    else raised <= ~cleared;

  always @(negedge wr or negedge rst_n)
    if (!rst_n) cleared <= 1'b0;
    else if (clear) cleared <= raised;

  assign flag = raised ^ cleared;
endmodule

`default_nettype wire
