`timescale 1ns/1ps
`default_nettype none

// A row of bidirectional pads, with an enable for each byte.
module asic_pad_io #(
    parameter IN_NS = 0,
    parameter OUT_NS = 0
) (
    inout  wire [15:0] pad,
    input  wire [15:0] o,
    input  wire [1:0]  oe,
    output wire [15:0] i
);
  wire [15:0] level;
  wire [1:0] drive;

  asic_pad_in #(.WIDTH(18), .NS(OUT_NS)) driver (.pad({oe, o}), .i({drive, level}));
  assign pad[15:8] = drive[1] ? level[15:8] : 8'bz;
  assign pad[7:0]  = drive[0] ? level[7:0] : 8'bz;
  asic_pad_in #(.WIDTH(16), .NS(IN_NS)) receiver (.pad(pad), .i(i));
endmodule

`default_nettype wire
