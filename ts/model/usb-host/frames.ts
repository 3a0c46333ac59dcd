import { H_FrameIntStat, H_Monitor, H_SIE_IntStat_0 } from '../../spec/generated/bits.js';
import { Reg } from '../../spec/generated/slots.js';
import type { Timer } from '../../trace/timers.js';
import {
  KEEP_ALIVE_CYCLES,
  LAST_FRAME,
  MICROFRAMES,
  sofPacket,
  USB_TIMING,
  type UsbSpeed,
} from '../../formats/usb/index.js';
import type { HostContext } from './context.js';
import type { Transceiver } from './transceiver.js';

/** The end of a frame that must stay free: EOF1 of USB 2.0 §11.2.5. */
const EOF1_CYCLES: Record<UsbSpeed, number> = { high: 560 / 8, full: 32 * 5, low: 32 * 5 };

export interface FrameListener {
  /** An SOF or keep-alive has ended. */
  onFrame(): void;
  /** A device still held the wire at the end of a frame. */
  onBabble(): void;
}

/** The frame timer, with its SOFs or keep-alives (§6.3.9.3.5, §7.6.4). */
export class Frames {
  speed: UsbSpeed = 'full';
  /** Counts in microframes at every speed, and is a multiple of 8 in the first of a frame. */
  microframe = 0;
  /** Cleared again by the disconnect that it finds. */
  detectsDisconnect = false;
  private transactionsEndAt = 0;
  private nextMicroframe = 0;
  private timer: Timer | undefined;
  private sof: Uint8Array = sofPacket(0);

  constructor(
    private readonly context: HostContext,
    private readonly xcvr: Transceiver,
    private readonly listener: FrameListener,
  ) {}

  get isRunning(): boolean {
    return this.timer !== undefined;
  }

  /** The cycles that transactions still have. None before the first SOF. */
  get timeLeft(): number {
    return this.transactionsEndAt - this.context.clock.cycle;
  }

  start(speed: UsbSpeed): void {
    this.speed = speed;
    this.nextMicroframe = this.microframe - (this.microframe % MICROFRAMES) + MICROFRAMES;
    this.timer = this.context.clock.after(USB_TIMING[speed].frame, this.startFrame);
    this.context.port.setBits(Reg.H_Monitor, H_Monitor.TranRunning);
  }

  stop(): void {
    this.timer?.cancel();
    this.timer = undefined;
    this.transactionsEndAt = 0;
  }

  private readonly startFrame = (): void => {
    const { xcvr, speed } = this;
    const { clock } = this.context;
    if (xcvr.end.cable.packet?.from === 'device') return this.listener.onBabble();
    this.timer = clock.after(USB_TIMING[speed].frame, this.startFrame);
    this.microframe = this.nextMicroframe;
    this.nextMicroframe += speed === 'high' ? 1 : MICROFRAMES;
    const transactionsEndAt = clock.cycle + USB_TIMING[speed].frame - EOF1_CYCLES[speed];
    const onSent = (): void => {
      if (!this.isRunning) return;
      this.transactionsEndAt = transactionsEndAt;
      if (speed === 'high') this.detectHighSpeedDisconnect();
      this.listener.onFrame();
    };
    if (this.microframe % MICROFRAMES === 0) this.countFrame();
    if (speed === 'low') {
      xcvr.end.sendKeepAlive();
      clock.after(KEEP_ALIVE_CYCLES, onSent);
    } else {
      xcvr.end.send(this.sof, speed, { onSent });
      xcvr.updateLineState();
    }
  };

  private countFrame(): void {
    const { port } = this.context;
    const frame = (port.readCount(Reg.H_FrameNumber_H, 2) + 1) & LAST_FRAME;
    this.sof = sofPacket(frame);
    port.writeCount(Reg.H_FrameNumber_H, 2, frame);
    port.setBits(Reg.H_FrameIntStat, H_FrameIntStat.SOF | (frame === 0 ? H_FrameIntStat.FrameNumOver : 0));
  }

  // Without the device's terminations, the long EOP of an SOF comes back at twice its level.
  private detectHighSpeedDisconnect(): void {
    if (!this.detectsDisconnect || this.xcvr.end.cable.isTerminated('device')) return;
    this.detectsDisconnect = false;
    this.context.port.setBits(Reg.H_SIE_IntStat_0, H_SIE_IntStat_0.DetectDiscon);
  }
}
