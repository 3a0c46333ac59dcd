// The bus interface of the S1R72V05: all of the chip but its USB core, which attaches at the core port.
// docs/timing.md gives its behaviour, cycle by cycle. A net has the same name in every block that it reaches.
module s1r72v05
  import bus_pkg::*;
  import fifo_pkg::*;
  import jtag_pkg::*;
(
    input  logic        clk,               // 60 MHz, in every power state

    // The CPU bus. Each output pin has an enable, `_oe`; a bidirectional one is split into `_i` and `_o`.
    input  logic        XRESET,            // Reset, active low
    input  logic        XCS,               // Chip select, active low
    input  logic        XRD,               // Read strobe, active low
    input  logic        XWRL,              // Write strobe of CD[7:0], or the only one; active low
    input  logic        XWRH,              // Write strobe or byte enable of CD[15:8], active low
    input  logic        XBEL,              // Byte enable of CD[7:0], active low; A0 on the 8-bit bus
    input  logic        XDACK0,            // DMA0's acknowledge
    input  logic        XDACK1,            // DMA1's acknowledge
    input  logic [8:1]  CA,                // CPU word address
    input  logic [15:0] CD_i,              // CPU data, as on the pads
    output logic [15:0] CD_o,              // CPU data that the chip drives
    output logic [15:0] CD_oe,             // Drives CD, bit by bit
    output logic        XINT,              // Interrupt request
    output logic        XINT_oe,           // Drives XINT
    output logic        XDREQ0,            // DMA0's request
    output logic        XDREQ0_oe,         // Drives XDREQ0
    output logic        XDREQ1,            // DMA1's request
    output logic        XDREQ1_oe,         // Drives XDREQ1

    // USB power
    input  logic        VBUS_B,            // VBUS of the device port
    input  logic        VBUSFLG_A,         // Fault flag of the host port's power switch, active low
    output logic        VBUSEN_A,          // Turns the host port's power switch on
    output logic        VBUSEN_A_oe,       // Drives VBUSEN_A

    // IDE
    input  logic        HDMARQ,            // The drive's DMA request
    input  logic        HIORDY,            // The drive's ready; DSTROBE or DDMARDY in Ultra DMA
    input  logic        HINTRQ,            // The drive's interrupt
    input  logic        XHDASP,            // Drive active or second drive present, active low
    input  logic        XHPDIAG,           // Passed diagnostics, active low
    input  logic [15:0] HDD_i,             // IDE data, as on the pads
    output logic [15:0] HDD_o,             // IDE data that the chip drives
    output logic [2:0]  HDA,               // IDE register address
    output logic        HDD_oe,            // Drives HDD
    output logic        HDA_oe,            // Drives HDA
    output logic        XHCS0,             // Selects the drive's command block, active low
    output logic        XHCS0_oe,          // Drives XHCS0
    output logic        XHCS1,             // Selects the drive's control block, active low
    output logic        XHCS1_oe,          // Drives XHCS1
    output logic        XHIOR,             // IDE read strobe; HDMARDY or HSTROBE in Ultra DMA
    output logic        XHIOR_oe,          // Drives XHIOR
    output logic        XHIOW,             // IDE write strobe; STOP in Ultra DMA
    output logic        XHIOW_oe,          // Drives XHIOW
    output logic        XHDMACK,           // IDE DMA acknowledge, active low
    output logic        XHDMACK_oe,        // Drives XHDMACK
    output logic        XHRESET,           // IDE bus reset, active low
    output logic        XHRESET_oe,        // Drives XHRESET
    output logic        pad_ide_term,      // Switches on the resistors of the IDE control pins
    output logic        pad_ide_dd_term,   // Switches on the resistors of HDD

    // JTAG
    input  logic        TEST,              // Factory test; holds the TAP in reset
    input  logic        TRST,              // TAP reset, active low
    input  logic        TCK,               // TAP clock, sampled with clk
    input  logic        TMS,               // TAP mode select
    input  logic        TDI,               // TAP data in
    output logic        TDO,               // TAP data out
    output logic        TDO_oe,            // Drives TDO

    // The core port (docs/timing/core-port.md)
    input  logic [7:0]  core_quad,         // Which four aligned registers the USB core changes
    input  logic [31:0] core_set,          // The bits that it sets there, first register on top
    input  logic [31:0] core_clear,        // The bits that it clears there
    input  logic [2:0]  core_op,           // The USB core's operation on a FIFO or the RAM
    input  logic [3:0]  core_fifo,         // The FIFO of that operation
    input  logic [12:0] core_address,      // Where an operation on the RAM starts
    input  logic [7:0]  core_wdata,        // The byte that it pushes or writes
    input  logic [4:0]  core_busy,         // A transaction is under way on EPc, EPb, EPa, EP0 OUT, EP0 IN
    input  logic [1:0]  core_device_line,  // Line state of the device port
    input  logic [1:0]  core_host_line,    // Line state of the host port
    output logic        core_reset,        // The last edge reset the chip
    output logic        core_command,      // The last edge wrote H_NegoControl_0
    output logic [3:0]  core_power,        // PM_State
    output logic [7:0]  core_rdata,        // The byte that the USB core last popped or read
    output logic [12:0] core_count_ep0,    // The bytes in the FIFO of EP0
    output logic [12:0] core_count_epa,    // The bytes in the FIFO of EPa
    output logic [12:0] core_count_epb,    // The bytes in the FIFO of EPb
    output logic [12:0] core_count_epc,    // The bytes in the FIFO of EPc
    output logic [12:0] core_count_ch0,    // The bytes in the FIFO of CH0
    output logic [12:0] core_count_cha,    // The bytes in the FIFO of CHa
    output logic [12:0] core_count_chb,    // The bytes in the FIFO of CHb
    output logic [12:0] core_count_chc,    // The bytes in the FIFO of CHc
    output logic [12:0] core_count_chd,    // The bytes in the FIFO of CHd
    output logic [12:0] core_count_che     // The bytes in the FIFO of CHe
);
  // The nets, under the block that drives them.

  // reset_control
  logic rst, checks_on;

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
  fifo_t cpu_wr_fifo_state, cpu_rd_fifo_state, dma0_fifo_state, dma1_fifo_state, ide_fifo_state, core_fifo_state;
  logic [15:0] fifo_rd_remain, fifo_wr_remain;
  logic [2:0] device_levels, host_levels, media_levels;
  logic bus_write_dropped;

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
  logic core_ram_read, core_ram_write, core_commits_pops, core_commits_pushes;
  logic [12:0] core_ram_address, core_packet_bytes;

  // dma_channel, with a bit for each in the two-bit flags
  logic [1:0] dma_by_acknowledge, dma_by_address, dma_running, dma_cmp_pending, dma_emptying;
  logic [1:0] dma0_status, dma1_status;
  logic [15:0] dma0_remain, dma1_remain;
  logic [31:0] dma0_count, dma1_count;
  logic own_xdreq0, own_xdreq1;

  // completion
  logic [2:0] device_completions, host_completions;
  logic [1:0] dma_cmp_due, fifo_running;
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
  logic boundary_capture, pins_from_latch, pins_float;

  assign core_power = power;

  reset_control u_reset_control (
      .clk(clk), .XRESET(XRESET), .reg_write(reg_write), .write(write),
      // Outputs
      .rst(rst), .checks_on(checks_on), .core_reset(core_reset)
  );

  cpu_bus u_cpu_bus (
      .clk(clk), .rst(rst), .checks_on(checks_on), .XRESET(XRESET), .XCS(XCS), .XRD(XRD), .XWRL(XWRL), .XWRH(XWRH),
      .XBEL(XBEL), .XDACK0(XDACK0), .XDACK1(XDACK1), .CA(CA), .CD_i(CD_i), .cpu_endian(cpu_endian),
      .byte_enable_mode(byte_enable_mode), .bus8(bus8), .host_mode(host_mode), .dack_level(dack_level),
      .cs_mode(cs_mode), .dma_by_acknowledge(dma_by_acknowledge), .dma_by_address(dma_by_address),
      .fifo_read(fifo_read), .fifo_data(fifo_data), .register_data(register_data),
      // Outputs
      .reg_read(reg_read), .read_index(read_index), .write_pending(write_pending), .reg_write(reg_write),
      .write_word(write_word), .write_lanes(write_lanes), .write_data(write_data), .dma_read(dma_read),
      .dma_write(dma_write), .dma_under_way(dma_under_way), .dma_lanes(dma_lanes), .dma_data(dma_data), .cd(cd),
      .cd_enable(cd_enable)
  );

  write_locks u_write_locks (
      .write_pending(write_pending), .write_word(write_word), .write_lanes(write_lanes), .write_data(write_data),
      .power(power), .host_map_power(host_map_power), .mode_protect(mode_protect),
      .port_speed_unlocked(port_speed_unlocked), .ide_go(ide_go),
      // Outputs
      .write(write)
  );

  register_file u_register_file (
      .clk(clk), .rst(rst), .reg_write(reg_write), .write(write), .core_quad(core_quad), .core_set(core_set),
      .core_clear(core_clear), .ram_copy(ram_copy), .ram_copy_quad(ram_copy_quad), .ram_copy_data(ram_copy_data),
      .read_quad(read_quad),
      // Outputs
      .core_command(core_command), .stored_quad(stored_quad), .host_mode(host_mode), .mode_protect(mode_protect),
      .wakeup_time(wakeup_time), .crystal_24mhz(crystal_24mhz), .one_port(one_port), .pad_ide_term(pad_ide_term),
      .pad_ide_dd_term(pad_ide_dd_term), .int_level(int_level), .int_mode(int_mode), .dreq_level(dreq_level),
      .dack_level(dack_level), .cs_mode(cs_mode), .cpu_endian(cpu_endian), .byte_enable_mode(byte_enable_mode),
      .bus8(bus8), .vbus_enable(vbus_enable), .protect_ep0(protect_ep0), .port_speed_unlocked(port_speed_unlocked),
      .pipe_is_in(pipe_is_in), .dma_free_run(dma_free_run), .dma_address_mode(dma_address_mode),
      .dma_inactive(dma_inactive), .dma_request_size(dma_request_size), .dma_dir(dma_dir), .ide_dir(ide_dir),
      .ide_mode(ide_mode), .ide_active(ide_active), .ide_delay_strobe(ide_delay_strobe), .ide_interlock(ide_interlock),
      .ide_swap(ide_swap), .ide_rmod(ide_rmod), .ide_tmod(ide_tmod), .ide_ultra_cycle(ide_ultra_cycle),
      .ide_reg_address(ide_reg_address), .ide_wr_reg_value(ide_wr_reg_value), .ide_auto_status(ide_auto_status),
      .main_int_enb(main_int_enb), .device_int_enb(device_int_enb), .host_int_enb(host_int_enb),
      .cpu_int_enb(cpu_int_enb), .ide_int_enb(ide_int_enb), .media_int_enb(media_int_enb),
      .d_sie_int_stat(d_sie_int_stat), .d_sie_int_enb(d_sie_int_enb), .d_fifo_int_enb(d_fifo_int_enb),
      .d_epr_int_enb(d_epr_int_enb), .h_fifo_int_enb(h_fifo_int_enb), .h_chr_int_enb(h_chr_int_enb),
      .rcv_ep0_setup(rcv_ep0_setup), .descriptor_cmp(descriptor_cmp), .d_bulk_pending(d_bulk_pending),
      .h_sie_0_pending(h_sie_0_pending), .h_sie_1_pending(h_sie_1_pending), .h_frame_pending(h_frame_pending),
      .endpoint_pending(endpoint_pending), .channel_pending(channel_pending)
  );

  register_port u_register_port (
      .clk(clk), .rst(rst), .reg_read(reg_read), .read_index(read_index), .bus8(bus8), .host_mode(host_mode),
      .stored_quad(stored_quad), .power(power), .host_map_power(host_map_power), .pm_control_0(pm_control_0),
      .main_int_stat(main_int_stat), .device_int_stat(device_int_stat), .host_int_stat(host_int_stat),
      .cpu_int_stat(cpu_int_stat), .media_int_stat(media_int_stat), .d_fifo_int_stat(d_fifo_int_stat),
      .d_epr_int_stat(d_epr_int_stat), .h_fifo_int_stat(h_fifo_int_stat), .h_chr_int_stat(h_chr_int_stat),
      .ide_int_stat(ide_int_stat), .ide_status(ide_status), .ide_control(ide_control), .ide_config_0(ide_config_0),
      .ide_reg_adrs(ide_reg_adrs), .ide_seq_control(ide_seq_control), .ide_seq_count(ide_seq_count), .ide_crc(ide_crc),
      .ide_rd_reg_value(ide_rd_reg_value), .ide_count(ide_count), .d_usb_status(d_usb_status),
      .h_usb_status(h_usb_status), .fifo_rd_remain(fifo_rd_remain), .fifo_wr_remain(fifo_wr_remain),
      .ram_rd_address(ram_rd_address), .ram_rd_control(ram_rd_control), .ram_rd_count(ram_rd_count),
      .ram_wr_address(ram_wr_address), .joins(joins), .endpoint_controls(endpoint_controls), .dma_running(dma_running),
      .dma0_remain(dma0_remain), .dma1_remain(dma1_remain), .dma0_count(dma0_count), .dma1_count(dma1_count),
      .fifo_running(fifo_running),
      // Outputs
      .read_quad(read_quad), .register_data(register_data)
  );

  endpoint_control u_endpoint_control (
      .clk(clk), .rst(rst), .reg_write(reg_write), .write(write), .protect_ep0(protect_ep0), .core_quad(core_quad),
      .core_set(core_set), .core_clear(core_clear), .core_busy(core_busy),
      // Outputs
      .endpoint_controls(endpoint_controls)
  );

  power_manager u_power_manager (
      .clk(clk), .rst(rst), .checks_on(checks_on), .reg_write(reg_write), .write(write), .wakeup_time(wakeup_time),
      .crystal_24mhz(crystal_24mhz), .one_port(one_port),
      // Outputs
      .power(power), .host_map_power(host_map_power), .clocked(clocked), .usb_clocked(usb_clocked),
      .pm_control_0(pm_control_0), .finished_pm(finished_pm)
  );

  port_status u_port_status (
      .clk(clk), .rst(rst), .reg_write(reg_write), .write(write), .VBUS_B(VBUS_B), .VBUSFLG_A(VBUSFLG_A),
      .core_device_line(core_device_line), .core_host_line(core_host_line),
      // Outputs
      .d_usb_status(d_usb_status), .h_usb_status(h_usb_status), .vbus_changed(vbus_changed), .vbus_error(vbus_error),
      .line_state_changed(line_state_changed)
  );

  interrupt_tree u_interrupt_tree (
      .clocked(clocked), .finished_pm(finished_pm), .host_mode(host_mode), .int_level(int_level), .int_mode(int_mode),
      .main_int_enb(main_int_enb), .device_int_enb(device_int_enb), .host_int_enb(host_int_enb),
      .cpu_int_enb(cpu_int_enb), .ide_int_enb(ide_int_enb), .media_int_enb(media_int_enb),
      .d_sie_int_stat(d_sie_int_stat), .d_sie_int_enb(d_sie_int_enb), .d_fifo_int_enb(d_fifo_int_enb),
      .d_epr_int_enb(d_epr_int_enb), .h_fifo_int_enb(h_fifo_int_enb), .h_chr_int_enb(h_chr_int_enb),
      .rcv_ep0_setup(rcv_ep0_setup), .descriptor_cmp(descriptor_cmp), .d_bulk_pending(d_bulk_pending),
      .h_sie_0_pending(h_sie_0_pending), .h_sie_1_pending(h_sie_1_pending), .h_frame_pending(h_frame_pending),
      .endpoint_pending(endpoint_pending), .channel_pending(channel_pending), .vbus_changed(vbus_changed),
      .vbus_error(vbus_error), .line_state_changed(line_state_changed), .ram_rd_cmp(ram_rd_cmp),
      .dma0_status(dma0_status), .dma1_status(dma1_status), .ide_int_stat(ide_int_stat), .device_levels(device_levels),
      .host_levels(host_levels), .media_levels(media_levels), .device_completions(device_completions),
      .host_completions(host_completions), .media_completion(media_completion),
      // Outputs
      .main_int_stat(main_int_stat), .device_int_stat(device_int_stat), .host_int_stat(host_int_stat),
      .cpu_int_stat(cpu_int_stat), .media_int_stat(media_int_stat), .d_fifo_int_stat(d_fifo_int_stat),
      .d_epr_int_stat(d_epr_int_stat), .h_fifo_int_stat(h_fifo_int_stat), .h_chr_int_stat(h_chr_int_stat),
      .own_xint(own_xint), .xint_enable(xint_enable)
  );

  port_selector u_port_selector (
      .clk(clk), .rst(rst), .checks_on(checks_on), .reg_write(reg_write), .write(write), .host_mode(host_mode),
      .dma_running(dma_running),
      // Outputs
      .joins(joins), .cpu_wr_owner(cpu_wr_owner), .cpu_rd_owner(cpu_rd_owner), .dma0_owner(dma0_owner),
      .dma1_owner(dma1_owner), .ide_owner(ide_owner)
  );

  fifo_bank u_fifo_bank (
      .clk(clk), .rst(rst), .checks_on(checks_on), .reg_write(reg_write), .write(write), .joins(joins),
      .cpu_wr_owner(cpu_wr_owner), .cpu_rd_owner(cpu_rd_owner), .dma0_owner(dma0_owner), .dma1_owner(dma1_owner),
      .ide_owner(ide_owner), .core_fifo(core_fifo), .bus_read_fifo(bus_read_fifo), .bus_write_fifo(bus_write_fifo),
      .bus_read_bytes(bus_read_bytes), .bus_write_bytes(bus_write_bytes), .ide_pop(ide_pop), .ide_push(ide_push),
      .core_commits_pops(core_commits_pops), .core_commits_pushes(core_commits_pushes),
      .core_packet_bytes(core_packet_bytes),
      // Outputs
      .cpu_wr_fifo_state(cpu_wr_fifo_state), .cpu_rd_fifo_state(cpu_rd_fifo_state), .dma0_fifo_state(dma0_fifo_state),
      .dma1_fifo_state(dma1_fifo_state), .ide_fifo_state(ide_fifo_state), .core_fifo_state(core_fifo_state),
      .bus_write_dropped(bus_write_dropped), .fifo_rd_remain(fifo_rd_remain), .fifo_wr_remain(fifo_wr_remain),
      .device_levels(device_levels), .host_levels(host_levels), .media_levels(media_levels),
      .core_count_ep0(core_count_ep0), .core_count_epa(core_count_epa), .core_count_epb(core_count_epb),
      .core_count_epc(core_count_epc), .core_count_ch0(core_count_ch0), .core_count_cha(core_count_cha),
      .core_count_chb(core_count_chb), .core_count_chc(core_count_chc), .core_count_chd(core_count_chd),
      .core_count_che(core_count_che)
  );

  fifo_ram u_fifo_ram (
      .clk(clk), .rst(rst), .fifo_read(fifo_read), .bus_read_address(bus_read_address),
      .bus_write_fifo(bus_write_fifo), .bus_write_bytes(bus_write_bytes), .bus_write_address(bus_write_address),
      .bus_write_data(bus_write_data), .bus_write_dropped(bus_write_dropped), .ide_fifo_state(ide_fifo_state),
      .ide_push(ide_push), .ide_push_word(ide_push_word), .core_ram_read(core_ram_read),
      .core_ram_write(core_ram_write), .core_ram_address(core_ram_address), .core_wdata(core_wdata),
      .ram_copy_from(ram_copy_from),
      // Outputs
      .fifo_data(fifo_data), .ide_pop_word(ide_pop_word), .core_rdata(core_rdata), .ram_copy_data(ram_copy_data)
  );

  bus_transfer u_bus_transfer (
      .clk(clk), .rst(rst), .reg_read(reg_read), .read_index(read_index), .reg_write(reg_write), .write(write),
      .dma_read(dma_read), .dma_write(dma_write), .dma_lanes(dma_lanes), .dma_data(dma_data), .bus8(bus8),
      .dma_dir(dma_dir), .dma_free_run(dma_free_run), .clocked(clocked), .dma0_count(dma0_count),
      .dma1_count(dma1_count), .cpu_wr_owner(cpu_wr_owner), .cpu_rd_owner(cpu_rd_owner), .dma0_owner(dma0_owner),
      .dma1_owner(dma1_owner), .cpu_wr_fifo_state(cpu_wr_fifo_state), .cpu_rd_fifo_state(cpu_rd_fifo_state),
      .dma0_fifo_state(dma0_fifo_state), .dma1_fifo_state(dma1_fifo_state),
      // Outputs
      .fifo_read(fifo_read), .bus_read_fifo(bus_read_fifo), .bus_write_fifo(bus_write_fifo),
      .bus_read_bytes(bus_read_bytes), .bus_write_bytes(bus_write_bytes), .bus_read_address(bus_read_address),
      .bus_write_address(bus_write_address), .bus_write_data(bus_write_data), .ram_wr_address(ram_wr_address)
  );

  ram_reader u_ram_reader (
      .clk(clk), .rst(rst), .reg_write(reg_write), .write(write), .usb_clocked(usb_clocked), .host_mode(host_mode),
      // Outputs
      .ram_copy(ram_copy), .ram_copy_quad(ram_copy_quad), .ram_copy_from(ram_copy_from),
      .ram_rd_address(ram_rd_address), .ram_rd_control(ram_rd_control), .ram_rd_count(ram_rd_count),
      .ram_rd_cmp(ram_rd_cmp)
  );

  core_port u_core_port (
      .clk(clk), .rst(rst), .core_op(core_op), .core_address(core_address), .core_fifo_state(core_fifo_state),
      // Outputs
      .core_ram_read(core_ram_read), .core_ram_write(core_ram_write), .core_ram_address(core_ram_address),
      .core_commits_pops(core_commits_pops), .core_commits_pushes(core_commits_pushes),
      .core_packet_bytes(core_packet_bytes)
  );

  completion u_completion (
      .clk(clk), .rst(rst), .reg_write(reg_write), .write(write), .clocked(clocked), .dma0_owner(dma0_owner),
      .dma1_owner(dma1_owner), .ide_owner(ide_owner), .dma0_fifo_state(dma0_fifo_state),
      .dma1_fifo_state(dma1_fifo_state), .ide_fifo_state(ide_fifo_state), .dma_running(dma_running),
      .dma_cmp_pending(dma_cmp_pending), .dma_emptying(dma_emptying), .dma_dir(dma_dir), .ide_dir(ide_dir),
      .pipe_is_in(pipe_is_in), .ide_completes(ide_completes),
      // Outputs
      .dma_cmp_due(dma_cmp_due), .device_completions(device_completions), .host_completions(host_completions),
      .media_completion(media_completion), .fifo_running(fifo_running)
  );

  dma_channel #(.CHANNEL(0)) u_dma0 (
      .clk(clk), .rst(rst), .checks_on(checks_on), .reg_write(reg_write), .write(write),
      .access_under_way(dma_under_way[0]), .read_starts(dma_read[0]), .write_starts(dma_write[0]), .clocked(clocked),
      .bus8(bus8), .dreq_level(dreq_level), .free_run(dma_free_run[0]), .address_mode(dma_address_mode[0]),
      .inactive(dma_inactive[0]), .request_size(dma_request_size[1:0]), .dir(dma_dir[0]),
      .bus_read_bytes(bus_read_bytes), .bus_write_bytes(bus_write_bytes), .fifo_state(dma0_fifo_state),
      .cmp_due(dma_cmp_due[0]),
      // Outputs
      .xdreq(own_xdreq0), .by_acknowledge(dma_by_acknowledge[0]), .by_address(dma_by_address[0]),
      .running(dma_running[0]), .cmp_pending(dma_cmp_pending[0]), .emptying(dma_emptying[0]), .remain(dma0_remain),
      .count(dma0_count), .status(dma0_status)
  );

  dma_channel #(.CHANNEL(1)) u_dma1 (
      .clk(clk), .rst(rst), .checks_on(checks_on), .reg_write(reg_write), .write(write),
      .access_under_way(dma_under_way[1]), .read_starts(dma_read[1]), .write_starts(dma_write[1]), .clocked(clocked),
      .bus8(bus8), .dreq_level(dreq_level), .free_run(dma_free_run[1]), .address_mode(dma_address_mode[1]),
      .inactive(dma_inactive[1]), .request_size(dma_request_size[3:2]), .dir(dma_dir[1]),
      .bus_read_bytes(bus_read_bytes), .bus_write_bytes(bus_write_bytes), .fifo_state(dma1_fifo_state),
      .cmp_due(dma_cmp_due[1]),
      // Outputs
      .xdreq(own_xdreq1), .by_acknowledge(dma_by_acknowledge[1]), .by_address(dma_by_address[1]),
      .running(dma_running[1]), .cmp_pending(dma_cmp_pending[1]), .emptying(dma_emptying[1]), .remain(dma1_remain),
      .count(dma1_count), .status(dma1_status)
  );

  ide_master u_ide_master (
      .clk(clk), .rst(rst), .checks_on(checks_on), .reg_read(reg_read), .read_index(read_index), .reg_write(reg_write),
      .write(write), .clocked(clocked), .ide_dir(ide_dir), .ide_active(ide_active),
      .ide_delay_strobe(ide_delay_strobe), .ide_interlock(ide_interlock), .ide_swap(ide_swap),
      .ide_auto_status(ide_auto_status), .ide_mode(ide_mode), .ide_rmod(ide_rmod), .ide_tmod(ide_tmod),
      .ide_ultra_cycle(ide_ultra_cycle), .ide_reg_address(ide_reg_address), .ide_wr_reg_value(ide_wr_reg_value),
      .ide_fifo_state(ide_fifo_state), .ide_pop_word(ide_pop_word), .HDD_i(HDD_i), .HDMARQ(HDMARQ), .HIORDY(HIORDY),
      .HINTRQ(HINTRQ), .XHDASP(XHDASP), .XHPDIAG(XHPDIAG),
      // Outputs
      .ide_status(ide_status), .ide_control(ide_control), .ide_config_0(ide_config_0), .ide_reg_adrs(ide_reg_adrs),
      .ide_seq_control(ide_seq_control), .ide_seq_count(ide_seq_count), .ide_int_stat(ide_int_stat), .ide_crc(ide_crc),
      .ide_rd_reg_value(ide_rd_reg_value), .ide_count(ide_count), .ide_push_word(ide_push_word), .ide_go(ide_go),
      .ide_pop(ide_pop), .ide_push(ide_push), .ide_completes(ide_completes), .ide_enable(ide_enable),
      .own_hda(own_hda), .own_xhcs0(own_xhcs0), .own_xhcs1(own_xhcs1), .own_xhior(own_xhior), .own_xhiow(own_xhiow),
      .own_xhdmack(own_xhdmack), .own_xhreset(own_xhreset), .hdd(hdd), .hdd_enable(hdd_enable)
  );

  jtag_tap u_jtag_tap (
      .clk(clk), .TEST(TEST), .TRST(TRST), .TCK(TCK), .TMS(TMS), .TDI(TDI), .boundary_pins(boundary_pins),
      // Outputs
      .TDO(TDO), .TDO_oe(TDO_oe), .boundary_capture(boundary_capture), .boundary_latch(boundary_latch),
      .pins_from_latch(pins_from_latch), .pins_float(pins_float)
  );

  pad_ring u_pad_ring (
      .cd(cd), .cd_enable(cd_enable), .hdd(hdd), .own_hda(own_hda), .ide_enable(ide_enable), .hdd_enable(hdd_enable),
      .own_xhcs0(own_xhcs0), .own_xhcs1(own_xhcs1), .own_xhior(own_xhior), .own_xhiow(own_xhiow),
      .own_xhdmack(own_xhdmack), .own_xhreset(own_xhreset), .own_xint(own_xint), .xint_enable(xint_enable),
      .own_xdreq0(own_xdreq0), .own_xdreq1(own_xdreq1), .vbus_enable(vbus_enable), .pins_from_latch(pins_from_latch),
      .pins_float(pins_float), .boundary_latch(boundary_latch), .boundary_capture(boundary_capture), .CD_i(CD_i),
      .HDD_i(HDD_i), .CA(CA), .XRESET(XRESET), .XCS(XCS), .XRD(XRD), .XWRL(XWRL), .XWRH(XWRH), .XBEL(XBEL),
      .XDACK0(XDACK0), .XDACK1(XDACK1), .VBUSFLG_A(VBUSFLG_A), .HDMARQ(HDMARQ), .HIORDY(HIORDY), .HINTRQ(HINTRQ),
      .XHDASP(XHDASP), .XHPDIAG(XHPDIAG),
      // Outputs
      .boundary_pins(boundary_pins), .CD_o(CD_o), .CD_oe(CD_oe), .HDD_o(HDD_o), .HDA(HDA), .XINT(XINT),
      .XDREQ0(XDREQ0), .XDREQ1(XDREQ1), .VBUSEN_A(VBUSEN_A), .XHCS0(XHCS0), .XHCS1(XHCS1), .XHIOR(XHIOR),
      .XHIOW(XHIOW), .XHDMACK(XHDMACK), .XHRESET(XHRESET), .XINT_oe(XINT_oe), .XDREQ0_oe(XDREQ0_oe),
      .XDREQ1_oe(XDREQ1_oe), .VBUSEN_A_oe(VBUSEN_A_oe), .HDA_oe(HDA_oe), .HDD_oe(HDD_oe), .XHCS0_oe(XHCS0_oe),
      .XHCS1_oe(XHCS1_oe), .XHIOR_oe(XHIOR_oe), .XHIOW_oe(XHIOW_oe), .XHDMACK_oe(XHDMACK_oe), .XHRESET_oe(XHRESET_oe)
  );
endmodule
