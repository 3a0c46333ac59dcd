// One DMA channel: its request, its count, and its start and end (§6.7.3.2).
module dma_channel
  import s1r72v05_pkg::*;
  import bus_pkg::*;
  import fifo_pkg::*;
#(
    parameter int CHANNEL = 0
) (
    input logic clk,
    input logic rst,

    input logic   reg_write,
    input write_t write,

    input logic       clocked,
    input logic       bus8,
    input logic       dreq_level,
    input logic       free_run,
    input logic       address_mode,
    input logic       inactive,
    input logic [1:0] request_size,  // ReqAssertCount
    input logic       dir,

    output logic xdreq,

    // How the CPU bus knows an access as this channel's; both 0 unless it is live.
    output logic by_acknowledge,
    output logic by_address,

    input  logic        under_way,
    input  logic        reads,
    input  logic        writes,
    input  logic  [1:0] bus_read_bytes,
    input  logic  [1:0] bus_write_bytes,
    input  fifo_t       view,

    output logic        running,
    output logic        ended,  // Until its FIFO has settled
    output logic        draining,
    input  logic        settled,
    output logic [15:0] remain,
    output logic [31:0] count,
    output logic [ 1:0] status   // CountUp, Cmp
);
  localparam logic [9:0] CONTROL = CHANNEL == 0 ? A_DMA0_Control : A_DMA1_Control;
  localparam logic [9:0] COUNT_HIGH = CHANNEL == 0 ? A_DMA0_Count_HH : A_DMA1_Count_HH;
  localparam logic [9:0] COUNT_LOW = CHANNEL == 0 ? A_DMA0_Count_LH : A_DMA1_Count_LH;
  localparam int CMP = 0, COUNT_UP = 1;

  logic [6:0] burst;  // Bytes since XDREQ last paused
  logic       pause;
  logic [6:0] need;
  logic       request;

  wire  [6:0] burst_size = 7'd8 << request_size;

  assign remain = {3'd0, room(view, dir)};
  assign xdreq  = request == dreq_level;

  always_comb begin
    if (running && clocked && !inactive) begin
      {by_acknowledge, by_address} = {!address_mode, address_mode};
      if (request_size == '0) need = bus8 ? 7'd1 : 7'd2;
      else need = burst < burst_size ? burst_size - burst : 7'd1;
      if (!free_run && count < {25'd0, need}) need = count[6:0];
      request = !pause && need != '0 && remain >= {9'd0, need};
    end else begin
      {by_acknowledge, by_address, need, request} = '0;
    end
  end

  task automatic finish;
    running <= 1'b0;
    {ended, draining} <= '1;
    status[CMP] <= 1'b1;
  endtask

  always_ff @(posedge clk) begin : update
    logic [31:0] counted;
    logic [ 1:0] moved;

    if (rst) begin
      {running, ended, draining, status} <= '0;
      count <= '0;
    end else begin
      counted = count;
      if (settled) ended <= 1'b0;
      if (draining && clocked && view.count == '0) draining <= 1'b0;
      if (reg_write) status <= status & ~2'(ones(write, A_CPU_IntStat) >> 2 * CHANNEL);

      if (running) begin
        if (reads || writes) begin
          moved   = (reads ? bus_read_bytes : 2'd0) | (writes ? bus_write_bytes : 2'd0);
          counted = free_run ? count + {30'd0, moved} : count - {30'd0, moved};
          if (free_run && counted < count) status[COUNT_UP] <= 1'b1;
          if (request_size != '0 && moved != '0) begin
            if (burst + {5'd0, moved} < burst_size) burst <= burst + {5'd0, moved};
            else {burst, pause} <= {7'd0, 1'b1};
          end
        end else if (clocked && !under_way) begin
          pause <= 1'b0;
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
          {burst, pause, ended, draining} <= '0;
        end
      end
      count <= counted;
    end
  end
endmodule
