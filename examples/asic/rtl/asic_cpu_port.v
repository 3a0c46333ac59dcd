`timescale 1ns/1ps
`default_nettype none

// The CPU bus: bus modes, byte lanes, the swap, and the hand-over of each access
// to the core clock. Inside the chip a word is {even byte, odd byte}, and an
// address is that of the even byte.
module asic_cpu_port #(
    parameter FILTER_NS = 0
) (
    input  wire        rst_n,
    // Pins
    input  wire        xcs,
    input  wire        xrd,
    input  wire        xwrh,
    input  wire        xwrl,
    input  wire        xbel,
    input  wire [8:1]  ca,
    input  wire [1:0]  xdack,
    input  wire [15:0] cd_i,
    output wire [15:0] cd_o,
    output wire [1:0]  cd_oe,
    // Configuration
    input  wire [4:0]  chip_config,
    input  wire        core_on,
    input  wire [1:0]  dack_reads,   // the channel waits for XDACK, by direction
    input  wire [1:0]  dack_writes,
    output wire        bus8,
    // The access on the pins now
    output wire        rd,
    output wire        wr,
    output wire [8:0]  addr,
    output wire        even_read,    // the read covers this byte of the word
    output wire        odd_read,
    output wire [1:0]  rd_dack,
    output wire [1:0]  wr_dack,
    output wire [1:0]  reg_lanes,    // {even, odd}, valid as wr falls
    output wire [15:0] wr_data,
    input  wire [15:0] wake_rdata,
    // Core clock
    input  wire        clk,
    input  wire [15:0] core_rdata,
    output wire        take,         // core_rdata is being frozen for a register read
    output wire        wr_done,
    output wire        wr_pending,
    output reg  [8:0]  wr_done_addr,
    output reg  [1:0]  wr_done_lanes,
    output reg  [1:0]  wr_done_dack,
    output reg  [15:0] wr_done_data,
    output wire        rd_done,
    output wire        rd_pending,
    output reg  [8:0]  rd_done_addr,
    output reg  [1:0]  rd_done_lanes,
    output reg  [1:0]  rd_done_dack
);
  wire dack_high = chip_config[4];
  wire cs_mode   = chip_config[3];
  wire endian    = chip_config[2];
  wire be_mode   = chip_config[1];
  wire one_strobe = be_mode | bus8;
  assign bus8 = chip_config[0] & ~be_mode;
  assign addr = {ca, 1'b0};

  // XDACK counts only for a running channel: until ChipConfig is written, an
  // idle active-high XDACK looks asserted.
  wire [1:0] dack = (dack_high ? xdack : ~xdack) & {2{~(cs_mode & xcs)}};
  wire [1:0] rd_claim = dack & dack_reads;
  wire [1:0] wr_claim = dack & dack_writes;
  wire wr_select = ~xcs | (|wr_claim);

  assign rd = ~xrd & (~xcs | (|rd_claim));
  assign rd_dack = rd_claim & {2{rd}};
  assign wr_dack = wr_claim & {2{wr}};
  assign even_read = ~bus8 | ~xbel;
  assign odd_read  = ~bus8 | xbel;

  // AllReset ends BE mode while the CPU still holds XBEH low. That must not
  // pass for a write strobe, or the chip takes a second write.
  reg was_enable;
  wire forget_enable = xwrh | ~rst_n;
  always @(negedge wr or posedge forget_enable)
    if (forget_enable) was_enable <= 1'b0;
    else was_enable <= be_mode;

  // Skew between XCS and a byte enable must not pass for a write.
  wire wr_raw = wr_select & (~xwrl | (~one_strobe & ~xwrh & ~was_enable));
  wire high_raw = wr_raw & (bus8 ? ~xbel : ~xwrh);
  wire low_raw  = wr_raw & (bus8 ? xbel : be_mode ? ~xbel : ~xwrl);
  wire wr_high, wr_low;
  asic_delay #(.NS(FILTER_NS)) filter (.a(wr_raw), .y(wr));
  asic_delay #(.NS(FILTER_NS)) filter_high (.a(high_raw), .y(wr_high));
  asic_delay #(.NS(FILTER_NS)) filter_low (.a(low_raw), .y(wr_low));

  // Multi-byte counts keep their value as a word when the swap is on.
  reg is_count;
  always @*
    case (addr)
      9'h024, 9'h034, 9'h036, 9'h040, 9'h044, 9'h074, 9'h078, 9'h07A,
      9'h084, 9'h088, 9'h08A, 9'h09A, 9'h09C, 9'h09E: is_count = 1'b1;
      default: is_count = 1'b0;
    endcase

  reg swap;  // the swap in force; AllReset leaves it alone
  wire swapping = swap & ~bus8;

  // Writes. XWRH and XWRL end together, so each lane is noted as it starts.
  reg high_seen, low_seen, wr_toggle;
  reg [1:0] lanes_taken, wr_by_dack;

  always @(posedge wr_high or negedge rst_n)
    if (!rst_n) high_seen <= 1'b0;
    else high_seen <= ~lanes_taken[1];

  always @(posedge wr_low or negedge rst_n)
    if (!rst_n) low_seen <= 1'b0;
    else low_seen <= ~lanes_taken[0];

  always @(posedge wr or negedge rst_n)
    if (!rst_n) wr_by_dack <= 2'b00;
    else wr_by_dack <= wr_claim;

  wire [1:0] pin_lanes = {high_seen, low_seen} ^ lanes_taken;
  wire wr_cross = swapping & ((|wr_by_dack) | ~is_count);
  wire [1:0] lanes = wr_cross ? {pin_lanes[0], pin_lanes[1]} : pin_lanes;
  assign reg_lanes = (|wr_by_dack) ? 2'b00 : lanes;
  assign wr_data = bus8 ? {2{cd_i[7:0]}} : wr_cross ? {cd_i[7:0], cd_i[15:8]} : cd_i;

  always @(negedge wr or negedge rst_n)
    if (!rst_n) begin
      lanes_taken <= 2'b00;
      wr_toggle <= 1'b0;
    end else begin
      lanes_taken <= {high_seen, low_seen};
      if (core_on) wr_toggle <= ~wr_toggle;
    end

  // Steady for a whole bus cycle, which is longer than the toggle takes to cross.
  always @(negedge wr) begin
    wr_done_addr <= addr;
    wr_done_lanes <= lanes;
    wr_done_dack <= wr_by_dack;
    wr_done_data <= wr_data;
  end

  asic_toggle_sync wr_sync (.clk(clk), .toggle(wr_toggle), .pulse(wr_done), .pending(wr_pending));

  // Reads. Their side effects happen after the strobe has ended.
  reg rd_toggle;
  reg [1:0] rd_by_dack;

  always @(posedge rd or negedge rst_n)
    if (!rst_n) rd_by_dack <= 2'b00;
    else rd_by_dack <= rd_claim;

  always @(negedge rd or negedge rst_n)
    if (!rst_n) begin
      rd_toggle <= 1'b0;
      swap <= 1'b0;
    end else begin
      if (core_on) rd_toggle <= ~rd_toggle;
      if (addr == 9'h0B8 && rd_by_dack == 2'b00) swap <= endian;
    end

  always @(negedge rd) begin
    rd_done_addr <= addr;
    rd_done_lanes <= {even_read, odd_read};
    rd_done_dack <= rd_by_dack;
  end

  asic_toggle_sync rd_sync (.clk(clk), .toggle(rd_toggle), .pulse(rd_done), .pending(rd_pending));

  // Read data flows through until the first clock edge of the strobe and is then
  // frozen, but never before the previous access has taken effect.
  reg rd_seen, frozen;
  reg [15:0] held;
  wire freeze = rd_seen & ~frozen & ~wr_done & ~rd_done;

  always @(posedge clk) begin
    rd_seen <= rd;
    frozen <= rd_seen & (frozen | freeze);
    if (!frozen) held <= core_rdata;
  end

  assign take = freeze & ~(|rd_by_dack);

  wire [15:0] word = (!core_on ? 16'd0 : frozen ? held : core_rdata) |
                     ((|rd_claim) ? 16'd0 : wake_rdata);
  wire rd_cross = bus8 ? ~xbel : swap & ((|rd_claim) | ~is_count);
  assign cd_o = rd_cross ? {word[7:0], word[15:8]} : word;
  assign cd_oe = {rd & ~bus8, rd};
endmodule

`default_nettype wire
