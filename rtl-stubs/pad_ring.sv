// Gives each output pin its value and its enable: the chip's own, or those of the boundary register.
// It also shows that register the pins.
module pad_ring
  import jtag_pkg::*;
(
    // From cpu_bus
    input  logic [15:0] cd,                // Read data for CD
    input  logic [1:0]  cd_enable,         // Drives CD[15:8], CD[7:0]

    // From ide_master
    input  logic [15:0] hdd,               // Write data for HDD
    input  logic [2:0]  own_hda,           // The level for HDA, unless the TAP has the pins
    input  logic        ide_enable,        // Drives the IDE control pins
    input  logic        hdd_enable,        // Drives HDD
    input  logic        own_xhcs0,         // The level for XHCS0, unless the TAP has the pins
    input  logic        own_xhcs1,         // The level for XHCS1, unless the TAP has the pins
    input  logic        own_xhior,         // The level for XHIOR, unless the TAP has the pins
    input  logic        own_xhiow,         // The level for XHIOW, unless the TAP has the pins
    input  logic        own_xhdmack,       // The level for XHDMACK, unless the TAP has the pins
    input  logic        own_xhreset,       // The level for XHRESET, unless the TAP has the pins

    // From interrupt_tree
    input  logic        own_xint,          // The level for XINT, unless the TAP has the pins
    input  logic        xint_enable,       // Drives XINT

    // From the two dma_channels
    input  logic        own_xdreq0,        // The level for XDREQ0, unless the TAP has the pins
    input  logic        own_xdreq1,        // The level for XDREQ1, unless the TAP has the pins

    // From register_file
    input  logic        vbus_enable,       // H_USB_Control.VBUS_Enb

    // From jtag_tap
    input  logic        pins_from_latch,   // EXTEST or CLAMP: boundary_latch drives the pins
    input  logic        pins_float,        // HIGHZ: no pin is driven
    /* verilator lint_off UNUSEDSIGNAL */  // Only the output pins' cells matter
    input  boundary_t   boundary_latch,    // The boundary register's update latches
    /* verilator lint_on UNUSEDSIGNAL */
    input  logic        boundary_capture,  // The TAP is about to load boundary_pins

    // From the pins
    input  logic [15:0] CD_i,              // CPU data, as on the pads
    input  logic [15:0] HDD_i,             // IDE data, as on the pads
    input  logic [8:1]  CA,                // CPU word address
    input  logic        XRESET,            // Reset, active low
    input  logic        XCS,               // Chip select, active low
    input  logic        XRD,               // Read strobe, active low
    input  logic        XWRL,              // Write strobe of CD[7:0], or the only one; active low
    input  logic        XWRH,              // Write strobe or byte enable of CD[15:8], active low
    input  logic        XBEL,              // Byte enable of CD[7:0], active low; A0 on the 8-bit bus
    input  logic        XDACK0,            // DMA0's acknowledge
    input  logic        XDACK1,            // DMA1's acknowledge
    input  logic        VBUSFLG_A,         // Fault flag of the host port's power switch, active low
    input  logic        HDMARQ,            // The drive's DMA request
    input  logic        HIORDY,            // The drive's ready; DSTROBE or DDMARDY in Ultra DMA
    input  logic        HINTRQ,            // The drive's interrupt
    input  logic        XHDASP,            // Drive active or second drive present, active low
    input  logic        XHPDIAG,           // Passed diagnostics, active low

    output boundary_t   boundary_pins,     // The pins, as the boundary register captures them
    output logic [15:0] CD_o,              // CPU data that the chip drives
    output logic [15:0] CD_oe,             // Drives CD, bit by bit
    output logic [15:0] HDD_o,             // IDE data that the chip drives
    output logic [2:0]  HDA,               // IDE register address
    output logic        XINT,              // Interrupt request
    output logic        XDREQ0,            // DMA0's request
    output logic        XDREQ1,            // DMA1's request
    output logic        VBUSEN_A,          // Turns the host port's power switch on
    output logic        XHCS0,             // Selects the drive's command block, active low
    output logic        XHCS1,             // Selects the drive's control block, active low
    output logic        XHIOR,             // IDE read strobe; HDMARDY or HSTROBE in Ultra DMA
    output logic        XHIOW,             // IDE write strobe; STOP in Ultra DMA
    output logic        XHDMACK,           // IDE DMA acknowledge, active low
    output logic        XHRESET,           // IDE bus reset, active low
    output logic        XINT_oe,           // Drives XINT
    output logic        XDREQ0_oe,         // Drives XDREQ0
    output logic        XDREQ1_oe,         // Drives XDREQ1
    output logic        VBUSEN_A_oe,       // Drives VBUSEN_A
    output logic        HDA_oe,            // Drives HDA
    output logic        HDD_oe,            // Drives HDD
    output logic        XHCS0_oe,          // Drives XHCS0
    output logic        XHCS1_oe,          // Drives XHCS1
    output logic        XHIOR_oe,          // Drives XHIOR
    output logic        XHIOW_oe,          // Drives XHIOW
    output logic        XHDMACK_oe,        // Drives XHDMACK
    output logic        XHRESET_oe         // Drives XHRESET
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
    if (boundary_capture) begin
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
