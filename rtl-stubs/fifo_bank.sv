// The counts and pointers of all FIFOs, their areas in the RAM, and the status that their levels raise (§6.6).
module fifo_bank
  import s1r72v05_pkg::*;
  import bus_pkg::*;
  import fifo_pkg::*;
(
    input  logic               clk,                  // 60 MHz, in every power state
    input  logic               rst,                  // Synchronous reset: XRESET, or AllReset
    input  logic               checks_on,            // The chip has been reset, so assertions hold

    // From cpu_bus and write_locks
    input  logic               reg_write,            // A register write takes effect at this edge
    input  write_t             write,                // That write, narrowed to the bits that may change

    // From port_selector
    input  logic [8*FIFOS-1:0] joins,                // Every FIFO's Join register, EP0's lowest
    input  logic [3:0]         cpu_wr_owner,         // The FIFO that is joined to CPU_Wr, or NO_FIFO
    input  logic [3:0]         cpu_rd_owner,         // The FIFO that is joined to CPU_Rd, or NO_FIFO
    input  logic [3:0]         dma0_owner,           // The FIFO that is joined to DMA0, or NO_FIFO
    input  logic [3:0]         dma1_owner,           // The FIFO that is joined to DMA1, or NO_FIFO
    input  logic [3:0]         ide_owner,            // The FIFO that is joined to IDE, or NO_FIFO

    // From the USB core
    input  logic [3:0]         core_fifo,            // The FIFO of that operation

    // From bus_transfer
    input  logic [3:0]         bus_read_fifo,        // The FIFO that the CPU bus reads at this edge
    input  logic [3:0]         bus_write_fifo,       // The FIFO that the CPU bus writes at this edge; NO_FIFO for the door
    input  logic [1:0]         bus_read_bytes,       // How many bytes the CPU bus reads from a FIFO at this edge
    input  logic [1:0]         bus_write_bytes,      // How many bytes the CPU bus writes to the RAM at this edge

    // From ide_master
    input  logic               ide_pop,              // The IDE master takes a word from its FIFO at this edge
    input  logic               ide_push,             // The IDE master puts a word in its FIFO at this edge

    // From core_port
    input  logic               core_commits_pops,    // The packet that the USB core has read leaves its FIFO
    input  logic               core_commits_pushes,  // The packet that the USB core has written enters its FIFO
    input  logic [12:0]        core_packet_bytes,    // The bytes of the USB core's packet so far

    output fifo_t              cpu_wr_fifo_state,    // Counts and pointers of the FIFO that is joined to CPU_Wr
    output fifo_t              cpu_rd_fifo_state,    // Counts and pointers of the FIFO that is joined to CPU_Rd
    output fifo_t              dma0_fifo_state,      // Counts and pointers of the FIFO that is joined to DMA0
    output fifo_t              dma1_fifo_state,      // Counts and pointers of the FIFO that is joined to DMA1
    output fifo_t              ide_fifo_state,       // Counts and pointers of the FIFO that is joined to IDE
    output fifo_t              core_fifo_state,      // Counts and pointers of the FIFO that core_fifo names
    output logic               bus_write_dropped,    // Another port writes to the CPU bus's FIFO at this edge, and wins
    output logic [15:0]        fifo_rd_remain,       // FIFO_RdRemain, with RdRemainValid
    output logic [15:0]        fifo_wr_remain,       // FIFO_WrRemain
    output logic [2:0]         device_levels,        // FIFO_NotEmpty, FIFO_Full, FIFO_Empty of D_FIFO_IntStat
    output logic [2:0]         host_levels,          // FIFO_NotEmpty, FIFO_Full, FIFO_Empty of H_FIFO_IntStat
    output logic [2:0]         media_levels,         // FIFO_NotEmpty, FIFO_Full, FIFO_Empty of MediaFIFO_IntStat
    output logic [12:0]        core_count_ep0,       // The bytes in the FIFO of EP0
    output logic [12:0]        core_count_epa,       // The bytes in the FIFO of EPa
    output logic [12:0]        core_count_epb,       // The bytes in the FIFO of EPb
    output logic [12:0]        core_count_epc,       // The bytes in the FIFO of EPc
    output logic [12:0]        core_count_ch0,       // The bytes in the FIFO of CH0
    output logic [12:0]        core_count_cha,       // The bytes in the FIFO of CHa
    output logic [12:0]        core_count_chb,       // The bytes in the FIFO of CHb
    output logic [12:0]        core_count_chc,       // The bytes in the FIFO of CHc
    output logic [12:0]        core_count_chd,       // The bytes in the FIFO of CHd
    output logic [12:0]        core_count_che        // The bytes in the FIFO of CHe
);
  localparam logic [12:0] EP0_AREA = 13'd64;
  localparam logic [7:0] EP0_MAX_SIZE_BITS = 8'hf << B_D_EP0MaxSize_EP0MaxSize;
  localparam logic [1:0] NOT_EMPTY = 2'(B_D_FIFO_IntStat_FIFO_NotEmpty);
  localparam logic [1:0] FULL = 2'(B_D_FIFO_IntStat_FIFO_Full);
  localparam logic [1:0] EMPTY = 2'(B_D_FIFO_IntStat_FIFO_Empty);

  fifo_t fifos[16];  // From NO_FIFO on, they stay empty and have no room

  // The area registers of EPa to CHe, so that each FIFO has its own two at hand.
  logic [16*FIFO_MEDIA-1:16] starts, ends;
  logic [7:0] ep0_max_size;

  function automatic logic [9:0] start_index(input logic [3:0] fifo);
    if (fifo < FIFO_CH0) start_index = A_D_EPaStartAdrs_H + {4'd0, fifo - FIFO_EPa, 2'd0};
    else start_index = A_H_CH0StartAdrs_H + {4'd0, fifo - FIFO_CH0, 2'd0};
  endfunction

  // EPa and EPb end where the next endpoint starts.
  function automatic logic [9:0] end_index(input logic [3:0] fifo);
    return start_index(fifo) + (fifo < FIFO_EPc ? 10'd4 : 10'd2);
  endfunction

  function automatic fifo_t empty_fifo(input logic [12:0] start, input logic [12:0] limit);
    return {limit[12:2], 13'd0, limit > start ? limit - start : 13'd0, start, start};
  endfunction

  function automatic logic [FIFOS-1:0] clear_commands();
    logic [FIFOS-1:0] named;
    named = {
      sets(write, A_MediaFIFO_Control, B_MediaFIFO_Control_MediaFIFO_Clr),
      5'(ones(write, A_H_CHrFIFO_Clr)),
      sets(write, A_H_CHnControl, B_H_CHnControl_CH0FIFO_Clr),
      3'(ones(write, A_D_EPrFIFO_Clr)),
      sets(write, A_D_EPnControl, B_D_EPnControl_EP0FIFO_Clr)
    };
    if (sets(write, A_D_EPnControl, B_D_EPnControl_AllFIFO_Clr)) named = named | ENDPOINTS;
    if (sets(write, A_H_CHnControl, B_H_CHnControl_AllFIFO_Clr)) named = named | CHANNELS;
    return named;
  endfunction

  // A FIFO takes one read and one write at an edge: the first of each list.
  function automatic logic [12:0] bytes_out(input logic [3:0] fifo);
    if (bus_read_bytes != '0 && bus_read_fifo == fifo) bytes_out = {11'd0, bus_read_bytes};
    else if (ide_pop && ide_owner == fifo) bytes_out = 13'd2;
    else bytes_out = core_commits_pops && core_fifo == fifo ? core_packet_bytes : '0;
  endfunction

  function automatic logic [12:0] bytes_in(input logic [3:0] fifo);
    if (ide_push && ide_owner == fifo) bytes_in = 13'd2;
    else if (core_commits_pushes && core_fifo == fifo) bytes_in = core_packet_bytes;
    else bytes_in = bus_write_fifo == fifo ? {11'd0, bus_write_bytes} : '0;
  endfunction

  function automatic logic reports_levels(input logic [3:0] fifo);
    return fifo == FIFO_MEDIA || joins[8*fifo+B_D_EPaJoin_JoinFIFO_Stat];
  endfunction

  task automatic raise(input logic [3:0] fifo, input logic [1:0] level);
    if (fifo < FIFO_CH0) device_levels[level] <= 1'b1;
    else if (fifo < FIFO_MEDIA) host_levels[level] <= 1'b1;
    else media_levels[level] <= 1'b1;
  endtask

  task automatic clear(input logic [3:0] fifo, input logic [12:0] start, input logic [12:0] limit);
    fifos[fifo] <= empty_fifo(start, limit);
    if (reports_levels(fifo) && room(fifos[fifo], 1'b1) != '0) raise(fifo, EMPTY);
  endtask

  // Applies what all ports do to one FIFO, so it does no harm to call it for each of them.
  task automatic move(input logic [3:0] fifo, input logic [FIFOS-1:0] cleared);
    fifo_t old;
    logic [12:0] out, in, count, free;

    old = fifos[fifo];
    out = bytes_out(fifo);
    in = bytes_in(fifo);
    count = old.count + in - out;
    free = old.free + out - in;
`ifndef SYNTHESIS
    // A FIFO neither underflows nor overflows, and is written only inside its area.
    assert (!checks_on || out <= old.count);
    assert (!checks_on || in <= old.free);
    assert (!checks_on || in == '0 || old.write[12:2] < old.limit);
`endif
    if (!cleared[fifo]) begin
      fifos[fifo] <= {old.limit, count, free, advanced(old, 1'b1, out), advanced(old, 1'b0, in)};
      if (in != out && reports_levels(fifo)) begin
        if (old.count == '0) raise(fifo, NOT_EMPTY);
        if (free == '0) raise(fifo, FULL);
        if (count == '0) raise(fifo, EMPTY);
      end
    end
  endtask

  always @(posedge clk) begin : update
    logic [FIFOS-1:0] cleared;
    logic [3:0] joined;
    logic [15:0] start, limit;
    logic [7:0] max_size;

    if (rst) begin
      for (int i = 0; i < 16; i++) fifos[i] <= '0;
      fifos[FIFO_EP0] <= empty_fifo('0, EP0_AREA);
      ep0_max_size <= 8'(EP0_AREA);
      fifos[FIFO_MEDIA] <= empty_fifo(RAM_SIZE, RAM_SIZE + MEDIA_SIZE);
      {starts, ends} <= '0;
      {device_levels, host_levels, media_levels} <= '0;
    end else begin
      cleared = '0;
      if (reg_write) begin
        device_levels <= device_levels & ~3'(ones(write, A_D_FIFO_IntStat));
        host_levels <= host_levels & ~3'(ones(write, A_H_FIFO_IntStat));
        media_levels <= media_levels & ~3'(ones(write, A_MediaFIFO_IntStat));

        joined = fifo_of_join({write.word, 1'b1});
        if (write.data[B_D_EPaJoin_JoinFIFO_Stat] && room(fifos[joined], 1'b1) != '0) begin
          if (!reports_levels(joined)) raise(joined, NOT_EMPTY);
        end

        cleared = clear_commands();
        max_size = 8'(written(write, A_D_EP0MaxSize, {ep0_max_size, 8'd0}) >> 8) & EP0_MAX_SIZE_BITS;
        if (cleared[FIFO_EP0] || max_size != ep0_max_size) begin
          cleared[FIFO_EP0] = 1'b1;
          ep0_max_size <= max_size;
          clear(FIFO_EP0, '0, 13'(max_size) < EP0_AREA ? 13'(max_size) : EP0_AREA);
        end
        if (cleared[FIFO_MEDIA]) clear(FIFO_MEDIA, RAM_SIZE, RAM_SIZE + MEDIA_SIZE);
        for (int i = 32'(FIFO_EPa); i < 32'(FIFO_MEDIA); i++) begin
          start = written(write, start_index(4'(i)), starts[16*i+:16]);
          limit = written(write, end_index(4'(i)), ends[16*i+:16]);
          if (cleared[i] || start != starts[16*i+:16] || limit != ends[16*i+:16]) begin
            cleared[i] = 1'b1;
            starts[16*i+:16] <= start;
            ends[16*i+:16] <= limit;
            clear(4'(i), start[12:0], limit[12:0] < RAM_SIZE ? limit[12:0] : RAM_SIZE);
          end
        end
      end

      if (bus_read_bytes != '0) move(bus_read_fifo, cleared);
      if (bus_write_bytes != '0 && bus_write_fifo != NO_FIFO) move(bus_write_fifo, cleared);
      if (ide_pop || ide_push) move(ide_owner, cleared);
      if (core_commits_pops || core_commits_pushes) move(core_fifo, cleared);
    end
  end

  assign bus_write_dropped = ide_push && ide_owner == bus_write_fifo ||
      core_commits_pushes && core_fifo == bus_write_fifo;

  assign cpu_wr_fifo_state = fifos[cpu_wr_owner];
  assign cpu_rd_fifo_state = fifos[cpu_rd_owner];
  assign dma0_fifo_state = fifos[dma0_owner];
  assign dma1_fifo_state = fifos[dma1_owner];
  assign ide_fifo_state = fifos[ide_owner];
  assign core_fifo_state = fifos[core_fifo];

  assign fifo_rd_remain = {cpu_rd_owner != NO_FIFO, 2'd0, room(cpu_rd_fifo_state, 1'b1)};
  assign fifo_wr_remain = {3'd0, room(cpu_wr_fifo_state, 1'b0)};

  assign core_count_ep0 = room(fifos[FIFO_EP0], 1'b1);
  assign core_count_epa = room(fifos[FIFO_EPa], 1'b1);
  assign core_count_epb = room(fifos[FIFO_EPb], 1'b1);
  assign core_count_epc = room(fifos[FIFO_EPc], 1'b1);
  assign core_count_ch0 = room(fifos[FIFO_CH0], 1'b1);
  assign core_count_cha = room(fifos[FIFO_CHa], 1'b1);
  assign core_count_chb = room(fifos[FIFO_CHb], 1'b1);
  assign core_count_chc = room(fifos[FIFO_CHc], 1'b1);
  assign core_count_chd = room(fifos[FIFO_CHd], 1'b1);
  assign core_count_che = room(fifos[FIFO_CHe], 1'b1);
endmodule
