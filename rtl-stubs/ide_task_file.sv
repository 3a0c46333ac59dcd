// Accesses to the drive's registers: single ones by the CPU, queued writes, and the automatic status read.
// It offers the sequencer the next job, which starts at once if the bus is free.
module ide_task_file
  import s1r72v05_pkg::*;
  import bus_pkg::*;
  import ide_pkg::*;
(
    input  logic        clk,               // 60 MHz, in every power state
    input  logic        rst,               // Synchronous reset: XRESET, or AllReset
    input  logic        checks_on,         // The chip has been reset, so assertions hold

    // From power_manager
    input  logic        clocked,           // The state is Active60, ActDevice or ActHost

    // From ide_master
    input  logic        clear_requested,   // IDE_Clr was written at the last edge
    input  logic        step_enable,       // The chip is clocked, and IDE_Clr does not act
    input  logic        intrq_rises,       // HINTRQ rises, with ActiveIDE set

    // From cpu_bus and write_locks
    input  logic        reg_read,          // A register read starts at this edge
    input  logic [9:0]  read_index,        // Its register; on a 16-bit bus, the word's odd one
    input  logic        reg_write,         // A register write takes effect at this edge
    input  write_t      write,             // That write, narrowed to the bits that may change

    // From register_file
    input  logic        ide_swap,          // IDE_Config_1.Swap: exchange the bytes of HDD
    input  logic        ide_auto_status,   // IDE_RegConfig.EnAutoStsRd
    input  logic [3:0]  ide_reg_address,   // IDE_RegAdrs.IDE_RegAddress
    input  logic [15:0] ide_wr_reg_value,  // IDE_WrRegValue_0 and _1

    // From the pins
    input  logic [15:0] HDD_i,             // IDE data, as on the pads

    // From ide_sequencer
    input  job_t        job,               // Who has the IDE bus
    input  logic [3:0]  job_address,       // The drive's register that the job is for; bit 3 picks XHCS1
    input  logic        reg_data_valid,    // HDD has the result of a read of the drive's registers
    input  logic        job_done,          // A strobed job has ended its last cycle

    output job_t        next_job,          // The task-file access that waits for the bus, or JOB_NONE
    output logic        next_writes,       // Whether it is a write
    output logic [3:0]  next_address,      // Its register in the drive
    output logic [15:0] next_value,        // Its data, as for HDD
    output logic        request_refused,   // IDE_WrReg or IDE_RdReg is refused, with IDE_RegErr
    output logic        seq_done,          // A sequential write has emptied its queue
    output logic [7:0]  ide_reg_adrs,      // IDE_RegAdrs
    output logic [7:0]  ide_seq_control,   // IDE_SeqWrRegControl
    output logic [7:0]  ide_seq_count,     // IDE_SeqWrRegCnt
    output logic [15:0] ide_rd_reg_value   // IDE_RdRegValue_0 and _1
);
  localparam int QUEUE_SIZE = 16;

  logic wr_reg, rd_reg, seq_go;
  logic auto_pending;   // An automatic status read waits for the bus
  logic status_unread;  // The CPU has not yet read its result
  // What the CPU did at the last edge.
  logic request_cmd, append_cmd, discard_cmd, result_was_read;

  logic [3:0] queue_addresses[QUEUE_SIZE];
  logic [7:0] queue_bytes[QUEUE_SIZE];
  logic [3:0] head, seq_address;
  logic [4:0] queued;
  logic [7:0] appended;

  wire       bus_free = step_enable && job == JOB_NONE;
  wire [3:0] tail = head + queued[3:0];
  wire [3:0] second = head + 4'd1;
  wire       is_data_pair = queue_addresses[head] == DATA_REGISTER && queued > 5'd1;

  assign request_refused = request_cmd && (seq_go || status_unread || job == JOB_AUTO);
  assign seq_done = bus_free && next_job == JOB_SEQ && queued == '0;
  assign ide_reg_adrs = {wr_reg, rd_reg, 2'd0, ide_reg_address};
  assign ide_seq_control = {seq_go, 7'd0};
  assign ide_seq_count = {3'd0, queued};

  always_comb begin
    next_job = JOB_NONE;
    next_writes = 1'b0;
    next_address = STATUS_REGISTER;
    next_value = '0;
    if ((wr_reg || rd_reg) && !request_refused) begin
      next_job = JOB_CPU;
      next_writes = wr_reg;
      next_address = ide_reg_address;
      next_value = swap_if(ide_swap, ide_wr_reg_value);
    end else if (seq_go) begin
      next_job = JOB_SEQ;
      next_writes = 1'b1;
      next_address = queue_addresses[head];
      next_value = {is_data_pair ? queue_bytes[second] : 8'd0, queue_bytes[head]};
      if (next_address == DATA_REGISTER) next_value = swap_if(ide_swap, next_value);
    end else if (auto_pending) begin
      next_job = JOB_AUTO;
    end
  end

  always_ff @(posedge clk) begin
    if (rst) begin
      {wr_reg, rd_reg, seq_go, auto_pending, status_unread} <= '0;
      {request_cmd, append_cmd, discard_cmd, result_was_read} <= '0;
      {head, queued, seq_address} <= '0;
      ide_rd_reg_value <= '0;
    end else if (clocked) begin
      // With a clock, `step_enable` is low only as IDE_Clr acts.
      if (request_refused || job_done && job == JOB_CPU || !step_enable) {wr_reg, rd_reg} <= '0;
      if (reg_data_valid) ide_rd_reg_value <= job_address == DATA_REGISTER ? swap_if(ide_swap, HDD_i) : {2{HDD_i[7:0]}};

      if (!seq_go) begin
        if (discard_cmd) begin
          queued <= '0;
        end else if (append_cmd && queued != 5'(QUEUE_SIZE)) begin
          queue_addresses[tail] <= seq_address;
          queue_bytes[tail] <= appended;
          queued <= queued + 5'd1;
        end
      end else if (seq_done) begin
        seq_go <= 1'b0;
      end else if (bus_free && next_job == JOB_SEQ) begin
        head <= head + (is_data_pair ? 4'd2 : 4'd1);
        queued <= queued - (is_data_pair ? 5'd2 : 5'd1);
      end

      if (bus_free && next_job == JOB_AUTO) auto_pending <= 1'b0;
      if (intrq_rises && ide_auto_status) auto_pending <= 1'b1;
      if (result_was_read) status_unread <= 1'b0;
      if (job_done && job == JOB_AUTO) status_unread <= 1'b1;
      if (clear_requested) {auto_pending, status_unread} <= '0;

      {request_cmd, append_cmd, discard_cmd} <= '0;
      result_was_read <= reg_read && read_index == A_IDE_RdRegValue_1;
      if (reg_write) begin
        // A Go bit reads 1 until its access ends, so a write with neither leaves both.
        if (ones(write, A_IDE_RegAdrs) >> B_IDE_RegAdrs_IDE_RdReg != '0) begin
          wr_reg <= sets(write, A_IDE_RegAdrs, B_IDE_RegAdrs_IDE_WrReg);
          rd_reg <= sets(write, A_IDE_RegAdrs, B_IDE_RegAdrs_IDE_RdReg);
          request_cmd <= 1'b1;
        end
        if (hits(write, A_IDE_SeqWrRegControl)) begin
          if (sets(write, A_IDE_SeqWrRegControl, B_IDE_SeqWrRegControl_IDE_SeqWrReg)) seq_go <= 1'b1;
          discard_cmd <= sets(write, A_IDE_SeqWrRegControl, B_IDE_SeqWrRegControl_IDE_SeqWrRegClr);
        end
        if (hits(write, A_IDE_SeqWrRegAdrs)) seq_address <= 4'(ones(write, A_IDE_SeqWrRegAdrs));
        append_cmd <= hits(write, A_IDE_SeqWrRegValue);
        appended <= ones(write, A_IDE_SeqWrRegValue);
      end
    end
  end

`ifndef SYNTHESIS
  always @(posedge clk) begin
    assert (!checks_on || queued <= 5'(QUEUE_SIZE))
    else $error("The queue of sequential writes is out of bounds");
  end
`endif
endmodule
