// The five registers with an endpoint's handshake and toggle, in the order of `core_busy`: EP0 IN in the lowest
// byte, then EP0 OUT, EPa, EPb and EPc.
module endpoint_control
  import s1r72v05_pkg::*;
  import bus_pkg::*;
(
    input  logic        clk,                // 60 MHz, in every power state
    input  logic        rst,                // Synchronous reset: XRESET, or AllReset

    // From cpu_bus and write_locks
    input  logic        reg_write,          // A register write takes effect at this edge
    input  write_t      write,              // That write, narrowed to the bits that may change

    // From register_file
    input  logic        protect_ep0,        // ProtectEP0: locks EP0's ForceNAK and ForceSTALL

    // From the USB core
    input  logic [7:0]  core_quad,          // Which four aligned registers the USB core changes
    input  logic [31:0] core_set,           // The bits that it sets there, first register on top
    input  logic [31:0] core_clear,         // The bits that it clears there
    input  logic [4:0]  core_busy,          // A transaction is under way on EPc, EPb, EPa, EP0 OUT, EP0 IN

    output logic [39:0] endpoint_controls   // The control registers of EPc, EPb, EPa, EP0 OUT, EP0 IN
);
  localparam logic [49:0] INDEXES = {
    A_D_EPcControl, A_D_EPbControl, A_D_EPaControl, A_D_EP0ControlOUT, A_D_EP0ControlIN
  };
  localparam logic [7:0] PLAIN_BITS = 8'hE0;
  localparam int TOGGLE = B_D_EPaControl_ToggleStat;
  localparam int NAK = B_D_EPaControl_ForceNAK;
  localparam int STALL = B_D_EPaControl_ForceSTALL;

  logic [4:0] nak_deferred;  // A ForceNAK that waits for the end of a transaction

  // What a write does to one of the registers. It returns ForceNAK's new `nak_deferred` above the new value.
  function automatic logic [8:0] after_write(input logic [9:0] index, input logic [7:0] value, input logic defers_nak,
                                             input logic busy, input logic is_ep0);
    logic [7:0] bits, data;
    logic nak;

    bits = covered(write, index);
    data = ones(write, index);
    value = value & ~(bits & PLAIN_BITS) | data & PLAIN_BITS;
    if (data[B_D_EPaControl_ToggleSet]) value[TOGGLE] = 1'b1;
    if (data[B_D_EPaControl_ToggleClr]) value[TOGGLE] = 1'b0;

    if (!(is_ep0 && protect_ep0)) begin
      if (bits[STALL]) value[STALL] = data[STALL];
      if (!is_ep0 && sets(write, A_D_EPnControl, B_D_EPnControl_EPrForceSTALL)) value[STALL] = 1'b1;

      nak = data[NAK] || sets(write, A_D_EPnControl, B_D_EPnControl_AllForceNAK);
      if (nak || bits[NAK]) begin
        defers_nak = nak && busy;
        if (!defers_nak) value[NAK] = nak;
      end
    end
    return {defers_nak, value};
  endfunction

  always_ff @(posedge clk) begin
    if (rst) begin
      endpoint_controls <= '0;
      nak_deferred <= '0;
    end else if (reg_write || (core_set | core_clear) != '0 || nak_deferred != '0) begin
      for (int i = 0; i < 5; i++) begin : update
        logic [9:0] index;
        logic [7:0] value;
        logic defers_nak;

        index = INDEXES[10*i+:10];
        value = endpoint_controls[8*i+:8];
        defers_nak = nak_deferred[i] && core_busy[i];
        if (nak_deferred[i] && !core_busy[i]) value[NAK] = 1'b1;
        value = value & ~core_bits(core_quad, core_clear, index) | core_bits(core_quad, core_set, index);
        if (reg_write && (write.word == index[9:1] || write.word == A_D_EPnControl[9:1]))
          {defers_nak, value} = after_write(index, value, defers_nak, core_busy[i], i < 2);

        endpoint_controls[8*i+:8] <= value;
        nak_deferred[i] <= defers_nak;
      end
    end
  end
endmodule
