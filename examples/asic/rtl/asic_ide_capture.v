`timescale 1ns/1ps
`default_nettype none

// The words that arrive on one edge of DSTROBE. That strobe can outrun the core
// clock, so it clocks a small asynchronous FIFO of its own.
module asic_ide_capture (
    input  wire        strobe,
    input  wire        window,   // steady around every edge that the protocol allows
    input  wire [15:0] data,
    input  wire        clk,
    input  wire        restart,  // pulsed before each burst, while the strobe rests
    input  wire        pop,
    output wire [15:0] head,
    output wire [3:0]  level
);
  reg [15:0] words[0:7];
  reg [3:0] wptr, wgray, rptr;
  wire [3:0] wptr_next = wptr + 4'd1;
  wire [3:0] gray;

  always @(posedge strobe) if (window) words[wptr[2:0]] <= data;

  always @(posedge strobe or posedge restart)
    if (restart) begin
      wptr <= 4'd0;
      wgray <= 4'd0;
    end else if (window) begin
      wptr <= wptr_next;
      wgray <= wptr_next ^ (wptr_next >> 1);
    end

  asic_sync #(.WIDTH(4)) sync (.clk(clk), .d(wgray), .q(gray));

  always @(posedge clk or posedge restart)
    if (restart) rptr <= 4'd0;
    else if (pop) rptr <= rptr + 4'd1;

  assign head = words[rptr[2:0]];
  assign level = {gray[3], ^gray[3:2], ^gray[3:1], ^gray} - rptr;
endmodule

`default_nettype wire
