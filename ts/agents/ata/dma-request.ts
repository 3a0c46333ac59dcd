import { IDLE } from '../../trace/clocked.js';
import { type Cable, NO_ADDRESS } from './cable.js';
import type { DevicePair } from './device-pair.js';
import type { Words } from './words.js';

/** HDMARQ, and how much of a burst is left. */
export class DmaRequest {
  isAsserted = false;
  private burstLeft = 0;
  private notBefore = 0;

  constructor(
    private readonly cable: Cable,
    private readonly devices: DevicePair,
  ) {}

  /** Between bursts: asks while the command has data to move. Returns the cycles until it will. */
  tick(cycle: number): number {
    const { dma } = this.devices.active;
    if (dma && cycle < this.notBefore) return this.notBefore - cycle;
    this.set(dma !== undefined);
    return IDLE;
  }

  /** XHDMACK fell. Returns the command's data, if the drive had asked. */
  beginBurst(): Words | undefined {
    const { cable } = this;
    const device = this.devices.active;
    cable.sampleAddress();
    if (cable.address !== NO_ADDRESS) cable.violation('XHDMACK fell while a chip select was low.');
    if (!this.isAsserted) return void cable.violation('XHDMACK fell though HDMARQ was low.');
    this.burstLeft = Math.min(device.behaviour.burstWords || Infinity, device.dma?.left ?? 0) | 0;
    return device.dma;
  }

  /** Counts a word, and returns whether the drive wants the burst to end with it. */
  countWord(): boolean {
    return --this.burstLeft <= 0;
  }

  /** XHDMACK rose. */
  endBurst(isCrcGood: boolean): void {
    if (!this.isAsserted) this.notBefore = this.cable.cycle + this.devices.active.behaviour.pauseCycles;
    this.devices.active.endBurst(isCrcGood);
  }

  set(isAsserted: boolean): void {
    this.isAsserted = isAsserted;
    this.cable.driveRequest(isAsserted ? 1 : 0);
  }
}

/** One burst, from the fall of XHDMACK to its rise. */
export interface BurstProtocol {
  begin(words: Words): void;
  /** Returns the cycles until it has more to do. */
  tick(cycle: number): number;
  /** Returns whether the data is sound. */
  end(): boolean;
  /** Lets go of the cable at a reset. */
  abandon(): void;
}
