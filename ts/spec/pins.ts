import type { SignalSpec } from '../trace/signals.js';

export const CLOCK_HZ = 60_000_000;

export interface PinSpec extends SignalSpec {
  readonly direction: 'input' | 'output' | 'inout';
  /** The level that a board holds an input at while nothing uses it. Without one, the pin floats. */
  readonly rest?: number;
  /** Where the chip's own resistors take a floating pin, unless `TERMINATIONS` has them off. */
  readonly pull?: number;
}

/** Every digital pin of the package (§5). `CA` holds CA[8:1]; `XBEL` doubles as CA0, `XWRH` as XBEH. */
export const PINS = [
  { name: 'XRESET', width: 1, direction: 'input', rest: 1 },
  { name: 'XCS', width: 1, direction: 'input', rest: 1 },
  { name: 'XRD', width: 1, direction: 'input', rest: 1, strobe: true },
  { name: 'XWRL', width: 1, direction: 'input', rest: 1, strobe: true },
  { name: 'XWRH', width: 1, direction: 'input', rest: 1, strobe: true },
  { name: 'XBEL', width: 1, direction: 'input', rest: 1 },
  { name: 'CA', width: 8, direction: 'input' },
  { name: 'CD', width: 16, direction: 'inout' },
  { name: 'XINT', width: 1, direction: 'output' },
  { name: 'XDREQ0', width: 1, direction: 'output' },
  { name: 'XDREQ1', width: 1, direction: 'output' },
  { name: 'XDACK0', width: 1, direction: 'input', rest: 1 },
  { name: 'XDACK1', width: 1, direction: 'input', rest: 1 },

  { name: 'VBUS_B', width: 1, direction: 'input', pull: 0 },
  { name: 'VBUSFLG_A', width: 1, direction: 'input', pull: 1 },
  { name: 'VBUSEN_A', width: 1, direction: 'output' },

  { name: 'HDA', width: 3, direction: 'output' },
  { name: 'XHCS0', width: 1, direction: 'output' },
  { name: 'XHCS1', width: 1, direction: 'output' },
  { name: 'XHIOR', width: 1, direction: 'output' },
  { name: 'XHIOW', width: 1, direction: 'output' },
  { name: 'XHDMACK', width: 1, direction: 'output' },
  { name: 'XHRESET', width: 1, direction: 'output' },
  { name: 'HDD', width: 16, direction: 'inout', pull: 0xff7f },
  { name: 'HDMARQ', width: 1, direction: 'input', pull: 0 },
  { name: 'HIORDY', width: 1, direction: 'input', pull: 1, strobe: true },
  { name: 'HINTRQ', width: 1, direction: 'input', pull: 0 },
  { name: 'XHDASP', width: 1, direction: 'input', pull: 1 },
  { name: 'XHPDIAG', width: 1, direction: 'input', pull: 1 },

  { name: 'TEST', width: 1, direction: 'input', rest: 0 },
  { name: 'TRST', width: 1, direction: 'input', rest: 0 },
  { name: 'TCK', width: 1, direction: 'input', rest: 0, strobe: true },
  { name: 'TMS', width: 1, direction: 'input', rest: 0 },
  { name: 'TDI', width: 1, direction: 'input', rest: 0 },
  { name: 'TDO', width: 1, direction: 'output' },
] as const satisfies readonly PinSpec[];

/** One of the chip's digital pins. */
export type PinName = (typeof PINS)[number]['name'];
/** A pin that a testbench can drive. */
export type InputPinName = Extract<(typeof PINS)[number], { direction: 'input' | 'inout' }>['name'];

/** Outputs to the pad ring, each with the pin bits whose resistors it switches on (ClkSelect, §7.4.143). */
export const TERMINATIONS = [
  { name: 'pad_ide_term', pins: { HDMARQ: 1, HIORDY: 1, HINTRQ: 1, XHDASP: 1, XHPDIAG: 1, HDD: 0x0080 } },
  { name: 'pad_ide_dd_term', pins: { HDD: 0xff7f } },
] as const;
