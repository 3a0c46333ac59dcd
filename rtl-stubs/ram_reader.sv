// Copies up to 32 bytes of the RAM, or the CBW or CSW, to the RAM_Rd registers, four at each edge.
module ram_reader
  import s1r72v05_pkg::*;
  import bus_pkg::*;
(
    input  logic        clk,             // 60 MHz, in every power state
    input  logic        rst,             // Synchronous reset: XRESET, or AllReset

    // From cpu_bus and write_locks
    input  logic        reg_write,       // A register write takes effect at this edge
    input  write_t      write,           // That write, narrowed to the bits that may change

    // From power_manager
    input  logic        usb_clocked,     // The state is ActDevice or ActHost

    // From register_file
    input  logic        host_mode,       // HostDeviceSel.HOSTxDEVICE

    output logic        ram_copy,        // Four bytes go to the RAM_Rd registers at this edge
    output logic [2:0]  ram_copy_quad,   // Which four of those registers take them
    output logic [10:0] ram_copy_from,   // Their RAM address, in units of four bytes
    output logic [15:0] ram_rd_address,  // RAM_RdAdrs
    output logic [7:0]  ram_rd_control,  // RAM_RdControl
    output logic [7:0]  ram_rd_count,    // RAM_RdCount
    output logic        ram_rd_cmp       // CPU_IntStat.RAM_RdCmp
);
  // In units of four bytes.
  localparam logic [10:0] CBW_AREA = 11'h190 >> 2, CSW_AREA = 11'h020 >> 2;
  localparam logic [3:0] ALL_QUADS = 4'd8, CSW_QUADS = 4'd4;

  logic go_wrapper, go_plain;
  logic [3:0] quads_copied;

  wire busy = go_wrapper || go_plain;

  always_comb begin
    if (!busy || !usb_clocked) ram_copy = 1'b0;
    else if (go_plain) ram_copy = ram_rd_count != '0 && quads_copied != ALL_QUADS;
    else ram_copy = quads_copied < (host_mode ? CSW_QUADS : ALL_QUADS);
  end

  assign ram_copy_quad = quads_copied[2:0];
  assign ram_copy_from = go_plain ? ram_rd_address[12:2] : (host_mode ? CSW_AREA : CBW_AREA) + {7'd0, quads_copied};
  assign ram_rd_control = {go_wrapper, go_plain, 6'd0};

  always_ff @(posedge clk) begin
    if (rst) begin
      {go_wrapper, go_plain, ram_rd_cmp} <= '0;
      ram_rd_address <= '0;
      ram_rd_count <= '0;
    end else begin
      if (reg_write) ram_rd_cmp <= ram_rd_cmp && !sets(write, A_CPU_IntStat, B_CPU_IntStat_RAM_RdCmp);

      if (!busy) begin
        quads_copied <= '0;
        if (reg_write) begin
          ram_rd_address <= written(write, A_RAM_RdAdrs_H, ram_rd_address);
          if (hits(write, A_RAM_RdCount)) ram_rd_count <= ones(write, A_RAM_RdCount);
          if (sets(write, A_RAM_RdControl, B_RAM_RdControl_RAM_GoRdCBW_CSW)) go_wrapper <= 1'b1;
          else go_plain <= sets(write, A_RAM_RdControl, B_RAM_RdControl_RAM_GoRd);
        end
      end else if (ram_copy) begin
        quads_copied <= quads_copied + 4'd1;
        if (go_plain) begin
          ram_rd_address[12:0] <= ram_rd_address[12:0] + 13'd4;
          ram_rd_count <= ram_rd_count - 8'd4;
        end
      end else if (usb_clocked) begin
        {go_wrapper, go_plain} <= '0;
        ram_rd_cmp <= 1'b1;
      end
    end
  end
endmodule
