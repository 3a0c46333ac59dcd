// The IDE master (§6.8): its three parts, the pins' status, the bus reset and the interrupts.
// It takes a step at every edge while the chip is clocked, and is frozen otherwise.
module ide_master
  import s1r72v05_pkg::*;
  import bus_pkg::*;
  import fifo_pkg::*;
  import ide_pkg::*;
(
    input  logic        clk,               // 60 MHz, in every power state
    input  logic        rst,               // Synchronous reset: XRESET, or AllReset
    input  logic        checks_on,         // The chip has been reset, so assertions hold

    // From cpu_bus and write_locks
    input  logic        reg_read,          // A register read starts at this edge
    input  logic [9:0]  read_index,        // Its register; on a 16-bit bus, the word's odd one
    input  logic        reg_write,         // A register write takes effect at this edge
    input  write_t      write,             // That write, narrowed to the bits that may change

    // From power_manager
    input  logic        clocked,           // The state is Active60, ActDevice or ActHost

    // From register_file
    input  logic        ide_dir,           // IDE_Control.Dir: 1 writes to the drive
    input  logic        ide_active,        // IDE_Config_1.ActiveIDE
    input  logic        ide_delay_strobe,  // IDE_Config_1.DelayStrobe: two cycles from XHDMACK to a strobe
    input  logic        ide_interlock,     // IDE_Config_1.InterLock: keep XHDMACK while the FIFO is not ready
    input  logic        ide_swap,          // IDE_Config_1.Swap: exchange the bytes of HDD
    input  logic        ide_auto_status,   // IDE_RegConfig.EnAutoStsRd
    input  logic [1:0]  ide_mode,          // IDE_Config_0.Ultra and DMA
    input  logic [7:0]  ide_rmod,          // IDE_Rmod: strobe widths for the drive's registers
    input  logic [7:0]  ide_tmod,          // IDE_Tmod: strobe widths for data
    input  logic [3:0]  ide_ultra_cycle,   // IDE_Umod.UltraDMA_Cycle
    input  logic [3:0]  ide_reg_address,   // IDE_RegAdrs.IDE_RegAddress
    input  logic [15:0] ide_wr_reg_value,  // IDE_WrRegValue_0 and _1

    // From fifo_bank
    input  fifo_t       ide_fifo_state,    // Counts and pointers of the FIFO that is joined to IDE

    // From fifo_ram
    input  logic [15:0] ide_pop_word,      // The oldest word in the IDE master's FIFO

    // From the pins
    input  logic [15:0] HDD_i,             // IDE data, as on the pads
    input  logic        HDMARQ,            // The drive's DMA request
    input  logic        HIORDY,            // The drive's ready; DSTROBE or DDMARDY in Ultra DMA
    input  logic        HINTRQ,            // The drive's interrupt
    input  logic        XHDASP,            // Drive active or second drive present, active low
    input  logic        XHPDIAG,           // Passed diagnostics, active low

    output logic [7:0]  ide_status,        // IDE_Status
    output logic [7:0]  ide_control,       // IDE_Control
    output logic [7:0]  ide_config_0,      // IDE_Config_0
    output logic [7:0]  ide_reg_adrs,      // IDE_RegAdrs
    output logic [7:0]  ide_seq_control,   // IDE_SeqWrRegControl
    output logic [7:0]  ide_seq_count,     // IDE_SeqWrRegCnt
    output logic [7:0]  ide_int_stat,      // IDE_IntStat
    output logic [15:0] ide_crc,           // IDE_CRC
    output logic [15:0] ide_rd_reg_value,  // IDE_RdRegValue_0 and _1
    output logic [23:0] ide_count,         // IDE_Count: the bytes that the transfer has left
    output logic [15:0] ide_push_word,     // The word for ide_push, the first byte on top
    output logic        ide_go,            // IDE_Control.IDE_Go
    output logic        ide_pop,           // The IDE master takes a word from its FIFO at this edge
    output logic        ide_push,          // The IDE master puts a word in its FIFO at this edge
    output logic        ide_completes,     // The IDE transfer completes at this edge
    output logic        ide_enable,        // Drives the IDE control pins
    output logic [2:0]  own_hda,           // The level for HDA, unless the TAP has the pins
    output logic        own_xhcs0,         // The level for XHCS0, unless the TAP has the pins
    output logic        own_xhcs1,         // The level for XHCS1, unless the TAP has the pins
    output logic        own_xhior,         // The level for XHIOR, unless the TAP has the pins
    output logic        own_xhiow,         // The level for XHIOW, unless the TAP has the pins
    output logic        own_xhdmack,       // The level for XHDMACK, unless the TAP has the pins
    output logic        own_xhreset,       // The level for XHRESET, unless the TAP has the pins
    output logic [15:0] hdd,               // Write data for HDD
    output logic        hdd_enable         // Drives HDD
);
  localparam logic [14:0] SHORT_RESET = 15'd3000, LONG_RESET = 15'd24000;

  // A `_cmd` is a write of that command bit at the last edge.
  logic clear_cmd, short_reset_cmd, long_reset_cmd;
  logic [14:0] reset_left;

  // The sequencer
  job_t job;
  logic [3:0] job_address;
  logic cs_asserted, dmack_asserted, hdd_driven, drive_stalled;
  logic word_received, word_sent, crc_init, crc_update, drive_terminated, reg_data_valid, job_done;
  logic [15:0] crc_word;
  // The task file
  job_t next_job;
  logic next_writes, request_refused, seq_done;
  logic [3:0] next_address;
  logic [15:0] next_value;
  // The transfer
  logic [1:0] transfer_mode;
  logic transfer_started, transfer_active, to_drive, words_left, fifo_ready, fifo_has_word, word_prefetched,
      buffer_almost_full;

  wire clear_requested = clocked && clear_cmd;
  wire ending_after_abort = job == JOB_DMA && !transfer_started && !drive_stalled;
  wire clear_now = clear_requested && !ending_after_abort;
  wire step_enable = clocked && !clear_now;
  wire last_iordy = ide_status[B_IDE_Status_IORDY];
  wire intrq_rises = HINTRQ && !ide_status[B_IDE_Status_INTRQ] && ide_active;

  ide_task_file u_task_file (
      .clk(clk), .rst(rst), .checks_on(checks_on), .clocked(clocked), .clear_requested(clear_requested),
      .step_enable(step_enable), .intrq_rises(intrq_rises), .reg_read(reg_read), .read_index(read_index),
      .reg_write(reg_write), .write(write), .ide_swap(ide_swap), .ide_auto_status(ide_auto_status),
      .ide_reg_address(ide_reg_address), .ide_wr_reg_value(ide_wr_reg_value), .HDD_i(HDD_i), .job(job),
      .job_address(job_address), .reg_data_valid(reg_data_valid), .job_done(job_done),
      // Outputs
      .next_job(next_job), .next_writes(next_writes), .next_address(next_address), .next_value(next_value),
      .request_refused(request_refused), .seq_done(seq_done), .ide_reg_adrs(ide_reg_adrs),
      .ide_seq_control(ide_seq_control), .ide_seq_count(ide_seq_count), .ide_rd_reg_value(ide_rd_reg_value)
  );

  ide_transfer u_transfer (
      .clk(clk), .rst(rst), .checks_on(checks_on), .clear_now(clear_now), .step_enable(step_enable),
      .reg_write(reg_write), .write(write), .ide_dir(ide_dir), .ide_swap(ide_swap), .ide_mode(ide_mode), .job(job),
      .word_received(word_received), .word_sent(word_sent), .crc_init(crc_init), .crc_update(crc_update),
      .crc_word(crc_word), .ide_pop(ide_pop), .HDD_i(HDD_i), .ide_fifo_state(ide_fifo_state),
      // Outputs
      .transfer_mode(transfer_mode), .ide_go(ide_go), .transfer_started(transfer_started),
      .transfer_active(transfer_active), .to_drive(to_drive), .words_left(words_left), .fifo_ready(fifo_ready),
      .fifo_has_word(fifo_has_word), .word_prefetched(word_prefetched), .buffer_almost_full(buffer_almost_full),
      .ide_push(ide_push), .ide_push_word(ide_push_word), .ide_completes(ide_completes), .ide_control(ide_control),
      .ide_crc(ide_crc), .ide_count(ide_count)
  );

  ide_sequencer u_sequencer (
      .clk(clk), .rst(rst), .checks_on(checks_on), .clear_now(clear_now), .step_enable(step_enable),
      .last_iordy(last_iordy), .ide_delay_strobe(ide_delay_strobe), .ide_interlock(ide_interlock), .ide_swap(ide_swap),
      .ide_rmod(ide_rmod), .ide_tmod(ide_tmod), .ide_ultra_cycle(ide_ultra_cycle), .next_job(next_job),
      .next_writes(next_writes), .next_address(next_address), .next_value(next_value), .seq_done(seq_done),
      .transfer_mode(transfer_mode), .transfer_active(transfer_active), .to_drive(to_drive), .words_left(words_left),
      .fifo_ready(fifo_ready), .fifo_has_word(fifo_has_word), .word_prefetched(word_prefetched),
      .buffer_almost_full(buffer_almost_full), .ide_crc(ide_crc), .ide_pop_word(ide_pop_word), .HDD_i(HDD_i),
      .HDMARQ(HDMARQ), .HIORDY(HIORDY),
      // Outputs
      .job(job), .job_address(job_address), .cs_asserted(cs_asserted), .dmack_asserted(dmack_asserted),
      .hdd_driven(hdd_driven), .own_xhior(own_xhior), .own_xhiow(own_xhiow), .drive_stalled(drive_stalled), .hdd(hdd),
      .ide_pop(ide_pop), .word_received(word_received), .word_sent(word_sent), .crc_init(crc_init),
      .crc_update(crc_update), .drive_terminated(drive_terminated), .reg_data_valid(reg_data_valid),
      .job_done(job_done), .crc_word(crc_word)
  );

  assign own_hda = cs_asserted ? job_address[2:0] : '0;
  assign own_xhcs0 = !(cs_asserted && !job_address[3]);
  assign own_xhcs1 = !(cs_asserted && job_address[3]);
  assign own_xhdmack = !dmack_asserted;
  assign own_xhreset = reset_left == '0;
  assign hdd_enable = ide_enable && hdd_driven;
  assign ide_config_0 = {{2{!own_xhreset}}, 4'd0, ide_mode};

  always_ff @(posedge clk) begin
    if (rst) begin
      {clear_cmd, short_reset_cmd, long_reset_cmd, ide_enable} <= '0;
      reset_left <= '0;
      ide_status <= '0;
      ide_int_stat <= '0;
    end else if (clocked) begin
      {clear_cmd, short_reset_cmd, long_reset_cmd} <= '0;
      if (reg_write) begin
        clear_cmd <= sets(write, A_IDE_Control, B_IDE_Control_IDE_Clr);
        short_reset_cmd <= sets(write, A_IDE_Config_0, B_IDE_Config_0_IDE_BusReset);
        long_reset_cmd <= sets(write, A_IDE_Config_0, B_IDE_Config_0_IDE_LongBusReset);
        ide_int_stat <= ide_int_stat & ~ones(write, A_IDE_IntStat);
      end

      ide_status <= {HDMARQ, dmack_asserted, HINTRQ, HIORDY, 2'd0, !XHPDIAG, !XHDASP};
      ide_enable <= ide_active;

      if (long_reset_cmd) reset_left <= LONG_RESET;
      else if (short_reset_cmd) reset_left <= SHORT_RESET;
      else if (!own_xhreset) reset_left <= reset_left - 15'd1;

      if (job_done && job == JOB_CPU) ide_int_stat[B_IDE_IntStat_IDE_RegCmp] <= 1'b1;
      if (job_done && job == JOB_AUTO) ide_int_stat[B_IDE_IntStat_CompleteINTRQ] <= 1'b1;
      if (request_refused) ide_int_stat[B_IDE_IntStat_IDE_RegErr] <= 1'b1;
      if (seq_done) ide_int_stat[B_IDE_IntStat_IDE_SeqWrRegCmp] <= 1'b1;
      if (ide_completes) ide_int_stat[B_IDE_IntStat_IDE_Cmp] <= 1'b1;
      if (intrq_rises && !ide_auto_status) ide_int_stat[B_IDE_IntStat_DetectINTRQ] <= 1'b1;
      if (drive_terminated) ide_int_stat[B_IDE_IntStat_DetectTerm] <= 1'b1;
    end
  end
endmodule
