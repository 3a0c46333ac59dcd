`timescale 1ns/1ps
`default_nettype none

// Sixteen words between the IDE bus and the media FIFO. Only an Ultra DMA read
// uses more than two of them, for the words still on their way after a pause.
module asic_ide_buffer (
    input  wire        clk,
    input  wire        rst_n,
    input  wire        flush,
    input  wire        push,
    input  wire [15:0] push_data,
    input  wire        pop,
    output wire [15:0] head,
    output wire [4:0]  level
);
  reg [15:0] words[0:15];
  reg [4:0] wptr, rptr;

  always @(posedge clk) if (push) words[wptr[3:0]] <= push_data;

  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      wptr <= 5'd0;
      rptr <= 5'd0;
    end else begin
      wptr <= flush ? 5'd0 : wptr + {4'd0, push};
      rptr <= flush ? 5'd0 : rptr + {4'd0, pop};
    end

  assign head = words[rptr[3:0]];
  assign level = wptr - rptr;
endmodule

`default_nettype wire
