import { type Duration, toCycles } from '../../trace/duration.js';
import { InputError } from '../../trace/errors.js';
import type { Timer } from '../../trace/timers.js';
import { CLOCK_HZ } from '../../spec/pins.js';
import {
  type CableEnd,
  Line,
  type LineState,
  MICROSECOND,
  MILLISECOND,
  Pid,
  USB_TIMING,
  type UsbCable,
  type UsbSpeed,
  type WirePacket,
} from '../../formats/usb/index.js';
import { normalizeReply, type UsbDevice } from './device.js';
import { record, type UsbRecording } from './recording.js';

// USB 2.0 §7.1.7: TDETRST, TWTREV, TWTRSTHS and TWTFS.
const RESET_FILTER = 2.5 * MICROSECOND;
const IDLE_LIMIT = 3 * MILLISECOND + 10 * MICROSECOND;
const REVERT_SETTLING = 110 * MICROSECOND;
const HOST_CHIRP_WAIT = 2 * MILLISECOND;
const HOST_CHIRPS_NEEDED = 6;

/** The state of a USB device's link. */
export type UsbLinkState = 'detached' | 'unpowered' | 'reset' | 'active' | 'suspended';
type Phase = UsbLinkState | 'chirping' | 'awaitingChirp' | 'reverting' | 'resuming';
const PUBLIC_STATE: Partial<Record<Phase, UsbLinkState>> = {
  chirping: 'reset',
  awaitingChirp: 'reset',
  reverting: 'active',
  resuming: 'suspended',
};

/** A device on the chip's host port. */
export interface UsbDeviceHandle {
  readonly state: UsbLinkState;
  /** The speed that it runs at, or will when it has resumed. */
  readonly speed: UsbSpeed;
  /** Pulls the plug. */
  detach(): void;
  /** Signals resume from now on, by default for 2 ms. The device must be suspended. */
  remoteWakeup(duration?: Duration): void;
  /** Starts to keep the port's traffic in memory, for a testbench to assert on. */
  record(): UsbRecording;
}

/** A bus-powered device's transceiver: pull-up, reset, chirp, suspend and resume. */
export class DeviceLink implements UsbDeviceHandle {
  speed: UsbSpeed;
  private phase: Phase = 'unpowered';
  private readonly end: CableEnd;
  private readonly pullUp: 'low' | 'full';
  private readonly chirpDelay: number;
  private readonly chirpLength: number;
  private line: LineState;
  private lastActivity = 0;
  private hostChirps = 0;
  private timer: Timer | undefined;
  private resetFilter: Timer | undefined;

  constructor(
    private readonly cable: UsbCable,
    private readonly device: UsbDevice,
  ) {
    this.speed = this.pullUp = device.speed === 'low' ? 'low' : 'full';
    this.chirpDelay = toCycles(device.chirp?.delay ?? '10us', CLOCK_HZ);
    this.chirpLength = toCycles(device.chirp?.length ?? '1.1ms', CLOCK_HZ);
    this.line = cable.line;
    this.end = cable.plug('device', {
      onLine: () => this.onCableChange(),
      onPacket: (packet) => this.onPacket(packet),
      onKeepAlive: () => this.noteActivity(),
    });
    device.onAttach?.(cable.clock);
    this.onCableChange();
  }

  get state(): UsbLinkState {
    return PUBLIC_STATE[this.phase] ?? (this.phase as UsbLinkState);
  }

  detach(): void {
    this.powerOff('detached');
  }

  remoteWakeup(duration: Duration = '2ms'): void {
    if (this.state !== 'suspended') {
      throw new InputError(`Only a suspended device can signal remote wakeup; its state is "${this.state}".`);
    }
    this.cable.clock.after(toCycles(duration, CLOCK_HZ), () => {
      if (this.end.state.drive !== 'chirpK') this.end.set({ drive: 'none' });
    });
    this.end.set({ drive: this.pullUp === 'low' ? 'J' : 'K' });
  }

  record(): UsbRecording {
    return record(this.cable);
  }

  private enter(phase: Phase, cycles = 0, next?: () => void): void {
    this.phase = phase;
    this.timer?.cancel();
    this.timer = next && this.cable.clock.after(cycles, next);
  }

