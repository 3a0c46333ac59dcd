// The USB FIFOs' RAM, with the media FIFO's 64 bytes behind it. Reset leaves its contents alone.
module fifo_ram
  import fifo_pkg::*;
(
    input  logic        clk,                // 60 MHz, in every power state
    input  logic        rst,                // Synchronous reset: XRESET, or AllReset

    // From bus_transfer
    input  logic        fifo_read,          // The read that starts gets its data from a FIFO
    input  logic [12:0] bus_read_address,   // The RAM address of the first byte read
    input  logic [3:0]  bus_write_fifo,     // The FIFO that the CPU bus writes at this edge; NO_FIFO for the door
    input  logic [1:0]  bus_write_bytes,    // How many bytes the CPU bus writes to the RAM at this edge
    input  logic [12:0] bus_write_address,  // The RAM address of the first byte written
    input  logic [15:0] bus_write_data,     // The bytes written, the first on top

    // From fifo_bank
    input  logic        bus_write_dropped,  // Another port writes to the CPU bus's FIFO at this edge, and wins
    input  fifo_t       ide_fifo_state,     // Counts and pointers of the FIFO that is joined to IDE

    // From ide_master
    input  logic        ide_push,           // The IDE master puts a word in its FIFO at this edge
    input  logic [15:0] ide_push_word,      // The word for ide_push, the first byte on top

    // From core_port
    input  logic        core_ram_read,      // The USB core reads a byte of the RAM at this edge
    input  logic        core_ram_write,     // The USB core writes a byte of the RAM at this edge
    input  logic [12:0] core_ram_address,   // The address of that byte

    // From the USB core
    input  logic [7:0]  core_wdata,         // The byte that it pushes or writes

    // From ram_reader
    input  logic [10:0] ram_copy_from,      // Their RAM address, in units of four bytes

    output logic [15:0] fifo_data,          // The data of the last read from a FIFO
    output logic [15:0] ide_pop_word,       // The oldest word in the IDE master's FIFO
    output logic [7:0]  core_rdata,         // The byte that the USB core last popped or read
    output logic [31:0] ram_copy_data       // The four bytes at ram_copy_from
);
  logic [7:0] ram[32'(RAM_SIZE)+32'(MEDIA_SIZE)];

  assign ide_pop_word = {ram[pointer(ide_fifo_state, 1'b1)], ram[advanced(ide_fifo_state, 1'b1, 13'd1)]};

  always_comb for (int i = 0; i < 4; i++) ram_copy_data[24-8*i+:8] = ram[{ram_copy_from, 2'(i)}];

  always_ff @(posedge clk) begin : update
    logic [12:0] first, second;

    if (rst) begin
      core_rdata <= '0;
    end else begin
      if (fifo_read) fifo_data <= {ram[bus_read_address], ram[bus_read_address|13'd1]};
      if (core_ram_read) core_rdata <= ram[core_ram_address];

      if (ide_push) begin
        first = pointer(ide_fifo_state, 1'b0);
        second = advanced(ide_fifo_state, 1'b0, 13'd1);
        ram[first] <= ide_push_word[15:8];
        ram[second] <= ide_push_word[7:0];
      end
      if (core_ram_write) ram[core_ram_address] <= core_wdata;
      if (bus_write_bytes != '0) begin
        // The door must not reach the media FIFO.
        if (!bus_write_dropped && (bus_write_address < RAM_SIZE || bus_write_fifo == FIFO_MEDIA)) begin
          ram[bus_write_address] <= bus_write_data[15:8];
          if (bus_write_bytes == 2'd2) ram[bus_write_address|13'd1] <= bus_write_data[7:0];
        end
      end
    end
  end
endmodule
