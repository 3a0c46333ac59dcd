import type { Wires } from '../../trace/wires.js';
import { CONTROL_BLOCK } from '../../spec/ata.js';
import { In, Out } from '../../spec/generated/slots.js';
import type { BlockContext } from '../block.js';
import { UNKNOWN_WORD } from '../bytes.js';
import type { PadRing } from '../pad-ring.js';

const NO_ADDRESS = -1;

/** The IDE master's outputs, which float without ActiveIDE, and its view of the data bus. */
export class IdePins {
  ack = false;
  xhior = 1;
  private xhiow = 1;
  private address = NO_ADDRESS;
  private isResetting = false;
  private data = 0;
  private drivesData = false;
  private isEnabled = false;
  private readonly inputs: Wires;
  private readonly pads: PadRing;

  constructor({ inputs, pads }: BlockContext) {
    this.inputs = inputs;
    this.pads = pads;
  }

  reset(): void {
    this.isEnabled = this.isResetting = false;
    this.setXhior(1);
    this.setXhiow(1);
    this.letGo();
    this.showAll();
  }

  enable(isEnabled: boolean): void {
    if (isEnabled === this.isEnabled) return;
    this.isEnabled = isEnabled;
    this.showAll();
  }

  /** Negates the chip selects and XHDMACK, and releases HDD. */
  letGo(): void {
    this.select(NO_ADDRESS);
    this.setAck(false);
    this.releaseData();
  }

  select(address: number): void {
    this.address = address;
    const isSelected = address !== NO_ADDRESS;
    this.show(Out.XHCS0, isSelected && (address & CONTROL_BLOCK) === 0 ? 0 : 1, 1);
    this.show(Out.XHCS1, isSelected && (address & CONTROL_BLOCK) !== 0 ? 0 : 1, 1);
    this.show(Out.HDA, isSelected ? address & 7 : 0, 7);
  }

  setXhior(level: number): void {
    this.xhior = level;
    this.show(Out.XHIOR, level, 1);
  }

  setXhiow(level: number): void {
    this.xhiow = level;
    this.show(Out.XHIOW, level, 1);
  }

  setAck(ack: boolean): void {
    this.ack = ack;
    this.show(Out.XHDMACK, ack ? 0 : 1, 1);
  }

  setBusReset(isResetting: boolean): void {
    this.isResetting = isResetting;
    this.show(Out.XHRESET, isResetting ? 0 : 1, 1);
  }

  driveData(word: number): void {
    this.data = word;
    this.drivesData = true;
    this.showData();
  }

  releaseData(): void {
    this.drivesData = false;
    this.showData();
  }

  readData(): number {
    if (this.pads.drivenByJtag(Out.HDD) !== 0) return UNKNOWN_WORD;
    const unknown = this.inputs.unknown[In.HDD];
    return (this.inputs.value[In.HDD] & ~unknown) | (unknown << 16);
  }

  private showAll(): void {
    this.select(this.address);
    this.setXhior(this.xhior);
    this.setXhiow(this.xhiow);
    this.setAck(this.ack);
    this.setBusReset(this.isResetting);
    this.showData();
  }

  private show(pin: Out, level: number, bits: number): void {
    if (this.isEnabled) this.pads.drive(pin, level, 0, 0);
    else this.pads.drive(pin, 0, 0, bits);
  }

  private showData(): void {
    const unknown = this.data >>> 16;
    if (this.isEnabled && this.drivesData)
      this.pads.drive(Out.HDD, this.data & 0xffff & ~unknown, unknown, 0);
    else this.pads.drive(Out.HDD, 0, 0, 0xffff);
  }
}
