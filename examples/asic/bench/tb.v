`timescale 1ns/1ps
`default_nettype none

`include "drive.v"

// Self-checking bench for asic_chip. Its last line is PASS or FAIL.
module tb;
  parameter integer CD_PAD_DELAY = 3;

  `include "board.vh"
  `include "cpu.vh"
  `include "ide.vh"

  integer n;
  real started;
  reg [8*1024-1:0] dump;

  task power_up;
    begin
      #200 XRESET = 1;
      #200 wr8('hB7, 'h00);
      wr8('hB3, 'h00);
      expect8('h20, 'h50);
      expect8('h27, 'h91);
      expect8('hB5, 'h41);
      expect8('h93, 'h00);  // not alive in Sleep
      wr16('h24, 240);      // 10 us
      wr8('h10, 'h01);
      wr8('h22, 'h20);
      started = $realtime;
      expect8('h22, 'h20);
      wait (XINT === 1'b0);
      check("microseconds to Active60", $rtoi(($realtime - started) / 1000), 266);
      #100 expect16('h22, 'h0003);
      wr8('h00, 'h01);
      check("XINT", XINT, 1);
    end
  endtask

  task registers;
    begin
      expect8('h93, 'h04);
      wr16('h14, 'hF747);
      expect16('h14, 'hF747);
      wr8('h15, 'h00);
      expect16('h14, 'hF700);
      wr8('h14, 'h00);
      wr8('h26, 'h80);
      check("VBUSEN_A", VBUSEN_A, 1);
      VBUS_B = 1;
      #200 expect8('h01, 'h80);
      wr8('h01, 'h80);
      expect8('h01, 'h00);
    end
  endtask

  task fifo_by_cpu;
    begin
      wr8('h4A, 'h01);
      expect16('h36, 64);
      for (n = 0; n < 8; n = n + 1) wr16('h32, pattern('h1234, n));
      wr8('h32, 'hA5);
      expect8('h05, 'h04);
      expect16('h36, 47);
      wr8('h4A, 'h02);
      #200 expect16('h34, 'h8000 + 17);
      for (n = 0; n < 8; n = n + 1) expect16('h30, pattern('h1234, n));
      expect8('h38, 'hA5);
      expect8('h05, 'h05);
      wr8('h49, 'h02);
      wr8('h48, 'h01);
    end
  endtask

  task fifo_by_dma;
    begin
      wr8('h4A, 'h04);
      dma_start(0, 0, 0, 40);
      for (n = 0; n < 20; n = n + 1) dma_word(0, 1, pattern('h7711, n));
      check("XDREQ0 in the last strobe", dreq_in_strobe, 0);
      await('h03, 'h01);
      wr8('h4A, 'h08);
      dma_start(1, 1, 1, 40);  // in bursts of 16 bytes
      for (n = 0; n < 20; n = n + 1) begin
        dma_word(1, 0, 0);
        check("word by DMA", got, pattern('h7711, n));
        check("XDREQ1 in the strobe", dreq_in_strobe[1], n % 8 != 7 && n != 19);
      end
      await('h03, 'h04);
      wr8('h49, 'h08);
    end
  endtask

  task ide;
    begin
      wr8('h93, 'h84);
      wr16('h94, 'h1010);
      wr8('h96, 'h01);
      wr8('hAC, 'h80);
      ide_write(3, 'h5A);
      ide_expect(3, 'h5A);
      ide_expect(7, 'h50);
      ide_mode(PIO);
      ide_sector(PIO, 1, 0, 'h0102);
      ide_sector(PIO, 0, 1, 'h0102);
      ide_mode(MULTIWORD);
      ide_sector(MULTIWORD, 1, 1, 'h5566);
      ide_sector(MULTIWORD, 0, 0, 'h5566);
      ide_mode(ULTRA);
      ide_sector(ULTRA, 1, 0, 'hC0DE);
      ide_sector(ULTRA, 0, 1, 'hC0DE);
    end
  endtask

  initial begin
    if (!$value$plusargs("dump=%s", dump)) dump = "run.vcd";
    $dumpfile(dump);
    $dumpvars(1, tb.dut);
    power_up;
    registers;
    fifo_by_cpu;
    fifo_by_dma;
    ide;
    #200;
    if (errors == 0) $display("PASS");
    else $display("FAIL: %0d errors", errors);
    $finish;
  end

  initial begin
    #1000000 $display("FAIL: timed out");
    $finish;
  end
endmodule

`default_nettype wire
