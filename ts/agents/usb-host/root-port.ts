import { type Duration, toCycles } from '../../trace/duration.js';
import { InputError } from '../../trace/errors.js';
import type { Timer } from '../../trace/timers.js';
import type { Scheduler } from '../../harness/scheduler.js';
import { CLOCK_HZ } from '../../spec/pins.js';
import {
  type CableEnd,
  type DeviceSpeed,
  END_OF_RESUME,
  Line,
  type LineState,
  MICROSECOND,
  MILLISECOND,
  type UsbCable,
} from '../../formats/usb/index.js';
import type { Board } from '../board.js';
import type { HostLink } from './link.js';

/** The state of a USB host's port. */
export type UsbPortState = 'disconnected' | 'powered' | 'resetting' | 'running' | 'suspended' | 'resuming';

// USB 2.0 §7.1.7.5 and §7.1.7.7.
const SHORTEST_DEVICE_CHIRP = 2.5 * MICROSECOND;
const CHIRP_DELAY = 20 * MICROSECOND;
const CHIRP_BIT = 50 * MICROSECOND;
const QUIET_END_OF_RESET = 200 * MICROSECOND;
const REMOTE_WAKEUP_RESPONSE = 100 * MICROSECOND;
/** The PC finds a device gone by an SE0 of this length, or at high speed by the next SOF (§7.1.7.3). */
const DETACH_TIME = { full: 2.5 * MICROSECOND, high: 125 * MICROSECOND };
const RESUME_TIME = 20 * MILLISECOND;
/** Lets the chip see a change of VBUS or of the lines before the caller goes on. */
const SETTLE = MICROSECOND;

/** The PC's port: VBUS, reset and chirp, suspend and resume. */
export class RootPort {
  state: UsbPortState = 'disconnected';
  remoteWakeups = 0;
  private readonly scheduler: Scheduler;
  private readonly end: CableEnd;
  private maxSpeed: DeviceSpeed = 'high';
  /** Counts changes of state, so that the timers of an earlier one do nothing. */
  private stateChanges = 0;
  private hadDevice = false;
  private detachTimer: Timer | undefined;
  private resetEnd = 0;
  private chirpStart = Infinity;

  constructor(
    private readonly board: Board,
    private readonly cable: UsbCable,
    private readonly link: HostLink,
  ) {
    this.scheduler = board.scheduler;
    this.end = cable.plug('host', { onLine: (line) => this.onLineChange(line) });
  }

  /** The device has left the lines, but not yet for long enough to count as gone. */
  get isDebouncingDetach(): boolean {
    return this.detachTimer !== undefined;
  }

  async connect(speed: DeviceSpeed): Promise<void> {
    if (speed !== 'high' && speed !== 'full') {
      throw new InputError(`The PC's port is "high" or "full" speed, not "${speed}".`);
    }
    this.require('connect', 'disconnected');
    this.maxSpeed = speed;
    this.link.speed = 'full';
    this.enter('powered');
    this.link.startTransactions();
    await this.setVbus(true);
  }

  async disconnect(): Promise<void> {
    this.enter('disconnected');
    await this.link.stop('fail');
    this.end.release();
    await this.setVbus(false);
  }

  async reset(duration: Duration): Promise<void> {
    const cycles = toCycles(duration, CLOCK_HZ);
    this.require('reset', 'powered', 'running', 'suspended', 'resuming');
    this.detachTimer?.cancel();
    await this.link.stop('fail');
    this.link.speed = 'full';
    this.chirpStart = Infinity;
    this.resetEnd = this.scheduler.cycle + cycles;
    this.end.set({ drive: 'SE0', terminated: false });
    this.enter('resetting');
    this.afterInSameState(cycles, () => this.startRunning());
    await this.untilStateEnds('resetting');
  }

  async suspend(): Promise<void> {
    this.require('suspend', 'running');
    await this.link.stop('wait');
    if (this.state === 'powered') return;
    this.end.set({ terminated: false });
    this.enter('suspended');
  }

  async resume(): Promise<void> {
    this.require('resume', 'suspended', 'resuming');
    if (this.state === 'suspended') this.beginResume(1);
    await this.untilStateEnds('resuming');
  }

