// The one synchronous reset: XRESET, or the edge after a write of AllReset.
module reset_control
  import s1r72v05_pkg::*;
  import bus_pkg::*;
(
    input  logic   clk,         // 60 MHz, in every power state

    // From the pins
    input  logic   XRESET,      // Reset, active low

    // From cpu_bus and write_locks
    input  logic   reg_write,   // A register write takes effect at this edge
    input  write_t write,       // That write, narrowed to the bits that may change

    output logic   rst,         // Synchronous reset: XRESET, or AllReset
    output logic   checks_on,   // The chip has been reset, so assertions hold
    output logic   core_reset   // The last edge reset the chip
);
  logic all_reset;
  // Only assertions use it, since a reset may come some cycles after power-on.
  logic was_reset;
  initial was_reset = 1'b0;

  assign rst = !XRESET || all_reset;
  assign checks_on = was_reset;

  always @(posedge clk) was_reset <= was_reset || rst;

  always_ff @(posedge clk) begin
    core_reset <= rst;
    all_reset <= 1'b0;
    if (reg_write) all_reset <= sets(write, A_ChipReset, B_ChipReset_AllReset);
  end
endmodule
