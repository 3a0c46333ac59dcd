// Narrows a register write to the bits that the power state, the protection registers and IDE_Go let change.
module write_locks
  import s1r72v05_pkg::*;
  import bus_pkg::*;
(
    // From cpu_bus
    input  logic        write_pending,        // A register write is under way
    input  logic [8:0]  write_word,           // Its register index, halved
    input  logic [1:0]  write_lanes,          // Which of its bytes are written, the even one in bit 1
    input  logic [15:0] write_data,           // Its data, the even byte on top

    // From power_manager
    input  logic [3:0]  power,                // PM_State
    input  logic [3:0]  host_map_power,       // The power state that decides what the host map shows and takes

    // From register_file
    input  logic [7:0]  mode_protect,         // ModeProtect: 0x56 unlocks ChipConfig and ClkSelect
    input  logic        port_speed_unlocked,  // H_Protect.PortSpeedWrEnb

    // From ide_master
    input  logic        ide_go,               // IDE_Control.IDE_Go

    output write_t      write                 // That write, narrowed to the bits that may change
);
  localparam logic [7:0] UNLOCKED = 8'h56;

  logic [15:0] mask;
  logic [ 3:0] state;

  always_comb begin
    if (write_pending) begin
      state = write_word >= FIRST_HOST_INDEX[9:1] ? host_map_power : power;
      mask = word_writable_mask(write_word, state) & {{8{write_lanes[1]}}, {8{write_lanes[0]}}};

      // ChipConfig and ClkSelect are odd bytes, the others even ones.
      case (write_word)
        A_ChipConfig[9:1]: if (mode_protect != UNLOCKED) mask[7:0] = '0;
        A_ClkSelect[9:1]: if (mode_protect != UNLOCKED) mask[B_ClkSelect_ClkSelect] = 1'b0;
        A_H_NegoControl_1[9:1]: if (!port_speed_unlocked) mask[8+B_H_NegoControl_1_PortSpeed+:2] = '0;
        A_IDE_Config_0[9:1]: if (ide_go) mask[8+B_IDE_Config_0_DMA+:2] = '0;
        default: ;
      endcase

      write = {write_word, mask, write_data & mask};
    end else begin
      {state, mask, write} = '0;
    end
  end
endmodule
