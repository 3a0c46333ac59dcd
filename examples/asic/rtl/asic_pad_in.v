`timescale 1ns/1ps
`default_nettype none

// A row of input pads.
module asic_pad_in #(
    parameter WIDTH = 1,
    parameter NS = 0
) (
    input  wire [WIDTH-1:0] pad,
    output wire [WIDTH-1:0] i
);
  genvar n;
  generate
    for (n = 0; n < WIDTH; n = n + 1) begin : pin
      asic_delay #(.NS(NS)) receiver (.a(pad[n]), .y(i[n]));
    end
  endgenerate
endmodule

`default_nettype wire
