// Reports a transfer as complete once it has ended and its FIFO has settled.
// The three ports are in the order of their status bits: DMA0, DMA1, the IDE master.
module completion
  import s1r72v05_pkg::*;
  import bus_pkg::*;
  import fifo_pkg::*;
(
    input  logic       clk,                 // 60 MHz, in every power state
    input  logic       rst,                 // Synchronous reset: XRESET, or AllReset

    // From cpu_bus and write_locks
    input  logic       reg_write,           // A register write takes effect at this edge
    input  write_t     write,               // That write, narrowed to the bits that may change

    // From power_manager
    input  logic       clocked,             // The state is Active60, ActDevice or ActHost

    // From port_selector
    input  logic [3:0] dma0_owner,          // The FIFO that is joined to DMA0, or NO_FIFO
    input  logic [3:0] dma1_owner,          // The FIFO that is joined to DMA1, or NO_FIFO
    input  logic [3:0] ide_owner,           // The FIFO that is joined to IDE, or NO_FIFO

    // From fifo_bank
    /* verilator lint_off UNUSEDSIGNAL */  // Only the counts matter
    input  fifo_t      dma0_fifo_state,     // Counts and pointers of the FIFO that is joined to DMA0
    input  fifo_t      dma1_fifo_state,     // Counts and pointers of the FIFO that is joined to DMA1
    input  fifo_t      ide_fifo_state,      // Counts and pointers of the FIFO that is joined to IDE
    /* verilator lint_on UNUSEDSIGNAL */

    // From the two dma_channels
    input  logic [1:0] dma_running,         // DMA_Running of DMA1, DMA0
    input  logic [1:0] dma_cmp_pending,     // For each channel: it has ended, and its FIFOx_Cmp is still to come
    input  logic [1:0] dma_emptying,        // For each channel: it has ended, and its FIFO has not been empty since

    // From register_file
    input  logic [1:0] dma_dir,             // Dir of DMA1, DMA0: 1 reads the FIFO
    input  logic       ide_dir,             // IDE_Control.Dir: 1 writes to the drive
    input  logic [9:0] pipe_is_in,          // For each endpoint and channel, by FIFO number: it is directed IN

    // From ide_master
    input  logic       ide_completes,       // The IDE transfer completes at this edge

    output logic [1:0] dma_cmp_due,         // For each channel: its pending completion is reported at this edge
    output logic [2:0] device_completions,  // FIFO_IDE_Cmp, FIFO1_Cmp, FIFO0_Cmp of D_FIFO_IntStat
    output logic [2:0] host_completions,    // FIFO_IDE_Cmp, FIFO1_Cmp, FIFO0_Cmp of H_FIFO_IntStat
    output logic       media_completion,    // MediaFIFO_IntStat.MediaIDE_Cmp
    output logic [1:0] fifo_running         // FIFO_Running of DMA1, DMA0
);
  localparam logic [1:0] DMA0 = 2'd0, DMA1 = 2'd1, IDE = 2'd2;

  logic ide_cmp_pending, ide_cmp_due;

  // An IN pipe waits until its FIFO is empty (§7.5.3, §7.6.3), and so does the media FIFO if the port fills it.
  function automatic logic is_due(input logic [3:0] owner, input logic [12:0] count, input logic is_read);
    return (owner < FIFO_MEDIA ? !pipe_is_in[owner] : is_read) || count == '0;
  endfunction

  task automatic report(input logic [1:0] port, input logic [3:0] owner);
    if (owner < FIFO_CH0) device_completions[port] <= 1'b1;
    else if (owner < FIFO_MEDIA) host_completions[port] <= 1'b1;
  endtask

  assign fifo_running = (dma_running | dma_emptying) & {dma1_owner < FIFO_CH0, dma0_owner < FIFO_CH0};

  always_comb begin
    dma_cmp_due = '0;
    ide_cmp_due = 1'b0;
    if (clocked) begin
      if (dma_cmp_pending[0]) dma_cmp_due[0] = is_due(dma0_owner, dma0_fifo_state.count, dma_dir[0]);
      if (dma_cmp_pending[1]) dma_cmp_due[1] = is_due(dma1_owner, dma1_fifo_state.count, dma_dir[1]);
      if (ide_cmp_pending) ide_cmp_due = is_due(ide_owner, ide_fifo_state.count, ide_dir);
    end
  end

  always_ff @(posedge clk) begin
    if (rst) begin
      {ide_cmp_pending, device_completions, host_completions, media_completion} <= '0;
    end else begin
      if (reg_write) begin
        device_completions <= device_completions & ~3'(ones(write, A_D_FIFO_IntStat) >> B_D_FIFO_IntStat_FIFO0_Cmp);
        host_completions <= host_completions & ~3'(ones(write, A_H_FIFO_IntStat) >> B_H_FIFO_IntStat_FIFO0_Cmp);
        if (sets(write, A_MediaFIFO_IntStat, B_MediaFIFO_IntStat_MediaIDE_Cmp)) media_completion <= 1'b0;
      end

      if (dma_cmp_due[0]) report(DMA0, dma0_owner);
      if (dma_cmp_due[1]) report(DMA1, dma1_owner);
      if (ide_cmp_due) begin
        ide_cmp_pending <= 1'b0;
        report(IDE, ide_owner);
        if (ide_owner == FIFO_MEDIA) media_completion <= 1'b1;
      end
      if (ide_completes) ide_cmp_pending <= 1'b1;
    end
  end
endmodule
