// The test access port of IEEE 1149.1 (§6.9). TCK is sampled with the reference clock.
module jtag_tap
  import jtag_pkg::*;
(
    input  logic      clk,               // 60 MHz, in every power state

    // From the pins
    input  logic      TEST,              // Factory test; holds the TAP in reset
    input  logic      TRST,              // TAP reset, active low
    input  logic      TCK,               // TAP clock, sampled with clk
    input  logic      TMS,               // TAP mode select
    input  logic      TDI,               // TAP data in

    // From pad_ring
    input  boundary_t boundary_pins,     // The pins, as the boundary register captures them

    output logic      TDO,               // TAP data out
    output logic      TDO_oe,            // Drives TDO
    output logic      boundary_capture,  // The TAP is about to load boundary_pins
    output boundary_t boundary_latch,    // The boundary register's update latches
    output logic      pins_from_latch,   // EXTEST or CLAMP: boundary_latch drives the pins
    output logic      pins_float         // HIGHZ: no pin is driven
);
  localparam logic [3:0] EXTEST = 4'b0000, IDCODE = 4'b0001, SAMPLE_PRELOAD = 4'b0010;
  localparam logic [3:0] CLAMP = 4'b0011, HIGHZ = 4'b0100;
  localparam logic [31:0] DEVICE_CODE = 32'h1000_F17D;

  // The instruction and data columns have the same states; `in_ir` says which one the TAP is in.
  localparam logic [3:0] RESET = 4'd0, IDLE = 4'd1, SELECT = 4'd2, CAPTURE = 4'd3, SHIFT = 4'd4;
  localparam logic [3:0] EXIT1 = 4'd5, PAUSE = 4'd6, EXIT2 = 4'd7, UPDATE = 4'd8;

  logic [3:0] state, instruction;
  logic in_ir, last_tck;
  logic [CELLS-1:0] shifter;  // Serves every register, from bit 0 up

  wire boundary_selected = instruction == EXTEST || instruction == SAMPLE_PRELOAD;

  assign boundary_capture = state == CAPTURE;
  assign pins_from_latch = instruction == EXTEST || instruction == CLAMP;
  assign pins_float = instruction == HIGHZ;

  task automatic tck_rises;
    case (state)
      RESET: state <= TMS ? RESET : IDLE;
      IDLE, UPDATE: {state, in_ir} <= {TMS ? SELECT : IDLE, 1'b0};
      SELECT: begin
        if (!TMS) state <= CAPTURE;
        else if (in_ir) state <= RESET;
        else in_ir <= 1'b1;
      end
      CAPTURE, SHIFT: state <= TMS ? EXIT1 : SHIFT;
      EXIT1: state <= TMS ? UPDATE : PAUSE;
      PAUSE: state <= TMS ? EXIT2 : PAUSE;
      default: state <= TMS ? UPDATE : SHIFT;
    endcase

    if (state == CAPTURE) begin
      if (in_ir) shifter[3:0] <= 4'b0001;
      else if (boundary_selected) shifter <= boundary_pins;
      else if (instruction == IDCODE) shifter[31:0] <= DEVICE_CODE;
      else shifter[0] <= 1'b0;
    end else if (state == SHIFT) begin
      if (in_ir) shifter[3:0] <= {TDI, shifter[3:1]};
      else if (boundary_selected) shifter <= {TDI, shifter[CELLS-1:1]};
      else if (instruction == IDCODE) shifter[31:0] <= {TDI, shifter[31:1]};
      else shifter[0] <= TDI;
    end
  endtask

  task automatic tck_falls;
    if (state == SHIFT) TDO <= shifter[0];
    TDO_oe <= state == SHIFT;
    if (state == RESET) instruction <= IDCODE;
    if (state == UPDATE) begin
      if (in_ir) instruction <= shifter[3:0];
      else if (boundary_selected) boundary_latch <= shifter;
    end
  endtask

  /* verilator lint_off MULTIDRIVEN */  // Newer releases count the tasks that it calls as other processes
  always_ff @(posedge clk) begin
    last_tck <= TCK;
    if (!TRST || TEST) begin
      state <= RESET;
      instruction <= IDCODE;
      boundary_latch <= '0;
      {TDO, TDO_oe} <= '0;
    end else if (TCK != last_tck) begin
      if (TCK) tck_rises;
      else tck_falls;
    end
  end
  /* verilator lint_on MULTIDRIVEN */
endmodule
