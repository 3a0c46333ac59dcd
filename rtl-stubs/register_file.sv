// Every register of all three maps, in one array. It is the home of the bits that only the CPU, the USB core
// or a RAM read change. Other bits live in the block that changes them, and register_port reads them there.
module register_file
  import s1r72v05_pkg::*;
  import bus_pkg::*;
(
    input  logic        clk,                  // 60 MHz, in every power state
    input  logic        rst,                  // Synchronous reset: XRESET, or AllReset

    // From cpu_bus and write_locks
    input  logic        reg_write,            // A register write takes effect at this edge
    input  write_t      write,                // That write, narrowed to the bits that may change

    // From the USB core
    input  logic [7:0]  core_quad,            // Which four aligned registers the USB core changes
    input  logic [31:0] core_set,             // The bits that it sets there, first register on top
    input  logic [31:0] core_clear,           // The bits that it clears there

    // From ram_reader
    input  logic        ram_copy,             // Four bytes go to the RAM_Rd registers at this edge
    input  logic [2:0]  ram_copy_quad,        // Which four of those registers take them

    // From fifo_ram
    input  logic [31:0] ram_copy_data,        // The four bytes at ram_copy_from

    // From register_port
    input  logic [7:0]  read_quad,            // The four aligned registers that a read looks at

    output logic        core_command,         // The last edge wrote H_NegoControl_0
    output logic [31:0] stored_quad,          // What the register file holds at read_quad
    output logic        host_mode,            // HostDeviceSel.HOSTxDEVICE
    output logic [7:0]  mode_protect,         // ModeProtect: 0x56 unlocks ChipConfig and ClkSelect
    output logic [15:0] wakeup_time,          // WakeupTim, in periods of the crystal
    output logic        crystal_24mhz,        // ClkSelect: the crystal has 24 MHz, not 12
    output logic        one_port,             // ClkSelect.PORT1x2: host and device share a port
    output logic        pad_ide_term,         // Switches on the resistors of the IDE control pins
    output logic        pad_ide_dd_term,      // Switches on the resistors of HDD
    output logic        int_level,            // ChipConfig.IntLevel: XINT is active high
    output logic        int_mode,             // ChipConfig.IntMode: XINT floats in place of 1
    output logic        dreq_level,           // ChipConfig.DREQ_Level: XDREQ is active high
    output logic        dack_level,           // ChipConfig.DACK_Level: XDACK is active high
    output logic        cs_mode,              // ChipConfig.CS_Mode: XDACK counts only with XCS
    output logic        cpu_endian,           // ChipConfig.CPU_Endian: the next read of 0xB9 turns the swap on
    output logic        byte_enable_mode,     // The bus has one write strobe, and byte enables
    output logic        bus8,                 // The bus has 8 bits
    output logic        vbus_enable,          // H_USB_Control.VBUS_Enb
    output logic        protect_ep0,          // ProtectEP0: locks EP0's ForceNAK and ForceSTALL
    output logic        port_speed_unlocked,  // H_Protect.PortSpeedWrEnb
    output logic [9:0]  pipe_is_in,           // For each endpoint and channel, by FIFO number: it is directed IN
    output logic [1:0]  dma_free_run,         // FreeRun of DMA1, DMA0
    output logic [1:0]  dma_address_mode,     // DMA_Mode of DMA1, DMA0: 1 acknowledges by address
    output logic [1:0]  dma_inactive,         // ActiveDMA of DMA1, DMA0: 1 disables the channel
    output logic [3:0]  dma_request_size,     // ReqAssertCount of DMA1, DMA0
    output logic [1:0]  dma_dir,              // Dir of DMA1, DMA0: 1 reads the FIFO
    output logic        ide_dir,              // IDE_Control.Dir: 1 writes to the drive
    output logic [1:0]  ide_mode,             // IDE_Config_0.Ultra and DMA
    output logic        ide_active,           // IDE_Config_1.ActiveIDE
    output logic        ide_delay_strobe,     // IDE_Config_1.DelayStrobe: two cycles from XHDMACK to a strobe
    output logic        ide_interlock,        // IDE_Config_1.InterLock: keep XHDMACK while the FIFO is not ready
    output logic        ide_swap,             // IDE_Config_1.Swap: exchange the bytes of HDD
    output logic [7:0]  ide_rmod,             // IDE_Rmod: strobe widths for the drive's registers
    output logic [7:0]  ide_tmod,             // IDE_Tmod: strobe widths for data
    output logic [3:0]  ide_ultra_cycle,      // IDE_Umod.UltraDMA_Cycle
    output logic [3:0]  ide_reg_address,      // IDE_RegAdrs.IDE_RegAddress
    output logic [15:0] ide_wr_reg_value,     // IDE_WrRegValue_0 and _1
    output logic        ide_auto_status,      // IDE_RegConfig.EnAutoStsRd
    output logic [7:0]  main_int_enb,         // MainIntEnb
    output logic [7:0]  device_int_enb,       // DeviceIntEnb
    output logic [7:0]  host_int_enb,         // HostIntEnb
    output logic [7:0]  cpu_int_enb,          // CPU_IntEnb
    output logic [7:0]  ide_int_enb,          // IDE_IntEnb
    output logic [7:0]  media_int_enb,        // MediaFIFO_IntEnb
    output logic [7:0]  d_sie_int_stat,       // D_SIE_IntStat
    output logic [7:0]  d_sie_int_enb,        // D_SIE_IntEnb
    output logic [7:0]  d_fifo_int_enb,       // D_FIFO_IntEnb
    output logic [7:0]  d_epr_int_enb,        // D_EPrIntEnb
    output logic [7:0]  h_fifo_int_enb,       // H_FIFO_IntEnb
    output logic [7:0]  h_chr_int_enb,        // H_CHrIntEnb
    output logic        rcv_ep0_setup,        // DeviceIntStat.RcvEP0SETUP
    output logic        descriptor_cmp,       // D_FIFO_IntStat.DescriptorCmp
    output logic        d_bulk_pending,       // D_BulkIntStat has an enabled bit set
    output logic        h_sie_0_pending,      // H_SIE_IntStat_0 has an enabled bit set
    output logic        h_sie_1_pending,      // H_SIE_IntStat_1 has an enabled bit set
    output logic        h_frame_pending,      // H_FrameIntStat has an enabled bit set
    output logic [3:0]  endpoint_pending,     // For EPc down to EP0: its IntStat has an enabled bit set
    output logic [5:0]  channel_pending       // For CHe down to CH0: its IntStat has an enabled bit set
);
  localparam logic [9:0] CHANNEL_STRIDE = A_H_CHaConfig_1 - A_H_CH0Config_1;
  localparam logic [1:0] TID_IN = 2'b10;

  logic [7:0] regs[REGISTER_COUNT];

  function automatic logic [7:0] after_core(input logic [9:0] index);
    return regs[index] & ~core_bits(core_quad, core_clear, index) | core_bits(core_quad, core_set, index);
  endfunction

  // The write comes after the core, but does not clear a status that the core sets at the same edge.
  task automatic store;
    logic [9:0] even, odd;
    logic [15:0] stored, cleared, value;

    {even, odd} = {write.word, 1'b0, write.word, 1'b1};
    stored = write.mask & word_stored_mask(write.word);
    cleared = write.data & word_w1c_mask(write.word);
    cleared = cleared & ~{core_bits(core_quad, core_set, even), core_bits(core_quad, core_set, odd)};
    value = {after_core(even), after_core(odd)} & ~(stored | cleared) | write.data & stored;
    regs[even] <= value[15:8];
    regs[odd] <= value[7:0];
  endtask

  always_ff @(posedge clk) begin
    if (rst) begin
      // A loop this long must assign at once for Verilator. Nothing that reads `regs` at a reset edge keeps the value.
      /* verilator lint_off BLKSEQ */
      for (int i = 0; i < REGISTER_COUNT; i++) regs[i] = reg_reset(10'(i));
      /* verilator lint_on BLKSEQ */
    end else begin
      if ((core_set | core_clear) != '0) begin
        for (int i = 0; i < 4; i++) regs[{core_quad, 2'(i)}] <= after_core({core_quad, 2'(i)});
      end
      if (reg_write) store;
      if (ram_copy) begin
        for (int i = 0; i < 4; i++) regs[A_RAM_Rd_00+{5'd0, ram_copy_quad, 2'(i)}] <= ram_copy_data[24-8*i+:8];
      end
    end
    core_command <= 1'b0;
    if (reg_write) core_command <= hits(write, A_H_NegoControl_0);
  end

  assign stored_quad = {
    regs[{read_quad, 2'd0}], regs[{read_quad, 2'd1}], regs[{read_quad, 2'd2}], regs[{read_quad, 2'd3}]
  };

  assign host_mode = regs[A_HostDeviceSel][B_HostDeviceSel_HOSTxDEVICE];
  assign mode_protect = regs[A_ModeProtect];
  assign wakeup_time = {regs[A_WakeupTim_H], regs[A_WakeupTim_L]};
  assign crystal_24mhz = regs[A_ClkSelect][B_ClkSelect_ClkSelect];
  assign one_port = regs[A_ClkSelect][B_ClkSelect_PORT1x2];
  assign pad_ide_term = !regs[A_ClkSelect][B_ClkSelect_xActIDE_Term];
  assign pad_ide_dd_term = !regs[A_ClkSelect][B_ClkSelect_xActIDE_DD_Term];
  assign int_level = regs[A_ChipConfig][B_ChipConfig_IntLevel];
  assign int_mode = regs[A_ChipConfig][B_ChipConfig_IntMode];
  assign dreq_level = regs[A_ChipConfig][B_ChipConfig_DREQ_Level];
  assign dack_level = regs[A_ChipConfig][B_ChipConfig_DACK_Level];
  assign cs_mode = regs[A_ChipConfig][B_ChipConfig_CS_Mode];
  assign cpu_endian = regs[A_ChipConfig][B_ChipConfig_CPU_Endian];
  assign byte_enable_mode = regs[A_ChipConfig][B_ChipConfig_BusMode];
  assign bus8 = regs[A_ChipConfig][B_ChipConfig_Bus8x16] && !byte_enable_mode;

  assign vbus_enable = regs[A_H_USB_Control][B_H_USB_Control_VBUS_Enb];
  assign protect_ep0 = regs[A_D_SETUP_Control][B_D_SETUP_Control_ProtectEP0];
  assign port_speed_unlocked = regs[A_H_Protect][B_H_Protect_PortSpeedWrEnb];
  assign pipe_is_in[3:0] = {
    regs[A_D_EPcConfig_0][B_D_EPcConfig_0_INxOUT], regs[A_D_EPbConfig_0][B_D_EPbConfig_0_INxOUT],
    regs[A_D_EPaConfig_0][B_D_EPaConfig_0_INxOUT], regs[A_D_EP0Control][B_D_EP0Control_INxOUT]
  };

  for (genvar i = 0; i < 2; i++) begin : g_dma
    localparam logic [9:0] CONFIG = i == 0 ? A_DMA0_Config : A_DMA1_Config;
    localparam logic [9:0] CONTROL = i == 0 ? A_DMA0_Control : A_DMA1_Control;
    assign dma_free_run[i] = regs[CONFIG][B_DMA0_Config_FreeRun];
    assign dma_address_mode[i] = regs[CONFIG][B_DMA0_Config_DMA_Mode];
    assign dma_inactive[i] = regs[CONFIG][B_DMA0_Config_ActiveDMA];
    assign dma_request_size[2*i+:2] = regs[CONFIG][B_DMA0_Config_ReqAssertCount+:2];
    assign dma_dir[i] = regs[CONTROL][B_DMA0_Control_Dir];
  end

  assign ide_dir = regs[A_IDE_Control][B_IDE_Control_Dir];
  assign ide_mode = regs[A_IDE_Config_0][B_IDE_Config_0_Ultra:B_IDE_Config_0_DMA];
  assign ide_active = regs[A_IDE_Config_1][B_IDE_Config_1_ActiveIDE];
  assign ide_delay_strobe = regs[A_IDE_Config_1][B_IDE_Config_1_DelayStrobe];
  assign ide_interlock = regs[A_IDE_Config_1][B_IDE_Config_1_InterLock];
  assign ide_swap = regs[A_IDE_Config_1][B_IDE_Config_1_Swap];
  assign ide_rmod = regs[A_IDE_Rmod];
  assign ide_tmod = regs[A_IDE_Tmod];
  assign ide_ultra_cycle = regs[A_IDE_Umod][B_IDE_Umod_UltraDMA_Cycle+:4];
  assign ide_reg_address = regs[A_IDE_RegAdrs][B_IDE_RegAdrs_IDE_RegAddress+:4];
  assign ide_wr_reg_value = {regs[A_IDE_WrRegValue_0], regs[A_IDE_WrRegValue_1]};
  assign ide_auto_status = regs[A_IDE_RegConfig][B_IDE_RegConfig_EnAutoStsRd];

  assign main_int_enb = regs[A_MainIntEnb];
  assign device_int_enb = regs[A_DeviceIntEnb];
  assign host_int_enb = regs[A_HostIntEnb];
  assign cpu_int_enb = regs[A_CPU_IntEnb];
  assign ide_int_enb = regs[A_IDE_IntEnb];
  assign media_int_enb = regs[A_MediaFIFO_IntEnb];
  assign d_sie_int_stat = regs[A_D_SIE_IntStat];
  assign d_sie_int_enb = regs[A_D_SIE_IntEnb];
  assign d_fifo_int_enb = regs[A_D_FIFO_IntEnb];
  assign d_epr_int_enb = regs[A_D_EPrIntEnb];
  assign h_fifo_int_enb = regs[A_H_FIFO_IntEnb];
  assign h_chr_int_enb = regs[A_H_CHrIntEnb];
  assign rcv_ep0_setup = regs[A_DeviceIntStat][B_DeviceIntStat_RcvEP0SETUP];
  assign descriptor_cmp = regs[A_D_FIFO_IntStat][B_D_FIFO_IntStat_DescriptorCmp];
  assign d_bulk_pending = |(regs[A_D_BulkIntStat] & regs[A_D_BulkIntEnb]);
  assign h_sie_0_pending = |(regs[A_H_SIE_IntStat_0] & regs[A_H_SIE_IntEnb_0]);
  assign h_sie_1_pending = |(regs[A_H_SIE_IntStat_1] & regs[A_H_SIE_IntEnb_1]);
  assign h_frame_pending = |(regs[A_H_FrameIntStat] & regs[A_H_FrameIntEnb]);
  for (genvar i = 0; i < 4; i++) begin : g_endpoint
    assign endpoint_pending[i] = |(regs[A_D_EP0IntStat+i] & regs[A_D_EP0IntEnb+i]);
  end
  for (genvar i = 0; i < 6; i++) begin : g_channel
    assign channel_pending[i] = |(regs[A_H_CH0IntStat+i] & regs[A_H_CH0IntEnb+i]);
    assign pipe_is_in[4+i] = regs[A_H_CH0Config_1+CHANNEL_STRIDE*i][B_H_CH0Config_1_TID+:2] == TID_IN;
  end
endmodule
