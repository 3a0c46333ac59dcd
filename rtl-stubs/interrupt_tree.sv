// Sums the status bits of every block up to XINT. It holds no state.
module interrupt_tree
  import s1r72v05_pkg::*;
(
    input logic clocked,
    input logic host_mode,
    input logic int_level,
    input logic int_mode,

    // From the register file
    input logic [7:0] main_int_enb, device_int_enb, host_int_enb, cpu_int_enb, ide_int_enb, media_int_enb,
    input logic [7:0] d_sie_int_stat, d_sie_int_enb, d_fifo_int_enb, d_epr_int_enb, h_fifo_int_enb, h_chr_int_enb,
    input logic       rcv_ep0_setup, descriptor_cmp,
    input logic       d_bulk_pending, h_sie_0_pending, h_sie_1_pending, h_frame_pending,
    input logic [3:0] endpoint_pending,
    input logic [5:0] channel_pending,

    // From the blocks
    input logic       finished_pm,
    input logic       vbus_changed,
    input logic       vbus_error,
    input logic       line_state_changed,
    input logic       ram_rd_cmp,
    input logic [1:0] dma0_status, dma1_status,
    input logic [7:0] ide_int_stat,
    input logic [2:0] device_levels, host_levels, media_levels,
    input logic [2:0] device_completions, host_completions,
    input logic       media_completion,

    output logic [7:0] main_int_stat, device_int_stat, host_int_stat, cpu_int_stat, media_int_stat,
    output logic [7:0] d_fifo_int_stat, d_epr_int_stat, h_fifo_int_stat, h_chr_int_stat,
    output logic       own_xint,
    output logic       xint_enable
);
  // The bits that still count without a clock.
  localparam logic [7:0] D_SIE_ASLEEP = 8'd1 << B_D_SIE_IntStat_NonJ;
  // RcvEP0SETUP counts only with a clock, in device mode.
  localparam logic [7:0] WITHOUT_SETUP = ~(8'd1 << B_DeviceIntStat_RcvEP0SETUP);

  wire d_sie = |(d_sie_int_stat & d_sie_int_enb & (clocked ? '1 : D_SIE_ASLEEP));

  assign cpu_int_stat = {ram_rd_cmp, 3'd0, dma1_status, dma0_status};
  assign media_int_stat = {1'b0, media_completion, 3'd0, media_levels};
  assign d_fifo_int_stat = {descriptor_cmp, device_completions, 1'b0, device_levels};
  assign h_fifo_int_stat = {1'b0, host_completions, 1'b0, host_levels};
  assign d_epr_int_stat = clocked ? {5'd0, endpoint_pending[3:1]} : '0;
  assign h_chr_int_stat = clocked ? {3'd0, channel_pending[5:1]} : '0;

  wire d_fifo = |(d_fifo_int_stat & d_fifo_int_enb);
  wire d_epr = |(d_epr_int_stat & d_epr_int_enb);
  wire h_fifo = |(h_fifo_int_stat & h_fifo_int_enb);
  wire h_chr = |(h_chr_int_stat & h_chr_int_enb);

  wire [3:0] device_summaries = clocked && !host_mode ? {d_bulk_pending, d_fifo, endpoint_pending[0], d_epr} : '0;
  wire [5:0] host_summaries = {h_sie_1_pending, h_sie_0_pending, h_frame_pending, h_fifo, channel_pending[0], h_chr};

  assign device_int_stat = {vbus_changed, 1'b0, d_sie, device_summaries[3], rcv_ep0_setup, device_summaries[2:0]};
  assign host_int_stat = {vbus_error, line_state_changed, clocked && host_mode ? host_summaries : 6'd0};

  wire device = |(device_int_stat & device_int_enb & (clocked && !host_mode ? '1 : WITHOUT_SETUP));
  wire host = |(host_int_stat & host_int_enb);
  wire cpu = |(cpu_int_stat & cpu_int_enb);
  wire ide = |(ide_int_stat & ide_int_enb);
  wire media = |(media_int_stat & media_int_enb);

  assign main_int_stat = {device, host, clocked ? {cpu, ide, media} : 3'd0, 2'd0, finished_pm};
  assign own_xint = |(main_int_stat & main_int_enb) == int_level;
  assign xint_enable = !(int_mode && own_xint);
endmodule
