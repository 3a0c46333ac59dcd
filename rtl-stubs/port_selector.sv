// The Join registers, and which FIFO each of the five ports is joined to (§6.4, §6.6).
module port_selector
  import s1r72v05_pkg::*;
  import bus_pkg::*;
  import fifo_pkg::*;
(
    input  logic               clk,           // 60 MHz, in every power state
    input  logic               rst,           // Synchronous reset: XRESET, or AllReset
    input  logic               checks_on,     // The chip has been reset, so assertions hold

    // From cpu_bus and write_locks
    input  logic               reg_write,     // A register write takes effect at this edge
    input  write_t             write,         // That write, narrowed to the bits that may change

    // From register_file
    input  logic               host_mode,     // HostDeviceSel.HOSTxDEVICE

    // From the two dma_channels
    input  logic [1:0]         dma_running,   // DMA_Running of DMA1, DMA0

    output logic [8*FIFOS-1:0] joins,         // Every FIFO's Join register, EP0's lowest
    output logic [3:0]         cpu_wr_owner,  // The FIFO that is joined to CPU_Wr, or NO_FIFO
    output logic [3:0]         cpu_rd_owner,  // The FIFO that is joined to CPU_Rd, or NO_FIFO
    output logic [3:0]         dma0_owner,    // The FIFO that is joined to DMA0, or NO_FIFO
    output logic [3:0]         dma1_owner,    // The FIFO that is joined to DMA1, or NO_FIFO
    output logic [3:0]         ide_owner      // The FIFO that is joined to IDE, or NO_FIFO
);
  localparam int PORTS = 5;

  // Four bits a port, in the order of the Join bits.
  logic [4*PORTS-1:0] device_owners, host_owners;

  function automatic logic [7:0] highest_of_low_four(input logic [7:0] value);
    for (int i = 1; i < 4; i++) if (value[i]) value = value & 8'hFF << i;
    return value;
  endfunction

  // The owners in one mode after the `bits` of the Join registers of `fifos` take `value`.
  // Only a write to one `fifo`'s own register can set a bit.
  function automatic logic [4*PORTS-1:0] new_owners(input logic [4*PORTS-1:0] owners, input logic [FIFOS:0] fifos,
                                                    input logic [3:0] fifo, input logic [7:0] bits,
                                                    input logic [7:0] value);
    for (int port = 0; port < PORTS; port++) begin : each_port
      logic [2:0] position;
      position = 3'(port < 4 ? port : B_D_EPaJoin_JoinIDE);
      if (bits[position]) begin
        if (value[position]) owners[4*port+:4] = fifo;
        else if (fifos[owners[4*port+:4]]) owners[4*port+:4] = NO_FIFO;
      end
    end
    return owners;
  endfunction

  assign {ide_owner, dma1_owner, dma0_owner, cpu_rd_owner, cpu_wr_owner} = host_mode ? host_owners : device_owners;

  always @(posedge clk) begin
    if (rst) begin
      joins <= '0;
      device_owners <= {PORTS{NO_FIFO}};
      host_owners <= {PORTS{NO_FIFO}};
    end else if (reg_write) begin : decode
      logic [9:0] index;
      logic [3:0] fifo;
      logic [FIFOS-1:0] fifos;
      logic [7:0] bits, value;

      // No word has two of these registers, and only three of them are even bytes.
      case (write.word)
        A_MediaFIFO_Join[9:1], A_D_ClrAllEPnJoin[9:1], A_H_ClrAllCHnJoin[9:1]: index = {write.word, 1'b0};
        default: index = {write.word, 1'b1};
      endcase
      fifo = fifo_of_join(index);
      bits = ones(write, index);
      value = '0;
      case (index)
        A_D_ClrAllEPnJoin: fifos = ENDPOINTS;
        A_H_ClrAllCHnJoin: fifos = CHANNELS;
        A_ClrAllMediaFIFO_Join: fifos = MEDIA;
        default: begin
          fifos = FIFOS'(1) << fifo;
          value = highest_of_low_four(bits);
          bits = covered(write, index);
        end
      endcase

      if (fifos != '0) begin
`ifndef SYNTHESIS
        // A port has one owner at most, whose Join register names it.
        assert (!checks_on || cpu_wr_owner == NO_FIFO || joins[8*cpu_wr_owner+B_D_EPaJoin_JoinCPU_Wr]);
        assert (!checks_on || cpu_rd_owner == NO_FIFO || joins[8*cpu_rd_owner+B_D_EPaJoin_JoinCPU_Rd]);
        assert (!checks_on || dma0_owner == NO_FIFO || joins[8*dma0_owner+B_D_EPaJoin_JoinDMA0]);
        assert (!checks_on || dma1_owner == NO_FIFO || joins[8*dma1_owner+B_D_EPaJoin_JoinDMA1]);
        assert (!checks_on || ide_owner == NO_FIFO || joins[8*ide_owner+B_D_EPaJoin_JoinIDE]);
`endif
        bits[B_D_EPaJoin_JoinDMA0+:2] = bits[B_D_EPaJoin_JoinDMA0+:2] & ~dma_running;
        // A running channel's bit is the only one of bits 3:0, so the others stay 0 beside it.
        if (fifo != NO_FIFO && (joins[8*fifo+B_D_EPaJoin_JoinDMA0+:2] & dma_running) != '0) bits[3:0] = '0;
        for (int i = 0; i < FIFOS; i++) if (fifos[i]) joins[8*i+:8] <= joins[8*i+:8] & ~bits | value & bits;
        if ((fifos & CHANNELS) == '0) device_owners <= new_owners(device_owners, {1'b0, fifos}, fifo, bits, value);
        if ((fifos & ENDPOINTS) == '0) host_owners <= new_owners(host_owners, {1'b0, fifos}, fifo, bits, value);
      end
    end
  end
endmodule
