// The bus cycles of the IDE master: task file, PIO and multiword DMA (§8.4.4.1-4), and Ultra DMA (§8.4.4.5-6).
// In Ultra DMA, XHIOW is STOP; XHIOR is HDMARDY on a read and HSTROBE on a write; HIORDY is their opposite number.
module ide_sequencer
  import bus_pkg::*;
  import ide_pkg::*;
(
    input  logic        clk,                 // 60 MHz, in every power state
    input  logic        rst,                 // Synchronous reset: XRESET, or AllReset
    input  logic        checks_on,           // The chip has been reset, so assertions hold

    // From ide_master
    input  logic        clear_now,           // IDE_Clr drops the job and the transfer at this edge
    input  logic        step_enable,         // The chip is clocked, and IDE_Clr does not act
    input  logic        last_iordy,          // HIORDY at the last edge

    // From register_file
    input  logic        ide_delay_strobe,    // IDE_Config_1.DelayStrobe: two cycles from XHDMACK to a strobe
    input  logic        ide_interlock,       // IDE_Config_1.InterLock: keep XHDMACK while the FIFO is not ready
    input  logic        ide_swap,            // IDE_Config_1.Swap: exchange the bytes of HDD
    input  logic [7:0]  ide_rmod,            // IDE_Rmod: strobe widths for the drive's registers
    input  logic [7:0]  ide_tmod,            // IDE_Tmod: strobe widths for data
    input  logic [3:0]  ide_ultra_cycle,     // IDE_Umod.UltraDMA_Cycle

    // From ide_task_file
    input  job_t        next_job,            // The task-file access that waits for the bus, or JOB_NONE
    input  logic        next_writes,         // Whether it is a write
    input  logic [3:0]  next_address,        // Its register in the drive
    input  logic [15:0] next_value,          // Its data, as for HDD
    input  logic        seq_done,            // A sequential write has emptied its queue

    // From ide_transfer
    input  logic [1:0]  transfer_mode,       // Ultra and DMA, as at the transfer's start
    input  logic        transfer_active,     // The transfer has started, and IDE_Go is still 1
    input  logic        to_drive,            // Dir at the transfer's start: 1 writes to the drive
    input  logic        words_left,          // The transfer is active, and IDE_Count is not 0
    input  logic        fifo_ready,          // There is a word to write, or room for one that is read
    input  logic        fifo_has_word,       // The FIFO holds two bytes or more
    input  logic        word_prefetched,     // An Ultra DMA write has popped a word, and not sent it yet
    input  logic        buffer_almost_full,  // An Ultra DMA read must pause the drive
    input  logic [15:0] ide_crc,             // IDE_CRC

    // From fifo_ram
    input  logic [15:0] ide_pop_word,        // The oldest word in the IDE master's FIFO

    // From the pins
    input  logic [15:0] HDD_i,               // IDE data, as on the pads
    input  logic        HDMARQ,              // The drive's DMA request
    input  logic        HIORDY,              // The drive's ready; DSTROBE or DDMARDY in Ultra DMA

    output job_t        job,                 // Who has the IDE bus
    output logic [3:0]  job_address,         // The drive's register that the job is for; bit 3 picks XHCS1
    output logic        cs_asserted,         // XHCS0 or XHCS1 is asserted
    output logic        dmack_asserted,      // XHDMACK is asserted
    output logic        hdd_driven,          // The chip has the turn on HDD
    output logic        own_xhior,           // The level for XHIOR, unless the TAP has the pins
    output logic        own_xhiow,           // The level for XHIOW, unless the TAP has the pins
    output logic        drive_stalled,       // The drive is late with HIORDY, or with ending its burst
    output logic [15:0] hdd,                 // Write data for HDD
    output logic        ide_pop,             // The IDE master takes a word from its FIFO at this edge
    output logic        word_received,       // A data word arrives on HDD at this edge
    output logic        word_sent,           // The drive takes a data word at this edge
    output logic        crc_init,            // An Ultra DMA burst starts, and IDE_CRC with it
    output logic        crc_update,          // crc_word enters IDE_CRC at this edge
    output logic        drive_terminated,    // The drive ends an Ultra DMA burst early
    output logic        reg_data_valid,      // HDD has the result of a read of the drive's registers
    output logic        job_done,            // A strobed job has ended its last cycle
    output logic [15:0] crc_word             // The word on HDD
);
  typedef enum logic [3:0] {
    IDLE, SETUP, REQUEST, STROBE, RELEASE, NEGATE,
    ENVELOPE, READ, LOAD, SEND, PAUSE, STOP, TURN, CRC, HOLD
  } state_t;

  state_t state;
  logic [4:0] cycles_left;
  logic job_writes;
  logic [15:0] prefetched_word;
  logic strobe_starts, strobe_ends;

  wire timer_done = cycles_left == '0;
  wire is_dma = job == JOB_DMA;
  wire multiword = is_dma && transfer_mode == MODE_MULTIWORD;
  wire burst_continues = dmack_asserted && words_left && HDMARQ;
  wire burst_can_start = words_left && fifo_ready && HDMARQ;
  // XHDMACK may rise only just after a strobe (T348, T358), so a burst that is aborted later makes one more.
  wire owes_strobe = !transfer_active && dmack_asserted && HDMARQ && !ide_interlock && (!job_writes || fifo_ready);
  wire [7:0] widths = job_address == DATA_REGISTER ? ide_tmod : ide_rmod;

  assign drive_stalled = timer_done && (state == STOP || state == STROBE && !last_iordy);
  assign crc_word = job_writes ? hdd : HDD_i;

  always_comb begin
    strobe_starts = 1'b0;
    strobe_ends = 1'b0;
    ide_pop = 1'b0;
    word_received = 1'b0;
    word_sent = 1'b0;
    crc_init = 1'b0;
    crc_update = 1'b0;
    drive_terminated = 1'b0;
    reg_data_valid = 1'b0;
    job_done = 1'b0;
    if (step_enable && state != IDLE) begin
      case (state)
        SETUP: strobe_starts = timer_done && (!is_dma || words_left && fifo_ready);
        REQUEST: begin
          crc_init = timer_done && burst_can_start && transfer_mode == MODE_ULTRA;
          strobe_starts = timer_done && burst_can_start && multiword && !ide_delay_strobe;
        end
        STROBE: begin
          strobe_ends = timer_done && (HIORDY || multiword);
          word_received = strobe_ends && is_dma && !job_writes;
          word_sent = strobe_ends && is_dma && job_writes;
          reg_data_valid = strobe_ends && !is_dma && !job_writes;
        end
        NEGATE: begin
          strobe_starts = timer_done && is_dma &&
              (fifo_ready && (transfer_mode == MODE_PIO ? words_left : burst_continues) || owes_strobe);
          job_done = timer_done;
        end
        READ, PAUSE: begin
          word_received = !job_writes && HDMARQ && HIORDY != last_iordy;
          crc_update = word_received;
        end
        SEND: begin
          word_sent = burst_continues && timer_done && !HIORDY && !last_iordy;
          crc_update = word_sent;
        end
        default: ;
      endcase
      drive_terminated = (state == READ || state == LOAD || state == SEND) && words_left && !HDMARQ;
      ide_pop = strobe_starts && is_dma && job_writes ||
          state == LOAD && burst_continues && !word_prefetched && fifo_has_word;
    end
  end

  // The new state has `timer_done` after `cycles` edges.
  task automatic enter(input state_t next, input logic [4:0] cycles);
    state <= next;
    cycles_left <= cycles - 5'd1;
  endtask

  task automatic go_idle;
    {cs_asserted, dmack_asserted, hdd_driven} <= '0;
    job <= JOB_NONE;
    enter(IDLE, 5'd1);
  endtask

  task automatic choose_job;
    if (next_job != JOB_NONE) begin
      if (!seq_done) begin
        job <= next_job;
        {cs_asserted, job_writes, job_address, hdd} <= {1'b1, next_writes, next_address, next_value};
        enter(SETUP, 5'd5);
      end
    end else if (transfer_mode == MODE_PIO ? words_left && fifo_ready : burst_can_start) begin
      job <= JOB_DMA;
      {cs_asserted, job_writes, job_address} <= {transfer_mode == MODE_PIO, to_drive, DATA_REGISTER};
      if (transfer_mode == MODE_PIO) enter(SETUP, 5'd5);
      else enter(REQUEST, 5'd5);
    end
  endtask

  task automatic start_strobe;
    if (job_writes) {own_xhiow, hdd_driven} <= 2'b01;
    else own_xhior <= 1'b0;
    if (state == REQUEST) dmack_asserted <= 1'b1;
    if (ide_pop) hdd <= swap_if(ide_swap, ide_pop_word);
    enter(STROBE, {1'b0, widths[7:4]} + 5'd4);
  endtask

  // The body of an Ultra DMA burst.
  task automatic burst;
    if (!burst_continues) begin
      if (HDMARQ && !job_writes) own_xhior <= 1'b1;
      enter(PAUSE, 5'd11);
    end else if (state == READ) begin
      own_xhior <= buffer_almost_full;
    end else if (word_sent) begin
      own_xhior <= !own_xhior;
      state <= LOAD;
    end else if (state == LOAD && (word_prefetched || fifo_has_word)) begin
      if (word_prefetched) hdd <= prefetched_word;
      else {hdd, prefetched_word} <= {2{swap_if(ide_swap, ide_pop_word)}};
      enter(SEND, {1'b0, ide_ultra_cycle} + 5'd1);
    end
  endtask

  /* verilator lint_off MULTIDRIVEN */  // Newer releases count the tasks that it calls as other processes
  always_ff @(posedge clk) begin
    if (rst || clear_now) begin
      go_idle;
      {own_xhior, own_xhiow} <= '1;
      hdd <= '0;
    end else if (step_enable) begin
      if (!timer_done) cycles_left <= cycles_left - 5'd1;
      if (strobe_starts) start_strobe;
      else begin
        case (state)
          IDLE: choose_job;
          SETUP, HOLD: if (timer_done) go_idle;
          REQUEST:
          if (timer_done) begin
            dmack_asserted <= 1'b1;
            if (!burst_can_start) go_idle;
            else if (multiword) enter(NEGATE, 5'd2);
            else enter(ENVELOPE, 5'd2);
          end
          STROBE:
          if (strobe_ends) begin
            {own_xhior, own_xhiow} <= '1;
            enter(RELEASE, 5'd2);
          end
          RELEASE:
          if (timer_done) begin
            hdd_driven <= 1'b0;
            dmack_asserted <= burst_continues && (fifo_ready || ide_interlock);
            enter(NEGATE, {1'b0, widths[3:0]} + 5'd2);
          end
          NEGATE: if (timer_done && !(burst_continues && ide_interlock)) go_idle;

          ENVELOPE:
          if (timer_done) begin
            own_xhiow <= 1'b0;
            if (job_writes) begin
              hdd <= '0;
              hdd_driven <= 1'b1;
              state <= LOAD;
            end else begin
              own_xhior <= 1'b0;
              state <= READ;
            end
          end
          READ, LOAD, SEND: burst;
          PAUSE:
          if (timer_done || !HDMARQ) begin
            own_xhiow <= 1'b1;
            if (!job_writes) own_xhior <= 1'b1;
            enter(STOP, 5'd10);
          end
          STOP:
          if (!HDMARQ) begin
            own_xhior <= 1'b1;
            if (HIORDY) enter(TURN, 5'd5);
          end
          TURN:
          if (timer_done) begin
            hdd <= ide_crc;
            hdd_driven <= 1'b1;
            enter(CRC, 5'd5);
          end
          default:  // CRC
          if (timer_done) begin
            dmack_asserted <= 1'b0;
            enter(HOLD, 5'd2);
          end
        endcase
      end
    end
  end
  /* verilator lint_on MULTIDRIVEN */

`ifndef SYNTHESIS
  always @(posedge clk) begin
    assert (!checks_on || (state == IDLE) == (job == JOB_NONE))
    else $error("The IDE bus must have an owner while it is busy, and only then");
    assert (!checks_on || !(cs_asserted && dmack_asserted))
    else $error("A chip select and XHDMACK are both asserted");
    assert (!checks_on || !hdd_driven || job_writes || state == CRC || state == HOLD)
    else $error("The chip drives HDD while it is the turn of the drive");
    assert (!checks_on || own_xhior || own_xhiow || is_dma && transfer_mode == MODE_ULTRA)
    else $error("Both IDE strobes are asserted");
  end
`endif
endmodule
