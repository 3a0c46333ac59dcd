import { ClkSelect, H_NegoControl_1, H_USB_Control, H_XcvrControl } from '../../spec/generated/bits.js';
import { Reg } from '../../spec/generated/slots.js';
import { SPEED_CODE, SPEED_OF_CODE } from '../../spec/usb/host-port.js';
import {
  type CableEnd,
  type Drive,
  Line,
  type LineState,
  type UsbCable,
  type UsbSpeed,
  type WirePacket,
} from '../../formats/usb/index.js';
import { OpMode } from '../../spec/usb/op-mode.js';
import type { CorePort } from '../core-port/core-port.js';
import { readField, writeField } from './context.js';

const { TermSelect, RemoveRPD, XcvrSelect } = H_XcvrControl;
const LOW_SPEED_LINE_STATE: readonly LineState[] = [Line.SE0, Line.K, Line.J];

export interface TransceiverListener {
  /** The lines, or a setting that bears on them, changed. */
  onChange(): void;
  onPacketStart(packet: WirePacket): void;
  onPacket(packet: WirePacket): void;
}

/** The host transceiver macro: H_XcvrControl and VBUS_Enb onto the cable, and the cable into LineState. */
export class Transceiver {
  readonly end: CableEnd;
  /** False while it is held in reset, when it drives nothing and only LineState still works. */
  isEnabled = false;
  private requestedDrive: Drive = 'none';
  private lastLine: LineState = Line.SE0;
  /** With RemoveRPD set, lines that nothing drives stay where they were, and do not fall to SE0. */
  private floatingAt: LineState | undefined;
  private selectedSpeed: UsbSpeed = 'full';

  constructor(
    private readonly port: CorePort,
    private readonly cable: UsbCable,
    private readonly listener: TransceiverListener,
  ) {
    this.end = cable.plug('host', {
      onLine: () => this.onLineChange(),
      onLevel: () => this.updateLineState(),
      onPacketStart: (packet) => {
        this.updateLineState();
        listener.onPacketStart(packet);
      },
      onPacket: (packet) => listener.onPacket(packet),
    });
    cable.tap(() => this.updateLineState());
  }

  /** As LineState has it, without packets: J is idle at both slow speeds, and any activity at high speed. */
  get line(): LineState {
    return this.toLineState(this.floatingAt ?? this.cable.line);
  }

  get portSpeed(): UsbSpeed {
    return SPEED_OF_CODE[readField(this.port, Reg.H_NegoControl_1, H_NegoControl_1.PortSpeed)];
  }

  set portSpeed(speed: UsbSpeed) {
    writeField(this.port, Reg.H_NegoControl_1, H_NegoControl_1.PortSpeed, SPEED_CODE[speed]);
  }

  /** Whether its detectors see this line state. */
  detects(line: LineState): boolean {
    return this.isEnabled && this.line === line;
  }

  /** Changes the fields of H_XcvrControl that are given, in one cycle. */
  configure({
    select,
    termination,
    mode,
  }: {
    select?: UsbSpeed;
    termination?: UsbSpeed;
    mode?: OpMode;
  }): void {
    const mask =
      (select ? XcvrSelect : 0) |
      (termination ? TermSelect : 0) |
      (mode === undefined ? 0 : H_XcvrControl.OpMode);
    const value =
      (SPEED_CODE[select ?? 'high'] << 4) | (termination === 'high' ? 0 : TermSelect) | (mode ?? 0);
    this.port.write(Reg.H_XcvrControl, value, mask);
    this.applyRegisters();
  }

  drive(drive: Drive): void {
    this.requestedDrive = drive;
    this.end.set({ drive: this.isEnabled ? drive : 'none' });
  }

  applyRegisters(): void {
    const { port } = this;
    // In 1-port mode the host borrows the device's transceiver, so both resets count (Appendix C).
    const sharesDeviceTransceiver = (port.read(Reg.ClkSelect) & ClkSelect.PORT1x2) !== 0;
    this.isEnabled =
      port.read(Reg.H_Reset) === 0 && !(sharesDeviceTransceiver && port.read(Reg.D_Reset) !== 0);
    this.selectedSpeed = SPEED_OF_CODE[readField(port, Reg.H_XcvrControl, XcvrSelect)];
    const control = port.read(Reg.H_XcvrControl);
    const canDrive = this.isEnabled && (control & H_XcvrControl.OpMode) !== OpMode.NonDriving;
    this.end.set({
      vbus: (port.read(Reg.H_USB_Control) & H_USB_Control.VBUS_Enb) !== 0,
      terminated: canDrive && (control & TermSelect) === 0,
      drive: this.isEnabled ? this.requestedDrive : 'none',
    });
    this.onLineChange();
  }

  /** Call it after starting a packet. */
  updateLineState(): void {
    const isActive = this.selectedSpeed === 'high' && this.cable.packet;
    this.port.setHostLine(isActive ? Line.J : this.toLineState(this.floatingAt ?? this.cable.level));
  }

  private toLineState(line: LineState): LineState {
    if (this.selectedSpeed === 'high') return line === Line.SE0 ? Line.SE0 : Line.J;
    return this.selectedSpeed === 'low' ? LOW_SPEED_LINE_STATE[line] : line;
  }

  private onLineChange(): void {
    const floats = (this.port.read(Reg.H_XcvrControl) & RemoveRPD) !== 0 && this.cable.isUndriven;
    this.floatingAt = floats ? this.lastLine : undefined;
    this.lastLine = this.floatingAt ?? this.cable.line;
    this.updateLineState();
    this.listener.onChange();
  }
}
