// A data transfer from IDE_Go to IDE_Cmp: its count, its CRC, and the buffer between the drive and the FIFO.
module ide_transfer
  import s1r72v05_pkg::*;
  import bus_pkg::*;
  import fifo_pkg::*;
  import ide_pkg::*;
(
    input  logic        clk,                 // 60 MHz, in every power state
    input  logic        rst,                 // Synchronous reset: XRESET, or AllReset
    input  logic        checks_on,           // The chip has been reset, so assertions hold

    // From ide_master
    input  logic        clear_now,           // IDE_Clr drops the job and the transfer at this edge
    input  logic        step_enable,         // The chip is clocked, and IDE_Clr does not act

    // From cpu_bus and write_locks
    input  logic        reg_write,           // A register write takes effect at this edge
    input  write_t      write,               // That write, narrowed to the bits that may change

    // From register_file
    input  logic        ide_dir,             // IDE_Control.Dir: 1 writes to the drive
    input  logic        ide_swap,            // IDE_Config_1.Swap: exchange the bytes of HDD
    input  logic [1:0]  ide_mode,            // IDE_Config_0.Ultra and DMA

    // From ide_sequencer
    input  job_t        job,                 // Who has the IDE bus
    input  logic        word_received,       // A data word arrives on HDD at this edge
    input  logic        word_sent,           // The drive takes a data word at this edge
    input  logic        crc_init,            // An Ultra DMA burst starts, and IDE_CRC with it
    input  logic        crc_update,          // crc_word enters IDE_CRC at this edge
    input  logic [15:0] crc_word,            // The word on HDD
    input  logic        ide_pop,             // The IDE master takes a word from its FIFO at this edge

    // From the pins
    input  logic [15:0] HDD_i,               // IDE data, as on the pads

    // From fifo_bank
    input  fifo_t       ide_fifo_state,      // Counts and pointers of the FIFO that is joined to IDE

    output logic [1:0]  transfer_mode,       // Ultra and DMA, as at the transfer's start
    output logic        ide_go,              // IDE_Control.IDE_Go
    output logic        transfer_started,    // The transfer has started; this lasts an edge beyond an abort
    output logic        transfer_active,     // The transfer has started, and IDE_Go is still 1
    output logic        to_drive,            // Dir at the transfer's start: 1 writes to the drive
    output logic        words_left,          // The transfer is active, and IDE_Count is not 0
    output logic        fifo_ready,          // There is a word to write, or room for one that is read
    output logic        fifo_has_word,       // The FIFO holds two bytes or more
    output logic        word_prefetched,     // An Ultra DMA write has popped a word, and not sent it yet
    output logic        buffer_almost_full,  // An Ultra DMA read must pause the drive
    output logic        ide_push,            // The IDE master puts a word in its FIFO at this edge
    output logic [15:0] ide_push_word,       // The word for ide_push, the first byte on top
    output logic        ide_completes,       // The IDE transfer completes at this edge
    output logic [7:0]  ide_control,         // IDE_Control
    output logic [15:0] ide_crc,             // IDE_CRC
    output logic [23:0] ide_count            // IDE_Count: the bytes that the transfer has left
);
  localparam int BUFFER_SIZE = 8;
  localparam logic [15:0] CRC_SEED = 16'h4ABA, CRC_POLYNOMIAL = 16'h1021;

  logic [15:0] buffer[BUFFER_SIZE];
  logic [2:0] head;
  logic [3:0] buffer_level;

  function automatic logic [15:0] crc_after(input logic [15:0] crc, input logic [15:0] word);
    for (int i = 0; i < 16; i++) crc = crc << 1 ^ {16{crc[15] ^ word[i]}} & CRC_POLYNOMIAL;
    return crc;
  endfunction

  wire       fifo_has_room = room(ide_fifo_state, 1'b0) >= 13'd2;
  wire       word_buffered = word_received && words_left && buffer_level != 4'(BUFFER_SIZE);
  wire [2:0] tail = head + buffer_level[2:0];

  assign transfer_active = transfer_started && ide_go;
  assign words_left = transfer_active && ide_count != '0;
  assign fifo_has_word = room(ide_fifo_state, 1'b1) >= 13'd2;
  assign fifo_ready = to_drive ? word_prefetched || fifo_has_word : buffer_level == '0 && fifo_has_room;
  assign buffer_almost_full = buffer_level >= 4'd2;
  assign ide_push = step_enable && transfer_active && buffer_level != '0 && fifo_has_room;
  assign ide_push_word = buffer[head];
  assign ide_completes = step_enable && transfer_active && ide_count == '0 && buffer_level == '0 && job != JOB_DMA;
  assign ide_control = {4'd0, ide_dir, 2'd0, ide_go};

  always_ff @(posedge clk) begin : update
    logic [23:0] count;
    logic [15:0] crc;

    if (rst) begin
      {ide_go, transfer_started, word_prefetched, head, buffer_level, transfer_mode, to_drive} <= '0;
      ide_count <= '0;
      ide_crc <= '0;
    end else begin
      count = ide_count;
      crc = ide_crc;
      if (word_buffered || word_sent && words_left) count = count - 24'd2;
      if (crc_init) crc = CRC_SEED;
      if (crc_update) crc = crc_after(crc, crc_word);

      if (word_buffered) buffer[tail] <= swap_if(ide_swap, HDD_i);
      if (ide_push) head <= head + 3'd1;
      buffer_level <= buffer_level + {3'd0, word_buffered} - {3'd0, ide_push};
      if (ide_pop && transfer_mode == MODE_ULTRA) word_prefetched <= 1'b1;
      if (word_sent) word_prefetched <= 1'b0;

      if (clear_now || step_enable && transfer_started && !ide_go || ide_completes) begin
        {transfer_started, word_prefetched, buffer_level} <= '0;
        if (ide_completes) ide_go <= 1'b0;
      end else if (step_enable && ide_go && !transfer_started && job != JOB_DMA) begin
        if (ide_count == '0 || ide_mode == MODE_PROHIBITED) ide_go <= 1'b0;
        else {transfer_started, transfer_mode, to_drive} <= {1'b1, ide_mode, ide_dir};
      end

      if (reg_write) begin
        if (hits(write, A_IDE_Control)) ide_go <= sets(write, A_IDE_Control, B_IDE_Control_IDE_Go);
        if (hits(write, A_IDE_Count_H)) count[23:16] = ones(write, A_IDE_Count_H);
        count[15:0] = written(write, A_IDE_Count_M, count[15:0]);
        crc = written(write, A_IDE_CRC_H, crc);
      end
      ide_count <= count;
      ide_crc <= crc;
    end
  end

`ifndef SYNTHESIS
  always @(posedge clk) begin
    assert (!checks_on || buffer_level <= 4'(BUFFER_SIZE))
    else $error("The IDE buffer is out of bounds");
    assert (!checks_on || !(ide_pop && ide_push))
    else $error("The IDE master reads and writes its FIFO at once");
  end
`endif
endmodule