  private powerOff(phase: Phase): void {
    this.enter(phase);
    this.resetFilter?.cancel();
    this.speed = this.pullUp;
    this.end.release();
  }

  private onCableChange(): void {
    const { line, vbus } = this.cable;
    if (this.phase === 'detached') return;
    if (!vbus) {
      if (this.phase !== 'unpowered') this.powerOff('unpowered');
    } else if (this.phase === 'unpowered') {
      this.activate();
      this.lineChanged(this.cable.line);
    } else if (line !== this.line) {
      this.lineChanged(line);
    }
  }

  private lineChanged(line: LineState): void {
    const idle = this.pullUp === 'low' ? Line.K : Line.J;
    this.line = line;
    this.noteActivity();
    this.resetFilter?.cancel();
    if (this.phase === 'awaitingChirp') {
      if (line !== Line.SE0 && ++this.hostChirps > HOST_CHIRPS_NEEDED) this.endReset('high');
      return;
    }
    if (this.phase === 'reset' && line !== Line.SE0) this.endReset(this.pullUp);
    else if (this.phase === 'suspended' && line !== idle && line !== Line.SE0) this.enter('resuming');
    else if (this.phase === 'resuming' && line === idle) this.enter('suspended');
    else if (this.phase === 'resuming' && line === Line.SE0) this.activate();
    const canSeeReset = this.phase === 'suspended' || (this.phase === 'active' && this.speed !== 'high');
    if (line === Line.SE0 && canSeeReset) {
      this.resetFilter = this.cable.clock.after(RESET_FILTER, () => this.startReset());
    }
  }

  private startReset(): void {
    this.speed = this.pullUp;
    if (this.device.speed !== 'high') return this.enter('reset');
    this.enter('chirping', this.chirpDelay, () => {
      this.enter('chirping', this.chirpLength, () => {
        this.end.set({ drive: 'none' });
        this.hostChirps = 0;
        this.enter('awaitingChirp', HOST_CHIRP_WAIT, () => {
          if (this.line === Line.SE0) this.enter('reset');
          else this.endReset('full');
        });
      });
      this.end.set({ drive: 'chirpK' });
    });
  }

  private endReset(speed: UsbSpeed): void {
    this.speed = speed;
    this.device.onReset?.(speed);
    this.activate();
  }

  private activate(): void {
    this.noteActivity();
    this.suspendWhenIdle();
    const isHigh = this.speed === 'high';
    this.end.set({ pullUp: isHigh ? 'none' : this.pullUp, terminated: isHigh });
  }

  private noteActivity(): void {
    this.lastActivity = this.cable.clock.cycle;
  }

  // Looks again when the limit would be reached, which is cheaper than a new timer for every packet.
  private suspendWhenIdle(): void {
    const left = this.lastActivity + IDLE_LIMIT - this.cable.clock.cycle;
    if (left > 0) return this.enter('active', left, () => this.suspendWhenIdle());
    if (this.speed !== 'high') return this.enter('suspended');
    // A reset and an idle bus look alike at high speed, until the pull-up is back.
    this.enter('reverting', REVERT_SETTLING, () => {
      if (this.line === Line.SE0) this.startReset();
      else this.enter(this.line === Line.J ? 'suspended' : 'resuming');
    });
    this.end.set({ pullUp: 'full', terminated: false });
  }

  private onPacket(packet: WirePacket): void {
    if (this.phase === 'suspended' && this.speed !== 'high') this.activate();
    if (this.phase !== 'active') return;
    this.noteActivity();
    if (packet.damaged || (packet.preamble ? 'full' : packet.speed) !== this.speed) return;
    if (packet.preamble) this.device.respond(Uint8Array.of(Pid.PRE));
    const reply = normalizeReply(this.device.respond(packet.bytes.slice()));
    if (!reply) return;
    const { clock } = this.cable;
    const { bytes, damaged, babble, delay = USB_TIMING[packet.speed].gap } = reply;
    clock.after(toCycles(delay, CLOCK_HZ), () => {
      if (this.phase !== 'active') return;
      if (babble === undefined) return void this.end.send(bytes, packet.speed, { damaged });
      const open = this.end.begin(packet.speed, { damaged: true });
      clock.after(toCycles(babble, CLOCK_HZ), () => this.end.finish(open, bytes));
    });
  }
}
