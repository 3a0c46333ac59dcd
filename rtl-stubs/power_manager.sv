// Walks the path Sleep - Snooze - Active60 - ActDevice or ActHost, one timed step after another (§6.5).
module power_manager
  import s1r72v05_pkg::*;
  import bus_pkg::*;
(
    input  logic        clk,             // 60 MHz, in every power state
    input  logic        rst,             // Synchronous reset: XRESET, or AllReset
    input  logic        checks_on,       // The chip has been reset, so assertions hold

    // From cpu_bus and write_locks
    input  logic        reg_write,       // A register write takes effect at this edge
    input  write_t      write,           // That write, narrowed to the bits that may change

    // From register_file
    input  logic [15:0] wakeup_time,     // WakeupTim, in periods of the crystal
    input  logic        crystal_24mhz,   // ClkSelect: the crystal has 24 MHz, not 12
    input  logic        one_port,        // ClkSelect.PORT1x2: host and device share a port

    output logic [3:0]  power,           // PM_State
    output logic [3:0]  host_map_power,  // The power state that decides what the host map shows and takes
    output logic        clocked,         // The state is Active60, ActDevice or ActHost
    output logic        usb_clocked,     // The state is ActDevice or ActHost
    output logic [7:0]  pm_control_0,    // PM_Control_0: the Go bit of the transition under way
    output logic        finished_pm      // MainIntStat.FinishedPM
);
  localparam logic [18:0] PLL_CYCLES = 19'd15000;
  localparam logic [18:0] STEP_DOWN_CYCLES = 19'd8;

  logic [ 3:0] target;
  logic [18:0] timer;

  function automatic logic [3:0] next_state();
    case (power)
      PM_Sleep: next_state = PM_Snooze;
      PM_Snooze: next_state = target == PM_Sleep ? PM_Sleep : PM_Active60;
      PM_Active60: next_state = target < PM_Active60 ? PM_Snooze : target;
      default: next_state = PM_Active60;
    endcase
  endfunction

  // WakeupTim counts periods of the crystal: 5 cycles at 12 MHz, 2.5 at 24 MHz.
  function automatic logic [18:0] step_cycles();
    logic [18:0] wakeup;
    wakeup = 19'd5 * {3'd0, wakeup_time};
    if (power == PM_Sleep) step_cycles = 19'd1 + (crystal_24mhz ? (wakeup + 19'd1) >> 1 : wakeup);
    else step_cycles = next_state() < power ? STEP_DOWN_CYCLES : PLL_CYCLES;
  endfunction

  task automatic request(input int go, input logic [3:0] state);
    if (sets(write, A_PM_Control_0, go)) begin
      pm_control_0 <= 8'd1 << go;
      target <= state;
    end
  endtask

  assign usb_clocked = power == PM_ActDevice || power == PM_ActHost;
  assign clocked = usb_clocked || power == PM_Active60;
  assign host_map_power = one_port && power == PM_ActDevice ? PM_ActHost : power;

  always_ff @(posedge clk) begin
    if (rst) begin
      power <= PM_Sleep;
      pm_control_0 <= '0;
      timer <= '0;
      finished_pm <= 1'b0;
    end else begin
      if (reg_write) finished_pm <= finished_pm && !sets(write, A_MainIntStat, B_MainIntStat_FinishedPM);

      if (pm_control_0 == '0) begin
        if (reg_write) begin
          // The highest bit comes last, and so wins.
          request(B_PM_Control_0_GoActHost, PM_ActHost);
          request(B_PM_Control_0_GoActDevice, PM_ActDevice);
          request(B_PM_Control_0_GoActive60, PM_Active60);
          request(B_PM_Control_0_GoSNOOZE, PM_Snooze);
          request(B_PM_Control_0_GoSLEEP, PM_Sleep);
        end
      end else if (timer != '0) begin
        timer <= timer - 19'd1;
        if (timer == 19'd1) power <= next_state();
      end else if (power != target) begin
        timer <= step_cycles();
      end else begin
        pm_control_0 <= '0;
        finished_pm <= 1'b1;
      end
    end
  end

`ifndef SYNTHESIS
  always @(posedge clk) begin
    assert (!checks_on || (pm_control_0 & pm_control_0 - 8'd1) == '0)
    else $error("Two Go bits are set in PM_Control_0");
  end
`endif
endmodule
