// Moves the USB core's packets, a byte at each edge. A FIFO changes only when the packet is committed.
module core_port
  import fifo_pkg::*;
(
    input  logic        clk,                  // 60 MHz, in every power state
    input  logic        rst,                  // Synchronous reset: XRESET, or AllReset

    // From the USB core
    input  logic [2:0]  core_op,              // The USB core's operation on a FIFO or the RAM
    input  logic [12:0] core_address,         // Where an operation on the RAM starts

    // From fifo_bank
    input  fifo_t       core_fifo_state,      // Counts and pointers of the FIFO that core_fifo names

    output logic        core_ram_read,        // The USB core reads a byte of the RAM at this edge
    output logic        core_ram_write,       // The USB core writes a byte of the RAM at this edge
    output logic [12:0] core_ram_address,     // The address of that byte
    output logic        core_commits_pops,    // The packet that the USB core has read leaves its FIFO
    output logic        core_commits_pushes,  // The packet that the USB core has written enters its FIFO
    output logic [12:0] core_packet_bytes     // The bytes of the USB core's packet so far
);
  localparam logic [2:0] PUSH = 3'd1, POP = 3'd2, COMMIT_PUSHES = 3'd3, COMMIT_POPS = 3'd4;
  localparam logic [2:0] DROP = 3'd5, WRITE_RAM = 3'd6, READ_RAM = 3'd7;

  always_comb begin
    core_ram_read = 1'b0;
    core_ram_write = 1'b0;
    core_commits_pops = 1'b0;
    core_commits_pushes = 1'b0;
    if (core_op == PUSH || core_op == POP)
      core_ram_address = advanced(core_fifo_state, core_op == POP, core_packet_bytes);
    else core_ram_address = core_address + core_packet_bytes;

    case (core_op)
      PUSH: core_ram_write = core_packet_bytes < room(core_fifo_state, 1'b0);
      POP: core_ram_read = core_packet_bytes < room(core_fifo_state, 1'b1);
      COMMIT_PUSHES: core_commits_pushes = core_packet_bytes != '0 && core_packet_bytes <= room(core_fifo_state, 1'b0);
      COMMIT_POPS: core_commits_pops = core_packet_bytes <= room(core_fifo_state, 1'b1);
      WRITE_RAM: core_ram_write = core_ram_address < RAM_SIZE;
      READ_RAM: core_ram_read = 1'b1;
      default: ;
    endcase
  end

  always_ff @(posedge clk) begin
    if (rst) begin
      core_packet_bytes <= '0;
    end else begin
      if (core_ram_read || core_ram_write || core_op == WRITE_RAM) core_packet_bytes <= core_packet_bytes + 13'd1;
      if (core_op == COMMIT_PUSHES || core_op == COMMIT_POPS || core_op == DROP) core_packet_bytes <= '0;
    end
  end
endmodule
