// Sums the status bits of every block up to XINT. It holds no state.
module interrupt_tree
  import s1r72v05_pkg::*;
(
    // From power_manager
    input  logic       clocked,             // The state is Active60, ActDevice or ActHost
    input  logic       finished_pm,         // MainIntStat.FinishedPM

    // From register_file
    input  logic       host_mode,           // HostDeviceSel.HOSTxDEVICE
    input  logic       int_level,           // ChipConfig.IntLevel: XINT is active high
    input  logic       int_mode,            // ChipConfig.IntMode: XINT floats in place of 1
    input  logic [7:0] main_int_enb,        // MainIntEnb
    input  logic [7:0] device_int_enb,      // DeviceIntEnb
    input  logic [7:0] host_int_enb,        // HostIntEnb
    input  logic [7:0] cpu_int_enb,         // CPU_IntEnb
    input  logic [7:0] ide_int_enb,         // IDE_IntEnb
    input  logic [7:0] media_int_enb,       // MediaFIFO_IntEnb
    input  logic [7:0] d_sie_int_stat,      // D_SIE_IntStat
    input  logic [7:0] d_sie_int_enb,       // D_SIE_IntEnb
    input  logic [7:0] d_fifo_int_enb,      // D_FIFO_IntEnb
    input  logic [7:0] d_epr_int_enb,       // D_EPrIntEnb
    input  logic [7:0] h_fifo_int_enb,      // H_FIFO_IntEnb
    input  logic [7:0] h_chr_int_enb,       // H_CHrIntEnb
    input  logic       rcv_ep0_setup,       // DeviceIntStat.RcvEP0SETUP
    input  logic       descriptor_cmp,      // D_FIFO_IntStat.DescriptorCmp
    input  logic       d_bulk_pending,      // D_BulkIntStat has an enabled bit set
    input  logic       h_sie_0_pending,     // H_SIE_IntStat_0 has an enabled bit set
    input  logic       h_sie_1_pending,     // H_SIE_IntStat_1 has an enabled bit set
    input  logic       h_frame_pending,     // H_FrameIntStat has an enabled bit set
    input  logic [3:0] endpoint_pending,    // For EPc down to EP0: its IntStat has an enabled bit set
    input  logic [5:0] channel_pending,     // For CHe down to CH0: its IntStat has an enabled bit set

    // From port_status
    input  logic       vbus_changed,        // DeviceIntStat.VBUS_Changed
    input  logic       vbus_error,          // HostIntStat.VBUS_Err
    input  logic       line_state_changed,  // HostIntStat.LineStateChanged

    // From ram_reader
    input  logic       ram_rd_cmp,          // CPU_IntStat.RAM_RdCmp

    // From the two dma_channels
    input  logic [1:0] dma0_status,         // DMA0_CountUp, DMA0_Cmp
    input  logic [1:0] dma1_status,         // DMA1_CountUp, DMA1_Cmp

    // From ide_master
    input  logic [7:0] ide_int_stat,        // IDE_IntStat

    // From fifo_bank
    input  logic [2:0] device_levels,       // FIFO_NotEmpty, FIFO_Full, FIFO_Empty of D_FIFO_IntStat
    input  logic [2:0] host_levels,         // FIFO_NotEmpty, FIFO_Full, FIFO_Empty of H_FIFO_IntStat
    input  logic [2:0] media_levels,        // FIFO_NotEmpty, FIFO_Full, FIFO_Empty of MediaFIFO_IntStat

    // From completion
    input  logic [2:0] device_completions,  // FIFO_IDE_Cmp, FIFO1_Cmp, FIFO0_Cmp of D_FIFO_IntStat
    input  logic [2:0] host_completions,    // FIFO_IDE_Cmp, FIFO1_Cmp, FIFO0_Cmp of H_FIFO_IntStat
    input  logic       media_completion,    // MediaFIFO_IntStat.MediaIDE_Cmp

    output logic [7:0] main_int_stat,       // MainIntStat
    output logic [7:0] device_int_stat,     // DeviceIntStat, with RcvEP0SETUP as it is stored
    output logic [7:0] host_int_stat,       // HostIntStat
    output logic [7:0] cpu_int_stat,        // CPU_IntStat
    output logic [7:0] media_int_stat,      // MediaFIFO_IntStat
    output logic [7:0] d_fifo_int_stat,     // D_FIFO_IntStat
    output logic [7:0] d_epr_int_stat,      // D_EPrIntStat
    output logic [7:0] h_fifo_int_stat,     // H_FIFO_IntStat
    output logic [7:0] h_chr_int_stat,      // H_CHrIntStat
    output logic       own_xint,            // The level for XINT, unless the TAP has the pins
    output logic       xint_enable          // Drives XINT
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
