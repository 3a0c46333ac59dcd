`timescale 1ns/1ps
`default_nettype none

// A row of three-state output pads with one enable.
module asic_pad_out #(
    parameter WIDTH = 1,
    parameter NS = 0
) (
    output wire [WIDTH-1:0] pad,
    input  wire [WIDTH-1:0] o,
    input  wire             oe
);
  wire [WIDTH-1:0] level;
  wire drive;

  asic_pad_in #(.WIDTH(WIDTH), .NS(NS)) data (.pad(o), .i(level));
  asic_delay #(.NS(NS)) enable (.a(oe), .y(drive));
  assign pad = drive ? level : {WIDTH{1'bz}};
endmodule

`default_nettype wire
