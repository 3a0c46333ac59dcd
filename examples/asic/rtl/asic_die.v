`timescale 1ns/1ps
`default_nettype none

// The pad ring, the boundary scan ring and the core: all that the two tops share.
module asic_die #(
    parameter TIMED = 0,
    parameter CD_OUT_NS = 0
) (
    input  wire        ref_clk,
    input  wire        osc_tick,
    input  wire        pll_clk,
    output wire        pll_on,
    output wire        clock_24,
    input  wire        rearm,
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
  // Write data has no hold time at the pins, so it and the address come in by
  // slower pads than the strobes. T329 and T37a need the fast ones for IDE.
  localparam FAST = 2 * TIMED, MEDIUM = 3 * TIMED, SLOW = 4 * TIMED;

  wire xreset, xcs, xrd, xwrh, xwrl, xbel, vbus_b, vbusflg_a;
  wire hdmarq, hiordy, hintrq, xhdasp, xhpdiag, tck, tms, tdi, trst;
  wire [1:0] xdack;
  wire [8:1] ca;
  wire [15:0] cd_i, hdd_i;

  asic_pad_in #(.WIDTH(8), .NS(FAST)) strobe_pads (
      .pad({XRESET, XCS, XRD, XWRH, XWRL, XBEL, XDACK1, XDACK0}),
      .i({xreset, xcs, xrd, xwrh, xwrl, xbel, xdack}));
  asic_pad_in #(.WIDTH(8), .NS(SLOW)) address_pads (.pad(CA), .i(ca));
  asic_pad_in #(.WIDTH(2), .NS(MEDIUM)) vbus_pads (
      .pad({VBUS_B, VBUSFLG_A}), .i({vbus_b, vbusflg_a}));
  asic_pad_in #(.WIDTH(5), .NS(FAST)) ide_in_pads (
      .pad({HDMARQ, HIORDY, HINTRQ, XHDASP, XHPDIAG}),
      .i({hdmarq, hiordy, hintrq, xhdasp, xhpdiag}));
  asic_pad_in #(.WIDTH(4), .NS(MEDIUM)) jtag_pads (
      .pad({TCK, TMS, TDI, TRST}), .i({tck, tms, tdi, trst}));

  // A two-state simulator applies an asynchronous reset only on an edge, and a
  // pin that is low from time zero has none. Flops clocked by a strobe or by TCK
  // would stay random, so the end of rearm gives their resets that edge.
  wire rst_edge_n = xreset | rearm;
  wire trst_edge_n = trst | rearm;

  wire [15:0] cd_o, hdd_o;
  wire [2:0] hda;
  wire [1:0] cd_oe, xdreq, xhcs;
  wire xint, xint_oe, vbusen_a, hdd_oe, ide_oe, xhior, xhiow, xhdmack, xhreset;

  asic_core #(.FILTER_NS(TIMED)) core (
      .ref_clk(ref_clk), .osc_tick(osc_tick), .pll_clk(pll_clk), .pll_on(pll_on),
      .clock_24(clock_24), .rst_n(xreset), .rst_edge_n(rst_edge_n),
      .xcs(xcs), .xrd(xrd), .xwrh(xwrh), .xwrl(xwrl), .xbel(xbel), .ca(ca),
      .cd_i(cd_i), .cd_o(cd_o), .cd_oe(cd_oe), .xint(xint), .xint_oe(xint_oe),
      .xdreq(xdreq), .xdack(xdack), .vbus_b(vbus_b), .vbusflg_a(vbusflg_a), .vbusen_a(vbusen_a),
      .hdmarq(hdmarq), .hiordy(hiordy), .hintrq(hintrq), .xhdasp(xhdasp), .xhpdiag(xhpdiag),
      .hdd_i(hdd_i), .hdd_o(hdd_o), .hdd_oe(hdd_oe), .hda(hda), .xhcs(xhcs),
      .xhior(xhior), .xhiow(xhiow), .xhdmack(xhdmack), .xhreset(xhreset), .ide_oe(ide_oe)
  );

  wire [15:0] pad_cd, pad_hdd;
  wire [8:0] pad_ide;
  wire [1:0] pad_cd_oe, pad_xdreq;
  wire pad_xint, pad_xint_oe, pad_vbusen, pad_plain_oe, pad_hdd_oe, pad_ide_oe, tdo, tdo_oe;

  asic_jtag #(.INPUTS(54), .OUTPUTS(51), .ENABLES(6)) jtag (
      .tck(tck), .tms(tms), .tdi(tdi), .trst_n(trst), .trst_edge_n(trst_edge_n),
      .tdo(tdo), .tdo_oe(tdo_oe),
      .from_pads({xreset, xcs, xrd, xwrh, xwrl, xbel, xdack, ca, vbusflg_a,
                  hdmarq, hiordy, hintrq, xhdasp, xhpdiag, hdd_i, cd_i}),
      .from_core({1'b1, xint_oe, ide_oe, hdd_oe, cd_oe, xint, xdreq, vbusen_a,
                  hda, xhcs, xhior, xhiow, xhdmack, xhreset, hdd_o, cd_o}),
      .to_pads({pad_plain_oe, pad_xint_oe, pad_ide_oe, pad_hdd_oe, pad_cd_oe,
                pad_xint, pad_xdreq, pad_vbusen, pad_ide, pad_hdd, pad_cd})
  );

  asic_pad_io #(.IN_NS(SLOW), .OUT_NS(CD_OUT_NS)) cd_pads (
      .pad(CD), .o(pad_cd), .oe(pad_cd_oe), .i(cd_i));
  asic_pad_io #(.IN_NS(FAST), .OUT_NS(FAST)) hdd_pads (
      .pad(HDD), .o(pad_hdd), .oe({2{pad_hdd_oe}}), .i(hdd_i));
  asic_pad_out #(.NS(MEDIUM)) xint_pad (.pad(XINT), .o(pad_xint), .oe(pad_xint_oe));
  asic_pad_out #(.NS(MEDIUM)) xdreq1_pad (.pad(XDREQ1), .o(pad_xdreq[1]), .oe(pad_plain_oe));
  asic_pad_out #(.NS(MEDIUM)) xdreq0_pad (.pad(XDREQ0), .o(pad_xdreq[0]), .oe(pad_plain_oe));
  asic_pad_out #(.NS(MEDIUM)) vbusen_a_pad (.pad(VBUSEN_A), .o(pad_vbusen), .oe(pad_plain_oe));
  asic_pad_out #(.WIDTH(3), .NS(FAST)) hda_pad (.pad(HDA), .o(pad_ide[8:6]), .oe(pad_ide_oe));
  asic_pad_out #(.NS(FAST)) xhcs1_pad (.pad(XHCS1), .o(pad_ide[5]), .oe(pad_ide_oe));
  asic_pad_out #(.NS(FAST)) xhcs0_pad (.pad(XHCS0), .o(pad_ide[4]), .oe(pad_ide_oe));
  asic_pad_out #(.NS(FAST)) xhior_pad (.pad(XHIOR), .o(pad_ide[3]), .oe(pad_ide_oe));
  asic_pad_out #(.NS(FAST)) xhiow_pad (.pad(XHIOW), .o(pad_ide[2]), .oe(pad_ide_oe));
  asic_pad_out #(.NS(FAST)) xhdmack_pad (.pad(XHDMACK), .o(pad_ide[1]), .oe(pad_ide_oe));
  asic_pad_out #(.NS(FAST)) xhreset_pad (.pad(XHRESET), .o(pad_ide[0]), .oe(pad_ide_oe));
  asic_pad_out #(.NS(MEDIUM)) tdo_pad (.pad(TDO), .o(tdo), .oe(tdo_oe));
endmodule

`default_nettype wire
