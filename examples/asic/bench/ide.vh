// What a driver does with the IDE master. IDE_Config_1.Swap stays at 1.

localparam [1:0] PIO = 2'b00, MULTIWORD = 2'b01, ULTRA = 2'b11;

function [15:0] pattern(input [15:0] seed, input integer n);
  pattern = seed + n * 16'h0B3D;
endfunction

task ide_write(input [3:0] register, input [7:0] value);
  begin
    wr16('hA4, {value, 8'd0});
    wr8('hA0, {4'h8, register});
    await('h04, 'h80);
  end
endtask

task ide_expect(input [3:0] register, input [7:0] value);
  begin
    wr8('hA0, {4'h4, register});
    await('h04, 'h80);
    expect16('hA2, {2{value}});
  end
endtask

task ide_command(input [7:0] features, input [7:0] sectors, input [7:0] command);
  begin
    wr16('hA8, {8'd1, features});
    wr16('hA8, {8'd2, sectors});
    wr16('hA8, {8'd7, command});
    expect8('hA7, 3);
    wr8('hA6, 'h80);
    await('h04, 'h20);
  end
endtask

// The drive's interrupt, answered by the automatic status read
task ide_status(input [7:0] value);
  begin
    await('h04, 'h10);
    expect16('hA2, {2{value}});
  end
endtask

task ide_mode(input [1:0] mode);
  begin
    ide_command('h03, mode == ULTRA ? 'h44 : mode == MULTIWORD ? 'h22 : 'h0C, 'hEF);
    ide_status('h50);
    wr8('h92, mode);
  end
endtask

// One sector between the drive and a DMA channel, through the media FIFO
task ide_sector(input [1:0] mode, input write, input channel, input [15:0] seed);
  integer n;
  begin
    wr8('h48, 'h01);
    wr8('h4A, 'h80 | (4 << channel));
    wr8('h05, 'h47);
    ide_command(0, 1, mode == PIO ? (write ? 'h30 : 'h20) : (write ? 'hCA : 'hC8));
    if (mode == PIO && !write) ide_status('h58);
    wr8('h9D, 0);
    wr16('h9E, 2 * disk.words);
    wr8('h91, {4'd0, write, 3'd1});
    dma_start(channel, 0, !write, 2 * disk.words);
    for (n = 0; n < disk.words; n = n + 1) begin
      dma_word(channel, write, pattern(seed, n));
      if (!write) check("word from the drive", got, pattern(seed, n));
    end
    await('h03, 1 << 2 * channel);
    await('h04, 'h04);
    await('h05, 'h40);
    if (mode != PIO || write) ide_status('h50);
    for (n = 0; n < disk.words; n = n + 1)
      check("word in the drive", {disk.sector[n][7:0], disk.sector[n][15:8]}, pattern(seed, n));
    check("CRC errors", disk.crc_errors, 0);
    wr8('h49, 'h8F);
  end
endtask
