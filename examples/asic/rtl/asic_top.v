`timescale 1ns/1ps
`default_nettype none

// The chip for cycle-based simulation: CLK60 replaces the oscillator and the PLL,
// and the pads have no delay. Inputs must change while CLK60 is low.
module asic_top (
    input  wire        CLK60,
    input  wire        XRESET,
    input  wire        XCS,
    input  wire        XRD,
    input  wire        XWRH,
    input  wire        XWRL,
    input  wire        XBEL,
    input  wire [8:1]  CA,
    inout  wire [15:0] CD,
    output wire        XINT,
    output wire        XDREQ0,
    output wire        XDREQ1,
    input  wire        XDACK0,
    input  wire        XDACK1,
    input  wire        VBUS_B,
    input  wire        VBUSFLG_A,
    output wire        VBUSEN_A,
    inout  wire [15:0] HDD,
    output wire [2:0]  HDA,
    output wire        XHCS0,
    output wire        XHCS1,
    output wire        XHIOR,
    output wire        XHIOW,
    input  wire        HDMARQ,
    output wire        XHDMACK,
    input  wire        HIORDY,
    input  wire        HINTRQ,
    output wire        XHRESET,
    input  wire        XHDASP,
    input  wire        XHPDIAG,
    input  wire        TCK,
    input  wire        TMS,
    input  wire        TDI,
    output wire        TDO,
    input  wire        TRST
);
  // One tick in five clocks is 12 MHz, and two are 24 MHz.
  wire clock_24;
  reg [2:0] phase;
  wire osc_tick = phase == 3'd0 || (clock_24 && phase == 3'd2);

  always @(posedge CLK60 or negedge XRESET)
    if (!XRESET) phase <= 3'd0;
    else phase <= phase >= 3'd4 ? 3'd0 : phase + 3'd1;

  asic_die #(.TIMED(0), .CD_OUT_NS(0)) die (
      .ref_clk(CLK60), .osc_tick(osc_tick), .pll_clk(CLK60), .pll_on(), .clock_24(clock_24),
      .rearm(CLK60),
      .XRESET(XRESET), .XCS(XCS), .XRD(XRD), .XWRH(XWRH), .XWRL(XWRL), .XBEL(XBEL), .CA(CA),
      .CD(CD), .XINT(XINT), .XDREQ0(XDREQ0), .XDREQ1(XDREQ1), .XDACK0(XDACK0), .XDACK1(XDACK1),
      .VBUS_B(VBUS_B), .VBUSFLG_A(VBUSFLG_A), .VBUSEN_A(VBUSEN_A), .HDD(HDD), .HDA(HDA),
      .XHCS0(XHCS0), .XHCS1(XHCS1), .XHIOR(XHIOR), .XHIOW(XHIOW), .HDMARQ(HDMARQ),
      .XHDMACK(XHDMACK), .HIORDY(HIORDY), .HINTRQ(HINTRQ), .XHRESET(XHRESET), .XHDASP(XHDASP),
      .XHPDIAG(XHPDIAG), .TCK(TCK), .TMS(TMS), .TDI(TDI), .TDO(TDO), .TRST(TRST)
  );
endmodule

`default_nettype wire
