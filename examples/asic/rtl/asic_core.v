`timescale 1ns/1ps
`default_nettype none

// Everything inside the boundary scan ring.
module asic_core #(
    parameter FILTER_NS = 0
) (
    input  wire        ref_clk,
    input  wire        osc_tick,
    input  wire        pll_clk,
    output wire        pll_on,
    output wire        clock_24,
    input  wire        rst_n,
    input  wire        rst_edge_n,  // see asic_die
    // CPU bus
    input  wire        xcs,
    input  wire        xrd,
    input  wire        xwrh,
    input  wire        xwrl,
    input  wire        xbel,
    input  wire [8:1]  ca,
    input  wire [15:0] cd_i,
    output wire [15:0] cd_o,
    output wire [1:0]  cd_oe,
    output wire        xint,
    output wire        xint_oe,
    output wire [1:0]  xdreq,
    input  wire [1:0]  xdack,
    // VBUS
    input  wire        vbus_b,
    input  wire        vbusflg_a,
    output wire        vbusen_a,
    // IDE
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
    output wire        ide_oe
);
  wire clk, core_rst_n, core_on;
  wire [1:0] read_lanes;
  wire [7:0] chip_config;
  wire bus8, rd, wr, even_read, odd_read, take, wr_done, wr_pending, rd_done, rd_pending;
  wire [8:0] addr, waddr, re_addr;
  wire [1:0] dack_reads, dack_writes, rd_dack, wr_dack, wake_lanes;
  wire [1:0] wr_done_lanes, wr_done_dack, rd_done_lanes, rd_done_dack;
  wire [15:0] wake_wdata, wake_rdata, wdata, core_rdata;

  asic_cpu_port #(.FILTER_NS(FILTER_NS)) cpu_port (
      .rst_n(rst_edge_n),
      .xcs(xcs), .xrd(xrd), .xwrh(xwrh), .xwrl(xwrl), .xbel(xbel), .ca(ca), .xdack(xdack),
      .cd_i(cd_i), .cd_o(cd_o), .cd_oe(read_lanes),
      .chip_config(chip_config[4:0]), .core_on(core_on),
      .dack_reads(dack_reads), .dack_writes(dack_writes), .bus8(bus8),
      .rd(rd), .wr(wr), .addr(addr), .even_read(even_read), .odd_read(odd_read),
      .rd_dack(rd_dack), .wr_dack(wr_dack),
      .reg_lanes(wake_lanes), .wr_data(wake_wdata), .wake_rdata(wake_rdata),
      .clk(clk), .core_rdata(core_rdata), .take(take),
      .wr_done(wr_done), .wr_pending(wr_pending), .wr_done_addr(waddr),
      .wr_done_lanes(wr_done_lanes), .wr_done_dack(wr_done_dack), .wr_done_data(wdata),
      .rd_done(rd_done), .rd_pending(rd_pending), .rd_done_addr(re_addr),
      .rd_done_lanes(rd_done_lanes), .rd_done_dack(rd_done_dack)
  );

  wire wake_irq, core_irq, vbus_enable;
  wire reset_req, reset_ack, go_req, go_ack, finished_set, finished_clear;
  wire [4:0] go;
  wire [3:0] pm_state;
  wire [15:0] wakeup_time;

  asic_wake_regs wake_regs (
      .rst_n(rst_edge_n), .wr(wr), .rd(rd), .addr(addr), .lanes(wake_lanes),
      .wdata(wake_wdata), .rdata(wake_rdata),
      .vbus_b(vbus_b), .vbusflg_a(vbusflg_a), .vbus_enable(vbus_enable),
      .chip_config(chip_config), .clock_24(clock_24), .irq(wake_irq),
      .reset_req(reset_req), .reset_ack(reset_ack), .go_req(go_req), .go_ack(go_ack),
      .finished_set(finished_set), .finished_clear(finished_clear),
      .go(go), .wakeup_time(wakeup_time), .pm_state(pm_state)
  );

  asic_power power (
      .ref_clk(ref_clk), .osc_tick(osc_tick), .pll_clk(pll_clk), .rst_n(rst_n),
      .clock_24(clock_24), .wakeup_time(wakeup_time),
      .go(go), .go_req(go_req), .go_ack(go_ack), .reset_req(reset_req), .reset_ack(reset_ack),
      .finished_clear(finished_clear), .finished_set(finished_set),
      .state(pm_state), .pll_on(pll_on),
      .core_on(core_on), .core_clk(clk), .core_rst_n(core_rst_n)
  );

  // The core's register bus: {even, odd} byte pulses for an access that has ended.
  wire [1:0] we = (wr_done && wr_done_dack == 2'b00) ? wr_done_lanes : 2'b00;
  wire [1:0] re = (rd_done && rd_done_dack == 2'b00) ? rd_done_lanes : 2'b00;
  wire take_even = take && even_read;

  wire [3:0] dma_events;
  wire [7:0] ide_events, media_events;
  wire [15:0] regs_rdata, media_rdata, ide_rdata, bus_word, fifo_head, ide_data;
  wire [31:0] dma_rdata;
  wire [1:0] dreq, dma_running, dma_joined, dma_read, dma_write, dma_one_byte, moved;
  wire [6:0] level, space;
  wire wr_odd, rd_odd, ide_push, ide_can_push, ide_pop, ide_can_pop;
  wire ide_start, ide_complete, ide_dir;

  assign core_rdata = (|rd_dack) ? bus_word :
                      regs_rdata | media_rdata | ide_rdata | dma_rdata[31:16] | dma_rdata[15:0];

  asic_core_regs core_regs (
      .clk(clk), .rst_n(core_rst_n), .we(we), .waddr(waddr), .wdata(wdata),
      .raddr(addr), .rdata(regs_rdata), .usb_plls(pm_state[3:2]),
      .dma_events(dma_events), .ide_events(ide_events), .media_events(media_events), .irq(core_irq)
  );

  asic_media media (
      .clk(clk), .rst_n(core_rst_n), .bus8(bus8),
      .we(we), .waddr(waddr), .wdata(wdata), .re(re), .re_addr(re_addr),
      .take_even(take_even), .raddr(addr), .rdata(media_rdata),
      .dma_running(dma_running), .dma_joined(dma_joined),
      .dma_write(|dma_write), .dma_lanes(wr_done_lanes), .dma_read(|dma_read),
      .dma_one_byte(|dma_one_byte), .moved(moved), .bus_word(bus_word),
      .level(level), .space(space), .wr_odd(wr_odd), .rd_odd(rd_odd),
      .ide_push(ide_push), .ide_data(ide_data), .ide_can_push(ide_can_push),
      .ide_pop(ide_pop), .head(fifo_head), .ide_can_pop(ide_can_pop),
      .ide_start(ide_start), .ide_complete(ide_complete), .ide_dir(ide_dir), .events(media_events)
  );

  genvar n;
  generate
    for (n = 0; n < 2; n = n + 1) begin : channel
      asic_dma #(.BASE(n == 0 ? 9'h070 : 9'h080)) dma (
          .clk(clk), .rst_n(core_rst_n), .bus8(bus8),
          .we(we), .waddr(waddr), .wdata(wdata), .re_addr(re_addr),
          .take_even(take_even), .raddr(addr), .rdata(dma_rdata[16*n+:16]),
          .rd(rd), .wr(wr), .dack_strobe(rd_dack[n] | wr_dack[n]),
          .rd_pending(rd_pending), .rd_done(rd_done), .rd_by_dack(rd_done_dack[n]),
          .wr_pending(wr_pending), .wr_done(wr_done), .wr_by_dack(wr_done_dack[n]),
          .dack_reads(dack_reads[n]), .dack_writes(dack_writes[n]), .dreq(dreq[n]),
          .joined(dma_joined[n]), .level(level), .space(space), .rd_odd(rd_odd), .wr_odd(wr_odd),
          .bus_word(bus_word), .moved(moved),
          .fifo_read(dma_read[n]), .fifo_write(dma_write[n]), .one_byte(dma_one_byte[n]),
          .running(dma_running[n]), .events(dma_events[2*n+:2])
      );
    end
  endgenerate

  asic_ide ide (
      .clk(clk), .rst_n(core_rst_n), .bus8(bus8),
      .we(we), .waddr(waddr), .wdata(wdata), .value_read(re[0] && re_addr == 9'h0A2),
      .take_even(take_even), .take_odd(take && odd_read),
      .raddr(addr), .rdata(ide_rdata), .events(ide_events),
      .fifo_push(ide_push), .fifo_data(ide_data), .fifo_can_push(ide_can_push),
      .fifo_pop(ide_pop), .fifo_head(fifo_head), .fifo_can_pop(ide_can_pop),
      .started(ide_start), .complete(ide_complete), .dir(ide_dir),
      .hdmarq(hdmarq), .hiordy(hiordy), .hintrq(hintrq), .xhdasp(xhdasp), .xhpdiag(xhpdiag),
      .hdd_i(hdd_i), .hdd_o(hdd_o), .hdd_oe(hdd_oe), .hda(hda), .xhcs(xhcs),
      .xhior(xhior), .xhiow(xhiow), .xhdmack(xhdmack), .xhreset(xhreset), .pins_oe(ide_oe)
  );

  // XRESET forces the idle levels directly, whatever the flops woke up with.
  wire irq = wake_irq || (core_irq && core_on);
  assign xint = !rst_n || irq == chip_config[7];
  assign xint_oe = !(rst_n && chip_config[6] && xint);
  assign xdreq = (rst_n && chip_config[5]) ? dreq : ~dreq;
  assign cd_oe = rst_n ? read_lanes : 2'b00;
  assign vbusen_a = rst_n && vbus_enable;
endmodule

`default_nettype wire
