// How a register write looks to the blocks, and the functions with which they decode it.
package bus_pkg;
  // One word of the register space. Bits 15:8 of `mask` and `data` belong to its even byte.
  typedef struct packed {
    logic [8:0]  word;  // The register index, halved
    logic [15:0] mask;  // The bits that are written, and that the power state lets change
    logic [15:0] data;  // 0 outside `mask`
  } write_t;

  function automatic logic [15:0] swap_if(input logic swap, input logic [15:0] value);
    return swap ? value << 8 | value >> 8 : value;
  endfunction

  // Each function looks at only a part of the write or the index.
  /* verilator lint_off UNUSEDSIGNAL */

  function automatic logic same_word(input logic [9:0] a, input logic [9:0] b);
    return a[9:1] == b[9:1];
  endfunction

  // The bits of a register that the write covers.
  function automatic logic [7:0] covered(input write_t write, input logic [9:0] index);
    if (write.word != index[9:1]) return '0;
    return index[0] ? write.mask[7:0] : write.mask[15:8];
  endfunction

  // The bits of a register that are written with 1.
  function automatic logic [7:0] ones(input write_t write, input logic [9:0] index);
    if (write.word != index[9:1]) return '0;
    return index[0] ? write.data[7:0] : write.data[15:8];
  endfunction

  // Whether the write covers any bit of a register.
  function automatic logic hits(input write_t write, input logic [9:0] index);
    return covered(write, index) != '0;
  endfunction

  // Whether it writes 1 to the bit at `position`.
  function automatic logic sets(input write_t write, input logic [9:0] index, input int position);
    logic [7:0] bits;
    bits = ones(write, index);
    return bits[position];
  endfunction

  // A pair of plain registers after the write. `index` is that of either.
  function automatic logic [15:0] written(input write_t write, input logic [9:0] index, input logic [15:0] value);
    return write.word == index[9:1] ? value & ~write.mask | write.data : value;
  endfunction

  // The byte of `core_set` or `core_clear` that belongs to a register.
  function automatic logic [7:0] core_bits(input logic [7:0] quad, input logic [31:0] bits, input logic [9:0] index);
    return quad == index[9:2] ? bits[{~index[1:0], 3'd0}+:8] : '0;
  endfunction

  /* verilator lint_on UNUSEDSIGNAL */
endpackage
