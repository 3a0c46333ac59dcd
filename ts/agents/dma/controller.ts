import { checkOptions, checkRange, toBytes } from '../../trace/check-input.js';
import { InputError } from '../../trace/errors.js';
import type { Pending } from '../../harness/scheduler.js';
import { FASTEST_TIMING, type StrobeTiming } from '../../spec/cpu.js';
import { ChipConfig, DMA0_Config } from '../../spec/generated/bits.js';
import { In, Out } from '../../spec/generated/slots.js';
import type { Board } from '../board.js';
import { cyclesToNextStep, type SharedBus } from '../cpu/shared-bus.js';
import { BusCycle, Lane } from './bus-cycle.js';
import { explainStall } from './stall.js';

const BURST_BYTES = [0, 16, 32, 64];

const CHANNELS = [
  { request: Out.XDREQ0, acknowledge: In.XDACK0, readPort: 0x7c, writePort: 0x7e },
  { request: Out.XDREQ1, acknowledge: In.XDACK1, readPort: 0x8c, writePort: 0x8e },
] as const;

/** What is left out follows ChipConfig and DMAx_Config as the CPU last wrote them. */
export interface DmaOptions {
  /** By XDACK, or by an access to DMAx_RdData or DMAx_WrData. */
  readonly acknowledge?: 'xdack' | 'address';
  /** Whether XCS goes low along with XDACK. */
  readonly chipSelect?: boolean;
  /** The bytes to move, without giving up the bus, for each look at XDREQ. 0 is one access. */
  readonly burst?: number;
  /** The bytes that went the same way since the FIFO was cleared. After an odd number, one byte goes alone. */
  readonly offset?: number;
  /** The default is `{ setup: 1, strobe: 3, hold: 1 }`, the fastest that the manual allows. */
  readonly timing?: StrobeTiming;
  /** Makes the accesses whatever XDREQ says, as a faulty controller would. */
  readonly ignoreRequest?: boolean;
}

const OPTION_NAMES = ['acknowledge', 'chipSelect', 'burst', 'offset', 'timing', 'ignoreRequest'] as const;

interface Transfer extends DmaOptions {
  readonly isWrite: boolean;
  readonly bytes: Uint8Array;
  readonly offset: number;
  readonly timing: StrobeTiming;
  readonly pending: Pending<Uint8Array>;
}

/** One channel of a DMA controller outside the chip. It shares the CPU's bus, and answers XDREQ. */
export class DmaController {
  private readonly pins: (typeof CHANNELS)[0 | 1];
  private readonly cycle: BusCycle;
  private readonly isEightBit: boolean;
  private readonly queue: Transfer[] = [];
  private done = 0;
  private burstEnd = 0;
  private isSelecting = false;
  private idleLevel = 1;
  // The access under way: its cycles so far, its bytes, and where on CD the first of them is.
  private step = 0;
  private size = 0;
  private shift = 0;

  constructor(
    private readonly board: Board,
    private readonly bus: SharedBus,
    private readonly channel: 0 | 1,
  ) {
    this.pins = CHANNELS[channel];
    this.cycle = new BusCycle(board, bus.wiring.bus);
    this.isEightBit = bus.wiring.bus === '8bit';
    bus.attach(this);
  }

  /**
   * Reads `count` bytes from the chip as XDREQ offers them. Transfers run in the order that they were asked for.
   *
   * @example const bytes = await bench.dma[0].read(512);
   */
  async read(count: number, options: DmaOptions = {}): Promise<Uint8Array> {
    checkRange('The count of a DMA read', count, 0, 2 ** 31 - 1);
    return this.enqueue(false, new Uint8Array(count), options);
  }

  /** Writes bytes to the chip as XDREQ asks for them. */
  async write(bytes: ArrayLike<number>, options: DmaOptions = {}): Promise<void> {
    await this.enqueue(true, toBytes('The data of a DMA write', bytes), options);
  }

  /** @internal */
  wantsBus(): boolean {
    const { chipConfig } = this.bus.settings;
    const idleLevel = (chipConfig & ChipConfig.DACK_Level) === 0 ? 1 : 0;
    if (idleLevel !== this.idleLevel) {
      this.idleLevel = idleLevel;
      this.leaveBus();
    }
    return this.queue.length > 0 && (this.isRequested || this.queue[0].ignoreRequest === true);
  }

  /** @internal */
  driveCycle(): number {
    const transfer = this.queue[0];
    const { setup, strobe } = transfer.timing;
    const { step } = this;
    if (step === 0) this.setUp(transfer);
    if (step === setup) this.cycle.strobe(0);
    if (step === setup + strobe) {
      if (!transfer.isWrite) this.store(transfer.bytes, this.cycle.sample());
      this.cycle.strobe(1);
    }
    const wait = cyclesToNextStep(transfer.timing, step);
    this.step = wait > 0 ? step + wait : 0;
    if (wait > 0) return wait;
    return this.count(transfer) ? 1 : 0;
  }

  /** @internal */
  select(): void {
    this.setUp(this.queue[0]);
  }

