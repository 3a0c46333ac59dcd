import { InputError } from '../../trace/errors.js';
import {
  type Address,
  type BusMode,
  type Cpu,
  type Endian,
  FASTEST_TIMING,
  type StrobeTiming,
} from '../../spec/cpu.js';
import { In, Out, type RegisterName } from '../../spec/generated/slots.js';
import type { Register } from '../../spec/registers/index.js';
import type { Board } from '../board.js';
import { Access, Size } from './access.js';
import { LAST_SETTING } from './bus-settings.js';
import { type BusMaster, cyclesToNextStep, type SharedBus } from './shared-bus.js';

// The lanes of CD, as masks.
const UPPER = 0xff00;
const LOWER = 0x00ff;
const BOTH = 0xffff;

const swapBytes = (word: number): number => ((word & LOWER) << 8) | (word >> 8);

/** The CPU: a queue of accesses, each played on the pins as docs/timing.md lays it out. */
export class CpuAgent implements Cpu, BusMaster {
  readonly bus: BusMode;
  readonly endian: Endian;
  /** How many accesses were asked for, and how many have ended. */
  asked = 0;
  ended = 0;
  /** Told which register a read is after, which the pins of a 16-bit bus do not show. */
  onNamedRead: ((register: Register, isWord: boolean) => void) | undefined = undefined;
  private strobeTiming: StrobeTiming = { ...FASTEST_TIMING };
  private first: Access | undefined = undefined;
  private last: Access | undefined = undefined;
  private spare: Access | undefined = undefined;
  // The transfer under way. On the 8-bit bus a word takes two.
  private elapsed = 0;
  private isSecondByte = false;
  private lanes = 0;
  /** Whether the bytes of the access's value cross over on their way to or from CD. */
  private crosses = false;

  constructor(
    private readonly board: Board,
    private readonly shared: SharedBus,
  ) {
    this.bus = shared.wiring.bus;
    this.endian = shared.wiring.endian;
    shared.attach(this);
  }

  get swapped(): boolean {
    return this.shared.settings.swapped;
  }

  get timing(): StrobeTiming {
    return this.strobeTiming;
  }

  set timing({ setup, strobe, hold }: StrobeTiming) {
    if (![setup, strobe - 1, hold].every((cycles) => Number.isInteger(cycles) && cycles >= 0)) {
      throw new InputError('Strobe timing needs whole cycles: setup and hold from 0, strobe from 1.');
    }
    if (this.shared.isTimed) throw new InputError('The bench option "busTimes" times every access.');
    this.strobeTiming = { setup, strobe, hold };
  }

  read8(address: Address): Promise<number> {
    return this.enqueue(false, Size.Byte, address, 0);
  }

  read16(address: Address): Promise<number> {
    return this.enqueue(false, Size.Word, address, 0);
  }

  readPair(first: RegisterName): Promise<number> {
    return this.enqueue(false, Size.Pair, first, 0);
  }

  write8(address: Address, value: number): Promise<void> {
    return this.enqueue(true, Size.Byte, address, value);
  }

  write16(address: Address, value: number): Promise<void> {
    return this.enqueue(true, Size.Word, address, value);
  }

  writePair(first: RegisterName, value: number): Promise<void> {
    return this.enqueue(true, Size.Pair, first, value);
  }

  wantsBus(): boolean {
    return this.first !== undefined;
  }

  driveCycle(): number {
    const access = this.first!;
    const { setup, strobe, hold } = access.timing;
    const at = this.elapsed;
    if (at === 0) this.select();
    if (at === setup) this.assertStrobe();
    if (at === setup + strobe) {
      this.negateStrobe();
      if (!access.isWrite) this.take(access, this.board.sense(Out.CD));
    }
    const wait = cyclesToNextStep(access.timing, at);
    this.elapsed = wait > 0 ? at + wait : 0;
    if (wait > 0) return wait;
    if (hold === 0) this.shared.park();
    return this.endTransfer(access) ? 1 : 0;
  }

  assertStrobe(): void {
    this.driveStrobe(this.first!, 0);
  }

  negateStrobe(): void {
    const access = this.first!;
    this.driveStrobe(access, 1);
    if (access.address <= LAST_SETTING) this.noteSettings(access);
  }

