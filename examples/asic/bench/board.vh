// The chip and the drive on a board.

reg XI = 0, XRESET = 0, XCS = 1, XRD = 1, XWRH = 1, XWRL = 1, XBEL = 1, XDACK0 = 1, XDACK1 = 1;
reg VBUS_B = 0, VBUSFLG_A = 1, XHDASP = 1, XHPDIAG = 1, TCK = 0, TMS = 0, TDI = 0, TRST = 0;
reg [8:1] CA = 0;
reg [15:0] cd_out = 0;
reg cd_drive = 0;
wire [15:0] CD = cd_drive ? cd_out : 16'bz;
wire [15:0] HDD;
wire [2:0] HDA;
wire XINT, XDREQ0, XDREQ1, VBUSEN_A, TDO;
wire XHCS0, XHCS1, XHIOR, XHIOW, HDMARQ, XHDMACK, HIORDY, HINTRQ, XHRESET;

// 24 MHz
always begin
  #20.833 XI = ~XI;
  #20.834 XI = ~XI;
  #20.833 XI = ~XI;
end

asic_chip #(.CD_PAD_DELAY(CD_PAD_DELAY)) dut (
    .XI(XI),
    .XRESET(XRESET), .XCS(XCS), .XRD(XRD), .XWRH(XWRH), .XWRL(XWRL), .XBEL(XBEL), .CA(CA),
    .CD(CD), .XINT(XINT), .XDREQ0(XDREQ0), .XDREQ1(XDREQ1), .XDACK0(XDACK0), .XDACK1(XDACK1),
    .VBUS_B(VBUS_B), .VBUSFLG_A(VBUSFLG_A), .VBUSEN_A(VBUSEN_A), .HDD(HDD), .HDA(HDA),
    .XHCS0(XHCS0), .XHCS1(XHCS1), .XHIOR(XHIOR), .XHIOW(XHIOW), .HDMARQ(HDMARQ),
    .XHDMACK(XHDMACK), .HIORDY(HIORDY), .HINTRQ(HINTRQ), .XHRESET(XHRESET), .XHDASP(XHDASP),
    .XHPDIAG(XHPDIAG), .TCK(TCK), .TMS(TMS), .TDI(TDI), .TDO(TDO), .TRST(TRST)
);

drive disk (
    .dd(HDD), .da(HDA), .cs0_n(XHCS0), .dior_n(XHIOR), .diow_n(XHIOW), .dmack_n(XHDMACK),
    .dmarq(HDMARQ), .iordy(HIORDY), .intrq(HINTRQ)
);
