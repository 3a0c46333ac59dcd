import { FifoId } from '../../spec/core-port.js';
import {
  H_CHbConditionCode,
  H_CHbConfig_0,
  H_CHbConfig_1,
  H_CHbFuncAdrs,
  H_CHbHubAdrs,
} from '../../spec/generated/bits.js';
import { Reg } from '../../spec/generated/slots.js';
import { SETUP_LENGTH, type TransferType } from '../../formats/usb/index.js';
import type { CorePort } from '../core-port/core-port.js';
import { readField, writeField } from './context.js';

export enum Tid {
  SETUP,
  OUT,
  IN,
}

export enum ConditionCode {
  NoError,
  Stall,
  DataOverrun,
  DataUnderrun,
  RetryError,
}

export const TRAN_TYPE_BULK = 2;
const TRAN_TYPE_INTERRUPT = 3;

export function readSetupRegisters(port: CorePort): Uint8Array {
  return Uint8Array.from({ length: SETUP_LENGTH }, (_, at) => port.read(Reg.H_CH0SETUP_0 + at));
}

/** A channel's registers, decoded. A field that a channel lacks reads as 0, like any reserved bit. */
export class ChannelRegisters {
  readonly isControl: boolean;
  readonly config0: Reg;
  readonly config1: Reg;
  readonly funcAdrs: Reg;
  readonly totalSizeTop: Reg;
  readonly totalSizeBytes: number;
  private readonly maxPktSizeTop: Reg;
  private readonly intervalTop: Reg;
  private readonly hubAdrs: Reg;
  private readonly conditionCode: Reg;
  private readonly intStat: Reg;

  constructor(
    private readonly port: CorePort,
    readonly fifo: FifoId,
  ) {
    const slot = (suffix: string): Reg => Reg[this.nameOf(suffix) as keyof typeof Reg];
    this.isControl = fifo === FifoId.CH0;
    this.config0 = slot('Config_0');
    this.config1 = slot('Config_1');
    this.funcAdrs = slot('FuncAdrs');
    this.totalSizeTop = slot(this.isControl ? 'TotalSize_H' : 'TotalSize_HH');
    this.totalSizeBytes = this.isControl ? 2 : 4;
    this.maxPktSizeTop = slot(this.isControl ? 'MaxPktSize' : 'MaxPktSize_H');
    this.intervalTop = slot('Interval_H');
    this.hubAdrs = slot('HubAdrs');
    this.conditionCode = slot('ConditionCode');
    this.intStat = slot('IntStat');
  }

  nameOf(suffix: string): string {
    return `H_${FifoId[this.fifo]}${suffix}`;
  }

  get tranGo(): boolean {
    return readField(this.port, this.config0, H_CHbConfig_0.TranGo) !== 0;
  }

  set tranGo(isOn: boolean) {
    writeField(this.port, this.config0, H_CHbConfig_0.TranGo, Number(isOn));
  }

  get toggle(): boolean {
    return readField(this.port, this.config0, H_CHbConfig_0.Toggle) !== 0;
  }

  set toggle(isOne: boolean) {
    writeField(this.port, this.config0, H_CHbConfig_0.Toggle, Number(isOne));
  }

  get ackCount(): number {
    return readField(this.port, this.config0, H_CHbConfig_0.ACK_Cnt) || 16;
  }

  get speedMode(): number {
    return readField(this.port, this.config0, H_CHbConfig_0.SpeedMode);
  }

  get tid(): Tid {
    return readField(this.port, this.config1, H_CHbConfig_1.TID);
  }

  set tid(tid: Tid) {
    writeField(this.port, this.config1, H_CHbConfig_1.TID, tid);
  }

  get tranType(): number {
    return readField(this.port, this.config1, H_CHbConfig_1.TranType);
  }

  get type(): TransferType {
    return this.isControl ? 'control' : this.tranType === TRAN_TYPE_INTERRUPT ? 'interrupt' : 'bulk';
  }

  get autoZerolen(): boolean {
    return readField(this.port, this.config1, H_CHbConfig_1.AutoZerolen) !== 0;
  }

  get totalSizeFree(): boolean {
    return readField(this.port, this.config1, H_CHbConfig_1.TotalSizeFree) !== 0;
  }

  get maxPacketSize(): number {
    return this.port.readCount(this.maxPktSizeTop, this.isControl ? 1 : 2);
  }

  get totalSize(): number {
    return this.port.readCount(this.totalSizeTop, this.totalSizeBytes);
  }

  set totalSize(bytes: number) {
    this.port.writeCount(this.totalSizeTop, this.totalSizeBytes, bytes);
  }

  get hub(): number {
    return readField(this.port, this.hubAdrs, H_CHbHubAdrs.HubAdrs);
  }

  get hubPort(): number {
    return readField(this.port, this.hubAdrs, H_CHbHubAdrs.Port);
  }

  get address(): number {
    return readField(this.port, this.funcAdrs, H_CHbFuncAdrs.FuncAdrs);
  }

  get endpoint(): number {
    return readField(this.port, this.funcAdrs, H_CHbFuncAdrs.EP_Number);
  }

  /** In microframes. Only for an interrupt channel. */
  get interval(): number {
    return this.port.readCount(this.intervalTop, 2);
  }

  setCondition(code: ConditionCode): void {
    writeField(this.port, this.conditionCode, H_CHbConditionCode.ConditionCode, code);
  }

  raise(statuses: number): void {
    if (statuses !== 0) this.port.setBits(this.intStat, statuses);
  }
}
