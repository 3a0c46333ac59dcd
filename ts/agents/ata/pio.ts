import type { Clocked } from '../../trace/clocked.js';
import { TASK_FILE } from '../../spec/ata.js';
import { type Cable, NO_ADDRESS } from './cable.js';
import type { DevicePair } from './device-pair.js';
import { PIO_LIMITS } from './limits.js';
import { Strobes } from './strobes.js';

/** Register and PIO data accesses. Until SET FEATURES picks a mode, the host is held to the fastest. */
export class PioProtocol implements Clocked {
  private readonly strobes: Strobes;
  private address = NO_ADDRESS;
  /** The cycle in which HIORDY rises again, or 0 while it is high. */
  private readyAt = 0;

  constructor(
    private readonly cable: Cable,
    private readonly devices: DevicePair,
  ) {
    this.strobes = new Strobes(cable);
  }

  private get bits(): number {
    return this.address === TASK_FILE.data ? 0xffff : 0xff;
  }

  tick(cycle: number): number {
    const { cable, strobes } = this;
    const mode = this.devices.active.pioMode ?? 'pio4';
    cable.sampleAddress();
    if (strobes.isEnding) this.end();
    if (cable.addressAt === cycle) {
      if (strobes.isActive) cable.violation('The address changed during a strobe.');
      cable.checkSince(strobes.endedAt, PIO_LIMITS[mode].addressHold, 'The hold time of the address', mode);
    }
    if (strobes.isStarting && cable.address !== NO_ADDRESS) this.begin(cycle);
    if (cycle >= this.readyAt) this.endWait();
    const next = strobes.tick();
    return this.readyAt === 0 ? next : Math.min(next, this.readyAt - cycle);
  }

  abandon(): void {
    this.strobes.abandon();
    this.endWait();
  }

  private begin(cycle: number): void {
    const { cable, strobes } = this;
    const device = this.devices.active;
    const mode = device.pioMode ?? 'pio4';
    const limits = PIO_LIMITS[mode];
    this.address = cable.address;
    cable.checkSince(cable.addressAt, limits.addressSetup, 'The set-up time of the address', mode);
    strobes.begin(this.address === TASK_FILE.data ? limits.data : limits.register, mode);
    if (device.behaviour.iordyCycles > 0) {
      this.readyAt = cycle + device.behaviour.iordyCycles;
      cable.driveReady(0);
    }
    const word = strobes.isWrite ? undefined : this.devices.read(this.address);
    if (word !== undefined) strobes.answer(word, this.bits, this.readyAt);
  }

  private end(): void {
    if (this.readyAt !== 0) this.cable.violation('A strobe ended while HIORDY was low.');
    this.endWait();
    const word = this.strobes.end(this.bits);
    if (this.strobes.isWrite) this.devices.write(this.address, word);
  }

  private endWait(): void {
    if (this.readyAt !== 0) this.cable.driveReady(1);
    this.readyAt = 0;
  }
}
