import { type Clocked, IDLE } from '../../trace/clocked.js';
import type { Cable } from './cable.js';
import type { DevicePair } from './device-pair.js';
import { type BurstProtocol, DmaRequest } from './dma-request.js';
import { RESET_PULSE } from './limits.js';
import { MultiwordProtocol } from './multiword.js';
import { PioProtocol } from './pio.js';
import { UltraRead } from './ultra-read.js';
import { UltraWrite } from './ultra-write.js';

/** Puts a drive's command layer on the cable, and hands each access or burst to its protocol. */
export class DrivePins implements Clocked {
  private readonly request: DmaRequest;
  private readonly pio: PioProtocol;
  private readonly multiword: BurstProtocol;
  private readonly ultraRead: BurstProtocol;
  private readonly ultraWrite: BurstProtocol;
  private burst: BurstProtocol | undefined;
  private resetAt = 0;

  constructor(
    private readonly cable: Cable,
    private readonly devices: DevicePair,
  ) {
    const request = (this.request = new DmaRequest(cable, devices));
    this.pio = new PioProtocol(cable, devices);
    this.multiword = new MultiwordProtocol(cable, devices, request);
    this.ultraRead = new UltraRead(cable, devices, request);
    this.ultraWrite = new UltraWrite(cable, devices, request);
    cable.driveReady(1);
    cable.driveRequest(0);
    cable.driveInterrupt(0);
  }

  tick(cycle: number, areInputsUnchanged?: boolean): number {
    const { cable } = this;
    if (areInputsUnchanged) cable.hold(cycle);
    else cable.sample(cycle);
    if (cable.reset.changed) this.followReset(cycle);
    if (cable.acknowledge.changed) this.followAcknowledge();
    if (this.burst) return this.burst.tick(cycle);
    const ignoresStrobes = cable.reset.isLow || cable.acknowledge.isLow;
    const next = ignoresStrobes ? IDLE : Math.min(this.pio.tick(cycle), this.request.tick(cycle));
    cable.driveInterrupt(this.devices.active.interrupt ? 1 : 0);
    return next;
  }

  private followReset(cycle: number): void {
    const { cable } = this;
    this.devices.hardwareReset(cable.reset.isLow);
    if (!cable.reset.isLow) return cable.checkSince(this.resetAt, RESET_PULSE, 'The pulse on XHRESET', 'ATA');
    this.resetAt = cycle;
    this.pio.abandon();
    this.burst?.abandon();
    this.burst = undefined;
    this.request.set(false);
  }

  private followAcknowledge(): void {
    const { burst, request } = this;
    this.burst = undefined;
    if (burst) return request.endBurst(burst.end());
    const words = this.cable.acknowledge.isLow && !this.cable.reset.isLow ? request.beginBurst() : undefined;
    if (!words) return;
    const ultra = words.isWrite ? this.ultraWrite : this.ultraRead;
    this.burst = this.devices.active.dmaMode?.startsWith('udma') ? ultra : this.multiword;
    this.burst.begin(words);
  }
}
