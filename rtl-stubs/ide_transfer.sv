// A data transfer from IDE_Go to IDE_Cmp: its count, its CRC, and the buffer between the drive and the FIFO.
module ide_transfer
  import s1r72v05_pkg::*;
  import bus_pkg::*;
  import fifo_pkg::*;
  import ide_pkg::*;
(
    input logic clk,
    input logic rst,
    input logic cuts_short,
    input logic steps,

    input logic   reg_write,
    input write_t write,

    input logic       ide_dir,
    input logic       ide_swap,
    input logic [1:0] ide_mode,

    // From the sequencer: a word arrives or leaves; the CRC starts afresh, or takes in a word.
    input job_t        job,
    input logic [15:0] HDD_i,
    input logic        takes,
    input logic        sends,
    input logic        seeds_crc,
    input logic        counts_crc,
    input logic [15:0] crc_word,
    input logic        ide_pop,

    output logic [1:0] mode,
    output logic       ide_go,
    output logic       run,
    output logic       live,
    output logic       drains,
    output logic       more,
    output logic       ready,
    output logic       has_word,
    output logic       held,         // An Ultra DMA write has popped a word, and not sent it yet
    output logic       almost_full,

    input  fifo_t       ide_view,
    output logic        ide_push,
    output logic [15:0] ide_push_word,
    output logic        ide_completes,

    output logic [ 7:0] ide_control,
    output logic [15:0] ide_crc,
    output logic [23:0] ide_count
);
  localparam int BUFFER_SIZE = 8;
  localparam logic [15:0] CRC_SEED = 16'h4ABA, CRC_POLYNOMIAL = 16'h1021;

  logic [15:0] buffer[BUFFER_SIZE];
  logic [2:0] head;
  logic [3:0] level;

  function automatic logic [15:0] crc_after(input logic [15:0] crc, input logic [15:0] word);
    for (int i = 0; i < 16; i++) crc = crc << 1 ^ {16{crc[15] ^ word[i]}} & CRC_POLYNOMIAL;
    return crc;
  endfunction

  wire       has_room = room(ide_view, 1'b0) >= 13'd2;
  wire       keeps = takes && more && level != 4'(BUFFER_SIZE);
  wire [2:0] tail = head + level[2:0];

  assign live = run && ide_go;
  assign more = live && ide_count != '0;
  assign has_word = room(ide_view, 1'b1) >= 13'd2;
  assign ready = drains ? held || has_word : level == '0 && has_room;
  assign almost_full = level >= 4'd2;
  assign ide_push = steps && live && level != '0 && has_room;
  assign ide_push_word = buffer[head];
  assign ide_completes = steps && live && ide_count == '0 && level == '0 && job != JOB_DMA;
  assign ide_control = {4'd0, ide_dir, 2'd0, ide_go};

  always_ff @(posedge clk) begin : update
    logic [23:0] count;
    logic [15:0] crc;

    if (rst) begin
      {ide_go, run, held, head, level, mode, drains} <= '0;
      ide_count <= '0;
      ide_crc   <= '0;
    end else begin
      count = ide_count;
      crc   = ide_crc;
      if (keeps || sends && more) count = count - 24'd2;
      if (seeds_crc) crc = CRC_SEED;
      if (counts_crc) crc = crc_after(crc, crc_word);

      if (keeps) buffer[tail] <= swap_if(ide_swap, HDD_i);
      if (ide_push) head <= head + 3'd1;
      level <= level + {3'd0, keeps} - {3'd0, ide_push};
      if (ide_pop && mode == MODE_ULTRA) held <= 1'b1;
      if (sends) held <= 1'b0;

      if (cuts_short || steps && run && !ide_go || ide_completes) begin
        {run, held, level} <= '0;
        if (ide_completes) ide_go <= 1'b0;
      end else if (steps && ide_go && !run && job != JOB_DMA) begin
        if (ide_count == '0 || ide_mode == MODE_PROHIBITED) ide_go <= 1'b0;
        else {run, mode, drains} <= {1'b1, ide_mode, ide_dir};
      end

      if (reg_write) begin
        if (hits(write, A_IDE_Control)) ide_go <= sets(write, A_IDE_Control, B_IDE_Control_IDE_Go);
        if (hits(write, A_IDE_Count_H)) count[23:16] = ones(write, A_IDE_Count_H);
        count[15:0] = written(write, A_IDE_Count_M, count[15:0]);
        crc = written(write, A_IDE_CRC_H, crc);
      end
      ide_count <= count;
      ide_crc   <= crc;
    end
  end
endmodule
