// The bus cycles of the IDE master: task file, PIO and multiword DMA (§8.4.4.1-4), and Ultra DMA (§8.4.4.5-6).
// In Ultra DMA, XHIOW is STOP; XHIOR is HDMARDY on a read and HSTROBE on a write; HIORDY is their opposite number.
module ide_sequencer
  import bus_pkg::*;
  import ide_pkg::*;
(
    input logic clk,
    input logic rst,
    input logic cuts_short,
    input logic steps,

    input logic       ide_delay_strobe, ide_interlock, ide_swap,
    input logic [7:0] ide_rmod, ide_tmod,
    input logic [3:0] ide_ultra_cycle,

    // From the task file
    input job_t        next_job,
    input logic        next_writes,
    input logic [ 3:0] next_address,
    input logic [15:0] next_value,
    input logic        seq_done,

    // From the transfer and its FIFO
    input logic [ 1:0] mode,
    input logic        live, drains, more, ready, has_word, held, almost_full,
    input logic [15:0] ide_pop_word, ide_crc,

    input  logic [15:0] HDD_i,
    input  logic        HDMARQ, HIORDY, last_iordy,
    output job_t        job,
    output logic [ 3:0] address,
    output logic        select, ack, drive, own_xhior, own_xhiow,
    output logic        stuck,  // The drive is late with its answer
    output logic [15:0] hdd,

    // What happens at this edge
    output logic        ide_pop, takes, sends, seeds_crc, counts_crc, terminated, stores_result, finishes,
    output logic [15:0] crc_word
);
  typedef enum logic [3:0] {
    IDLE, SETUP, REQUEST, STROBE, RELEASE, NEGATE,
    ENVELOPE, READ, LOAD, SEND, PAUSE, STOP, TURN, CRC, HOLD
  } state_t;

  state_t state;
  logic [4:0] cycles_left;
  logic writes;
  logic [15:0] held_word;
  logic strobes, strobe_ends;

  wire due = cycles_left == '0;
  wire is_dma = job == JOB_DMA;
  wire multiword = is_dma && mode == MODE_MULTIWORD;
  wire wanted = ack && more && HDMARQ;
  wire granted = more && ready && HDMARQ;
  // XHDMACK may rise only just after a strobe (T348, T358), so a burst that is aborted later makes one more.
  wire owes_strobe = !live && ack && HDMARQ && !ide_interlock && (!writes || ready);
  wire [7:0] widths = address == DATA_REGISTER ? ide_tmod : ide_rmod;

  assign stuck = due && (state == STOP || state == STROBE && !last_iordy);
  assign crc_word = writes ? hdd : HDD_i;

  always_comb begin
    strobes = 1'b0;
    strobe_ends = 1'b0;
    ide_pop = 1'b0;
    takes = 1'b0;
    sends = 1'b0;
    seeds_crc = 1'b0;
    counts_crc = 1'b0;
    terminated = 1'b0;
    stores_result = 1'b0;
    finishes = 1'b0;
    if (steps && state != IDLE) begin
      case (state)
        SETUP: strobes = due && (!is_dma || more && ready);
        REQUEST: begin
          seeds_crc = due && granted && mode == MODE_ULTRA;
          strobes   = due && granted && multiword && !ide_delay_strobe;
        end
        STROBE: begin
          strobe_ends = due && (HIORDY || multiword);
          takes = strobe_ends && is_dma && !writes;
          sends = strobe_ends && is_dma && writes;
          stores_result = strobe_ends && !is_dma && !writes;
        end
        NEGATE: begin
          strobes  = due && is_dma && (ready && (mode == MODE_PIO ? more : wanted) || owes_strobe);
          finishes = due;
        end
        READ, PAUSE: begin
          takes = !writes && HDMARQ && HIORDY != last_iordy;
          counts_crc = takes;
        end
        SEND: begin
          sends = wanted && due && !HIORDY && !last_iordy;
          counts_crc = sends;
        end
        default: ;
      endcase
      terminated = (state == READ || state == LOAD || state == SEND) && more && !HDMARQ;
      ide_pop = strobes && is_dma && writes || state == LOAD && wanted && !held && has_word;
    end
  end

  // The new state is due `cycles` edges from now.
  task automatic enter(input state_t next, input logic [4:0] cycles);
    state <= next;
    cycles_left <= cycles - 5'd1;
  endtask

  task automatic go_idle;
    {select, ack, drive} <= '0;
    job <= JOB_NONE;
    enter(IDLE, 5'd1);
  endtask

  task automatic choose_job;
    if (next_job != JOB_NONE) begin
      if (!seq_done) begin
        job <= next_job;
        {select, writes, address, hdd} <= {1'b1, next_writes, next_address, next_value};
        enter(SETUP, 5'd5);
      end
    end else if (mode == MODE_PIO ? more && ready : granted) begin
      job <= JOB_DMA;
      {select, writes, address} <= {mode == MODE_PIO, drains, DATA_REGISTER};
      if (mode == MODE_PIO) enter(SETUP, 5'd5);
      else enter(REQUEST, 5'd5);
    end
  endtask

  task automatic start_strobe;
    if (writes) {own_xhiow, drive} <= 2'b01;
    else own_xhior <= 1'b0;
    if (state == REQUEST) ack <= 1'b1;
    if (ide_pop) hdd <= swap_if(ide_swap, ide_pop_word);
    enter(STROBE, {1'b0, widths[7:4]} + 5'd4);
  endtask

  // The body of an Ultra DMA burst.
  task automatic burst;
    if (!wanted) begin
      if (HDMARQ && !writes) own_xhior <= 1'b1;
      enter(PAUSE, 5'd11);
    end else if (state == READ) begin
      own_xhior <= almost_full;
    end else if (sends) begin
      own_xhior <= !own_xhior;
      state <= LOAD;
    end else if (state == LOAD && (held || has_word)) begin
      if (held) hdd <= held_word;
      else {hdd, held_word} <= {2{swap_if(ide_swap, ide_pop_word)}};
      enter(SEND, {1'b0, ide_ultra_cycle} + 5'd1);
    end
  endtask

  /* verilator lint_off MULTIDRIVEN */  // Newer releases count the tasks that it calls as other processes
  always_ff @(posedge clk) begin
    if (rst || cuts_short) begin
      go_idle;
      {own_xhior, own_xhiow} <= '1;
      hdd <= '0;
    end else if (steps) begin
      if (!due) cycles_left <= cycles_left - 5'd1;
      if (strobes) start_strobe;
      else begin
        case (state)
          IDLE: choose_job;
          SETUP, HOLD: if (due) go_idle;
          REQUEST:
          if (due) begin
            ack <= 1'b1;
            if (!granted) go_idle;
            else if (multiword) enter(NEGATE, 5'd2);
            else enter(ENVELOPE, 5'd2);
          end
          STROBE:
          if (strobe_ends) begin
            {own_xhior, own_xhiow} <= '1;
            enter(RELEASE, 5'd2);
          end
          RELEASE:
          if (due) begin
            drive <= 1'b0;
            ack   <= wanted && (ready || ide_interlock);
            enter(NEGATE, {1'b0, widths[3:0]} + 5'd2);
          end
          NEGATE: if (due && !(wanted && ide_interlock)) go_idle;

          ENVELOPE:
          if (due) begin
            own_xhiow <= 1'b0;
            if (writes) begin
              hdd   <= '0;
              drive <= 1'b1;
              state <= LOAD;
            end else begin
              own_xhior <= 1'b0;
              state <= READ;
            end
          end
          READ, LOAD, SEND: burst;
          PAUSE:
          if (due || !HDMARQ) begin
            own_xhiow <= 1'b1;
            if (!writes) own_xhior <= 1'b1;
            enter(STOP, 5'd10);
          end
          STOP:
          if (!HDMARQ) begin
            own_xhior <= 1'b1;
            if (HIORDY) enter(TURN, 5'd5);
          end
          TURN:
          if (due) begin
            hdd   <= ide_crc;
            drive <= 1'b1;
            enter(CRC, 5'd5);
          end
          default:  // CRC
          if (due) begin
            ack <= 1'b0;
            enter(HOLD, 5'd2);
          end
        endcase
      end
    end
  end
  /* verilator lint_on MULTIDRIVEN */
endmodule