  /** @internal */
  assertStrobe(): void {
    this.cycle.strobe(0);
  }

  /** @internal */
  negateStrobe(): void {
    this.cycle.strobe(1);
  }

  /** @internal */
  endAccess(data: number): boolean {
    const transfer = this.queue[0];
    if (!transfer.isWrite) this.store(transfer.bytes, data);
    return this.count(transfer);
  }

  /** @internal */
  leaveBus(): void {
    this.isSelecting = false;
    this.board.drive(this.pins.acknowledge, this.idleLevel);
  }

  /** Counts an access that has ended. Returns whether the burst goes on. */
  private count(transfer: Transfer): boolean {
    this.done += this.size;
    if (this.done === transfer.bytes.length) this.complete(transfer);
    return this.done < this.burstEnd;
  }

  private get isRequested(): boolean {
    const asserted = (this.bus.settings.chipConfig & ChipConfig.DREQ_Level) === 0 ? 0 : 1;
    return this.board.sense(this.pins.request) === asserted;
  }

  private get stall(): string {
    const cause = !this.isRequested && explainStall(this.board.scheduler.outputs.value, this.channel);
    return cause ? ` (${cause})` : '';
  }

  private enqueue(isWrite: boolean, bytes: Uint8Array, options: DmaOptions): Promise<Uint8Array> {
    checkOptions('A DMA transfer', options, OPTION_NAMES);
    const { acknowledge, chipSelect, burst, ignoreRequest, offset = 0, timing = FASTEST_TIMING } = options;
    if (acknowledge !== undefined && acknowledge !== 'xdack' && acknowledge !== 'address') {
      throw new InputError(`acknowledge must be "xdack" or "address", not "${acknowledge}".`);
    }
    if (options.timing && this.bus.isTimed)
      throw new InputError('The bench option "busTimes" times every access.');
    checkRange('burst', burst ?? 0, 0);
    checkRange('offset', offset, 0);
    checkRange('timing.setup', timing.setup, 0);
    checkRange('timing.strobe', timing.strobe, 1);
    checkRange('timing.hold', timing.hold, 1);
    const what = `XDREQ${this.channel}, to ${isWrite ? 'write' : 'read'} ${bytes.length} bytes`;
    const progress = (): string =>
      this.queue[0]?.bytes === bytes ? `${what} (${this.done} done)${this.stall}` : what;
    const pending = this.board.scheduler.begin<Uint8Array>({ toString: progress });
    if (bytes.length === 0) pending.resolve(bytes);
    else
      this.queue.push({
        isWrite,
        bytes,
        pending,
        acknowledge,
        chipSelect,
        burst,
        ignoreRequest,
        offset,
        timing,
      });
    this.bus.wake();
    return pending.promise;
  }

  private setUp(transfer: Transfer): void {
    const { done } = this;
    const { bytes } = transfer;
    const { dmaConfig, swapped } = this.bus.settings;
    if (!this.isSelecting) this.acknowledge(transfer);
    if (done >= this.burstEnd) {
      this.burstEnd =
        done + (transfer.burst ?? BURST_BYTES[dmaConfig[this.channel] & DMA0_Config.ReqAssertCount]);
    }
    const isOdd = ((transfer.offset + done) & 1) !== 0;
    this.size = this.isEightBit || isOdd || done === bytes.length - 1 ? 1 : 2;
    this.shift = this.isEightBit || isOdd !== swapped ? 0 : 8;
    const { shift, cycle } = this;
    if (!transfer.isWrite) cycle.setUpRead();
    else if (this.size === 1) cycle.setUpWrite(bytes[done] << shift, shift === 0 ? Lane.Low : Lane.High);
    else cycle.setUpWrite((bytes[done] << shift) | (bytes[done + 1] << (8 - shift)), Lane.Both);
  }

  /** The selecting pins stay as they are for as long as this channel keeps the bus. */
  private acknowledge({ acknowledge, chipSelect, isWrite }: Transfer): void {
    const { board, pins } = this;
    const { chipConfig, dmaConfig } = this.bus.settings;
    const byAddress = acknowledge
      ? acknowledge === 'address'
      : (dmaConfig[this.channel] & DMA0_Config.DMA_Mode) !== 0;
    this.isSelecting = true;
    board.drive(In.XCS, byAddress || (chipSelect ?? (chipConfig & ChipConfig.CS_Mode) !== 0) ? 0 : 1);
    board.drive(pins.acknowledge, byAddress ? this.idleLevel : this.idleLevel ^ 1);
    if (byAddress) board.drive(In.CA, (isWrite ? pins.writePort : pins.readPort) >> 1);
  }

  private store(bytes: Uint8Array, data: number): void {
    bytes[this.done] = data >> this.shift;
    if (this.size === 2) bytes[this.done + 1] = data >> (8 - this.shift);
  }

  private complete(transfer: Transfer): void {
    this.queue.shift();
    this.done = this.burstEnd = 0;
    this.isSelecting = false;
    transfer.pending.resolve(transfer.bytes);
  }
}
