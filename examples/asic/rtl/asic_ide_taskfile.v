`timescale 1ns/1ps
`default_nettype none

// The three sources of task file cycles: the CPU's single access, the sequential
// write, and the automatic status read.
module asic_ide_taskfile (
    input  wire        clk,
    input  wire        rst_n,
    input  wire        clear,
    input  wire        swap,
    input  wire        active,
    input  wire        intrq,
    // Register bus
    input  wire [1:0]  we,
    input  wire [8:0]  waddr,
    input  wire [15:0] wdata,
    input  wire        value_read,  // of IDE_RdRegValue_1
    input  wire [8:0]  raddr,
    output reg  [15:0] rdata,
    output wire [7:0]  events,
    // Cycle engine
    output wire        request,
    input  wire        start,
    output wire        write,
    output wire [3:0]  addr,
    output wire [15:0] word,
    input  wire        done,
    input  wire [15:0] in_word
);
  localparam [1:0] NONE = 2'd0, SINGLE = 2'd1, SEQUENCE = 2'd2, STATUS = 2'd3;
  localparam [3:0] DATA_PORT = 4'd0, STATUS_PORT = 4'd7;

  reg single_write, single_read, seq_running, auto_enable, auto_due, auto_unread, intrq_q;
  reg [3:0] single_addr, seq_addr, seq_head;
  reg [4:0] seq_count;
  reg [11:0] queue[0:15];
  reg [15:0] rd_value, wr_value;
  reg [1:0] owner;

  wire single = single_write || single_read;
  wire [1:0] source = single ? SINGLE : (seq_running && seq_count != 5'd0) ? SEQUENCE :
                      auto_due ? STATUS : NONE;

  // The data port takes two entries of the queue.
  wire [3:0] seq_second = seq_head + 4'd1;
  wire [11:0] entry = queue[seq_head];
  wire pair = entry[11:8] == DATA_PORT && seq_count != 5'd1;
  wire [7:0] second = pair ? queue[seq_second][7:0] : 8'd0;
  wire [15:0] seq_word = (swap && entry[11:8] == DATA_PORT) ? {entry[7:0], second} :
                                                              {second, entry[7:0]};
  wire [15:0] single_word = swap ? {wr_value[7:0], wr_value[15:8]} : wr_value;

  assign request = source != NONE;
  assign write = source == SEQUENCE || single_write;
  assign addr = single ? single_addr : source == SEQUENCE ? entry[11:8] : STATUS_PORT;
  assign word = !single ? seq_word : single_addr == DATA_PORT ? single_word : {8'd0, single_word[7:0]};

  wire set_addr = we[1] && waddr == 9'h0A0;
  wire asked = set_addr && wdata[15:14] != 2'b00;
  wire refused = asked && (seq_running || auto_due || auto_unread);
  wire seq_control = we[1] && waddr == 9'h0A6 && !seq_running;
  wire set_seq_addr = we[1] && waddr == 9'h0A8;
  wire enqueue = we[0] && waddr == 9'h0A8 && !seq_count[4] && !seq_running;
  wire [3:0] seq_tail = seq_head + seq_count[3:0];
  wire seq_done = seq_running && seq_count == 5'd0;
  wire intrq_rose = intrq && !intrq_q;

  assign events = {done && owner == SINGLE, refused, seq_done, done && owner == STATUS,
                   2'd0, intrq_rose && !auto_enable, 1'b0};

  always @(posedge clk) begin
    intrq_q <= intrq;
    if (enqueue) queue[seq_tail] <= {set_seq_addr ? wdata[11:8] : seq_addr, wdata[7:0]};
  end

  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      {single_write, single_read, seq_running, auto_enable, auto_due, auto_unread} <= 6'd0;
      {single_addr, seq_addr, seq_head} <= 12'd0;
      seq_count <= 5'd0;
      {rd_value, wr_value} <= 32'd0;
      owner <= NONE;
    end else begin
      if (set_addr && !single) begin
        single_addr <= wdata[11:8];
        single_write <= wdata[15] && !refused;
        single_read <= wdata[14] && !wdata[15] && !refused;
      end
      if (we[1] && waddr == 9'h0A4) wr_value[15:8] <= wdata[15:8];
      if (we[0] && waddr == 9'h0A4) wr_value[7:0] <= wdata[7:0];
      if (we[1] && waddr == 9'h0AC) auto_enable <= wdata[15];
      if (set_seq_addr) seq_addr <= wdata[11:8];
      if (enqueue) seq_count <= seq_count + 5'd1;
      if (seq_control) begin
        seq_running <= wdata[15];
        if (wdata[14]) seq_count <= 5'd0;
      end
      if (seq_done) seq_running <= 1'b0;
      if (value_read) auto_unread <= 1'b0;
      if (start) owner <= source;

      if (done)
        case (owner)
          SINGLE: begin
            {single_write, single_read} <= 2'b00;
            if (single_read)
              rd_value <= single_addr != DATA_PORT ? {2{in_word[7:0]}} :
                          swap ? {in_word[7:0], in_word[15:8]} : in_word;
          end
          SEQUENCE: begin
            seq_head <= seq_head + (pair ? 4'd2 : 4'd1);
            seq_count <= seq_count - (pair ? 5'd2 : 5'd1);
          end
          default: begin
            rd_value <= {2{in_word[7:0]}};
            auto_due <= 1'b0;
            auto_unread <= 1'b1;
          end
        endcase

      if (intrq_rose && auto_enable && active) auto_due <= 1'b1;
      if (clear) {single_write, single_read, seq_running, auto_due, auto_unread} <= 5'd0;
    end

  always @*
    case (raddr)
      9'h0A0: rdata = {single_write, single_read, 2'd0, single_addr, 8'd0};
      9'h0A2: rdata = rd_value;
      9'h0A4: rdata = wr_value;
      9'h0A6: rdata = {seq_running, 10'd0, seq_count};
      9'h0AC: rdata = {auto_enable, 15'd0};
      default: rdata = 16'd0;
    endcase
endmodule

`default_nettype wire
