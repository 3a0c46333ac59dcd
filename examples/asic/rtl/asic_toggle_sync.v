`timescale 1ns/1ps
`default_nettype none

// Turns a toggle from a CPU strobe into one core-clock pulse. The first flop
// takes the falling edge: the half clock saved lets a read that comes 25 ns
// after a write see that write.
module asic_toggle_sync (
    input  wire clk,
    input  wire toggle,
    output wire pulse,
    output wire pending  // from the toggle until the pulse has been acted on
);
  reg meta, synced, taken;

  always @(negedge clk) meta <= toggle;

  always @(posedge clk) begin
    synced <= meta;
    taken <= synced;
  end

  assign pulse = synced ^ taken;
  assign pending = toggle ^ taken;
endmodule

`default_nettype wire
