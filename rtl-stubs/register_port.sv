// Register reads: gathers each register from its home, latches multi-byte counts, and hides what the power
// state hides. It works on quads, four aligned registers with the first in bits 31:24, since no count crosses one.
module register_port
  import s1r72v05_pkg::*;
  import bus_pkg::*;
  import fifo_pkg::*;
(
    input  logic               clk,                // 60 MHz, in every power state
    input  logic               rst,                // Synchronous reset: XRESET, or AllReset

    // From cpu_bus
    input  logic               reg_read,           // A register read starts at this edge
    input  logic [9:0]         read_index,         // Its register; on a 16-bit bus, the word's odd one

    // From register_file
    input  logic               bus8,               // The bus has 8 bits
    input  logic               host_mode,          // HostDeviceSel.HOSTxDEVICE
    input  logic [31:0]        stored_quad,        // What the register file holds at read_quad

    // From power_manager
    input  logic [3:0]         power,              // PM_State
    input  logic [3:0]         host_map_power,     // The power state that decides what the host map shows and takes
    input  logic [7:0]         pm_control_0,       // PM_Control_0: the Go bit of the transition under way

    // From interrupt_tree
    input  logic [7:0]         main_int_stat,      // MainIntStat
    input  logic [7:0]         device_int_stat,    // DeviceIntStat, with RcvEP0SETUP as it is stored
    input  logic [7:0]         host_int_stat,      // HostIntStat
    input  logic [7:0]         cpu_int_stat,       // CPU_IntStat
    input  logic [7:0]         media_int_stat,     // MediaFIFO_IntStat
    input  logic [7:0]         d_fifo_int_stat,    // D_FIFO_IntStat
    input  logic [7:0]         d_epr_int_stat,     // D_EPrIntStat
    input  logic [7:0]         h_fifo_int_stat,    // H_FIFO_IntStat
    input  logic [7:0]         h_chr_int_stat,     // H_CHrIntStat

    // From ide_master
    input  logic [7:0]         ide_int_stat,       // IDE_IntStat
    input  logic [7:0]         ide_status,         // IDE_Status
    input  logic [7:0]         ide_control,        // IDE_Control
    input  logic [7:0]         ide_config_0,       // IDE_Config_0
    input  logic [7:0]         ide_reg_adrs,       // IDE_RegAdrs
    input  logic [7:0]         ide_seq_control,    // IDE_SeqWrRegControl
    input  logic [7:0]         ide_seq_count,      // IDE_SeqWrRegCnt
    input  logic [15:0]        ide_crc,            // IDE_CRC
    input  logic [15:0]        ide_rd_reg_value,   // IDE_RdRegValue_0 and _1
    input  logic [23:0]        ide_count,          // IDE_Count: the bytes that the transfer has left

    // From port_status
    input  logic [7:0]         d_usb_status,       // D_USB_Status, but for FSxHS, which the register file holds
    input  logic [7:0]         h_usb_status,       // H_USB_Status

    // From fifo_bank
    input  logic [15:0]        fifo_rd_remain,     // FIFO_RdRemain, with RdRemainValid
    input  logic [15:0]        fifo_wr_remain,     // FIFO_WrRemain

    // From ram_reader
    input  logic [15:0]        ram_rd_address,     // RAM_RdAdrs
    input  logic [7:0]         ram_rd_control,     // RAM_RdControl
    input  logic [7:0]         ram_rd_count,       // RAM_RdCount

    // From bus_transfer
    input  logic [15:0]        ram_wr_address,     // RAM_WrAdrs

    // From port_selector
    input  logic [8*FIFOS-1:0] joins,              // Every FIFO's Join register, EP0's lowest

    // From endpoint_control
    input  logic [39:0]        endpoint_controls,  // The control registers of EPc, EPb, EPa, EP0 OUT, EP0 IN

    // From the two dma_channels
    input  logic [1:0]         dma_running,        // DMA_Running of DMA1, DMA0
    input  logic [15:0]        dma0_remain,        // DMA0_Remain
    input  logic [15:0]        dma1_remain,        // DMA1_Remain
    input  logic [31:0]        dma0_count,         // DMA0_Count
    input  logic [31:0]        dma1_count,         // DMA1_Count

    // From completion
    input  logic [1:0]         fifo_running,       // FIFO_Running of DMA1, DMA0

    output logic [7:0]         read_quad,          // The four aligned registers that a read looks at
    output logic [15:0]        register_data       // The data of the last register read
);
  logic [31:0] latch;
  logic [ 9:0] latch_top;  // The index of the latched count's top byte; 0 while the latch is empty

  function automatic logic [7:0] join_of(input logic [3:0] fifo);
    return joins[8*fifo+:8];
  endfunction

  // A quad is known by the index of its last register.
  function automatic logic [31:0] live_quad(input logic [9:0] last);
    logic [31:0] quad;
    quad = stored_quad;
    case (last)
      A_MainIntStat | 10'd3: begin
        quad = {main_int_stat, device_int_stat, host_int_stat, cpu_int_stat};
        if (host_mode) quad[16+B_DeviceIntStat_RcvEP0SETUP] = 1'b0;
      end
      A_IDE_IntStat | 10'd3: quad[31:16] = {ide_int_stat, media_int_stat};
      A_PM_Control_0 | 10'd3: quad[15:0] = {pm_control_0, 4'd0, power};
      A_D_USB_Status | 10'd3: quad[31:16] = {d_usb_status | quad[31:24], h_usb_status};
      A_FIFO_RdRemain_H | 10'd3: quad = {fifo_rd_remain, fifo_wr_remain};
      A_RAM_RdAdrs_H | 10'd3: quad = {ram_rd_address, ram_rd_control, ram_rd_count};
      A_RAM_WrAdrs_H | 10'd3: quad[31:16] = ram_wr_address;
      A_MediaFIFO_Join | 10'd3: quad[15:8] = join_of(FIFO_MEDIA);

      A_DMA0_Control | 10'd3: quad[8+B_DMA0_Control_DMA_Running] = dma_running[0];
      A_DMA0_Remain_H | 10'd3: quad[31:16] = dma0_remain;
      A_DMA0_Count_HH | 10'd3: quad = dma0_count;
      A_DMA1_Control | 10'd3: quad[8+B_DMA1_Control_DMA_Running] = dma_running[1];
      A_DMA1_Remain_H | 10'd3: quad[31:16] = dma1_remain;
      A_DMA1_Count_HH | 10'd3: quad = dma1_count;

      A_IDE_Status | 10'd3: quad[31:8] = {ide_status, ide_control, ide_config_0};
      A_IDE_CRC_H | 10'd3: quad[15:0] = ide_crc;
      A_IDE_Count_H | 10'd3: quad[23:0] = ide_count;
      A_IDE_RegAdrs | 10'd3: {quad[31:24], quad[15:0]} = {ide_reg_adrs, ide_rd_reg_value};
      A_IDE_SeqWrRegControl | 10'd3: quad[15:0] = {ide_seq_control, ide_seq_count};

      A_D_FIFO_IntStat | 10'd3: quad[15:8] = d_fifo_int_stat;
      A_D_EPrIntStat | 10'd3: quad[31:24] = d_epr_int_stat;
      A_D_EP0ControlIN | 10'd3: quad[15:0] = {endpoint_controls[7:0], endpoint_controls[15:8]};
      A_D_EP0Join | 10'd3: quad[23:16] = join_of(FIFO_EP0);
      A_D_EPaControl | 10'd3: quad[31:16] = {endpoint_controls[23:16], join_of(FIFO_EPa)};
      A_D_EPbControl | 10'd3: quad[31:16] = {endpoint_controls[31:24], join_of(FIFO_EPb)};
      A_D_EPcControl | 10'd3: quad[31:16] = {endpoint_controls[39:32], join_of(FIFO_EPc)};
      A_DMA0_FIFO_Control | 10'd3: {quad[15], quad[31]} = fifo_running;

      A_H_FIFO_IntStat | 10'd3: quad[15:8] = h_fifo_int_stat;
      A_H_CHrIntStat | 10'd3: quad[31:24] = h_chr_int_stat;
      A_H_CH0Join, A_H_CHaJoin, A_H_CHbJoin, A_H_CHcJoin, A_H_CHdJoin, A_H_CHeJoin:
      quad[7:0] = join_of(fifo_of_join(last));
      default: ;
    endcase
    return quad;
  endfunction

  assign read_quad = read_index[9:2];

  always_ff @(posedge clk) begin
    if (rst) begin
      latch_top <= '0;
    end else if (reg_read) begin : read
      logic [31:0] quad;
      logic [ 9:0] top;
      logic [ 3:0] state;

      quad = live_quad(read_index | 10'd3);
      top = reg_latch_top(read_index);
      if (top != '0) begin
        if (bus8 ? read_index == top : same_word(read_index, top)) begin
          latch <= quad;
          latch_top <= top;
        end else if (top == latch_top) begin
          quad = latch;
        end
      end

      state = read_index >= FIRST_HOST_INDEX ? host_map_power : power;
      register_data <= word_readable_mask(read_index[9:1], state) & (read_index[1] ? quad[15:0] : quad[31:16]);
    end
  end
endmodule
