// Register reads: gathers each register from its home, latches multi-byte counts, and hides what the power
// state hides. It works on quads, four aligned registers with the first in bits 31:24, since no count crosses one.
module register_port
  import s1r72v05_pkg::*;
  import bus_pkg::*;
  import fifo_pkg::*;
(
    input logic clk,
    input logic rst,

    input logic       reg_read,
    input logic [9:0] read_index,
    input logic       bus8,
    input logic       host_mode,
    input logic [3:0] power,
    input logic [3:0] host_map_power,

    output logic [ 7:0] read_quad,
    input  logic [31:0] stored_quad,

    input logic [7:0] main_int_stat, device_int_stat, host_int_stat, cpu_int_stat, ide_int_stat, media_int_stat,
    input logic [7:0] d_fifo_int_stat, d_epr_int_stat, h_fifo_int_stat, h_chr_int_stat,
    input logic [7:0] pm_control_0, d_usb_status, h_usb_status,

    input logic [15:0] fifo_rd_remain, fifo_wr_remain, ram_rd_address, ram_wr_address,
    input logic [ 7:0] ram_rd_control, ram_rd_count,
    input logic [8*FIFOS-1:0] joins,
    input logic [39:0] endpoint_controls,

    input logic [ 1:0] dma_running, fifo_running,
    input logic [15:0] dma0_remain, dma1_remain,
    input logic [31:0] dma0_count, dma1_count,

    input logic [ 7:0] ide_status, ide_control, ide_config_0, ide_reg_adrs, ide_seq_control, ide_seq_count,
    input logic [15:0] ide_crc, ide_rd_reg_value,
    input logic [23:0] ide_count,

    output logic [15:0] register_data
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
      top  = reg_latch_top(read_index);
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
