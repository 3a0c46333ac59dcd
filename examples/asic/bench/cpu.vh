// The CPU and its DMA controller. Addresses and words are those of the register
// map, {even byte, odd byte}; the tasks put them on the lanes of the bus mode.

real t_setup = 8, t_assert = 48, t_negate = 35, t_hold = 8;  // ns, within section 8.4.3
real t_data_hold = 8, t_valid = 35;
reg [7:0] bus_config = 0;  // what ChipConfig holds
reg swapped = 0;
integer errors = 0;
reg [15:0] got;
reg [1:0] dreq_in_strobe;  // the requests at the time when the last must have ended

wire bus8 = bus_config[1:0] == 2'b01;
wire [1:0] dreq = {XDREQ1, XDREQ0} ^ {2{~bus_config[5]}};

task check(input [8*32-1:0] what, input [31:0] value, input [31:0] expected);
  if (value !== expected) begin
    errors = errors + 1;
    $display("FAIL %0s: %0h, expected %0h, at %0.1f ns", what, value, expected, $realtime);
  end
endtask

function crossed(input [8:0] a, input [1:0] dack);
  case ({a[8:1], 1'b0})
    'h24, 'h34, 'h36, 'h40, 'h44, 'h74, 'h78, 'h7A, 'h84, 'h88, 'h8A, 'h9A, 'h9C, 'h9E:
      crossed = swapped && !bus8 && dack != 0;
    default: crossed = swapped && !bus8;
  endcase
endfunction

task cycle(input write, input [8:0] a, input [1:0] lanes, input [15:0] data, input [1:0] dack);
  reg [1:0] pins;
  reg x;
  begin
    x = crossed(a, dack);
    pins = x ? {lanes[0], lanes[1]} : lanes;
    CA = a[8:1];
    XCS = dack != 0 && !bus_config[3];
    {XDACK1, XDACK0} = dack ^ {2{~bus_config[4]}};
    if (bus_config[1]) {XWRH, XBEL} = ~pins;
    else if (bus8) XBEL = lanes[0];
    cd_out = bus8 ? {8'd0, lanes[1] ? data[15:8] : data[7:0]} : x ? {data[7:0], data[15:8]} : data;
    cd_drive = write;
    #(t_setup);
    if (!write) XRD = 0;
    else if (bus_config[1:0] != 0) XWRL = 0;
    else {XWRH, XWRL} = ~pins;
    #(t_valid);
    dreq_in_strobe = dreq;
    if (!write) got = bus8 ? {2{CD[7:0]}} : x ? {CD[7:0], CD[15:8]} : CD;
    #(t_assert - t_valid);
    if (!write) check("CD steady", bus8 ? {2{CD[7:0]}} : x ? {CD[7:0], CD[15:8]} : CD, got);
    {XRD, XWRL} = 2'b11;
    if (!bus_config[1]) XWRH = 1;
    if (t_data_hold > 0) #(t_data_hold);
    cd_drive = 0;
    if (t_hold > t_data_hold) #(t_hold - t_data_hold);
    {XCS, XWRH} = 2'b11;
    {XDACK1, XDACK0} = {2{~bus_config[4]}};
    #(t_negate - t_hold - t_setup);
  end
endtask

task wr8(input [8:0] a, input [7:0] data);
  cycle(1, a, {!a[0], a[0]}, {2{data}}, 0);
endtask

task rd8(input [8:0] a);
  begin
    cycle(0, a, {!a[0], a[0]}, 0, 0);
    got = a[0] ? got[7:0] : got[15:8];
  end
endtask

// One word, or two bytes on the 8-bit bus
task word(input write, input [8:0] a, input [15:0] data, input [1:0] dack);
  reg [7:0] first;
  if (bus8) begin
    cycle(write, a, 2'b10, data, dack);
    first = got[7:0];
    cycle(write, a, 2'b01, data, dack);
    got[15:8] = first;
  end else cycle(write, a, 2'b11, data, dack);
endtask

task wr16(input [8:0] a, input [15:0] data);
  word(1, a, data, 0);
endtask

task expect8(input [8:0] a, input [7:0] value);
  reg [8*32-1:0] name;
  begin
    rd8(a);
    $sformat(name, "byte 0x%h", a);
    check(name, got, value);
  end
endtask

task expect16(input [8:0] a, input [15:0] value);
  reg [8*32-1:0] name;
  begin
    word(0, a, 0, 0);
    $sformat(name, "word 0x%h", a);
    check(name, got, value);
  end
endtask

// Waits for status bits, then clears them.
task await(input [8:0] a, input [7:0] bits);
  begin
    rd8(a);
    while ((got[7:0] & bits) !== bits) rd8(a);
    wr8(a, bits);
  end
endtask

task dma_start(input channel, input [7:0] mode, input read, input [15:0] bytes);
  begin
    wr8('h71 + 16 * channel, mode);
    wr16('h78 + 16 * channel, 0);
    wr16('h7A + 16 * channel, bytes);
    wr8('h72 + 16 * channel, {4'd0, read, 3'd0});
    wr8('h72 + 16 * channel, {4'd0, read, 3'd1});
  end
endtask

task dma_word(input channel, input write, input [15:0] data);
  begin
    while (dreq[channel] !== 1'b1) #11;
    word(write, 0, data, 2'b01 << channel);
  end
endtask
