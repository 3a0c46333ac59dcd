`timescale 1ns/1ps
`default_nettype none

// The timing of a pad or a delay cell. Inertial, so it swallows shorter pulses.
module asic_delay #(
    parameter NS = 0
) (
    input  wire a,
    output wire y
);
  generate
    if (NS == 0) begin : ideal
      assign y = a;
    end else begin : timed
      assign #(NS) y = a;
    end
  endgenerate
endmodule

`default_nettype wire
