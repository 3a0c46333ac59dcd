// Gives each output pin its value and its enable: the chip's own, or those of the boundary register.
// It also shows that register the pins.
module pad_ring
  import jtag_pkg::*;
(
    // From the blocks
    input logic [15:0] cd, hdd,
    input logic [ 1:0] cd_enable,
    input logic [ 2:0] own_hda,
    input logic        own_xint, xint_enable, own_xdreq0, own_xdreq1, vbus_enable,
    input logic        ide_enable, hdd_enable,
    input logic        own_xhcs0, own_xhcs1, own_xhior, own_xhiow, own_xhdmack, own_xhreset,

    input  logic      pins_from_latch,
    input  logic      pins_float,
    /* verilator lint_off UNUSEDSIGNAL */
    input  boundary_t boundary_latch,  // The cells of input pins drive nothing
    /* verilator lint_on UNUSEDSIGNAL */
    input  logic      captures,
    output boundary_t boundary_pins,

    input logic [15:0] CD_i, HDD_i,
    input logic [ 8:1] CA,
    input logic        XRESET, XCS, XRD, XWRL, XWRH, XBEL, XDACK0, XDACK1, VBUSFLG_A,
    input logic        HDMARQ, HIORDY, HINTRQ, XHDASP, XHPDIAG,

    output logic [15:0] CD_o, CD_oe, HDD_o,
    output logic [ 2:0] HDA,
    output logic        XINT, XDREQ0, XDREQ1, VBUSEN_A, XHCS0, XHCS1, XHIOR, XHIOW, XHDMACK, XHRESET,
    output logic        XINT_oe, XDREQ0_oe, XDREQ1_oe, VBUSEN_A_oe, HDA_oe, HDD_oe,
    output logic        XHCS0_oe, XHCS1_oe, XHIOR_oe, XHIOW_oe, XHDMACK_oe, XHRESET_oe
);
  wire ide_drives = ide_enable && !pins_float;

  always_comb begin
    if (pins_from_latch) begin
      CD_o = {boundary_latch.cd_high, boundary_latch.cd_low};
      CD_oe = {{8{boundary_latch.cd_high_enable}}, {8{boundary_latch.cd_low_enable}}};
      XINT = boundary_latch.xint;
      XINT_oe = boundary_latch.xint_enable;
      XDREQ0 = boundary_latch.xdreq0;
      XDREQ0_oe = boundary_latch.xdreq0_enable;
      XDREQ1 = boundary_latch.xdreq1;
      XDREQ1_oe = boundary_latch.xdreq1_enable;
      VBUSEN_A = boundary_latch.vbusen;
      VBUSEN_A_oe = boundary_latch.vbusen_enable;
      HDA = boundary_latch.hda;
      HDA_oe = boundary_latch.hda_enable;
      XHCS0 = boundary_latch.xhcs0;
      XHCS0_oe = boundary_latch.xhcs0_enable;
      XHCS1 = boundary_latch.xhcs1;
      XHCS1_oe = boundary_latch.xhcs1_enable;
      XHIOR = boundary_latch.xhior;
      XHIOR_oe = boundary_latch.xhior_enable;
      XHIOW = boundary_latch.xhiow;
      XHIOW_oe = boundary_latch.xhiow_enable;
      XHDMACK = boundary_latch.xhdmack;
      XHDMACK_oe = boundary_latch.xhdmack_enable;
      XHRESET = boundary_latch.xhreset;
      XHRESET_oe = boundary_latch.xhreset_enable;
      HDD_o = boundary_latch.hdd;
      HDD_oe = boundary_latch.hdd_enable;
    end else begin
      CD_o = cd;
      CD_oe = pins_float ? '0 : {{8{cd_enable[1]}}, {8{cd_enable[0]}}};
      XINT = own_xint;
      XINT_oe = xint_enable && !pins_float;
      XDREQ0 = own_xdreq0;
      XDREQ0_oe = !pins_float;
      XDREQ1 = own_xdreq1;
      XDREQ1_oe = !pins_float;
      VBUSEN_A = vbus_enable;
      VBUSEN_A_oe = !pins_float;
      HDA = own_hda;
      HDA_oe = ide_drives;
      XHCS0 = own_xhcs0;
      XHCS0_oe = ide_drives;
      XHCS1 = own_xhcs1;
      XHCS1_oe = ide_drives;
      XHIOR = own_xhior;
      XHIOR_oe = ide_drives;
      XHIOW = own_xhiow;
      XHIOW_oe = ide_drives;
      XHDMACK = own_xhdmack;
      XHDMACK_oe = ide_drives;
      XHRESET = own_xhreset;
      XHRESET_oe = ide_drives;
      HDD_o = hdd;
      HDD_oe = hdd_enable && !pins_float;
    end
  end

  // Each run is an enable cell above its data cells. An output that floats is captured as 0.
  always_comb begin
    boundary_pins = '0;
    if (captures) begin
      boundary_pins = {
        XHPDIAG, XHDASP, HINTRQ, HIORDY, HDMARQ,
        HDD_oe, HDD_oe ? HDD_o : HDD_i,
        XHRESET_oe, XHRESET_oe && XHRESET,
        XHDMACK_oe, XHDMACK_oe && XHDMACK,
        XHIOW_oe, XHIOW_oe && XHIOW,
        XHIOR_oe, XHIOR_oe && XHIOR,
        XHCS1_oe, XHCS1_oe && XHCS1,
        XHCS0_oe, XHCS0_oe && XHCS0,
        HDA_oe, HDA_oe ? HDA : 3'd0,
        VBUSEN_A_oe, VBUSEN_A_oe && VBUSEN_A,
        VBUSFLG_A, XDACK1, XDACK0,
        XDREQ1_oe, XDREQ1_oe && XDREQ1,
        XDREQ0_oe, XDREQ0_oe && XDREQ0,
        XINT_oe, XINT_oe && XINT,
        CD_oe[8], CD_oe[8] ? CD_o[15:8] : CD_i[15:8],
        CD_oe[0], CD_oe[0] ? CD_o[7:0] : CD_i[7:0],
        CA, XBEL, XWRH, XWRL, XRD, XCS, XRESET
      };
    end
  end
endmodule
