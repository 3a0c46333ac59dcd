import type { Wires } from '../../trace/wires.js';
import { CONTROL_BLOCK } from '../../spec/ata.js';
import { In, Out } from '../../spec/generated/slots.js';
import type { BlockContext } from '../block.js';
import { UNKNOWN_WORD } from '../bytes.js';
import type { PadRing } from '../pad-ring.js';

const NO_ADDRESS = -1;

/** The IDE master's outputs, which float without ActiveIDE, and its view of the data bus. */
export class IdePins {
  isDmackAsserted = false;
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
    this.releaseBus();
    this.driveAllPins();
  }

  enable(isEnabled: boolean): void {
    if (isEnabled === this.isEnabled) return;
    this.isEnabled = isEnabled;
    this.driveAllPins();
  }

  /** Negates the chip selects and XHDMACK, and releases HDD. */
  releaseBus(): void {
    this.select(NO_ADDRESS);
    this.setDmack(false);
    this.releaseData();
  }

  select(address: number): void {
    this.address = address;
    const isSelected = address !== NO_ADDRESS;
    this.drivePin(Out.XHCS0, isSelected && (address & CONTROL_BLOCK) === 0 ? 0 : 1, 1);
    this.drivePin(Out.XHCS1, isSelected && (address & CONTROL_BLOCK) !== 0 ? 0 : 1, 1);
    this.drivePin(Out.HDA, isSelected ? address & 7 : 0, 7);
  }

  setXhior(level: number): void {
    this.xhior = level;
    this.drivePin(Out.XHIOR, level, 1);
  }

  setXhiow(level: number): void {
    this.xhiow = level;
    this.drivePin(Out.XHIOW, level, 1);
  }

  setDmack(isDmackAsserted: boolean): void {
    this.isDmackAsserted = isDmackAsserted;
    this.drivePin(Out.XHDMACK, isDmackAsserted ? 0 : 1, 1);
  }

  setBusReset(isResetting: boolean): void {
    this.isResetting = isResetting;
    this.drivePin(Out.XHRESET, isResetting ? 0 : 1, 1);
  }

  driveData(word: number): void {
    this.data = word;
    this.drivesData = true;
    this.driveDataPins();
  }

  releaseData(): void {
    this.drivesData = false;
    this.driveDataPins();
  }

  readData(): number {
    if (this.pads.drivenByJtag(Out.HDD) !== 0) return UNKNOWN_WORD;
    const unknown = this.inputs.unknown[In.HDD];
    return (this.inputs.value[In.HDD] & ~unknown) | (unknown << 16);
  }

  private driveAllPins(): void {
    this.select(this.address);
    this.setXhior(this.xhior);
    this.setXhiow(this.xhiow);
    this.setDmack(this.isDmackAsserted);
    this.setBusReset(this.isResetting);
    this.driveDataPins();
  }

  private drivePin(pin: Out, level: number, bits: number): void {
    if (this.isEnabled) this.pads.drive(pin, level, 0, 0);
    else this.pads.drive(pin, 0, 0, bits);
  }

  private driveDataPins(): void {
    const unknown = this.data >>> 16;
    if (this.isEnabled && this.drivesData)
      this.pads.drive(Out.HDD, this.data & 0xffff & ~unknown, unknown, 0);
    else this.pads.drive(Out.HDD, 0, 0, 0xffff);
  }
}
