// Turns the strobes of the three bus modes into register and DMA accesses, and sorts out the byte lanes.
// Inside the chip, a word always has its even (first) byte in bits 15:8.
module cpu_bus
  import s1r72v05_pkg::*;
  import bus_pkg::*;
(
    input  logic        clk,                 // 60 MHz, in every power state
    input  logic        rst,                 // Synchronous reset: XRESET, or AllReset
    input  logic        checks_on,           // The chip has been reset, so assertions hold

    // From the pins
    input  logic        XRESET,              // Reset, active low
    input  logic        XCS,                 // Chip select, active low
    input  logic        XRD,                 // Read strobe, active low
    input  logic        XWRL,                // Write strobe of CD[7:0], or the only one; active low
    input  logic        XWRH,                // Write strobe or byte enable of CD[15:8], active low
    input  logic        XBEL,                // Byte enable of CD[7:0], active low; A0 on the 8-bit bus
    input  logic        XDACK0,              // DMA0's acknowledge
    input  logic        XDACK1,              // DMA1's acknowledge
    input  logic [8:1]  CA,                  // CPU word address
    input  logic [15:0] CD_i,                // CPU data, as on the pads

    // From register_file
    input  logic        cpu_endian,          // ChipConfig.CPU_Endian: the next read of 0xB9 turns the swap on
    input  logic        byte_enable_mode,    // The bus has one write strobe, and byte enables
    input  logic        bus8,                // The bus has 8 bits
    input  logic        host_mode,           // HostDeviceSel.HOSTxDEVICE
    input  logic        dack_level,          // ChipConfig.DACK_Level: XDACK is active high
    input  logic        cs_mode,             // ChipConfig.CS_Mode: XDACK counts only with XCS

    // From the two dma_channels
    input  logic [1:0]  dma_by_acknowledge,  // For each channel: it runs, and XDACK marks its accesses
    input  logic [1:0]  dma_by_address,      // For each channel: it runs, and its data ports mark its accesses

    // From bus_transfer
    input  logic        fifo_read,           // The read that starts gets its data from a FIFO

    // From fifo_ram
    input  logic [15:0] fifo_data,           // The data of the last read from a FIFO

    // From register_port
    input  logic [15:0] register_data,       // The data of the last register read

    output logic        reg_read,            // A register read starts at this edge
    output logic [9:0]  read_index,          // Its register; on a 16-bit bus, the word's odd one
    output logic        write_pending,       // A register write is under way
    output logic        reg_write,           // A register write takes effect at this edge
    output logic [8:0]  write_word,          // Its register index, halved
    output logic [1:0]  write_lanes,         // Which of its bytes are written, the even one in bit 1
    output logic [15:0] write_data,          // Its data, the even byte on top
    output logic [1:0]  dma_read,            // For each channel: a DMA read starts at this edge
    output logic [1:0]  dma_write,           // For each channel: a DMA write starts at this edge
    output logic [1:0]  dma_under_way,       // For each channel: it had an access under way at the last edge
    output logic [1:0]  dma_lanes,           // The bytes that a DMA write carries, the first in bit 1
    output logic [15:0] dma_data,            // A DMA write's data, the first byte on top
    output logic [15:0] cd,                  // Read data for CD
    output logic [1:0]  cd_enable            // Drives CD[15:8], CD[7:0]
);
  // Whose an access is: one bit at most.
  localparam logic [2:0] NOBODY = 3'b000, DMA0 = 3'b001, DMA1 = 3'b010, REGISTERS = 3'b100;

  logic        swap;            // The bus swap is in force
  logic [ 1:0] acknowledged;
  logic [ 2:0] reader, writer;  // As of the last edge
  logic [ 2:0] read_start, write_start;
  logic        read_from_fifo, read_swapped;
  logic [ 1:0] sampled_lanes;
  logic [15:0] sampled_data;
  logic        write_swapped;

  function automatic logic [8:0] pin_word();
    return host_mode && {1'b0, CA} >= FIRST_BANKED[9:1] ? {1'b0, CA} + HOST_OFFSET[9:1] : {1'b0, CA};
  endfunction

  function automatic logic [1:0] pin_lanes();
    if (bus8) pin_lanes = {!XBEL, XBEL};
    else pin_lanes = {!XWRH, byte_enable_mode ? !XBEL : !XWRL};
  endfunction

  function automatic logic [15:0] pin_data();
    return bus8 ? {2{CD_i[7:0]}} : CD_i;
  endfunction

  function automatic logic [1:0] swap_lanes_if(input logic swapped, input logic [1:0] lanes);
    return swapped ? {lanes[0], lanes[1]} : lanes;
  endfunction

  // Who gets an access that starts now, given each channel's data port for its direction.
  function automatic logic [2:0] owner(input logic [8:1] dma0_port, input logic [8:1] dma1_port);
    if (acknowledged[0]) owner = DMA0;
    else if (acknowledged[1]) owner = DMA1;
    else if (dma_by_address[0] && CA == dma0_port) owner = DMA0;
    else if (dma_by_address[1] && CA == dma1_port) owner = DMA1;
    else owner = REGISTERS;
  endfunction

  assign acknowledged = cs_mode && XCS ? '0 : dma_by_acknowledge & (dack_level ? {XDACK1, XDACK0} : ~{XDACK1, XDACK0});

  wire selected = !rst && (!XCS || acknowledged != '0);
  wire reading = selected && !XRD;
  wire writing = selected && (!XWRL || !XWRH && !byte_enable_mode && !bus8);

  always_comb begin
    if (reading && reader == NOBODY) read_start = owner(A_DMA0_RdData_0[8:1], A_DMA1_RdData_0[8:1]);
    else read_start = NOBODY;
    read_index = {pin_word(), XBEL || !bus8};
  end

  always_comb begin
    if (writing && writer == NOBODY) write_start = owner(A_DMA0_WrData_0[8:1], A_DMA1_WrData_0[8:1]);
    else write_start = NOBODY;
    dma_lanes = swap_lanes_if(swap, pin_lanes());
    dma_data = swap_if(swap, pin_data());
  end

  assign reg_read = read_start == REGISTERS;
  assign cd = swap_if(read_swapped, read_from_fifo ? fifo_data : register_data);

  assign write_pending = writer == REGISTERS;
  assign reg_write = write_pending && !writing && !rst;
  assign write_lanes = swap_lanes_if(write_swapped, sampled_lanes);
  assign write_data = write_swapped ? {sampled_data[7:0], sampled_data[15:8]} : sampled_data;

  assign dma_read = read_start[1:0];
  assign dma_write = write_start[1:0];
  assign dma_under_way = reader[1:0] | writer[1:0];

  // AllReset leaves the swap in force.
  always_ff @(posedge clk) begin
    if (!XRESET) swap <= 1'b0;
    else if (reg_read && read_index == A_CPU_ChgEndian) swap <= cpu_endian;
  end

  always_ff @(posedge clk) begin
    if (!reading) begin
      reader <= NOBODY;
      cd_enable <= '0;
      {read_from_fifo, read_swapped} <= '0;
    end else if (reader == NOBODY) begin
      reader <= read_start;
      cd_enable <= {!bus8, 1'b1};
      read_from_fifo <= fifo_read;
      if (bus8) read_swapped <= fifo_read || !XBEL;
      else if (swap && !fifo_read) read_swapped <= !word_keeps_lanes(read_index[9:1]);
      else read_swapped <= swap;
    end
  end

  always_ff @(posedge clk) begin
    if (!writing) begin
      writer <= NOBODY;
      sampled_lanes <= '0;
    end else begin : sample
      logic [ 8:0] word;
      logic [ 1:0] lanes;
      logic [15:0] data;

      word = pin_word();
      lanes = pin_lanes();
      data = pin_data();
      if (writer == NOBODY) writer <= write_start;
      write_word <= word;
      sampled_lanes <= bus8 ? lanes : lanes | sampled_lanes;
      if (lanes[1]) sampled_data[15:8] <= data[15:8];
      if (lanes[0]) sampled_data[7:0] <= data[7:0];
      if (swap && !bus8) write_swapped <= !word_keeps_lanes(word);
      else write_swapped <= 1'b0;
    end
  end

`ifndef SYNTHESIS
  always @(posedge clk) begin
    assert (!checks_on || (reader & reader - 3'd1) == '0 && (writer & writer - 3'd1) == '0)
    else $error("An access has two owners");
    assert (!checks_on || (cd_enable != '0) == (reader != NOBODY))
    else $error("CD must be driven during a read, and only then");
  end
`endif
endmodule
