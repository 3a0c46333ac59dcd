// Reports a transfer as complete once it has ended and its FIFO has settled.
// The three ports are in the order of their status bits: DMA0, DMA1, the IDE master.
module completion
  import s1r72v05_pkg::*;
  import bus_pkg::*;
  import fifo_pkg::*;
(
    input logic clk,
    input logic rst,

    input logic   reg_write,
    input write_t write,
    input logic   clocked,

    input logic [3:0] dma0_owner, dma1_owner, ide_owner,
    /* verilator lint_off UNUSEDSIGNAL */
    input fifo_t dma0_view, dma1_view, ide_view,  // Only their counts matter
    /* verilator lint_on UNUSEDSIGNAL */

    input logic [1:0] dma_running, dma_ended, dma_draining, dma_dir,
    input logic       ide_completes, ide_dir,
    input logic [9:0] pipe_is_in,

    output logic [1:0] dma_settled,
    output logic [2:0] device_completions,
    output logic [2:0] host_completions,
    output logic       media_completion,
    output logic [1:0] fifo_running
);
  localparam logic [1:0] DMA0 = 2'd0, DMA1 = 2'd1, IDE = 2'd2;

  logic ide_ended, ide_settled;

  // An IN pipe waits until its FIFO is empty (§7.5.3, §7.6.3), and so does the media FIFO if the port fills it.
  function automatic logic settles(input logic [3:0] owner, input logic [12:0] count, input logic drains);
    return (owner < FIFO_MEDIA ? !pipe_is_in[owner] : drains) || count == '0;
  endfunction

  task automatic report(input logic [1:0] port, input logic [3:0] owner);
    if (owner < FIFO_CH0) device_completions[port] <= 1'b1;
    else if (owner < FIFO_MEDIA) host_completions[port] <= 1'b1;
  endtask

  assign fifo_running = (dma_running | dma_draining) & {dma1_owner < FIFO_CH0, dma0_owner < FIFO_CH0};

  always_comb begin
    dma_settled = '0;
    ide_settled = 1'b0;
    if (clocked) begin
      if (dma_ended[0]) dma_settled[0] = settles(dma0_owner, dma0_view.count, dma_dir[0]);
      if (dma_ended[1]) dma_settled[1] = settles(dma1_owner, dma1_view.count, dma_dir[1]);
      if (ide_ended) ide_settled = settles(ide_owner, ide_view.count, ide_dir);
    end
  end

  always_ff @(posedge clk) begin
    if (rst) begin
      {ide_ended, device_completions, host_completions, media_completion} <= '0;
    end else begin
      if (reg_write) begin
        device_completions <= device_completions & ~3'(ones(write, A_D_FIFO_IntStat) >> B_D_FIFO_IntStat_FIFO0_Cmp);
        host_completions <= host_completions & ~3'(ones(write, A_H_FIFO_IntStat) >> B_H_FIFO_IntStat_FIFO0_Cmp);
        if (sets(write, A_MediaFIFO_IntStat, B_MediaFIFO_IntStat_MediaIDE_Cmp)) media_completion <= 1'b0;
      end

      if (dma_settled[0]) report(DMA0, dma0_owner);
      if (dma_settled[1]) report(DMA1, dma1_owner);
      if (ide_settled) begin
        ide_ended <= 1'b0;
        report(IDE, ide_owner);
        if (ide_owner == FIFO_MEDIA) media_completion <= 1'b1;
      end
      if (ide_completes) ide_ended <= 1'b1;
    end
  end
endmodule
