`timescale 1ns/1ps
`default_nettype none

// Every IDE cycle that is timed by a pulse of XHIOR or XHIOW: a register access,
// a run of PIO words, or a multiword DMA burst.
module asic_ide_strobe (
    input  wire        clk,
    input  wire        rst_n,
    input  wire        clear,
    input  wire [7:0]  rmod,
    input  wire [7:0]  tmod,
    output wire        idle,
    output reg  [15:0] in_word,
    // Register access
    input  wire        reg_request,
    input  wire        reg_start,
    input  wire        reg_write,
    input  wire [3:0]  reg_addr,
    input  wire [15:0] reg_word,
    output wire        reg_done,
    // Transfer
    input  wire        start,
    input  wire        write,
    input  wire        multiword,
    input  wire        delay_strobe,
    input  wire        interlock,
    input  wire        more,   // the transfer runs and has words left
    input  wire        ready,  // the buffer has a word, or room for one
    input  wire [15:0] out_word,
    output wire        word_done,
    output wire        transferring,
    // Pins; a 1 drives an active-low pin low
    input  wire        dmarq,
    input  wire        iordy_pin,
    input  wire [15:0] hdd_i,
    output reg  [15:0] hdd_o,
    output reg         hdd_oe,
    output reg  [2:0]  hda,
    output reg  [1:0]  cs,
    output reg         dmack,
    output wire        ior,
    output wire        iow
);
  localparam [2:0] IDLE = 3'd0, SETUP = 3'd1, DELAY = 3'd2, PULSE = 3'd3, HOLD = 3'd4, GAP = 3'd5;

  reg [2:0] state;
  reg [4:0] timer, recovery;
  reg single, writing, dma, data_port, promised, pulse;

  wire [7:0] widths = data_port ? tmod : rmod;
  wire expired = timer == 5'd0;
  wire recovered = recovery == 5'd0;
  wire wanted = more && (dma ? dmarq : !reg_request);
  wire proceed = wanted && ready;
  wire deciding = (state == HOLD && expired) || state == GAP;

  // T348 fixes when XHDMACK may go, so once a burst has passed that point with a
  // word in hand, the word goes even if the transfer is aborted.
  wire next_word = deciding && !single && (proceed || (promised && dmarq));
  wire first_word = state == SETUP && expired && recovered && (single || more) && (!dma || dmarq);
  wire fire = (first_word && !(dma && delay_strobe)) || (state == DELAY && expired) ||
              (next_word && recovered);
  wire ended = state == PULSE && !pulse;

  assign idle = state == IDLE;
  assign transferring = !idle && !single;
  assign word_done = ended && !single;
  assign reg_done = deciding && single;
  assign ior = pulse && !writing;
  assign iow = pulse && writing;

  // T329 allows one clock from HIORDY to the strobe's end. So only this flop sees
  // the pin, and the sequencer follows it a clock later.
  always @(posedge clk or negedge rst_n)
    if (!rst_n) pulse <= 1'b0;
    else if (clear) pulse <= 1'b0;
    else pulse <= fire || (pulse && !(expired && (dma || iordy_pin)));

  always @(posedge clk) if (pulse) in_word <= hdd_i;

  // A state entered with the timer at n lasts n + 1 clocks.
  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      state <= IDLE;
      {timer, recovery} <= 10'd0;
      {single, writing, dma, data_port, promised} <= 5'd0;
      {hdd_oe, hda, cs, dmack} <= 7'd0;
      hdd_o <= 16'd0;
    end else if (clear) begin
      state <= IDLE;
      {hdd_oe, hda, cs, dmack} <= 7'd0;
    end else begin
      if (!expired) timer <= timer - 5'd1;
      if (!recovered) recovery <= recovery - 5'd1;
      case (state)
        IDLE:
          if (reg_start || start) begin
            single <= reg_start;
            writing <= reg_start ? reg_write : write;
            dma <= !reg_start && multiword;
            data_port <= !reg_start || reg_addr == 4'd0;
            cs <= reg_start ? {reg_addr[3], !reg_addr[3]} : {1'b0, !multiword};
            hda <= reg_start ? reg_addr[2:0] : 3'd0;
            hdd_o <= reg_word;
            timer <= 5'd4;  // T323, T341
            state <= SETUP;
          end
        SETUP:
          if (first_word) begin
            dmack <= dma;
            timer <= 5'd1;
            state <= DELAY;
          end else if (expired && recovered) begin
            cs <= 2'b00;
            state <= IDLE;
          end
        PULSE:
          if (ended) begin
            recovery <= {1'b0, widths[3:0]} + 5'd2;
            timer <= 5'd2;  // T326, T348: four clocks from the strobe's end
            state <= HOLD;
          end
        HOLD, GAP: begin
          hdd_oe <= 1'b0;  // T338: two clocks from the strobe's end
          if (next_word) begin
            promised <= dma;
            state <= GAP;
          end else if (deciding && dma && interlock && wanted) state <= GAP;
          else if (deciding) begin
            {hda, cs, dmack} <= 6'd0;
            state <= IDLE;
          end
        end
        default: ;
      endcase
      if (fire) begin
        if (!single) hdd_o <= out_word;
        hdd_oe <= writing;
        promised <= 1'b0;
        timer <= {1'b0, widths[7:4]} + 5'd3;
        state <= PULSE;
      end
    end
endmodule

`default_nettype wire
