`timescale 1ns/1ps
`default_nettype none

// The digital die with its real pad delays, and the analog macro that clocks it.
module asic_mixed_signal #(
    parameter integer CD_PAD_DELAY = 3
) (
    input  wire        XI,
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
  wire pll_on, pll_clk, powered;

  asic_analog analog_macro (.pll_on(pll_on), .pll_clk(pll_clk), .powered(powered));

  asic_die #(.TIMED(1), .CD_OUT_NS(CD_PAD_DELAY)) die (
      .ref_clk(XI), .osc_tick(1'b1), .pll_clk(pll_clk), .pll_on(pll_on), .clock_24(),
      .rearm(~powered),
      .XRESET(XRESET), .XCS(XCS), .XRD(XRD), .XWRH(XWRH), .XWRL(XWRL), .XBEL(XBEL), .CA(CA),
      .CD(CD), .XINT(XINT), .XDREQ0(XDREQ0), .XDREQ1(XDREQ1), .XDACK0(XDACK0), .XDACK1(XDACK1),
      .VBUS_B(VBUS_B), .VBUSFLG_A(VBUSFLG_A), .VBUSEN_A(VBUSEN_A), .HDD(HDD), .HDA(HDA),
      .XHCS0(XHCS0), .XHCS1(XHCS1), .XHIOR(XHIOR), .XHIOW(XHIOW), .HDMARQ(HDMARQ),
      .XHDMACK(XHDMACK), .HIORDY(HIORDY), .HINTRQ(HINTRQ), .XHRESET(XHRESET), .XHDASP(XHDASP),
      .XHPDIAG(XHPDIAG), .TCK(TCK), .TMS(TMS), .TDI(TDI), .TDO(TDO), .TRST(TRST)
  );
endmodule

`default_nettype wire