  async force(line: keyof typeof Line, duration: Duration): Promise<void> {
    const cycles = toCycles(duration, CLOCK_HZ);
    this.require('forceLine', 'powered', 'running', 'suspended');
    if (!Object.hasOwn(Line, line)) throw new InputError(`A line state is "SE0", "J" or "K", not "${line}".`);
    this.end.set({ drive: line });
    await this.link.blockPackets(cycles);
    // A reset or a resume that has begun meanwhile owns the lines now.
    if (this.state !== 'resetting' && this.state !== 'resuming') this.end.set({ drive: 'none' });
  }

  require(action: string, ...states: UsbPortState[]): void {
    if (states.includes(this.state)) return;
    const advice = this.state === 'disconnected' ? ' Call usbHost.connect() first.' : '';
    throw new InputError(`usbHost.${action}() cannot be used while the port is ${this.state}.${advice}`);
  }

  /** While the PC drives the lines, it cannot tell whether a device is there. */
  private watchForDetach(): void {
    const isHighSpeed = this.end.state.terminated;
    const isPresent = this.cable
      .across('host')
      .some(({ state }) => state.terminated || (!isHighSpeed && state.pullUp !== 'none'));
    this.hadDevice = this.state !== 'disconnected' && (this.hadDevice || isPresent);
    const canSeeLines =
      (this.state === 'running' || this.state === 'suspended') && this.end.state.drive === 'none';
    if (canSeeLines && this.hadDevice && !isPresent) {
      this.detachTimer ??= this.scheduler.after(DETACH_TIME[isHighSpeed ? 'high' : 'full'], () =>
        this.onDetach(),
      );
    } else {
      this.detachTimer?.cancel();
      this.detachTimer = undefined;
    }
  }

  private onDetach(): void {
    this.hadDevice = false;
    this.enter('powered');
    this.end.set({ terminated: false });
    this.link.restartAtFullSpeed();
  }

  private onLineChange(line: LineState): void {
    this.watchForDetach();
    if (this.state === 'suspended' && line === Line.K && this.end.state.drive === 'none') {
      this.remoteWakeups++;
      this.beginResume(REMOTE_WAKEUP_RESPONSE);
    }
    if (this.state !== 'resetting' || this.maxSpeed !== 'high' || this.link.speed === 'high') return;
    const now = this.scheduler.cycle;
    if (line !== Line.K && now - this.chirpStart >= SHORTEST_DEVICE_CHIRP) {
      this.link.speed = 'high';
      this.afterInSameState(CHIRP_DELAY, () => this.chirp('chirpK'));
    }
    this.chirpStart = line === Line.K ? Math.min(now, this.chirpStart) : Infinity;
  }

  private chirp(drive: 'chirpK' | 'chirpJ'): void {
    if (this.resetEnd - this.scheduler.cycle < QUIET_END_OF_RESET) return this.end.set({ drive: 'SE0' });
    this.end.set({ drive });
    this.afterInSameState(CHIRP_BIT, () => this.chirp(drive === 'chirpK' ? 'chirpJ' : 'chirpK'));
  }

  private beginResume(delay: number): void {
    this.enter('resuming');
    this.afterInSameState(delay, () => this.end.set({ drive: 'K' }));
    this.afterInSameState(delay + RESUME_TIME, () => this.end.set({ drive: 'SE0' }));
    this.afterInSameState(delay + RESUME_TIME + END_OF_RESUME, () => this.startRunning());
  }

  private startRunning(): void {
    this.end.set({ drive: 'none', terminated: this.link.speed === 'high' });
    this.afterInSameState(SETTLE, () => {
      this.enter('running');
      this.link.startFrames();
    });
  }

  private setVbus(vbus: boolean): Promise<void> {
    this.board.drive(this.scheduler.inputs.signals.get('VBUS_B').slot, Number(vbus));
    this.end.set({ vbus });
    return this.scheduler.wait(SETTLE);
  }

  private enter(state: UsbPortState): void {
    this.state = state;
    this.stateChanges++;
    this.watchForDetach();
  }

  private afterInSameState(cycles: number, action: () => void): void {
    const { stateChanges } = this;
    this.scheduler.after(cycles, () => stateChanges === this.stateChanges && action());
  }

  private untilStateEnds(state: UsbPortState): Promise<void> {
    return this.scheduler.until(() => this.state !== state, `the PC to finish ${state}`);
  }
}
