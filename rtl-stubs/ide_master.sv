// The IDE master (§6.8): its three parts, the pins' status, the bus reset and the interrupts.
// It takes a step at every edge while the chip is clocked, and is frozen otherwise.
module ide_master
  import s1r72v05_pkg::*;
  import bus_pkg::*;
  import fifo_pkg::*;
  import ide_pkg::*;
(
    input logic clk,
    input logic rst,

    input logic       reg_read,
    input logic [9:0] read_index,
    input logic       reg_write,
    input write_t     write,
    input logic       clocked,

    input logic        ide_dir, ide_active, ide_delay_strobe, ide_interlock, ide_swap, ide_auto_status,
    input logic [ 1:0] ide_mode,
    input logic [ 7:0] ide_rmod, ide_tmod,
    input logic [ 3:0] ide_ultra_cycle, ide_reg_address,
    input logic [15:0] ide_wr_reg_value,

    output logic [ 7:0] ide_status, ide_control, ide_config_0, ide_reg_adrs, ide_seq_control, ide_seq_count,
    output logic [ 7:0] ide_int_stat,
    output logic [15:0] ide_crc, ide_rd_reg_value,
    output logic [23:0] ide_count,

    input  fifo_t       ide_view,
    input  logic [15:0] ide_pop_word,
    output logic [15:0] ide_push_word,
    output logic        ide_go, ide_pop, ide_push, ide_completes,

    input  logic [15:0] HDD_i,
    input  logic        HDMARQ, HIORDY, HINTRQ, XHDASP, XHPDIAG,
    output logic        ide_enable,
    output logic [ 2:0] own_hda,
    output logic        own_xhcs0, own_xhcs1, own_xhior, own_xhiow, own_xhdmack, own_xhreset,
    output logic [15:0] hdd,
    output logic        hdd_enable
);
  localparam logic [14:0] SHORT_RESET = 15'd3000, LONG_RESET = 15'd24000;

  logic clear_note, short_reset_note, long_reset_note;
  logic [14:0] reset_left;

  // The sequencer
  job_t job;
  logic [3:0] address;
  logic select, ack, drive, stuck;
  logic takes, sends, seeds_crc, counts_crc, terminated, stores_result, finishes;
  logic [15:0] crc_word;
  // The task file
  job_t next_job;
  logic next_writes, refused, seq_done;
  logic [3:0] next_address;
  logic [15:0] next_value;
  // The transfer
  logic [1:0] mode;
  logic run, live, drains, more, ready, has_word, held, almost_full;

  wire clears = clocked && clear_note;
  wire winding_down = job == JOB_DMA && !run && !stuck;
  wire cuts_short = clears && !winding_down;
  wire steps = clocked && !cuts_short;
  wire last_iordy = ide_status[B_IDE_Status_IORDY];
  wire intrq_rises = HINTRQ && !ide_status[B_IDE_Status_INTRQ] && ide_active;

  ide_task_file u_task_file (.*);
  ide_transfer u_transfer (.*);
  ide_sequencer u_sequencer (.*);

  assign own_hda = select ? address[2:0] : '0;
  assign own_xhcs0 = !(select && !address[3]);
  assign own_xhcs1 = !(select && address[3]);
  assign own_xhdmack = !ack;
  assign own_xhreset = reset_left == '0;
  assign hdd_enable = ide_enable && drive;
  assign ide_config_0 = {{2{!own_xhreset}}, 4'd0, ide_mode};

  always_ff @(posedge clk) begin
    if (rst) begin
      {clear_note, short_reset_note, long_reset_note, ide_enable} <= '0;
      reset_left   <= '0;
      ide_status   <= '0;
      ide_int_stat <= '0;
    end else if (clocked) begin
      {clear_note, short_reset_note, long_reset_note} <= '0;
      if (reg_write) begin
        clear_note <= sets(write, A_IDE_Control, B_IDE_Control_IDE_Clr);
        short_reset_note <= sets(write, A_IDE_Config_0, B_IDE_Config_0_IDE_BusReset);
        long_reset_note <= sets(write, A_IDE_Config_0, B_IDE_Config_0_IDE_LongBusReset);
        ide_int_stat <= ide_int_stat & ~ones(write, A_IDE_IntStat);
      end

      ide_status <= {HDMARQ, ack, HINTRQ, HIORDY, 2'd0, !XHPDIAG, !XHDASP};
      ide_enable <= ide_active;

      if (long_reset_note) reset_left <= LONG_RESET;
      else if (short_reset_note) reset_left <= SHORT_RESET;
      else if (!own_xhreset) reset_left <= reset_left - 15'd1;

      if (finishes && job == JOB_CPU) ide_int_stat[B_IDE_IntStat_IDE_RegCmp] <= 1'b1;
      if (finishes && job == JOB_AUTO) ide_int_stat[B_IDE_IntStat_CompleteINTRQ] <= 1'b1;
      if (refused) ide_int_stat[B_IDE_IntStat_IDE_RegErr] <= 1'b1;
      if (seq_done) ide_int_stat[B_IDE_IntStat_IDE_SeqWrRegCmp] <= 1'b1;
      if (ide_completes) ide_int_stat[B_IDE_IntStat_IDE_Cmp] <= 1'b1;
      if (intrq_rises && !ide_auto_status) ide_int_stat[B_IDE_IntStat_DetectINTRQ] <= 1'b1;
      if (terminated) ide_int_stat[B_IDE_IntStat_DetectTerm] <= 1'b1;
    end
  end
endmodule
