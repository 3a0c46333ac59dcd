`timescale 1ns/1ps
`default_nettype none

// The IDE master: its registers, the transfer's bookkeeping, and the choice of
// which engine has the bus.
module asic_ide (
    input  wire        clk,
    input  wire        rst_n,
    input  wire        bus8,
    // Register bus
    input  wire [1:0]  we,
    input  wire [8:0]  waddr,
    input  wire [15:0] wdata,
    input  wire        value_read,
    input  wire        take_even,
    input  wire        take_odd,
    input  wire [8:0]  raddr,
    output reg  [15:0] rdata,
    output wire [7:0]  events,
    // Media FIFO
    output wire        fifo_push,
    output wire [15:0] fifo_data,
    input  wire        fifo_can_push,
    output wire        fifo_pop,
    input  wire [15:0] fifo_head,
    input  wire        fifo_can_pop,
    output wire        started,
    output wire        complete,
    output reg         dir,
    // Pins
    input  wire        hdmarq,
    input  wire        hiordy,
    input  wire        hintrq,
    input  wire        xhdasp,
    input  wire        xhpdiag,
    input  wire [15:0] hdd_i,
    output wire [15:0] hdd_o,
    output wire        hdd_oe,
    output wire [2:0]  hda,
    output wire [1:0]  xhcs,
    output wire        xhior,
    output wire        xhiow,
    output wire        xhdmack,
    output wire        xhreset,
    output wire        pins_oe
);
  localparam [14:0] SHORT_RESET = 15'd3000, LONG_RESET = 15'd24000;  // 50 us, 400 us

  reg go, aborting, ultra, dma, active, delay_strobe, interlock, swap, resetting;
  reg [7:0] rmod, tmod;
  reg [3:0] umod;
  reg [23:1] count;
  reg [14:0] reset_timer;

  wire intrq, iordy, pdiag_n, dasp_n;
  reg dmarq_early, dmarq;
  asic_sync #(.WIDTH(4)) pin_sync (
      .clk(clk), .d({hintrq, hiordy, xhpdiag, xhdasp}), .q({intrq, iordy, pdiag_n, dasp_n}));
  always @(posedge clk) {dmarq, dmarq_early} <= {dmarq_early, hdmarq};

  wire strobe_idle, strobe_transferring, strobe_word, udma_idle, udma_word, terminated;
  wire [15:0] strobe_in, udma_in, head, crc;
  wire [4:0] level;

  wire control = we[0] && waddr == 9'h090;
  wire clear = control && wdata[6];
  wire abort = control && go && !wdata[0];
  wire run = go && !aborting;
  wire more = run && count != 23'd0;
  wire bus_busy = strobe_transferring || !udma_idle;
  wire word_done = (strobe_word || udma_word) && more;
  assign started = control && wdata[0] && (!go || clear) && count != 23'd0;
  assign complete = run && count == 23'd0 && !bus_busy && (dir || level == 5'd0);

  // The buffer holds words in the IDE's byte order. A write takes from the FIFO
  // no more than the count still needs.
  assign fifo_push = run && !dir && level != 5'd0 && fifo_can_push;
  assign fifo_pop = run && dir && level < 5'd2 && {18'd0, level} < count && fifo_can_pop;
  assign fifo_data = swap ? {head[7:0], head[15:8]} : head;
  wire [15:0] from_fifo = swap ? {fifo_head[7:0], fifo_head[15:8]} : fifo_head;
  wire ready = dir ? level != 5'd0 : level < 5'd2;

  asic_ide_buffer buffer (
      .clk(clk),
      .rst_n(rst_n),
      .flush(clear || (!run && !bus_busy)),
      .push(dir ? fifo_pop : word_done),
      .push_data(dir ? from_fifo : udma_idle ? strobe_in : udma_in),
      .pop(dir ? word_done : fifo_push),
      .head(head),
      .level(level)
  );

  // A task file cycle goes first whenever the bus is free.
  wire reg_request, reg_write, reg_done;
  wire [3:0] reg_addr;
  wire [15:0] reg_word, taskfile_rdata;
  wire [7:0] taskfile_events;
  wire bus_free = strobe_idle && udma_idle;
  wire reg_start = bus_free && reg_request;
  wire start = bus_free && !reg_request && more && ready && (!dma || dmarq);

  asic_ide_taskfile taskfile (
      .clk(clk), .rst_n(rst_n), .clear(clear), .swap(swap), .active(active), .intrq(intrq),
      .we(we), .waddr(waddr), .wdata(wdata), .value_read(value_read),
      .raddr(raddr), .rdata(taskfile_rdata), .events(taskfile_events),
      .request(reg_request), .start(reg_start), .write(reg_write), .addr(reg_addr),
      .word(reg_word), .done(reg_done), .in_word(strobe_in)
  );

  wire [15:0] strobe_hdd, udma_hdd;
  wire [1:0] cs;
  wire strobe_oe, strobe_dmack, strobe_ior, strobe_iow, udma_oe, udma_dmack, udma_ior, udma_iow;

  asic_ide_strobe strobe (
      .clk(clk), .rst_n(rst_n), .clear(clear), .rmod(rmod), .tmod(tmod),
      .idle(strobe_idle), .in_word(strobe_in),
      .reg_request(reg_request), .reg_start(reg_start), .reg_write(reg_write),
      .reg_addr(reg_addr), .reg_word(reg_word), .reg_done(reg_done),
      .start(start && !(dma && ultra)), .write(dir), .multiword(dma),
      .delay_strobe(delay_strobe), .interlock(interlock), .more(more), .ready(ready),
      .out_word(head), .word_done(strobe_word), .transferring(strobe_transferring),
      .dmarq(dmarq), .iordy_pin(hiordy), .hdd_i(hdd_i), .hdd_o(strobe_hdd), .hdd_oe(strobe_oe),
      .hda(hda), .cs(cs), .dmack(strobe_dmack), .ior(strobe_ior), .iow(strobe_iow)
  );

  asic_ide_udma udma (
      .clk(clk), .rst_n(rst_n), .clear(clear), .start(start && dma && ultra), .write(dir),
      .more(more), .cycle(umod), .idle(udma_idle), .terminated(terminated),
      .level(level), .out_word(head), .in_word(udma_in), .word_done(udma_word),
      .crc_we(waddr == 9'h09A ? we : 2'b00), .crc_wdata(wdata), .crc(crc),
      .dmarq_early(dmarq_early), .iordy(iordy), .iordy_pin(hiordy),
      .hdd_i(hdd_i), .hdd_o(udma_hdd), .hdd_oe(udma_oe),
      .dmack(udma_dmack), .ior(udma_ior), .iow(udma_iow)
  );

  // rst_n isolates the pins until the core has first been clocked.
  assign pins_oe = active && rst_n;
  assign hdd_oe = pins_oe && (strobe_oe || udma_oe);
  assign hdd_o = udma_oe ? udma_hdd : strobe_hdd;
  assign xhcs = ~cs;
  assign xhior = ~(strobe_ior | udma_ior);
  assign xhiow = ~(strobe_iow | udma_iow);
  assign xhdmack = ~(strobe_dmack | udma_dmack);
  assign xhreset = ~resetting;
  assign events = taskfile_events | {5'd0, complete, 1'b0, terminated};

  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      {go, aborting, dir, ultra, dma, active, delay_strobe, interlock, resetting} <= 9'd0;
      swap <= 1'b1;
      {rmod, tmod, umod} <= 20'd0;
      count <= 23'd0;
      reset_timer <= 15'd0;
    end else begin
      // IDE_Go drops at once on an abort; a new transfer waits for the bus to wind down.
      if (started) go <= 1'b1;
      else if (abort || clear || complete) go <= 1'b0;
      aborting <= abort || (aborting && bus_busy);
      if (control && (!go || abort || clear)) dir <= wdata[3];
      if (word_done) count <= count - 23'd1;

      if (resetting) reset_timer <= reset_timer - 15'd1;
      if (reset_timer == 15'd1) resetting <= 1'b0;

      if (we[1])
        case (waddr)
          9'h092: begin
            if (!go) {ultra, dma} <= wdata[9:8];
            if (wdata[15:14] != 2'b00) begin
              resetting <= 1'b1;
              reset_timer <= wdata[14] ? LONG_RESET : SHORT_RESET;
            end
          end
          9'h094: rmod <= wdata[15:8];
          9'h096: umod <= wdata[11:8];
          9'h09E: count[15:8] <= wdata[15:8];
          default: ;
        endcase
      if (we[0])
        case (waddr)
          9'h092: {active, delay_strobe, interlock, swap} <= {wdata[7:6], wdata[4], wdata[2]};
          9'h094: tmod <= wdata[7:0];
          9'h09C: count[23:16] <= wdata[7:0];
          9'h09E: count[7:1] <= wdata[7:1];
          default: ;
        endcase
    end

  wire [15:1] count_low;
  wire [7:0] crc_low;
  asic_count_latch #(.WIDTH(15)) count_latch (
      .clk(clk), .rst_n(rst_n), .take(take_odd && raddr == 9'h09C),
      .drop((|we) && (waddr == 9'h09C || waddr == 9'h09E)), .live(count[15:1]), .shown(count_low));
  asic_count_latch #(.WIDTH(8)) crc_latch (
      .clk(clk), .rst_n(rst_n), .take(take_even && raddr == 9'h09A),
      .drop(!bus8 || ((|we) && waddr == 9'h09A)), .live(crc[7:0]), .shown(crc_low));

  always @*
    case (raddr)
      9'h090: rdata = {dmarq, active && !xhdmack, intrq, iordy, 2'd0, !pdiag_n, !dasp_n,
                       4'd0, dir, 2'd0, go};
      9'h092: rdata = {resetting, resetting, 4'd0, ultra, dma,
                       active, delay_strobe, 1'b0, interlock, 1'b0, swap, 2'd0};
      9'h094: rdata = {rmod, tmod};
      9'h096: rdata = {4'd0, umod, 8'd0};
      9'h09A: rdata = {crc[15:8], crc_low};
      9'h09C: rdata = {8'd0, count[23:16]};
      9'h09E: rdata = {count_low, 1'b0};
      default: rdata = taskfile_rdata;
    endcase
endmodule

`default_nettype wire
