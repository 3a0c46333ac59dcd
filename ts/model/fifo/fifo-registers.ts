import { FifoId } from '../../spec/core-port.js';
import * as Bit from '../../spec/generated/bits.js';
import { Reg, type RegisterName } from '../../spec/generated/slots.js';

/** The ports that can be joined to a FIFO, as their bits in a Join register. */
export enum Port {
  CpuWrite = 0x01,
  CpuRead = 0x02,
  Dma0 = 0x04,
  Dma1 = 0x08,
  Ide = 0x80,
  All = 0x8f,
}

export const JOIN_FIFO_STAT = Bit.D_EPaJoin.JoinFIFO_Stat;

export type FifoGroup = 'device' | 'host' | 'media';

export interface FifoRegisters {
  readonly group: FifoGroup;
  readonly join: Reg;
  readonly joinName: RegisterName;
  readonly status: Reg;
  /** The register and bits that clear it, beside its group's AllFIFO_Clr. */
  readonly clearedBy: readonly [RegisterName, number];
}

const STATUS = { device: Reg.D_FIFO_IntStat, host: Reg.H_FIFO_IntStat, media: Reg.MediaFIFO_IntStat };

function fifo(
  group: FifoGroup,
  joinName: keyof typeof Reg & RegisterName,
  ...clearedBy: [RegisterName, number]
): FifoRegisters {
  return { group, join: Reg[joinName], joinName, status: STATUS[group], clearedBy };
}

export const FIFO_REGISTERS: readonly FifoRegisters[] = Object.values({
  [FifoId.EP0]: fifo('device', 'D_EP0Join', 'D_EPnControl', Bit.D_EPnControl.EP0FIFO_Clr),
  [FifoId.EPa]: fifo('device', 'D_EPaJoin', 'D_EPrFIFO_Clr', Bit.D_EPrFIFO_Clr.EPaFIFO_Clr),
  [FifoId.EPb]: fifo('device', 'D_EPbJoin', 'D_EPrFIFO_Clr', Bit.D_EPrFIFO_Clr.EPbFIFO_Clr),
  [FifoId.EPc]: fifo('device', 'D_EPcJoin', 'D_EPrFIFO_Clr', Bit.D_EPrFIFO_Clr.EPcFIFO_Clr),
  [FifoId.CH0]: fifo('host', 'H_CH0Join', 'H_CHnControl', Bit.H_CHnControl.CH0FIFO_Clr),
  [FifoId.CHa]: fifo('host', 'H_CHaJoin', 'H_CHrFIFO_Clr', Bit.H_CHrFIFO_Clr.CHaFIFO_Clr),
  [FifoId.CHb]: fifo('host', 'H_CHbJoin', 'H_CHrFIFO_Clr', Bit.H_CHrFIFO_Clr.CHbFIFO_Clr),
  [FifoId.CHc]: fifo('host', 'H_CHcJoin', 'H_CHrFIFO_Clr', Bit.H_CHrFIFO_Clr.CHcFIFO_Clr),
  [FifoId.CHd]: fifo('host', 'H_CHdJoin', 'H_CHrFIFO_Clr', Bit.H_CHrFIFO_Clr.CHdFIFO_Clr),
  [FifoId.CHe]: fifo('host', 'H_CHeJoin', 'H_CHrFIFO_Clr', Bit.H_CHrFIFO_Clr.CHeFIFO_Clr),
  [FifoId.Media]: fifo('media', 'MediaFIFO_Join', 'MediaFIFO_Control', Bit.MediaFIFO_Control.MediaFIFO_Clr),
});

/** By FIFO, the register that gives the direction of its endpoint or channel. */
// prettier-ignore
export const DIRECTION_REGISTERS = [
  Reg.D_EP0Control, Reg.D_EPaConfig_0, Reg.D_EPbConfig_0, Reg.D_EPcConfig_0,
  Reg.H_CH0Config_1, Reg.H_CHaConfig_1, Reg.H_CHbConfig_1, Reg.H_CHcConfig_1, Reg.H_CHdConfig_1, Reg.H_CHeConfig_1,
];
const TID_IN = 0x80;

/** Whether an endpoint has INxOUT set, or a channel has the TID of IN. */
export function isInPipe(registers: { get(register: Reg): number }, id: FifoId): boolean {
  const value = registers.get(DIRECTION_REGISTERS[id]);
  return id <= FifoId.EPc
    ? (value & Bit.D_EPaConfig_0.INxOUT) !== 0
    : (value & Bit.H_CHaConfig_1.TID) === TID_IN;
}

/** The Join bits of the DMA channels that were running before the edge. */
export function runningDmaPorts(registers: { before(register: Reg): number }): number {
  const { DMA_Running } = Bit.DMA0_Control;
  return (
    (registers.before(Reg.DMA0_Control) & DMA_Running ? Port.Dma0 : 0) |
    (registers.before(Reg.DMA1_Control) & DMA_Running ? Port.Dma1 : 0)
  );
}
