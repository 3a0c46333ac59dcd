import type { Timer } from '../../trace/timers.js';
import { KEEP_ALIVE_CYCLES, packetCycles, PREAMBLE_CYCLES, USB_TIMING, type UsbSpeed } from './timing.js';

/** Simulated time, as `Scheduler` gives it. */
export interface UsbClock {
  readonly cycle: number;
  after(cycles: number, callback: () => void): Timer;
}

/**
 * The two data lines between packets, in UTMI's coding. J is D+ high and K is D− high at every speed,
 * so an idle low-speed device shows K, and its resume shows J. High-speed idle is SE0.
 */
export const Line = { SE0: 0, J: 1, K: 2 } as const;
export type LineState = (typeof Line)[keyof typeof Line];

/**
 * What one end drives. `SE0` is a reset. The chirps are the high-speed current driver, which shows through
 * an SE0; Test_J and Test_K use it too. `J` and `K` are the full-speed driver, as in a resume.
 */
export type Drive = 'none' | 'SE0' | 'J' | 'K' | 'chirpJ' | 'chirpK';

export type Side = 'host' | 'device';

export interface EndState {
  readonly drive: Drive;
  /** A device's pull-up: on D+ for `full`, on D− for `low`. */
  readonly pullUp: 'none' | 'full' | 'low';
  /** Whether the high-speed terminations are on, whatever else is driven. A host sees their loss. */
  readonly terminated: boolean;
  /** Whether a host supplies VBUS. */
  readonly vbus: boolean;
}

/** A packet as it went over a USB cable. */
export interface WirePacket {
  readonly from: Side;
  readonly speed: UsbSpeed;
  /** Set on a low-speed packet that a host sends through a full-speed hub. `start` is that of the PRE. */
  readonly preamble: boolean;
  readonly start: number;
  /** The cycle in which it is delivered. Infinity while a streamed packet is still open. */
  end: number;
  /** PID to CRC. Empty while a streamed packet is still open. */
  bytes: Uint8Array;
  /** A bit-stuffing error, or a collision: a receiver must reject it whatever its CRC. */
  damaged: boolean;
}

/** Packets and keep-alives come from the other side only. `onLine` also follows one's own changes. */
export interface CableListener {
  /** The line state, or any end's `EndState`, changed. Called at once, from inside `set`. */
  onLine?(line: LineState): void;
  /** The cable's `level` changed within a packet. */
  onLevel?(): void;
  onPacketStart?(packet: WirePacket): void;
  onPacket?(packet: WirePacket): void;
  onKeepAlive?(): void;
}

export interface SendOptions {
  readonly preamble?: boolean;
  readonly damaged?: boolean;
  /** Called when the packet has ended, after the other side has heard it. */
  readonly onSent?: () => void;
}

type PacketPart = 'idle' | 'sync' | 'eop';

const SYNC_BITS = 8;
const UNPLUGGED: EndState = { drive: 'none', pullUp: 'none', terminated: false, vbus: false };
const NO_BYTES = new Uint8Array(0);

/** One transceiver on a cable. */
export class CableEnd {
  state = UNPLUGGED;

  constructor(
    readonly cable: UsbCable,
    readonly side: Side,
    readonly listener: CableListener,
  ) {}

  set(change: Partial<EndState>): void {
    const before = this.state;
    const keys = Object.keys(change) as (keyof EndState)[];
    if (keys.every((key) => change[key] === before[key])) return;
    this.state = { ...before, ...change };
    this.cable.resolveLine();
  }

  /** Lets go of the lines, the pull-up, the terminations and VBUS. */
  release(): void {
    this.set(UNPLUGGED);
  }

  /** Starts a packet now. It is delivered when its true duration has passed. */
  send(bytes: Uint8Array, speed: UsbSpeed, options?: SendOptions): WirePacket {
    const packet = this.newPacket(speed, options);
    this.finish(packet, bytes, options?.onSent);
    this.cable.startPacket(packet);
    return packet;
  }

  /** Starts a packet whose bytes are still to come out of a FIFO. Call `finish` when they have. */
  begin(speed: UsbSpeed, options?: Omit<SendOptions, 'onSent'>): WirePacket {
    const packet = this.newPacket(speed, options);
    this.cable.startPacket(packet);
    return packet;
  }

  /** The packet ends at its true time, or in the next cycle if that has passed. */
  finish(packet: WirePacket, bytes: Uint8Array, onSent?: () => void): void {
    const { clock } = this.cable;
    const cycles = packetCycles(bytes, packet.speed) + (packet.preamble ? PREAMBLE_CYCLES : 0);
    packet.bytes = bytes;
    packet.end = Math.max(packet.start + cycles, clock.cycle + 1);
    if (packet.speed !== 'high') this.cable.showEndOfPacket(packet.end, packet.speed);
    clock.after(packet.end - clock.cycle, () => {
      this.cable.endPacket(packet);
      onSent?.();
    });
  }

