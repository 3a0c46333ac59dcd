`timescale 1ns/1ps
`default_nettype none

// Ultra DMA bursts. XHIOW is STOP; XHIOR is HDMARDY- in a read and HSTROBE in a
// write; HIORDY is DSTROBE in a read and DDMARDY- in a write.
module asic_ide_udma (
    input  wire        clk,
    input  wire        rst_n,
    input  wire        clear,
    input  wire        start,
    input  wire        write,
    input  wire        more,        // the transfer runs and has words left
    input  wire [3:0]  cycle,
    output wire        idle,
    output wire        terminated,  // by the drive, before the count ran out
    // Buffer
    input  wire [4:0]  level,
    input  wire [15:0] out_word,
    output wire [15:0] in_word,
    output wire        word_done,
    // CRC register
    input  wire [1:0]  crc_we,
    input  wire [15:0] crc_wdata,
    output reg  [15:0] crc,
    // Pins
    input  wire        dmarq_early, // after one flop
    input  wire        iordy,       // after two
    input  wire        iordy_pin,
    input  wire [15:0] hdd_i,
    output reg  [15:0] hdd_o,
    output reg         hdd_oe,
    output reg         dmack,
    output reg         ior,         // 1 drives the pin low
    output reg         iow
);
  localparam [3:0] IDLE = 4'd0, SETUP = 4'd1, ENVELOPE = 4'd2, READ = 4'd3, WRITE = 4'd4,
                   PAUSE = 4'd5, STOP = 4'd6, TURN = 4'd7, SEND_CRC = 4'd8, HOLD = 4'd9;
  localparam [15:0] CRC_SEED = 16'h4ABA;

  // x^16 + x^12 + x^5 + 1, with DD0 shifted in first
  function [15:0] crc_step(input [15:0] value, input [15:0] word);
    integer n;
    begin
      crc_step = value;
      for (n = 0; n < 16; n = n + 1)
        crc_step = {crc_step[14:0], 1'b0} ^ ({16{crc_step[15] ^ word[n]}} & 16'h1021);
    end
  endfunction

  reg [3:0] state, timer;
  reg writing, by_drive, loaded, window, restart, rising_next;
  wire expired = timer == 4'd0;

  wire [15:0] fall_word, rise_word;
  wire [3:0] fall_level, rise_level;
  wire receiving = dmack && !writing;
  wire waiting = receiving && (rising_next ? rise_level : fall_level) != 4'd0;
  wire received = waiting && (!level[4] || !more);
  wire [5:0] backlog = {1'b0, level} + {2'd0, fall_level} + {2'd0, rise_level};

  asic_ide_capture falling (
      .strobe(~iordy_pin), .window(window), .data(hdd_i), .clk(clk), .restart(restart),
      .pop(received && !rising_next), .head(fall_word), .level(fall_level));
  asic_ide_capture rising (
      .strobe(iordy_pin), .window(window), .data(hdd_i), .clk(clk), .restart(restart),
      .pop(received && rising_next), .head(rise_word), .level(rise_level));

  wire sent = state == WRITE && loaded && expired && !iordy && dmarq_early && more;
  assign in_word = rising_next ? rise_word : fall_word;
  assign word_done = received || sent;
  assign idle = state == IDLE;
  assign terminated = state == TURN && expired && !waiting && by_drive && more;

  // Words past the count are dropped, but the drive has them in its CRC.
  always @(posedge clk or negedge rst_n)
    if (!rst_n) crc <= 16'd0;
    else if (state == ENVELOPE) crc <= CRC_SEED;
    else if (word_done) crc <= crc_step(crc, writing ? hdd_o : in_word);
    else begin
      if (crc_we[1]) crc[15:8] <= crc_wdata[15:8];
      if (crc_we[0]) crc[7:0] <= crc_wdata[7:0];
    end

  // A state entered with the timer at n lasts n + 1 clocks.
  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      state <= IDLE;
      timer <= 4'd0;
      {writing, by_drive, loaded, window, restart, rising_next} <= 6'd0;
      {hdd_oe, dmack, ior, iow} <= 4'd0;
      hdd_o <= 16'd0;
    end else if (clear) begin
      state <= IDLE;
      {window, restart, hdd_oe, dmack, ior, iow} <= 6'd0;
    end else begin
      if (!expired) timer <= timer - 4'd1;
      if (received) rising_next <= ~rising_next;
      restart <= 1'b0;
      case (state)
        IDLE:
          if (start) begin
            writing <= write;
            {by_drive, loaded, rising_next} <= 3'd0;
            restart <= 1'b1;
            timer <= 4'd4;  // T361, T381
            state <= SETUP;
          end
        SETUP:
          if (!more || !dmarq_early) state <= IDLE;
          else if (expired) begin
            dmack <= 1'b1;
            timer <= 4'd1;  // T363, T384
            state <= ENVELOPE;
          end
        ENVELOPE:
          if (expired) begin
            iow <= 1'b1;
            ior <= !writing;
            window <= !writing;
            state <= writing ? WRITE : READ;
          end
        READ:
          // T37a leaves time for two flops in all, so these are the second.
          if (!dmarq_early) begin
            {ior, iow, window} <= 3'd0;
            by_drive <= 1'b1;
            state <= STOP;
          end else if (!more) begin
            ior <= 1'b0;
            timer <= 4'd11;  // T371
            state <= PAUSE;
          end else if (backlog >= 6'd5) ior <= 1'b0;
          else if (backlog <= 6'd2) ior <= 1'b1;
        WRITE:
          if (!dmarq_early || !more) begin
            by_drive <= !dmarq_early;
            timer <= dmarq_early ? 4'd2 : 4'd0;  // ATA's tSS; a drive that stops has waited tRP
            state <= PAUSE;
          end else if (sent) begin
            ior <= ~ior;
            loaded <= 1'b0;
          end else if (!loaded && level != 5'd0) begin
            hdd_o <= out_word;
            hdd_oe <= 1'b1;
            loaded <= 1'b1;
            timer <= cycle;  // T387
          end
        PAUSE:
          if (expired || (!writing && !dmarq_early)) begin
            {iow, window} <= 2'd0;
            state <= STOP;
          end
        STOP:
          if (!dmarq_early) begin
            ior <= 1'b0;
            timer <= 4'd3;  // with the flop before and this clock, T374
            if (iordy) state <= TURN;
          end
        TURN:
          if (expired && !waiting) begin
            hdd_o <= crc;
            hdd_oe <= 1'b1;
            timer <= 4'd5;  // T375, T376, T378
            state <= SEND_CRC;
          end
        SEND_CRC:
          if (expired) begin
            dmack <= 1'b0;
            timer <= 4'd1;  // T379, and with the idle clock T377
            state <= HOLD;
          end
        default:
          if (expired) begin
            hdd_oe <= 1'b0;
            state <= IDLE;
          end
      endcase
    end
endmodule

`default_nettype wire
