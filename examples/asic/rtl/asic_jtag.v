`timescale 1ns/1ps
`default_nettype none

// The TAP and the boundary register. From TDO back to TDI the chain holds the
// output cells, bit 0 first, and then the input cells.
module asic_jtag #(
    parameter INPUTS = 1,
    parameter OUTPUTS = 2,
    parameter ENABLES = 1  // the top bits of the outputs
) (
    input  wire               tck,
    input  wire               tms,
    input  wire               tdi,
    input  wire               trst_n,
    input  wire               trst_edge_n,  // see asic_die
    output reg                tdo,
    output wire               tdo_oe,
    input  wire [INPUTS-1:0]  from_pads,
    input  wire [OUTPUTS-1:0] from_core,
    output wire [OUTPUTS-1:0] to_pads
);
  localparam [3:0] EXTEST = 4'b0000, IDCODE = 4'b0001, SAMPLE = 4'b0010, CLAMP = 4'b0011,
                   HIGHZ = 4'b0100;
  localparam [31:0] DEVICE_CODE = {4'd1, 16'h000F, 11'h0BE, 1'b1};
  localparam [3:0] RESET = 4'hF, RUN = 4'hC,
                   SELECT_DR = 4'h7, CAPTURE_DR = 4'h6, SHIFT_DR = 4'h2, EXIT1_DR = 4'h1,
                   PAUSE_DR = 4'h3, EXIT2_DR = 4'h0, UPDATE_DR = 4'h5,
                   SELECT_IR = 4'h4, CAPTURE_IR = 4'hE, SHIFT_IR = 4'hA, EXIT1_IR = 4'h9,
                   PAUSE_IR = 4'hB, EXIT2_IR = 4'h8, UPDATE_IR = 4'hD;

  reg [3:0] state, ir_shift, ir;
  reg [31:0] id;
  reg [INPUTS+OUTPUTS-1:0] chain;
  reg [OUTPUTS-1:0] preload;
  reg bypass, shifting;
  wire boundary = ir == EXTEST || ir == SAMPLE;

  always @(posedge tck or negedge trst_edge_n)
    if (!trst_edge_n) state <= RESET;
    else
      case (state)
        RESET:                state <= tms ? RESET : RUN;
        SELECT_DR:            state <= tms ? SELECT_IR : CAPTURE_DR;
        CAPTURE_DR, SHIFT_DR: state <= tms ? EXIT1_DR : SHIFT_DR;
        EXIT1_DR:             state <= tms ? UPDATE_DR : PAUSE_DR;
        PAUSE_DR:             state <= tms ? EXIT2_DR : PAUSE_DR;
        EXIT2_DR:             state <= tms ? UPDATE_DR : SHIFT_DR;
        SELECT_IR:            state <= tms ? RESET : CAPTURE_IR;
        CAPTURE_IR, SHIFT_IR: state <= tms ? EXIT1_IR : SHIFT_IR;
        EXIT1_IR:             state <= tms ? UPDATE_IR : PAUSE_IR;
        PAUSE_IR:             state <= tms ? EXIT2_IR : PAUSE_IR;
        EXIT2_IR:             state <= tms ? UPDATE_IR : SHIFT_IR;
        default:              state <= tms ? SELECT_DR : RUN;
      endcase

  always @(posedge tck)
    case (state)
      CAPTURE_IR: ir_shift <= 4'b0001;
      SHIFT_IR: ir_shift <= {tdi, ir_shift[3:1]};
      CAPTURE_DR: begin
        bypass <= 1'b0;
        id <= DEVICE_CODE;
        if (boundary) chain <= {from_pads, from_core};
      end
      SHIFT_DR: begin
        bypass <= tdi;
        id <= {tdi, id[31:1]};
        if (boundary) chain <= {tdi, chain[INPUTS+OUTPUTS-1:1]};
      end
      default: ;
    endcase

  always @(negedge tck or negedge trst_edge_n)
    if (!trst_edge_n) begin
      ir <= IDCODE;
      preload <= {OUTPUTS{1'b0}};
      shifting <= 1'b0;
      tdo <= 1'b0;
    end else begin
      if (state == RESET) ir <= IDCODE;
      if (state == UPDATE_IR) ir <= ir_shift;
      if (state == UPDATE_DR && boundary) preload <= chain[OUTPUTS-1:0];
      shifting <= state == SHIFT_IR || state == SHIFT_DR;
      tdo <= state == SHIFT_IR ? ir_shift[0] : boundary ? chain[0] : ir == IDCODE ? id[0] : bypass;
    end

  assign tdo_oe = shifting && trst_n;
  assign to_pads = (trst_n && (ir == EXTEST || ir == CLAMP)) ? preload :
                   (trst_n && ir == HIGHZ) ? {{ENABLES{1'b0}}, from_core[OUTPUTS-ENABLES-1:0]} :
                   from_core;
endmodule

`default_nettype wire
