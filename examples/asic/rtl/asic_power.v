`timescale 1ns/1ps
`default_nettype none

// Power manager: walks one step at a time towards the state asked for, and owns
// the core's clock and reset.
module asic_power (
    input  wire        ref_clk,
    input  wire        osc_tick,  // one ref_clk per oscillator period
    input  wire        pll_clk,
    input  wire        rst_n,
    input  wire        clock_24,
    input  wire [15:0] wakeup_time,
    input  wire [4:0]  go,
    input  wire        go_req,
    output reg         go_ack,
    input  wire        reset_req,
    output reg         reset_ack,
    input  wire        finished_clear,
    output reg         finished_set,
    output reg  [3:0]  state,     // {HostPLL480, DevicePLL480, PLL60, oscillator}
    output reg         pll_on,
    output wire        core_on,   // the core's registers can be reached
    output wire        core_clk,
    output wire        core_rst_n
);
  localparam [2:0] IDLE = 3'd0, START_OSC = 3'd1, LOCK_60 = 3'd2, LOCK_480 = 3'd3, STOP_60 = 3'd4;

  reg reset_meta;
  always @(posedge ref_clk or negedge rst_n)
    if (!rst_n) {reset_ack, reset_meta} <= 2'b00;
    else {reset_ack, reset_meta} <= {reset_meta, reset_req};

  wire pm_rst_n, go_req_s;
  asic_reset_sync pm_reset (
      .clk(ref_clk), .arst_n(rst_n & (reset_req == reset_ack)), .rst_n(pm_rst_n));
  asic_sync go_sync (.clk(ref_clk), .d(go_req), .q(go_req_s));

  // go, wakeup_time and clock_24 are steady by the time go_req has crossed.
  wire [3:0] target = {go[0], go[1], |go[2:0], ~go[4]};
  wire [3:0] surplus = state & ~target;
  wire [15:0] lock_time = clock_24 ? 16'd6144 : 16'd3072;  // 256 us

  reg [2:0] step;
  reg [15:0] timer;
  reg clock_on, core_released;

  always @(posedge ref_clk or negedge pm_rst_n)
    if (!pm_rst_n) begin
      step <= IDLE;
      timer <= 16'd0;
      state <= 4'b0000;
      pll_on <= 1'b0;
      clock_on <= 1'b0;
      core_released <= 1'b0;
      go_ack <= 1'b0;
      finished_set <= 1'b0;
    end else begin
      if (timer != 16'd0 && (osc_tick || step == STOP_60)) timer <= timer - 16'd1;
      case (step)
        IDLE:
          if (go_req_s != go_ack) begin
            if (surplus[3:2] != 2'b00) state[3:2] <= 2'b00;
            else if (surplus[1]) begin
              state[1] <= 1'b0;
              timer <= 16'd3;
              step <= STOP_60;
            end else if (surplus[0]) state[0] <= 1'b0;
            else if (state == target) begin
              go_ack <= go_req_s;
              finished_set <= ~finished_clear;
            end else if (!state[0]) begin
              timer <= wakeup_time;
              step <= START_OSC;
            end else begin
              pll_on <= 1'b1;
              timer <= lock_time;
              step <= state[1] ? LOCK_480 : LOCK_60;
            end
          end
        START_OSC:
          if (timer == 16'd0) begin
            state[0] <= 1'b1;
            step <= IDLE;
          end
        LOCK_60: begin
          // The core is clocked in reset first, to flush its synchronisers.
          if (timer == 16'd12) clock_on <= 1'b1;
          if (timer == 16'd4) core_released <= 1'b1;
          if (timer == 16'd0) begin
            state[1] <= 1'b1;
            step <= IDLE;
          end
        end
        LOCK_480:
          if (timer == 16'd0) begin
            state[3:2] <= target[3:2];
            step <= IDLE;
          end
        default: begin
          // The gate needs PLL edges to close, so the PLL goes last.
          if (timer == 16'd2) clock_on <= 1'b0;
          if (timer == 16'd0) begin
            pll_on <= 1'b0;
            step <= IDLE;
          end
        end
      endcase
    end

  asic_clock_gate gate (.clk(pll_clk), .rst_n(pm_rst_n), .enable(clock_on), .gated(core_clk));
  asic_reset_sync core_reset (
      .clk(core_clk), .arst_n(pm_rst_n & core_released), .rst_n(core_rst_n));
  assign core_on = state[1] & pm_rst_n;
endmodule

`default_nettype wire
