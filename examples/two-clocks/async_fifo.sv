// A FIFO of eight bytes between two unrelated clocks. Each pointer crosses in Gray code, through two flops.
module async_fifo (
    input  logic       reset,      // asynchronous
    input  logic       write_clk,
    input  logic       push,       // takes `data`, unless `full`
    input  logic [7:0] data,
    output logic       full,
    input  logic       read_clk,
    input  logic       pop,        // moves the oldest byte to `last`, unless `empty`
    output logic [7:0] last,
    output logic [3:0] taken,      // counts those moves
    output logic       empty
);
  logic [7:0] bytes[8];
  logic [3:0] written, written_gray, written_crossing, written_seen;
  logic [3:0] taken_gray, taken_crossing, taken_seen;

  function automatic logic [3:0] gray(input logic [3:0] count);
    return count ^ (count >> 1);
  endfunction

  assign full  = written_gray == (taken_seen ^ 4'b1100);
  assign empty = taken_gray == written_seen;

  always_ff @(posedge write_clk) if (push && !full) bytes[written[2:0]] <= data;

  always_ff @(posedge write_clk or posedge reset)
    if (reset) {written, written_gray, taken_crossing, taken_seen} <= 0;
    else begin
      {taken_seen, taken_crossing} <= {taken_crossing, taken_gray};
      if (push && !full) {written, written_gray} <= {written + 4'd1, gray(written + 4'd1)};
    end

  always_ff @(posedge read_clk or posedge reset)
    if (reset) {last, taken, taken_gray, written_crossing, written_seen} <= 0;
    else begin
      {written_seen, written_crossing} <= {written_crossing, written_gray};
      if (pop && !empty) {last, taken, taken_gray} <= {bytes[taken[2:0]], taken + 4'd1, gray(taken + 4'd1)};
    end
endmodule