  endAccess(data: number): boolean {
    const access = this.first!;
    if (!access.isWrite) this.take(access, data);
    return this.endTransfer(access);
  }

  /** Returns whether the access needs another. */
  private endTransfer(access: Access): boolean {
    this.isSecondByte = this.bus === '8bit' && access.size !== Size.Byte && !this.isSecondByte;
    if (!this.isSecondByte) this.complete(access);
    return this.isSecondByte;
  }

  private enqueue<T>(isWrite: boolean, size: Size, address: Address, value: number): Promise<T> {
    const access = this.spare ?? new Access();
    try {
      access.set(isWrite, size, address, value);
    } catch (error) {
      return Promise.reject(error);
    }
    if (!isWrite && access.register) this.onNamedRead?.(access.register, size !== Size.Byte);
    this.spare = access.next;
    access.next = undefined;
    access.timing = this.strobeTiming;
    access.pending = this.board.scheduler.begin(access);
    if (this.last === undefined) this.first = access;
    else this.last.next = access;
    this.last = access;
    this.asked++;
    this.shared.wake();
    return access.pending.promise as Promise<T>;
  }

  private complete(access: Access): void {
    this.first = access.next;
    if (this.first === undefined) this.last = undefined;
    access.next = this.spare;
    this.spare = access;
    this.ended++;
    if (!access.isWrite) {
      this.board.cpuReads.noteByte(access.address, access.value & 0xff);
      if (access.size !== Size.Byte) this.board.cpuReads.noteByte(access.address + 1, access.value >> 8);
    }
    access.pending.resolve(access.isWrite ? undefined : access.value);
  }

  /** A name finds its lane only now, since an access ahead of it in the queue may have changed the swap. */
  select(): void {
    const access = this.first!;
    const { board, bus } = this;
    const { address, size, isMoved } = access;
    const isFlipped = access.register === undefined ? this.endian === 'little' : this.swapped && !isMoved;
    if (bus === '8bit') {
      const evenIsHigh = size === Size.Pair || isMoved || this.endian === 'big';
      this.lanes = LOWER;
      this.crosses = size !== Size.Byte && evenIsHigh !== this.isSecondByte;
      board.drive(In.XBEL, this.isSecondByte ? 1 : address & 1);
    } else if (size === Size.Byte) {
      this.crosses = ((address & 1) === 1) === isFlipped;
      this.lanes = this.crosses ? UPPER : LOWER;
    } else {
      this.crosses = size === Size.Pair && isFlipped;
      this.lanes = BOTH;
    }
    if (bus === 'be16') {
      board.drive(In.XWRH, this.lanes === LOWER ? 1 : 0);
      board.drive(In.XBEL, this.lanes === UPPER ? 1 : 0);
    }
    board.drive(In.XCS, 0);
    board.drive(In.CA, address >> 1);
    if (access.isWrite)
      board.drive(In.CD, this.crosses ? swapBytes(access.value) : access.value, BOTH ^ this.lanes);
    else board.release(In.CD);
  }

  private driveStrobe({ isWrite }: Access, level: number): void {
    const { board, lanes } = this;
    if (!isWrite) return board.drive(In.XRD, level);
    const hasTwoStrobes = this.bus === 'strobe16';
    if (hasTwoStrobes && lanes !== LOWER) board.drive(In.XWRH, level);
    if (!hasTwoStrobes || lanes !== UPPER) board.drive(In.XWRL, level);
  }

  private take(access: Access, onBus: number): void {
    const data = onBus & this.lanes;
    access.value |= this.crosses ? swapBytes(data) : data;
  }

  private noteSettings({ address, isWrite }: Access): void {
    const { settings } = this.shared;
    const pins = this.board.scheduler.inputs.value;
    const oddLane = settings.swapped ? UPPER : LOWER;
    if (pins[In.XRESET] === 0 || (settings.isEightBit && pins[In.XBEL] === 0)) return;
    if (!isWrite) settings.noteRead(address & ~1);
    else if (this.lanes & oddLane)
      settings.noteWrite(address | 1, (pins[In.CD] >> (settings.swapped ? 8 : 0)) & 0xff);
  }
}
