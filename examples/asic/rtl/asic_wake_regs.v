`timescale 1ns/1ps
`default_nettype none

// The registers that stay alive in Sleep, clocked by the end of the write strobe.
module asic_wake_regs (
    input  wire        rst_n,
    input  wire        wr,
    input  wire        rd,
    input  wire [8:0]  addr,
    input  wire [1:0]  lanes,
    input  wire [15:0] wdata,
    output reg  [15:0] rdata,
    input  wire        vbus_b,
    input  wire        vbusflg_a,
    output reg         vbus_enable,
    output reg  [7:0]  chip_config,
    output wire        clock_24,
    output wire        irq,
    // Handshakes with the power manager: each pair differs while its event stands
    output reg         reset_req,
    input  wire        reset_ack,
    output reg         go_req,
    input  wire        go_ack,
    input  wire        finished_set,
    output reg         finished_clear,
    output reg  [4:0]  go,  // one-hot {Sleep, Snooze, Active60, ActDevice, ActHost}
    output reg  [15:0] wakeup_time,
    input  wire [3:0]  pm_state
);
  localparam [7:0] UNPROTECTED = 8'h56;

  reg [7:0] main_enable, device_enable, host_enable, xcvr_control, mode_protect, clk_select;
  reg host_mode;

  wire [7:0] even = wdata[15:8];
  wire [7:0] odd = wdata[7:0];
  wire all_reset = lanes[0] && addr == 9'h020 && odd[0];
  wire going = go_req ^ go_ack;
  wire unprotected = mode_protect == UNPROTECTED;
  assign clock_24 = clk_select[0];

  task load_defaults;
    begin
      main_enable <= 8'h00;
      device_enable <= 8'h00;
      host_enable <= 8'h00;
      go <= 5'd0;
      go_req <= 1'b0;
      finished_clear <= 1'b0;
      wakeup_time <= 16'h0000;
      vbus_enable <= 1'b0;
      xcvr_control <= 8'h91;
      host_mode <= 1'b0;
      mode_protect <= UNPROTECTED;
      clk_select <= 8'h41;
      chip_config <= 8'h00;
    end
  endtask

  // AllReset acts here on its own write, so the next access may follow at once.
  always @(negedge wr or negedge rst_n)
    if (!rst_n) begin
      load_defaults;
      reset_req <= 1'b0;
    end else if (all_reset) begin
      load_defaults;
      reset_req <= ~reset_ack;
    end else begin
      if (lanes[1])
        case (addr)
          9'h000: if (even[0]) finished_clear <= finished_set;
          9'h010: main_enable <= even & 8'hC1;
          9'h012: host_enable <= even & 8'hC0;
          9'h022:
            if (!going && even[7:3] != 5'd0) begin
              go <= even[7] ? 5'h10 : even[6] ? 5'h08 : even[5] ? 5'h04 : even[4] ? 5'h02 : 5'h01;
              go_req <= ~go_req;
            end
          9'h024: wakeup_time[15:8] <= even;
          9'h026: vbus_enable <= even[7];
          default: ;
        endcase
      if (lanes[0])
        case (addr)
          9'h010: device_enable <= odd & 8'hA0;
          9'h024: wakeup_time[7:0] <= odd;
          9'h026: xcvr_control <= odd & 8'hF3;
          9'h0B0: host_mode <= odd[0];
          9'h0B2: mode_protect <= odd;
          9'h0B4: clk_select <= {odd[7:1] & 7'h61, unprotected ? odd[0] : clk_select[0]};
          9'h0B6: if (unprotected) chip_config <= odd;
          default: ;
        endcase
    end

  wire vbus_rose, vbus_fell, vbus_error;
  wire clear_changed = all_reset || (lanes[0] && addr == 9'h000 && odd[7]);
  wire clear_error = all_reset || (lanes[1] && addr == 9'h002 && even[7]);

  asic_edge_flag rose (
      .rst_n(rst_n), .set_edge(vbus_b), .wr(wr), .clear(clear_changed), .flag(vbus_rose));
  asic_edge_flag fell (
      .rst_n(rst_n), .set_edge(~vbus_b), .wr(wr), .clear(clear_changed), .flag(vbus_fell));
  asic_edge_flag fault (
      .rst_n(rst_n), .set_edge(~vbusflg_a), .wr(wr), .clear(clear_error), .flag(vbus_error));

  wire vbus_changed = vbus_rose | vbus_fell;
  wire finished = finished_set ^ finished_clear;
  assign irq = (main_enable[7] & device_enable[7] & vbus_changed) |
               (main_enable[6] & host_enable[7] & vbus_error) |
               (main_enable[0] & finished);

  // Whatever can change by itself is sampled as the read starts, to hold CD still.
  reg changed_q, error_q, finished_q, going_q, vbus_q, fault_q;
  reg [3:0] state_q;

  always @(posedge rd) begin
    changed_q <= vbus_changed;
    error_q <= vbus_error;
    finished_q <= finished;
    going_q <= going;
    vbus_q <= vbus_b;
    fault_q <= ~vbusflg_a;
    state_q <= pm_state;
  end

  always @*
    case (addr)
      9'h000: rdata = {changed_q & device_enable[7], error_q & host_enable[7], 5'd0, finished_q,
                       changed_q, 7'd0};
      9'h002: rdata = {error_q, 15'd0};
      9'h010: rdata = {main_enable, device_enable};
      9'h012: rdata = {host_enable, 8'd0};
      9'h020: rdata = 16'h5000;
      9'h022: rdata = {go & {5{going_q}}, 7'd0, state_q};
      9'h024: rdata = wakeup_time;
      9'h026: rdata = {vbus_enable, 7'd0, xcvr_control};
      9'h028: rdata = {vbus_q, 7'd0, fault_q, 7'd0};
      9'h0B0: rdata = {15'd0, host_mode};
      9'h0B2: rdata = {8'd0, mode_protect};
      9'h0B4: rdata = {8'd0, clk_select};
      9'h0B6: rdata = {8'd0, chip_config};
      default: rdata = 16'd0;
    endcase
endmodule

`default_nettype wire
