import { Change, type Chunk, type ChunkSink, type Trace } from '../../../trace/trace.js';
import { Wires } from '../../../trace/wires.js';
import { ChipMode } from '../../../model/chip-mode.js';
import { RegisterFile } from '../../../model/register-file.js';
import { In, Out, Reg } from '../../../spec/generated/slots.js';
import { CHIP_SIGNALS } from '../../../spec/signal-table.js';
import type { UsbObserver } from '../../../bench/usb.js';
import { BusMonitor } from './bus-monitor.js';
import { FifoMonitor } from './fifo-monitor.js';

/** `known` has the bits that were known both before and after. */
type Listener = (now: number, before: number, known: number) => void;

/** Plays one side's trace, and tells listeners what each cycle changed in the end. */
class Side extends Wires {
  private readonly listeners: Listener[][] = [];
  private readonly before = new Int32Array(this.signals.slots);
  private readonly unknownBefore = new Int32Array(this.signals.slots);
  private from = 0;
  private to = 0;

  on(slots: number | readonly number[], listener: Listener): void {
    for (const slot of [slots].flat()) (this.listeners[slot] ??= []).push(listener);
  }

  rewind(): void {
    this.from = this.to = 0;
  }

  nextOffset({ words, length }: Trace): number {
    return this.to < length ? words[this.to + Change.Offset] : Infinity;
  }

  apply(trace: Trace, offset: number): void {
    const { words } = trace;
    for (this.from = this.to; this.nextOffset(trace) === offset; this.to += Change.Size) {
      const slot = words[this.to + Change.Slot];
      this.value[slot] = words[this.to + Change.Value];
      this.unknown[slot] = words[this.to + Change.Unknown];
      this.z[slot] = words[this.to + Change.Z];
    }
  }

  notify({ words }: Trace): void {
    const { value, unknown, before, unknownBefore } = this;
    for (let at = this.from; at < this.to; at += Change.Size) {
      const slot = words[at + Change.Slot];
      const listeners = this.listeners[slot];
      if (!listeners || (value[slot] === before[slot] && unknown[slot] === unknownBefore[slot])) continue;
      const known = ~(unknown[slot] | unknownBefore[slot]);
      for (const listener of listeners) listener(value[slot], before[slot], known);
      before[slot] = value[slot];
      unknownBefore[slot] = unknown[slot];
    }
  }
}

/** The chip as its traces show it, so that coverage is the same on every target. */
export class ChipMonitor implements ChunkSink {
  readonly inputs = new Side(CHIP_SIGNALS.inputs);
  readonly outputs = new Side(CHIP_SIGNALS.outputs);
  readonly registers = new RegisterFile(this.outputs);
  readonly mode = new ChipMode();
  readonly bus = new BusMonitor(this);
  readonly fifos = new FifoMonitor();
  readonly usbObservers: UsbObserver[] = [];

  constructor() {
    const modeRegisters = [Reg.PM_Control_1, Reg.HostDeviceSel, Reg.ClkSelect, Reg.ChipConfig];
    this.outputs.on(modeRegisters, () => this.mode.decode(this.registers));
  }

  get isResetting(): boolean {
    return this.inputs.value[In.XRESET] === 0 || this.outputs.value[Out.core_reset] !== 0;
  }

  /** Reports a register's changes, but for those that a reset makes. */
  onChange(register: number, listener: Listener): void {
    this.outputs.on(register, (now, before, known) => this.isResetting || listener(now, before, known));
  }

  /** Input listeners see the outputs as they were before the cycle's edge. */
  accept(chunk: Chunk): void {
    this.fifos.accept(chunk);
    const { stimulus, expected } = chunk;
    const { inputs, outputs } = this;
    inputs.rewind();
    outputs.rewind();
    for (;;) {
      const offset = Math.min(inputs.nextOffset(stimulus), outputs.nextOffset(expected));
      if (offset === Infinity) return;
      inputs.apply(stimulus, offset);
      inputs.notify(stimulus);
      this.bus.sample();
      outputs.apply(expected, offset);
      outputs.notify(expected);
    }
  }
}
