import type { Random } from '../../trace/random.js';
import type { Scheduler } from '../../harness/scheduler.js';
import { type Busy, CoreOp, type FifoId } from '../../spec/core-port.js';
import { fifoSize } from '../../spec/fifo-areas.js';
import { In, Out, type Reg } from '../../spec/generated/slots.js';
import { INDEX_OF_SLOT } from '../../spec/register-index.js';
import { RequestQueue } from './request-queue.js';
import { type ChangeListener, Watcher } from './watcher.js';

/**
 * The USB core's end of the core port (docs/timing/core-port.md), shared by both engines. Requests take
 * effect in the order made, a byte or a register update a cycle, so a status raised after a commit never
 * shows before the data. `read` and `count` already include the requests that are still queued.
 */
export class CorePort {
  private readonly values: Int32Array;
  private readonly queue: RequestQueue;
  private readonly watcher: Watcher;
  // Counts change with every word moved, so they are kept out of the longer list.
  private readonly countWatcher: Watcher;
  private packet = { fifo: 0, delta: 0 };

  constructor(
    readonly scheduler: Scheduler,
    noise: Random,
  ) {
    this.values = scheduler.outputs.value;
    this.watcher = new Watcher(scheduler);
    this.countWatcher = new Watcher(scheduler);
    this.queue = new RequestQueue(scheduler, noise);
    this.onReset(() => {
      this.queue.clear();
      this.packet.delta = 0;
      this.setBusy(0);
    });
  }

  /** The power state, coded as PM_State. */
  get power(): number {
    return this.values[Out.core_power];
  }

  read(register: Reg): number {
    const index = INDEX_OF_SLOT[register];
    const shift = 24 - 8 * (index & 3);
    let value = this.values[register];
    for (const { quad, set, clear } of this.queue.outstanding()) {
      if (quad === index >> 2) value = ((value & ~(clear >> shift)) | (set >> shift)) & 0xff;
    }
    return value;
  }

  /** A count of `length` bytes, from its top register. */
  readCount(top: Reg, length: number): number {
    let value = 0;
    for (let i = 0; i < length; i++) value = value * 256 + this.read(top + i);
    return value;
  }

  /** Gives the bits in `mask` their values in `value`. */
  write(register: Reg, value: number, mask = 0xff): void {
    this.update(register, 1, value & mask, ~value & mask);
  }

  setBits(register: Reg, bits: number): void {
    this.write(register, bits, bits);
  }

  clearBits(register: Reg, bits: number): void {
    this.write(register, 0, bits);
  }

  /** Changes `length` registers of one aligned group of four in the same cycle. */
  writeCount(top: Reg, length: number, value: number): void {
    const mask = -1 >>> (32 - 8 * length);
    this.update(top, length, value & mask, ~value & mask);
  }

  count(fifo: FifoId): number {
    let count = this.values[Out.core_count_ep0 + fifo];
    for (const request of this.queue.outstanding()) if (request.fifo === fifo) count += request.delta;
    return count;
  }

  size(fifo: FifoId): number {
    return fifoSize(this.values, fifo);
  }

  free(fifo: FifoId): number {
    return this.size(fifo) - this.count(fifo);
  }

  /** Stages a packet in a FIFO. Follow it with `commit` or `drop` before any other data request. */
  push(fifo: FifoId, bytes: Uint8Array): void {
    this.packet = { fifo, delta: bytes.length };
    if (bytes.length > 0) this.queue.add({ op: CoreOp.Push, fifo, bytes });
  }

  /** Fetches a packet, which stays in the FIFO until `commit`. Follow it with that or with `drop`. */
  pop(fifo: FifoId, length: number, done: (bytes: Uint8Array) => void): void {
    const bytes = new Uint8Array(length);
    this.packet = { fifo, delta: -length };
    this.queue.add({ op: length > 0 ? CoreOp.Pop : CoreOp.None, fifo, bytes, done: () => done(bytes) });
  }

  commit(): void {
    const { fifo, delta } = this.packet;
    if (delta !== 0) this.queue.add({ op: delta > 0 ? CoreOp.CommitPushes : CoreOp.CommitPops, fifo, delta });
    this.packet.delta = 0;
  }

  drop(): void {
    if (this.packet.delta !== 0) this.queue.add({ op: CoreOp.Drop });
    this.packet.delta = 0;
  }

  writeRam(address: number, bytes: Uint8Array): void {
    if (bytes.length > 0) this.queue.add({ op: CoreOp.WriteRam, address, bytes });
    this.queue.add({ op: CoreOp.Drop });
  }

  /** RAM that was never written reads as seeded noise. */
  readRam(address: number, length: number, done: (bytes: Uint8Array) => void): void {
    const bytes = new Uint8Array(length);
    if (length > 0) this.queue.add({ op: CoreOp.ReadRam, address, bytes });
    this.queue.add({ op: CoreOp.Drop, done: () => done(bytes) });
  }

  /** Calls back once every request made so far shows in the registers. */
  afterRequests(done: () => void): void {
    this.queue.add({ done });
  }

  /** At once, not in the order of the requests. So are the line states. */
  setBusy(endpoints: Busy): void {
    this.scheduler.inputs.drive(In.core_busy, endpoints);
  }

  setDeviceLine(lineState: number): void {
    this.scheduler.inputs.drive(In.core_device_line, lineState);
  }

  setHostLine(lineState: number): void {
    this.scheduler.inputs.drive(In.core_host_line, lineState);
  }

  /** Reports each change of these registers or outputs, whoever made it, the core included. */
  watch(slots: readonly (Reg | Out)[], listener: ChangeListener): void {
    this.watcher.add(slots, listener);
  }

  watchCounts(fifos: readonly FifoId[], listener: ChangeListener): void {
    const slots = fifos.map((fifo) => Out.core_count_ep0 + fifo);
    this.countWatcher.add(slots, listener);
  }

  /** Queued requests are dropped at a reset, and their callbacks never run. */
  onReset(listener: () => void): void {
    this.watch([Out.core_reset], (isReset) => isReset !== 0 && listener());
  }

  /** After each CPU write to H_NegoControl_0. */
  onHostCommand(listener: () => void): void {
    this.watch([Out.core_command], (isWritten) => isWritten !== 0 && listener());
  }

  private update(top: Reg, length: number, set: number, clear: number): void {
    const index = INDEX_OF_SLOT[top];
    const shift = 8 * (4 - length - (index & 3));
    if (shift < 0) throw new RangeError('A core port update cannot cross a group of four registers.');
    this.queue.add({ quad: index >> 2, set: set << shift, clear: clear << shift });
  }
}
