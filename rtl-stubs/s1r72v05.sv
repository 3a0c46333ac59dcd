// The bus interface of the S1R72V05: all of the chip but its USB core, which attaches at the core port.
// docs/timing.md gives its behaviour, cycle by cycle. A net has the same name in every block that it reaches.
module s1r72v05
  import bus_pkg::*;
  import fifo_pkg::*;
  import jtag_pkg::*;
(
    input logic clk,  // 60 MHz, in every power state

    // The package pins. Each output has an enable, `_oe`; a bidirectional bus is split into `_i` and `_o`.
    input  logic        XRESET, XCS, XRD, XWRL, XWRH, XBEL, XDACK0, XDACK1,
    input  logic [ 8:1] CA,
    input  logic [15:0] CD_i,
    output logic [15:0] CD_o, CD_oe,
    output logic        XINT, XINT_oe, XDREQ0, XDREQ0_oe, XDREQ1, XDREQ1_oe,

    input  logic VBUS_B, VBUSFLG_A,
    output logic VBUSEN_A, VBUSEN_A_oe,

    input  logic        HDMARQ, HIORDY, HINTRQ, XHDASP, XHPDIAG,
    input  logic [15:0] HDD_i,
    output logic [15:0] HDD_o,
    output logic [ 2:0] HDA,
    output logic        HDD_oe, HDA_oe, XHCS0, XHCS0_oe, XHCS1, XHCS1_oe, XHIOR, XHIOR_oe, XHIOW, XHIOW_oe,
    output logic        XHDMACK, XHDMACK_oe, XHRESET, XHRESET_oe,
    output logic        pad_ide_term, pad_ide_dd_term,

    input  logic TEST, TRST, TCK, TMS, TDI,
    output logic TDO, TDO_oe,

    // The core port (docs/timing/core-port.md)
    input  logic [ 7:0] core_quad,
    input  logic [31:0] core_set, core_clear,
    input  logic [ 2:0] core_op,
    input  logic [ 3:0] core_fifo,
    input  logic [12:0] core_address,
    input  logic [ 7:0] core_wdata,
    input  logic [ 4:0] core_busy,
    input  logic [ 1:0] core_device_line, core_host_line,
    output logic        core_reset, core_command,
    output logic [ 3:0] core_power,
    output logic [ 7:0] core_rdata,
    output logic [12:0] core_count_ep0, core_count_epa, core_count_epb, core_count_epc,
    output logic [12:0] core_count_ch0, core_count_cha, core_count_chb, core_count_chc, core_count_chd, core_count_che
);
  // The nets, under the block that drives them.

  // reset_control
  logic rst;

  // cpu_bus
  logic reg_read, reg_write, write_pending;
  logic [9:0] read_index;
  logic [8:0] write_word;
  logic [1:0] write_lanes, dma_read, dma_write, dma_under_way, dma_lanes, cd_enable;
  logic [15:0] write_data, dma_data, cd;

  // write_locks
  write_t write;

  // register_file
  logic [31:0] stored_quad;
  logic [15:0] wakeup_time, ide_wr_reg_value;
  logic [7:0] mode_protect, ide_rmod, ide_tmod;
  logic [3:0] dma_request_size, ide_ultra_cycle, ide_reg_address;
  logic [1:0] dma_free_run, dma_address_mode, dma_inactive, dma_dir, ide_mode;
  logic host_mode, crystal_24mhz, one_port, vbus_enable, protect_ep0, port_speed_unlocked;
  logic int_level, int_mode, dreq_level, dack_level, cs_mode, cpu_endian, byte_enable_mode, bus8;
  logic ide_dir, ide_active, ide_delay_strobe, ide_interlock, ide_swap, ide_auto_status;
  logic [7:0] main_int_enb, device_int_enb, host_int_enb, cpu_int_enb, ide_int_enb, media_int_enb;
  logic [7:0] d_sie_int_stat, d_sie_int_enb, d_fifo_int_enb, d_epr_int_enb, h_fifo_int_enb, h_chr_int_enb;
  logic rcv_ep0_setup, descriptor_cmp, d_bulk_pending, h_sie_0_pending, h_sie_1_pending, h_frame_pending;
  logic [3:0] endpoint_pending;
  logic [5:0] channel_pending;
  logic [9:0] pipe_is_in;

  // register_port
  logic [7:0] read_quad;
  logic [15:0] register_data;

  // endpoint_control
  logic [39:0] endpoint_controls;

  // power_manager
  logic [3:0] power, host_map_power;
  logic [7:0] pm_control_0;
  logic clocked, usb_clocked, finished_pm;

  // port_status
  logic [7:0] d_usb_status, h_usb_status;
  logic vbus_changed, vbus_error, line_state_changed;

  // interrupt_tree
  logic [7:0] main_int_stat, device_int_stat, host_int_stat, cpu_int_stat, media_int_stat;
  logic [7:0] d_fifo_int_stat, d_epr_int_stat, h_fifo_int_stat, h_chr_int_stat;
  logic own_xint, xint_enable;

  // port_selector
  logic [8*FIFOS-1:0] joins;
  logic [3:0] cpu_wr_owner, cpu_rd_owner, dma0_owner, dma1_owner, ide_owner;

  // fifo_bank
  fifo_t cpu_wr_view, cpu_rd_view, dma0_view, dma1_view, ide_view, core_view;
  logic [15:0] fifo_rd_remain, fifo_wr_remain;
  logic [2:0] device_levels, host_levels, media_levels;
  logic bus_write_loses;

  // fifo_ram
  logic [15:0] fifo_data, ide_pop_word;
  logic [31:0] ram_copy_data;

  // bus_transfer
  logic fifo_read;
  logic [3:0] bus_read_fifo, bus_write_fifo;
  logic [1:0] bus_read_bytes, bus_write_bytes;
  logic [12:0] bus_read_address, bus_write_address;
  logic [15:0] bus_write_data, ram_wr_address;

  // ram_reader
  logic ram_copy, ram_rd_cmp;
  logic [2:0] ram_copy_quad;
  logic [10:0] ram_copy_from;
  logic [15:0] ram_rd_address;
  logic [7:0] ram_rd_control, ram_rd_count;

  // core_port
  logic core_ram_read, core_ram_write, core_pops, core_pushes;
  logic [12:0] core_ram_address, core_moved;

  // dma_channel, with a bit for each in the two-bit flags
  logic [1:0] dma_by_acknowledge, dma_by_address, dma_running, dma_ended, dma_draining;
  logic [1:0] dma0_status, dma1_status;
  logic [15:0] dma0_remain, dma1_remain;
  logic [31:0] dma0_count, dma1_count;
  logic own_xdreq0, own_xdreq1;

  // completion
  logic [2:0] device_completions, host_completions;
  logic [1:0] dma_settled, fifo_running;
  logic media_completion;

  // ide_master
  logic [7:0] ide_status, ide_control, ide_config_0, ide_reg_adrs, ide_seq_control, ide_seq_count, ide_int_stat;
  logic [15:0] ide_crc, ide_rd_reg_value, ide_push_word, hdd;
  logic [23:0] ide_count;
  logic [2:0] own_hda;
  logic ide_go, ide_pop, ide_push, ide_completes;
  logic ide_enable, hdd_enable;
  logic own_xhcs0, own_xhcs1, own_xhior, own_xhiow, own_xhdmack, own_xhreset;

  // jtag_tap and pad_ring
  boundary_t boundary_latch, boundary_pins;
  logic captures, pins_from_latch, pins_float;

  assign core_power = power;

  reset_control u_reset_control (.*);
  cpu_bus u_cpu_bus (.*);
  write_locks u_write_locks (.*);
  register_file u_register_file (.*);
  register_port u_register_port (.*);
  endpoint_control u_endpoint_control (.*);
  power_manager u_power_manager (.*);
  port_status u_port_status (.*);
  interrupt_tree u_interrupt_tree (.*);

  port_selector u_port_selector (.*);
  fifo_bank u_fifo_bank (.*);
  fifo_ram u_fifo_ram (.*);
  bus_transfer u_bus_transfer (.*);
  ram_reader u_ram_reader (.*);
  core_port u_core_port (.*);
  completion u_completion (.*);

  dma_channel #(.CHANNEL(0)) u_dma0 (
      .free_run(dma_free_run[0]), .address_mode(dma_address_mode[0]), .inactive(dma_inactive[0]),
      .request_size(dma_request_size[1:0]), .dir(dma_dir[0]), .xdreq(own_xdreq0),
      .by_acknowledge(dma_by_acknowledge[0]), .by_address(dma_by_address[0]),
      .under_way(dma_under_way[0]), .reads(dma_read[0]), .writes(dma_write[0]), .view(dma0_view),
      .running(dma_running[0]), .ended(dma_ended[0]), .draining(dma_draining[0]), .settled(dma_settled[0]),
      .remain(dma0_remain), .count(dma0_count), .status(dma0_status),
      .*
  );

  dma_channel #(.CHANNEL(1)) u_dma1 (
      .free_run(dma_free_run[1]), .address_mode(dma_address_mode[1]), .inactive(dma_inactive[1]),
      .request_size(dma_request_size[3:2]), .dir(dma_dir[1]), .xdreq(own_xdreq1),
      .by_acknowledge(dma_by_acknowledge[1]), .by_address(dma_by_address[1]),
      .under_way(dma_under_way[1]), .reads(dma_read[1]), .writes(dma_write[1]), .view(dma1_view),
      .running(dma_running[1]), .ended(dma_ended[1]), .draining(dma_draining[1]), .settled(dma_settled[1]),
      .remain(dma1_remain), .count(dma1_count), .status(dma1_status),
      .*
  );

  ide_master u_ide_master (.*);
  jtag_tap u_jtag_tap (.*);
  pad_ring u_pad_ring (.*);
endmodule
