import { DeviceBit, TASK_FILE } from '../../spec/ata.js';
import { type AtaDevice, SRST } from './device.js';

/** Devices 0 and 1 of a cable. Both hear every register write, and the selected one answers. */
export class DevicePair {
  /** The one whose modes and pace apply: the selected device, or the only one. */
  active: AtaDevice;
  private readonly devices: AtaDevice[] = [];
  private selected = 0;

  constructor(first: AtaDevice) {
    this.active = first;
    this.add(first);
  }

  has(number: number): boolean {
    return this.devices.some((device) => device.number === number);
  }

  add(device: AtaDevice): void {
    this.devices.push(device);
    this.select(this.selected);
  }

  hardwareReset(isAsserted: boolean): void {
    for (const device of this.devices) device.hardwareReset(isAsserted);
    this.select(0);
  }

  /** Device 0 answers for a missing device 1, but not the other way round (ATA/ATAPI-6 §9.16). */
  read(address: number): number | undefined {
    const { active } = this;
    return active.isSelected || active.number === 0 ? active.read(address) : undefined;
  }

  write(address: number, word: number): void {
    const { active } = this;
    if (address === TASK_FILE.data) return active.write(address, word);
    const changesDevice = address === TASK_FILE.device && !(active.isSelected && active.isOccupied);
    for (const device of this.devices) device.write(address, word);
    if (changesDevice) this.select(word & DeviceBit.DEV ? 1 : 0);
    else if (address === TASK_FILE.deviceControl && word & SRST) this.select(0);
  }

  private select(number: number): void {
    this.selected = number;
    for (const device of this.devices) device.isSelected = device.number === number;
    this.active = this.devices.find((device) => device.isSelected) ?? this.devices[0];
  }
}
