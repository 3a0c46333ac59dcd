import * as Bit from '../../spec/generated/bits.js';
import { Out, Reg } from '../../spec/generated/slots.js';
import { BUS_RESET_BITS, REQUEST_BITS } from '../../model/ide/commands.js';
import type { Effect } from '../pending-changes.js';

// The bits that each job of the IDE master changes at its end.

const status = (bits: number): Effect => ({ slot: Reg.IDE_IntStat, bits, setAtEnd: bits });
const goBit = (slot: Reg, bits: number): Effect => ({ slot, bits, clearedAtEnd: bits });
const bytes = (top: Reg, length: number): Effect[] =>
  Array.from({ length }, (_, at) => ({ slot: top + at, bits: 0xff }));

const RESULT = bytes(Reg.IDE_RdRegValue_0, 2);

export const SINGLE_ACCESS = [
  goBit(Reg.IDE_RegAdrs, REQUEST_BITS),
  status(Bit.IDE_IntStat.IDE_RegCmp),
  ...RESULT,
];
export const AUTO_STATUS = [status(Bit.IDE_IntStat.CompleteINTRQ), ...RESULT];
export const SEQUENCE = [
  goBit(Reg.IDE_SeqWrRegControl, Bit.IDE_SeqWrRegControl.IDE_SeqWrReg),
  status(Bit.IDE_IntStat.IDE_SeqWrRegCmp),
  { slot: Reg.IDE_SeqWrRegCnt, bits: 0x1f },
];

export const FIFO_COMPLETIONS: readonly Effect[] = [
  { slot: Reg.MediaFIFO_IntStat, bits: Bit.MediaFIFO_IntStat.MediaIDE_Cmp },
  { slot: Reg.D_FIFO_IntStat, bits: Bit.D_FIFO_IntStat.FIFO_IDE_Cmp },
  { slot: Reg.H_FIFO_IntStat, bits: Bit.H_FIFO_IntStat.FIFO_IDE_Cmp },
];
export const TRANSFER = [
  goBit(Reg.IDE_Control, Bit.IDE_Control.IDE_Go),
  status(Bit.IDE_IntStat.IDE_Cmp),
  ...FIFO_COMPLETIONS,
];
export const TERMINATION = [status(Bit.IDE_IntStat.DetectTerm)];
export const COUNT = bytes(Reg.IDE_Count_H, 3);
export const CRC = bytes(Reg.IDE_CRC_H, 2);

export const BUS_RESET: readonly Effect[] = [
  goBit(Reg.IDE_Config_0, BUS_RESET_BITS),
  { slot: Out.XHRESET, bits: 1, setAtEnd: 1 },
];

/** All that is unknown while the monitor has lost track of the task file, or of a transfer. */
export const OF_TASK_FILE = [
  ...SINGLE_ACCESS,
  ...AUTO_STATUS,
  ...SEQUENCE,
  status(Bit.IDE_IntStat.IDE_RegErr),
];
export const OF_TRANSFER = [...TRANSFER.slice(0, 2), ...TERMINATION, ...COUNT, ...CRC];
