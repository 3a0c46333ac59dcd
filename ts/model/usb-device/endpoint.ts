import { Busy, FifoId } from '../../spec/core-port.js';
import { D_BulkOnlyConfig, D_EP0Control, D_EPaConfig_0, D_EPaControl } from '../../spec/generated/bits.js';
import { Reg } from '../../spec/generated/slots.js';
import { dataName } from '../../formats/usb/index.js';
import type { CorePort } from '../core-port/core-port.js';

export type EndpointName = 'EP0' | 'EPa' | 'EPb' | 'EPc';

const BULK_ONLY_BITS = {
  EP0: 0,
  EPa: 0,
  EPb: D_BulkOnlyConfig.EPbBulkOnly,
  EPc: D_BulkOnlyConfig.EPcBulkOnly,
};

/** An endpoint's registers, decoded. EP0 has two of these, since each direction has its own control register. */
export class Endpoint {
  readonly fifo: FifoId;
  readonly controlName: 'D_EP0ControlIN' | 'D_EP0ControlOUT' | `D_EP${'a' | 'b' | 'c'}Control`;
  /** Its bits are laid out as in D_EPaControl; EP0's two registers lack some. */
  readonly control: Reg;
  readonly join: Reg;
  /** Its bit in the core port's `core_busy`. */
  readonly busy: Busy;
  private readonly status: Reg;
  private readonly config: Reg;
  private readonly size: Reg;

  constructor(
    private readonly port: CorePort,
    readonly name: EndpointName,
    private readonly ep0Direction?: 'IN' | 'OUT',
  ) {
    this.fifo = FifoId[name];
    this.controlName = name === 'EP0' ? `D_EP0Control${ep0Direction!}` : `D_${name}Control`;
    this.control = Reg[this.controlName];
    this.join = Reg[`D_${name}Join`];
    this.status = Reg[`D_${name}IntStat`];
    this.config = name === 'EP0' ? Reg.D_EP0Control : Reg[`D_${name}Config_0`];
    this.size = name === 'EP0' ? Reg.D_EP0MaxSize : Reg[`D_${name}MaxSize_H`];
    this.busy = name !== 'EP0' ? Busy[name] : ep0Direction === 'IN' ? Busy.EP0In : Busy.EP0Out;
  }

  get isControl(): boolean {
    return this.ep0Direction !== undefined;
  }

  get isIn(): boolean {
    return this.ep0Direction
      ? this.ep0Direction === 'IN'
      : (this.port.read(this.config) & D_EPaConfig_0.INxOUT) !== 0;
  }

  /** False for the direction of EP0 that INxOUT does not point to. */
  get matchesINxOUT(): boolean {
    return !this.ep0Direction || this.isIn === ((this.port.read(this.config) & D_EP0Control.INxOUT) !== 0);
  }

  /** IntEP_Mode: always toggle for IN, and no PING for OUT. */
  get hasInterruptMode(): boolean {
    return !this.ep0Direction && (this.port.read(this.config) & D_EPaConfig_0.IntEP_Mode) !== 0;
  }

  /** EnEndpoint. EP0 has no such bit, and is always enabled. */
  get isEnabled(): boolean {
    return this.isControl || (this.port.read(this.config) & D_EPaConfig_0.EnEndpoint) !== 0;
  }

  get number(): number {
    return this.isControl ? 0 : this.port.read(this.config) & D_EPaConfig_0.EndpointNumber;
  }

  get isBulkOnly(): boolean {
    return (this.port.read(Reg.D_BulkOnlyConfig) & BULK_ONLY_BITS[this.name]) !== 0;
  }

  get maxSize(): number {
    return this.port.readCount(this.size, this.ep0Direction ? 1 : 2);
  }

  get dataPid(): 'DATA0' | 'DATA1' {
    return dataName(this.hasControlBit(D_EPaControl.ToggleStat));
  }

  /** Whether it answers NAK, whatever its FIFO holds. */
  get mustNak(): boolean {
    return this.hasControlBit(D_EPaControl.ForceNAK) || !this.matchesINxOUT;
  }

  answersTo(number: number, isIn: boolean): boolean {
    if (this.ep0Direction) return number === 0 && isIn === this.isIn;
    const wanted = (isIn ? D_EPaConfig_0.INxOUT : 0) | D_EPaConfig_0.EnEndpoint | number;
    return number !== 0 && (this.port.read(this.config) & ~D_EPaConfig_0.IntEP_Mode) === wanted;
  }

  hasControlBit(controlBit: number): boolean {
    return (this.port.read(this.control) & controlBit) !== 0;
  }

  /** Flips the toggle, and in the same cycle sets and clears other control bits. */
  flipToggle(set = 0, clear = 0): void {
    const { ToggleStat } = D_EPaControl;
    this.port.write(
      this.control,
      set | (this.hasControlBit(ToggleStat) ? 0 : ToggleStat),
      set | clear | ToggleStat,
    );
  }

  raiseStatus(statusBits: number): void {
    this.port.setBits(this.status, statusBits);
  }
}

/** EP0 IN, EP0 OUT, then EPa to EPc. */
export function createEndpoints(port: CorePort): Endpoint[] {
  const general = (['EPa', 'EPb', 'EPc'] as const).map((name) => new Endpoint(port, name));
  return [new Endpoint(port, 'EP0', 'IN'), new Endpoint(port, 'EP0', 'OUT'), ...general];
}
