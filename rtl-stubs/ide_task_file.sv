// Accesses to the drive's registers: single ones by the CPU, queued writes, and the automatic status read.
// It offers the sequencer the next job, which starts at once if the bus is free.
module ide_task_file
  import s1r72v05_pkg::*;
  import bus_pkg::*;
  import ide_pkg::*;
(
    input logic clk,
    input logic rst,
    input logic clocked,
    input logic clears,
    input logic steps,

    input logic       reg_read,
    input logic [9:0] read_index,
    input logic       reg_write,
    input write_t     write,

    input logic        ide_swap,
    input logic        ide_auto_status,
    input logic [ 3:0] ide_reg_address,
    input logic [15:0] ide_wr_reg_value,

    input logic [15:0] HDD_i,
    input logic        intrq_rises,
    input job_t        job,
    input logic [ 3:0] address,
    input logic        stores_result,
    input logic        finishes,

    output job_t        next_job,
    output logic        next_writes,
    output logic [ 3:0] next_address,
    output logic [15:0] next_value,
    output logic        refused,
    output logic        seq_done,

    output logic [ 7:0] ide_reg_adrs,
    output logic [ 7:0] ide_seq_control,
    output logic [ 7:0] ide_seq_count,
    output logic [15:0] ide_rd_reg_value
);
  localparam int QUEUE_SIZE = 16;

  logic wr_reg, rd_reg, seq_go;
  logic auto_pending, unread;
  logic request_note, append_note, discard_note, result_read_note;

  logic [3:0] queue_addresses[QUEUE_SIZE];
  logic [7:0] queue_bytes[QUEUE_SIZE];
  logic [3:0] head, seq_address;
  logic [4:0] queued;
  logic [7:0] appended;

  wire       bus_free = steps && job == JOB_NONE;
  wire [3:0] tail = head + queued[3:0];
  wire [3:0] second = head + 4'd1;
  wire       pair = queue_addresses[head] == DATA_REGISTER && queued > 5'd1;

  assign refused = request_note && (seq_go || unread || job == JOB_AUTO);
  assign seq_done = bus_free && next_job == JOB_SEQ && queued == '0;
  assign ide_reg_adrs = {wr_reg, rd_reg, 2'd0, ide_reg_address};
  assign ide_seq_control = {seq_go, 7'd0};
  assign ide_seq_count = {3'd0, queued};

  always_comb begin
    next_job = JOB_NONE;
    next_writes = 1'b0;
    next_address = STATUS_REGISTER;
    next_value = '0;
    if ((wr_reg || rd_reg) && !refused) begin
      next_job = JOB_CPU;
      next_writes = wr_reg;
      next_address = ide_reg_address;
      next_value = swap_if(ide_swap, ide_wr_reg_value);
    end else if (seq_go) begin
      next_job = JOB_SEQ;
      next_writes = 1'b1;
      next_address = queue_addresses[head];
      next_value = {pair ? queue_bytes[second] : 8'd0, queue_bytes[head]};
      if (next_address == DATA_REGISTER) next_value = swap_if(ide_swap, next_value);
    end else if (auto_pending) begin
      next_job = JOB_AUTO;
    end
  end

  always_ff @(posedge clk) begin
    if (rst) begin
      {wr_reg, rd_reg, seq_go, auto_pending, unread} <= '0;
      {request_note, append_note, discard_note, result_read_note} <= '0;
      {head, queued, seq_address} <= '0;
      ide_rd_reg_value <= '0;
    end else if (clocked) begin
      if (refused || finishes && job == JOB_CPU) {wr_reg, rd_reg} <= '0;
      if (stores_result) ide_rd_reg_value <= address == DATA_REGISTER ? swap_if(ide_swap, HDD_i) : {2{HDD_i[7:0]}};

      if (!seq_go) begin
        if (discard_note) begin
          queued <= '0;
        end else if (append_note && queued != 5'(QUEUE_SIZE)) begin
          queue_addresses[tail] <= seq_address;
          queue_bytes[tail] <= appended;
          queued <= queued + 5'd1;
        end
      end else if (seq_done) begin
        seq_go <= 1'b0;
      end else if (bus_free && next_job == JOB_SEQ) begin
        head   <= head + (pair ? 4'd2 : 4'd1);
        queued <= queued - (pair ? 5'd2 : 5'd1);
      end

      if (bus_free && next_job == JOB_AUTO) auto_pending <= 1'b0;
      if (intrq_rises && ide_auto_status) auto_pending <= 1'b1;
      if (result_read_note) unread <= 1'b0;
      if (finishes && job == JOB_AUTO) unread <= 1'b1;
      if (clears) {auto_pending, unread} <= '0;

      {request_note, append_note, discard_note} <= '0;
      result_read_note <= reg_read && read_index == A_IDE_RdRegValue_1;
      if (reg_write) begin
        if (hits(write, A_IDE_RegAdrs)) begin
          wr_reg <= sets(write, A_IDE_RegAdrs, B_IDE_RegAdrs_IDE_WrReg);
          rd_reg <= sets(write, A_IDE_RegAdrs, B_IDE_RegAdrs_IDE_RdReg);
          request_note <= ones(write, A_IDE_RegAdrs) >> B_IDE_RegAdrs_IDE_RdReg != '0;
        end
        if (hits(write, A_IDE_SeqWrRegControl)) begin
          if (sets(write, A_IDE_SeqWrRegControl, B_IDE_SeqWrRegControl_IDE_SeqWrReg)) seq_go <= 1'b1;
          discard_note <= sets(write, A_IDE_SeqWrRegControl, B_IDE_SeqWrRegControl_IDE_SeqWrRegClr);
        end
        if (hits(write, A_IDE_SeqWrRegAdrs)) seq_address <= 4'(ones(write, A_IDE_SeqWrRegAdrs));
        append_note <= hits(write, A_IDE_SeqWrRegValue);
        appended <= ones(write, A_IDE_SeqWrRegValue);
      end
    end
  end
endmodule
