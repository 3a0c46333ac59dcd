import type { Wires } from '../../trace/wires.js';
import { CONTROL_BLOCK } from '../../spec/ata.js';
import { In, Out } from '../../spec/generated/slots.js';

export const NO_ADDRESS = -1;
export const BOTH_SELECTS = -2;

/** One line, with the times of its last edges. */
export class Line {
  /** Whether it changed in the present step. */
  changed = false;
  roseAt = -Infinity;
  fellAt = -Infinity;
  changedAt = -Infinity;

  constructor(public isHigh: boolean) {}

  get rose(): boolean {
    return this.changed && this.isHigh;
  }

  get fell(): boolean {
    return this.changed && !this.isHigh;
  }

  sample(isHigh: boolean, now: number): void {
    this.changed = isHigh !== this.isHigh;
    if (!this.changed) return;
    this.isHigh = isHigh;
    this.changedAt = now;
    if (isHigh) this.roseAt = now;
    else this.fellAt = now;
  }
}

/** One side's word on HDD, with its unknown and floating bits in the high half; and the one before this step. */
export class DataLines {
  changed = false;
  word = 0xffff_0000 | 0;
  before = this.word;
  isDriven = false;
  changedAt = -Infinity;
  /** When the word of before this step appeared. */
  heldSince = -Infinity;

  sample(wires: Wires, slot: number, isFloatingUnknown: boolean, now: number): void {
    const unknown = wires.unknown[slot] | (isFloatingUnknown ? wires.z[slot] : 0);
    const word = (wires.value[slot] & ~unknown) | (unknown << 16);
    const isDriven = wires.z[slot] !== 0xffff;
    this.before = this.word;
    this.heldSince = this.changedAt;
    this.changed = word !== this.word || isDriven !== this.isDriven;
    this.word = word;
    this.isDriven = isDriven;
    if (this.changed) this.changedAt = now;
  }
}

/** The IDE cable as the judge sees it: the RTL's outputs and the drive's lines. A floating strobe counts as high. */
export class CablePins {
  readonly read = new Line(true);
  readonly write = new Line(true);
  readonly acknowledge = new Line(true);
  /** Low while either chip select is. */
  readonly select = new Line(true);
  readonly request = new Line(false);
  readonly ready = new Line(true);
  readonly interrupt = new Line(false);
  readonly chipData = new DataLines();
  readonly driveData = new DataLines();
  address = NO_ADDRESS;
  addressChanged = false;
  addressAt = -Infinity;
  /** The last time at which the RTL did something on the cable. */
  lastActiveAt = -Infinity;

  constructor(
    private readonly inputs: Wires,
    private readonly rtl: Wires,
  ) {}

  /** Whether the RTL is doing nothing on the cable. */
  get isIdle(): boolean {
    return this.read.isHigh && this.write.isHigh && this.acknowledge.isHigh && this.select.isHigh;
  }

  sample(now: number): void {
    const { inputs, rtl } = this;
    const isCommand = !this.isHigh(Out.XHCS0);
    const isControl = !this.isHigh(Out.XHCS1);
    this.read.sample(this.isHigh(Out.XHIOR), now);
    this.write.sample(this.isHigh(Out.XHIOW), now);
    this.acknowledge.sample(this.isHigh(Out.XHDMACK), now);
    this.select.sample(!isCommand && !isControl, now);
    if (this.read.changed || this.write.changed || this.acknowledge.changed || this.select.changed)
      this.lastActiveAt = now;
    this.request.sample(inputs.value[In.HDMARQ] === 1, now);
    this.ready.sample(inputs.value[In.HIORDY] === 1, now);
    this.interrupt.sample(inputs.value[In.HINTRQ] === 1, now);
    this.chipData.sample(rtl, Out.HDD, true, now);
    this.driveData.sample(inputs, In.HDD, false, now);
    const selected = rtl.value[Out.HDA] | (isControl ? CONTROL_BLOCK : 0);
    const address = isCommand === isControl ? (isCommand ? BOTH_SELECTS : NO_ADDRESS) : selected;
    this.addressChanged = address !== this.address;
    this.address = address;
    if (this.addressChanged) this.addressAt = now;
  }

  private isHigh(slot: Out): boolean {
    const { rtl } = this;
    return (rtl.value[slot] | rtl.z[slot] | rtl.unknown[slot]) !== 0;
  }
}