  /** A low-speed keep-alive, which takes `KEEP_ALIVE_CYCLES`. */
  sendKeepAlive(): void {
    this.cable.showEndOfPacket(this.cable.clock.cycle + KEEP_ALIVE_CYCLES, 'low');
    this.cable.clock.after(KEEP_ALIVE_CYCLES, () => {
      for (const end of this.cable.across(this.side)) end.listener.onKeepAlive?.();
    });
  }

  private newPacket(speed: UsbSpeed, { preamble = false, damaged = false }: SendOptions = {}): WirePacket {
    const start = this.cable.clock.cycle;
    return { from: this.side, speed, preamble, start, end: Infinity, bytes: NO_BYTES, damaged };
  }
}

/**
 * One USB port's wires. Several ends may be plugged into a side, as when the chip's host and device
 * share port B; one that is not in use stays released and ignores what it hears.
 */
export class UsbCable {
  /** Packets do not show in it. */
  line: LineState = Line.SE0;
  /** The packet that holds the wire now. */
  packet: WirePacket | undefined;
  private packetPart: PacketPart = 'idle';
  private readonly ends: Record<Side, CableEnd[]> = { host: [], device: [] };
  private readonly taps: ((packet: WirePacket) => void)[] = [];

  constructor(readonly clock: UsbClock) {}

  plug(side: Side, listener: CableListener): CableEnd {
    const end = new CableEnd(this, side, listener);
    this.ends[side].push(end);
    return end;
  }

  /** Shows every packet, in both directions, as it ends. Returns a function that removes the tap. */
  tap(observer: (packet: WirePacket) => void): () => void {
    this.taps.push(observer);
    return () => {
      if (this.taps.includes(observer)) this.taps.splice(this.taps.indexOf(observer), 1);
    };
  }

  /** `line`, with the outline of a full- or low-speed packet: K during SYNC, and the SE0 of its end. */
  get level(): LineState {
    const { line, packetPart } = this;
    if (packetPart === 'idle' || line === Line.SE0) return line;
    if (packetPart === 'eop') return Line.SE0;
    return line === Line.J ? Line.K : Line.J;
  }

  /** Whether only a host's pull-downs hold the lines. */
  get isUndriven(): boolean {
    const holds = ({ state }: CableEnd): boolean =>
      state.drive !== 'none' || state.pullUp !== 'none' || state.terminated;
    return !this.ends.host.some(holds) && !this.ends.device.some(holds);
  }

  get vbus(): boolean {
    return this.ends.host.some((end) => end.state.vbus);
  }

  isTerminated(side: Side): boolean {
    return this.ends[side].some((end) => end.state.terminated);
  }

  /** The ends that face `side`. */
  across(side: Side): readonly CableEnd[] {
    return side === 'host' ? this.ends.device : this.ends.host;
  }

  /** For `CableEnd` alone, like the next three. */
  resolveLine(): void {
    const ends = [...this.ends.host, ...this.ends.device];
    this.line = lineOf(ends.map((end) => end.state));
    for (const end of ends) end.listener.onLine?.(this.line);
  }

  startPacket(packet: WirePacket): void {
    if (this.packet && this.packet.end > packet.start) this.packet.damaged = packet.damaged = true;
    this.packet = packet;
    if (packet.speed !== 'high') {
      this.showPart('sync');
      this.showPartIn(SYNC_BITS * USB_TIMING[packet.speed].cyclesPerBit, 'idle');
    }
    for (const end of this.across(packet.from)) end.listener.onPacketStart?.(packet);
  }

  endPacket(packet: WirePacket): void {
    if (this.packet === packet) this.packet = undefined;
    for (const observer of this.taps) observer(packet);
    for (const end of this.across(packet.from)) end.listener.onPacket?.(packet);
  }

  /** Two bits of SE0 and one idle bit, which are over in cycle `end` (USB 2.0 §7.1.13.2). */
  showEndOfPacket(end: number, speed: UsbSpeed): void {
    const bit = USB_TIMING[speed].cyclesPerBit;
    const left = end - this.clock.cycle;
    if (left < 3 * bit) return;
    this.showPartIn(left - 3 * bit, 'eop');
    this.showPartIn(left - bit, 'idle');
  }

  private showPartIn(cycles: number, part: PacketPart): void {
    if (cycles === 0) this.showPart(part);
    else this.clock.after(cycles, () => this.showPart(part));
  }

  private showPart(part: PacketPart): void {
    this.packetPart = part;
    for (const end of this.ends.host) end.listener.onLevel?.();
    for (const end of this.ends.device) end.listener.onLevel?.();
  }
}

/** The strongest source wins: a chirp, then SE0, the full-speed drivers, terminations and the pull-up. */
function lineOf(states: readonly EndState[]): LineState {
  const isDriven = (drive: Drive): boolean => states.some((state) => state.drive === drive);
  if (isDriven('chirpK')) return Line.K;
  if (isDriven('chirpJ')) return Line.J;
  if (isDriven('SE0')) return Line.SE0;
  if (isDriven('K')) return Line.K;
  if (isDriven('J')) return Line.J;
  if (states.some((state) => state.terminated)) return Line.SE0;
  if (states.some((state) => state.pullUp === 'full')) return Line.J;
  return states.some((state) => state.pullUp === 'low') ? Line.K : Line.SE0;
}
