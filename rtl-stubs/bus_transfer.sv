// The bytes that a CPU or DMA access moves to or from the RAM, by the odd-byte rules of §6.7.3.1.5.
// The RAM door is a write to NO_FIFO with an address of its own.
module bus_transfer
  import s1r72v05_pkg::*;
  import bus_pkg::*;
  import fifo_pkg::*;
(
    input  logic        clk,                // 60 MHz, in every power state
    input  logic        rst,                // Synchronous reset: XRESET, or AllReset

    // From cpu_bus and write_locks
    input  logic        reg_read,           // A register read starts at this edge
    input  logic [9:0]  read_index,         // Its register; on a 16-bit bus, the word's odd one
    input  logic        reg_write,          // A register write takes effect at this edge
    input  write_t      write,              // That write, narrowed to the bits that may change
    input  logic [1:0]  dma_read,           // For each channel: a DMA read starts at this edge
    input  logic [1:0]  dma_write,          // For each channel: a DMA write starts at this edge
    input  logic [1:0]  dma_lanes,          // The bytes that a DMA write carries, the first in bit 1
    input  logic [15:0] dma_data,           // A DMA write's data, the first byte on top

    // From register_file
    input  logic        bus8,               // The bus has 8 bits
    input  logic [1:0]  dma_dir,            // Dir of DMA1, DMA0: 1 reads the FIFO
    input  logic [1:0]  dma_free_run,       // FreeRun of DMA1, DMA0

    // From power_manager
    input  logic        clocked,            // The state is Active60, ActDevice or ActHost

    // From the two dma_channels
    input  logic [31:0] dma0_count,         // DMA0_Count
    input  logic [31:0] dma1_count,         // DMA1_Count

    // From port_selector
    input  logic [3:0]  cpu_wr_owner,       // The FIFO that is joined to CPU_Wr, or NO_FIFO
    input  logic [3:0]  cpu_rd_owner,       // The FIFO that is joined to CPU_Rd, or NO_FIFO
    input  logic [3:0]  dma0_owner,         // The FIFO that is joined to DMA0, or NO_FIFO
    input  logic [3:0]  dma1_owner,         // The FIFO that is joined to DMA1, or NO_FIFO

    // From fifo_bank
    input  fifo_t       cpu_wr_fifo_state,  // Counts and pointers of the FIFO that is joined to CPU_Wr
    input  fifo_t       cpu_rd_fifo_state,  // Counts and pointers of the FIFO that is joined to CPU_Rd
    input  fifo_t       dma0_fifo_state,    // Counts and pointers of the FIFO that is joined to DMA0
    input  fifo_t       dma1_fifo_state,    // Counts and pointers of the FIFO that is joined to DMA1

    output logic        fifo_read,          // The read that starts gets its data from a FIFO
    output logic [3:0]  bus_read_fifo,      // The FIFO that the CPU bus reads at this edge
    output logic [3:0]  bus_write_fifo,     // The FIFO that the CPU bus writes at this edge; NO_FIFO for the door
    output logic [1:0]  bus_read_bytes,     // How many bytes the CPU bus reads from a FIFO at this edge
    output logic [1:0]  bus_write_bytes,    // How many bytes the CPU bus writes to the RAM at this edge
    output logic [12:0] bus_read_address,   // The RAM address of the first byte read
    output logic [12:0] bus_write_address,  // The RAM address of the first byte written
    output logic [15:0] bus_write_data,     // The bytes written, the first on top
    output logic [15:0] ram_wr_address      // RAM_WrAdrs
);
  // How far a port can go in one direction.
  typedef struct packed {
    logic [3:0]  fifo;
    logic [12:0] address;
    logic [1:0]  room;     // Two bytes at most
  } port_t;

  function automatic logic [1:0] at_most(input logic [1:0] bytes, input logic [31:0] limit);
    return {30'd0, bytes} < limit ? bytes : limit[1:0];
  endfunction

  // `dma` has a bit for each channel, and none set for the CPU's own port.
  function automatic port_t port_for(input logic [1:0] dma, input logic is_read);
    logic [3:0] fifo;
    /* verilator lint_off UNUSEDSIGNAL */
    fifo_t fifo_state;
    /* verilator lint_on UNUSEDSIGNAL */
    logic [1:0] bytes;

    if (dma[0]) {fifo, fifo_state} = {dma0_owner, dma0_fifo_state};
    else if (dma[1]) {fifo, fifo_state} = {dma1_owner, dma1_fifo_state};
    else if (is_read) {fifo, fifo_state} = {cpu_rd_owner, cpu_rd_fifo_state};
    else {fifo, fifo_state} = {cpu_wr_owner, cpu_wr_fifo_state};

    bytes = at_most(2'd2, {19'd0, is_read ? fifo_state.count : fifo_state.free});
    if ((dma & ~dma_free_run) != '0) bytes = at_most(bytes, dma[0] ? dma0_count : dma1_count);
    if ((dma & (is_read ? ~dma_dir : dma_dir)) != '0) bytes = '0;
    return {fifo, is_read ? fifo_state.read : fifo_state.write, bytes};
  endfunction

  // `lanes` has the first byte's in bit 1.
  function automatic logic [1:0] bytes_moved(input logic [1:0] lanes, input logic odd, input logic [1:0] limit);
    logic [1:0] offered;
    if (bus8) offered = {1'b0, lanes != '0};
    else if (odd) offered = {1'b0, lanes[0]};
    else offered = lanes[1] ? 2'd1 + {1'b0, lanes[0]} : 2'd0;
    return offered < limit ? offered : limit;
  endfunction

  logic byte_read, door_write;
  logic [1:0] lanes;
  port_t source, target;

  always_comb begin
    byte_read = 1'b0;
    fifo_read = dma_read != '0;
    if (reg_read) begin
      byte_read = read_index == (bus8 ? A_FIFO_ByteRd : A_FIFO_ByteRd + 10'd1);
      fifo_read = clocked && (byte_read || same_word(read_index, A_FIFO_Rd_0));
    end

    source = port_for(dma_read, 1'b1);
    bus_read_bytes = fifo_read ? bytes_moved(2'b11, source.address[0] || byte_read, source.room) : '0;

    door_write = reg_write && write.word == A_RAM_WrDoor_0[9:1];
    if (door_write) target = {NO_FIFO, ram_wr_address[12:0], 2'd2};
    else if (reg_write ? write.word == A_FIFO_Wr_0[9:1] : dma_write != '0) target = port_for(dma_write, 1'b0);
    else target = '0;

    {lanes, bus_write_data} = reg_write ? {write.mask[8], write.mask[0], write.data} : {dma_lanes, dma_data};
    bus_write_bytes = bytes_moved(lanes, target.address[0], target.room);
    // A lone byte comes first.
    if (bus8 ? lanes[0] : target.address[0]) bus_write_data[15:8] = bus_write_data[7:0];
  end

  assign bus_read_fifo = source.fifo;
  assign bus_read_address = source.address;
  assign bus_write_fifo = target.fifo;
  assign bus_write_address = target.address;

  always_ff @(posedge clk) begin
    if (rst) ram_wr_address <= '0;
    else if (door_write) ram_wr_address <= {3'd0, bus_write_address + {11'd0, bus_write_bytes}};
    else if (reg_write) ram_wr_address <= written(write, A_RAM_WrAdrs_H, ram_wr_address);
  end
endmodule
