// The eleven FIFOs: their numbers, their state and their registers.
package fifo_pkg;
  import s1r72v05_pkg::*;

  localparam logic [12:0] RAM_SIZE = 13'h1200;
  localparam logic [12:0] MEDIA_SIZE = 13'd64;

  // Numbered as on `core_fifo`. NO_FIFO has neither data nor room, so a port that is not joined needs no special case.
  localparam logic [3:0] FIFO_EP0 = 4'd0;
  localparam logic [3:0] FIFO_EPa = 4'd1;
  localparam logic [3:0] FIFO_EPb = 4'd2;
  localparam logic [3:0] FIFO_EPc = 4'd3;
  localparam logic [3:0] FIFO_CH0 = 4'd4;
  localparam logic [3:0] FIFO_CHa = 4'd5;
  localparam logic [3:0] FIFO_CHb = 4'd6;
  localparam logic [3:0] FIFO_CHc = 4'd7;
  localparam logic [3:0] FIFO_CHd = 4'd8;
  localparam logic [3:0] FIFO_CHe = 4'd9;
  localparam logic [3:0] FIFO_MEDIA = 4'd10;
  localparam logic [3:0] NO_FIFO = 4'd11;
  localparam int FIFOS = 11;

  // Sets of FIFOs, a bit each.
  localparam logic [FIFOS-1:0] ENDPOINTS = 11'h00F;
  localparam logic [FIFOS-1:0] CHANNELS = 11'h3F0;
  localparam logic [FIFOS-1:0] MEDIA = 11'h400;

  typedef struct packed {
    logic [10:0] limit;  // The end of its area, in units of four bytes
    logic [12:0] count;
    logic [12:0] free;
    logic [12:0] read;   // The RAM address of its oldest byte
    logic [12:0] write;  // The RAM address for its next byte
  } fifo_t;

  // Each function looks at only a part of the FIFO.
  /* verilator lint_off UNUSEDSIGNAL */

  // How many bytes a port can move: out of the FIFO if it reads, else into it.
  function automatic logic [12:0] room(input fifo_t fifo, input logic is_read);
    return is_read ? fifo.count : fifo.free;
  endfunction

  function automatic logic [12:0] pointer(input fifo_t fifo, input logic is_read);
    return is_read ? fifo.read : fifo.write;
  endfunction

  // That pointer, some bytes further round the FIFO's area.
  function automatic logic [12:0] advanced(input fifo_t fifo, input logic is_read, input logic [12:0] bytes);
    logic [13:0] address;
    address = {1'b0, pointer(fifo, is_read)} + {1'b0, bytes};
    return address[13:2] < {1'b0, fifo.limit} ? address[12:0] : address[12:0] - fifo.count - fifo.free;
  endfunction

  /* verilator lint_on UNUSEDSIGNAL */

  // The FIFO whose Join register is at an index.
  function automatic logic [3:0] fifo_of_join(input logic [9:0] index);
    case (index)
      A_D_EP0Join: return FIFO_EP0;
      A_D_EPaJoin: return FIFO_EPa;
      A_D_EPbJoin: return FIFO_EPb;
      A_D_EPcJoin: return FIFO_EPc;
      A_H_CH0Join: return FIFO_CH0;
      A_H_CHaJoin: return FIFO_CHa;
      A_H_CHbJoin: return FIFO_CHb;
      A_H_CHcJoin: return FIFO_CHc;
      A_H_CHdJoin: return FIFO_CHd;
      A_H_CHeJoin: return FIFO_CHe;
      A_MediaFIFO_Join: return FIFO_MEDIA;
      default: return NO_FIFO;
    endcase
  endfunction
endpackage
