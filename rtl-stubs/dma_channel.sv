// One DMA channel: its request, its count, and its start and end (§6.7.3.2).
module dma_channel
  import s1r72v05_pkg::*;
  import bus_pkg::*;
  import fifo_pkg::*;
#(
    parameter int CHANNEL = 0
) (
    input  logic        clk,               // 60 MHz, in every power state
    input  logic        rst,               // Synchronous reset: XRESET, or AllReset
    input  logic        checks_on,         // The chip has been reset, so assertions hold

    // From cpu_bus and write_locks
    input  logic        reg_write,         // A register write takes effect at this edge
    input  write_t      write,             // That write, narrowed to the bits that may change
    input  logic        access_under_way,  // It had an access under way at the last edge
    input  logic        read_starts,       // One of its reads starts at this edge
    input  logic        write_starts,      // One of its writes starts at this edge

    // From power_manager
    input  logic        clocked,           // The state is Active60, ActDevice or ActHost

    // From register_file
    input  logic        bus8,              // The bus has 8 bits
    input  logic        dreq_level,        // ChipConfig.DREQ_Level: XDREQ is active high
    input  logic        free_run,          // FreeRun: the count rises, and never ends the transfer
    input  logic        address_mode,      // DMA_Mode: 1 acknowledges by address, 0 by XDACK
    input  logic        inactive,          // ActiveDMA: 1 disables the channel
    input  logic [1:0]  request_size,      // ReqAssertCount: bursts of 16, 32 or 64 bytes; 0 for none
    input  logic        dir,               // Dir: 1 reads the FIFO

    // From bus_transfer
    input  logic [1:0]  bus_read_bytes,    // How many bytes the CPU bus reads from a FIFO at this edge
    input  logic [1:0]  bus_write_bytes,   // How many bytes the CPU bus writes to the RAM at this edge

    // From fifo_bank
    input  fifo_t       fifo_state,        // Counts and pointers of the FIFO that it is joined to

    // From completion
    input  logic        cmp_due,           // That pending completion is reported at this edge

    output logic        xdreq,             // The level for XDREQ
    output logic        by_acknowledge,    // It runs and is enabled, and XDACK marks its accesses
    output logic        by_address,        // It runs and is enabled, and its data ports mark its accesses
    output logic        running,           // DMA_Running
    output logic        cmp_pending,       // It has ended, and its FIFOx_Cmp is still to come
    output logic        emptying,          // It has ended, and its FIFO has not been empty since
    output logic [15:0] remain,            // DMAx_Remain
    output logic [31:0] count,             // DMAx_Count
    output logic [1:0]  status             // Its CountUp and Cmp in CPU_IntStat
);
  localparam logic [9:0] CONTROL = CHANNEL == 0 ? A_DMA0_Control : A_DMA1_Control;
  localparam logic [9:0] COUNT_HIGH = CHANNEL == 0 ? A_DMA0_Count_HH : A_DMA1_Count_HH;
  localparam logic [9:0] COUNT_LOW = CHANNEL == 0 ? A_DMA0_Count_LH : A_DMA1_Count_LH;
  localparam int CMP = 0, COUNT_UP = 1;

  logic [6:0] burst_bytes;  // Bytes since XDREQ last paused
  logic       between_bursts;
  logic [6:0] bytes_needed;
  logic       request;

  wire  [6:0] burst_size = 7'd8 << request_size;

  assign remain = {3'd0, room(fifo_state, dir)};
  assign xdreq = request == dreq_level;

  always_comb begin
    if (running && clocked && !inactive) begin
      {by_acknowledge, by_address} = {!address_mode, address_mode};
      if (request_size == '0) bytes_needed = bus8 ? 7'd1 : 7'd2;
      else bytes_needed = burst_bytes < burst_size ? burst_size - burst_bytes : 7'd1;
      if (!free_run && count < {25'd0, bytes_needed}) bytes_needed = count[6:0];
      request = !between_bursts && bytes_needed != '0 && remain >= {9'd0, bytes_needed};
    end else begin
      {by_acknowledge, by_address, bytes_needed, request} = '0;
    end
  end

  task automatic finish;
    running <= 1'b0;
    {cmp_pending, emptying} <= '1;
    status[CMP] <= 1'b1;
  endtask

  always @(posedge clk) begin : update
    logic [31:0] counted;
    logic [ 1:0] moved;

    if (rst) begin
      {running, cmp_pending, emptying, status} <= '0;
      count <= '0;
    end else begin
      counted = count;
      if (cmp_due) cmp_pending <= 1'b0;
      if (emptying && clocked && fifo_state.count == '0) emptying <= 1'b0;
      if (reg_write) status <= status & ~2'(ones(write, A_CPU_IntStat) >> 2 * CHANNEL);

      if (running) begin
        if (read_starts || write_starts) begin
          moved = (read_starts ? bus_read_bytes : 2'd0) | (write_starts ? bus_write_bytes : 2'd0);
          counted = free_run ? count + {30'd0, moved} : count - {30'd0, moved};
`ifndef SYNTHESIS
          // An access moves no more than the count, and none comes after the end.
          assert (!checks_on || free_run || {30'd0, moved} <= count);
          assert (!checks_on || !cmp_pending && !emptying);
`endif
          if (free_run && counted < count) status[COUNT_UP] <= 1'b1;
          if (request_size != '0 && moved != '0) begin
            if (burst_bytes + {5'd0, moved} < burst_size) burst_bytes <= burst_bytes + {5'd0, moved};
            else {burst_bytes, between_bursts} <= {7'd0, 1'b1};
          end
        end else if (clocked && !access_under_way) begin
          between_bursts <= 1'b0;
          if (!free_run && count == '0) finish;
        end
      end

      if (reg_write) begin
        counted = {written(write, COUNT_HIGH, counted[31:16]), written(write, COUNT_LOW, counted[15:0])};
        if (!running && sets(write, CONTROL, B_DMA0_Control_CounterClr)) counted = '0;
        if (sets(write, CONTROL, B_DMA0_Control_DMA_Stop)) begin
          if (running) finish;
        end else if (!running && sets(write, CONTROL, B_DMA0_Control_DMA_Go)) begin
          running <= 1'b1;
          {burst_bytes, between_bursts, cmp_pending, emptying} <= '0;
        end
      end
      count <= counted;
    end
  end
endmodule
