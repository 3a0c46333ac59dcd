`timescale 1ns/1ps
`default_nettype none

// The 64-byte media FIFO. Even and odd bytes sit in separate RAMs, so one or
// two bytes can move in a clock at any alignment. Bits 15:8 are the earlier byte.
module asic_fifo (
    input  wire        clk,
    input  wire        rst_n,
    input  wire        clear,
    input  wire [1:0]  push,  // bytes; the caller keeps within the free space
    input  wire [15:0] push_data,
    input  wire [1:0]  pop,   // bytes; the caller keeps within the level
    output wire [15:0] head,
    output reg  [6:0]  level,
    output wire [6:0]  level_next,
    output wire        wr_odd,
    output wire        rd_odd
);
  reg [5:0] wptr, rptr;
  wire [5:0] rptr_next = clear ? 6'd0 : rptr + {4'd0, pop};
  wire [7:0] even_q, odd_q;

  assign level_next = clear ? 7'd0 : level + {5'd0, push} - {5'd0, pop};
  assign wr_odd = wptr[0];
  assign rd_odd = rptr[0];

  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      wptr <= 6'd0;
      rptr <= 6'd0;
      level <= 7'd0;
    end else begin
      wptr <= clear ? 6'd0 : wptr + {4'd0, push};
      rptr <= rptr_next;
      level <= level_next;
    end

  // The RAMs read ahead, so the head is right in the clock after a pop.
  asic_ram even (
      .clk(clk),
      .we(wr_odd ? push[1] : |push),
      .waddr(wptr[5:1] + {4'd0, wr_odd}),
      .wdata(wr_odd ? push_data[7:0] : push_data[15:8]),
      .raddr(rptr_next[5:1] + {4'd0, rptr_next[0]}),
      .rdata(even_q)
  );
  asic_ram odd (
      .clk(clk),
      .we(wr_odd ? |push : push[1]),
      .waddr(wptr[5:1]),
      .wdata(wr_odd ? push_data[15:8] : push_data[7:0]),
      .raddr(rptr_next[5:1]),
      .rdata(odd_q)
  );

  // Bytes past the level read 0, which keeps unwritten RAM off the pins.
  assign head[15:8] = level == 7'd0 ? 8'd0 : rd_odd ? odd_q : even_q;
  assign head[7:0]  = level <= 7'd1 ? 8'd0 : rd_odd ? even_q : odd_q;
endmodule

`default_nettype wire
