import type { PinName } from './pins.js';
import type { RegisterMap } from './registers/types.js';

/** A part of the chip that an unfinished design may not have yet. */
export interface Part {
  /** Register maps that belong to it whole. */
  readonly maps?: readonly RegisterMap[];
  /** Globs of `Register` or `Register.Field`. Setting one of these bits uses the part. */
  readonly fields?: readonly string[];
  /** Like `fields`, for bits that do nothing until the part starts, so that only reading them back uses it. */
  readonly settings?: readonly string[];
  /** Its outputs, and inputs that do nothing until firmware starts it. */
  readonly pins?: readonly PinName[];
  /** Inputs that work the part by themselves. */
  readonly controlPins?: readonly PinName[];
}

function dmaChannel(number: 0 | 1): Part {
  return {
    fields: [`DMA${number}_*`, `CPU_Int*.*DMA${number}_*`, `*.JoinDMA${number}`, `*.*FIFO${number}_Cmp`],
    pins: [`XDREQ${number}`, `XDACK${number}`],
  };
}

const IDE_JOINS = ['*.JoinIDE', '*.*IDE_Cmp'];

/** The names that `lacks` in rtl.json takes, besides globs of registers. */
export const PARTS = {
  usb: { maps: ['device', 'host'], fields: ['D_USB_Status.FSxHS'] },
  'usb-ram': { fields: ['RAM_*', 'CPU_Int*.*RAM_RdCmp'] },
  'media-fifo': { fields: ['*MediaFIFO_*', 'MainIntEnb.EnMediaFIFO_IntStat'] },
  dma0: dmaChannel(0),
  dma1: dmaChannel(1),
  'dma-burst': { fields: ['DMA?_Config.ReqAssertCount'] },
  ide: {
    fields: ['IDE_*', 'MainIntEnb.EnIDE_IntStat', ...IDE_JOINS],
    // prettier-ignore
    pins: [
      'HDA', 'XHCS0', 'XHCS1', 'XHIOR', 'XHIOW', 'XHDMACK', 'XHRESET', 'HDD',
      'HDMARQ', 'HIORDY', 'HINTRQ', 'XHDASP', 'XHPDIAG',
    ],
  },
  'ide-transfer': {
    fields: ['IDE_Control.IDE_Go', 'IDE_Int*.*DetectTerm', ...IDE_JOINS],
    settings: [
      'IDE_{Tmod,Umod,CRC_*,Count_*}',
      'IDE_Control.Dir',
      'IDE_Config_0.{Ultra,DMA}',
      'IDE_Config_1.{DelayStrobe,InterLock}',
    ],
  },
  'ide-sequential': { fields: ['IDE_SeqWrReg*', 'IDE_Int*.*IDE_SeqWrRegCmp'] },
  'ide-auto-status': { fields: ['IDE_RegConfig', 'IDE_Int*.*CompleteINTRQ'] },
  jtag: { pins: ['TDO', 'TMS', 'TDI'], controlPins: ['TCK', 'TRST', 'TEST'] },
} as const satisfies Record<string, Part>;

/** A part of the chip that `lacks` in rtl.json can name. */
export type PartName = keyof typeof PARTS;

/** A design that lacks the part on the left cannot have those on the right. */
export const SUB_PARTS: Partial<Record<PartName, readonly PartName[]>> = {
  ide: ['ide-transfer', 'ide-sequential', 'ide-auto-status'],
};
