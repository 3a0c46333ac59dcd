// Mirrors VBUS and the line states of both USB ports, even in reset, and notices their changes.
module port_status
  import s1r72v05_pkg::*;
  import bus_pkg::*;
(
    input  logic       clk,                 // 60 MHz, in every power state
    input  logic       rst,                 // Synchronous reset: XRESET, or AllReset

    // From cpu_bus and write_locks
    input  logic       reg_write,           // A register write takes effect at this edge
    input  write_t     write,               // That write, narrowed to the bits that may change

    // From the pins
    input  logic       VBUS_B,              // VBUS of the device port
    input  logic       VBUSFLG_A,           // Fault flag of the host port's power switch, active low

    // From the USB core
    input  logic [1:0] core_device_line,    // Line state of the device port
    input  logic [1:0] core_host_line,      // Line state of the host port

    output logic [7:0] d_usb_status,        // D_USB_Status, but for FSxHS, which the register file holds
    output logic [7:0] h_usb_status,        // H_USB_Status
    output logic       vbus_changed,        // DeviceIntStat.VBUS_Changed
    output logic       vbus_error,          // HostIntStat.VBUS_Err
    output logic       line_state_changed   // HostIntStat.LineStateChanged
);
  always_ff @(posedge clk) begin
    d_usb_status <= {VBUS_B, 5'd0, core_device_line};
    h_usb_status <= {!VBUSFLG_A, 5'd0, core_host_line};

    if (rst) begin
      vbus_changed <= 1'b0;
      vbus_error <= 1'b0;
      line_state_changed <= 1'b0;
    end else begin
      if (reg_write) begin
        if (sets(write, A_DeviceIntStat, B_DeviceIntStat_VBUS_Changed)) vbus_changed <= 1'b0;
        if (sets(write, A_HostIntStat, B_HostIntStat_VBUS_Err)) vbus_error <= 1'b0;
        if (sets(write, A_HostIntStat, B_HostIntStat_LineStateChanged)) line_state_changed <= 1'b0;
      end
      if (VBUS_B != d_usb_status[B_D_USB_Status_VBUS]) vbus_changed <= 1'b1;
      if (!VBUSFLG_A && !h_usb_status[B_H_USB_Status_VBUS_State]) vbus_error <= 1'b1;
      if (core_host_line != '0 && h_usb_status[B_H_USB_Status_LineState+:2] == '0) line_state_changed <= 1'b1;
    end
  end
endmodule
