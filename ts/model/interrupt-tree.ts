import * as Bit from '../spec/generated/bits.js';
import { Out, Reg } from '../spec/generated/slots.js';
import { SLOT_OF_INDEX } from '../spec/register-index.js';
import { getRegister } from '../spec/registers/index.js';
import type { BlockContext } from './block.js';

export interface StatusRegister {
  readonly status: Reg;
  readonly enable: Reg;
  readonly aliveInSleep: number;
  readonly summaryBits: number;
  readonly sources: readonly { readonly bit: number; readonly register: StatusRegister }[];
}

function describe(name: string): StatusRegister {
  const { index, enable, masks, fields } = getRegister(name);
  return {
    status: SLOT_OF_INDEX[index],
    enable: SLOT_OF_INDEX[getRegister(enable!).index],
    aliveInSleep: masks.readIn.Sleep,
    summaryBits: masks.summary,
    sources: fields.flatMap(({ mask, source }) => (source ? { bit: mask, register: describe(source) } : [])),
  };
}

export const MAIN_STATUS = describe('MainIntStat');

/** The bits of a status register that show and count in a mode (§7.4.2, §7.4.3). */
export function bitsInMode(status: Reg, isHost: boolean): number {
  if (status === Reg.DeviceIntStat && isHost)
    return Bit.DeviceIntStat.VBUS_Changed | Bit.DeviceIntStat.D_SIE_IntStat;
  if (status === Reg.HostIntStat && !isHost)
    return Bit.HostIntStat.VBUS_Err | Bit.HostIntStat.LineStateChanged;
  return 0xff;
}

/** The summary bits and XINT. */
export class InterruptTree {
  constructor(private readonly context: BlockContext) {}

  refresh(): void {
    const { mode, pads } = this.context;
    const isActiveHigh = (mode.config & Bit.ChipConfig.IntLevel) !== 0;
    const level = this.updateSummaries(MAIN_STATUS) === isActiveHigh ? 1 : 0;
    const z = mode.config & Bit.ChipConfig.IntMode ? level : 0;
    pads.drive(Out.XINT, level & ~z, 0, z);
  }

  /** Brings a register's summaries up to date, and returns whether it has an enabled status. */
  private updateSummaries({ status, enable, aliveInSleep, summaryBits, sources }: StatusRegister): boolean {
    const { registers, mode } = this.context;
    const shown = bitsInMode(status, mode.isHost);
    if (summaryBits !== 0) {
      let summaries = 0;
      for (let i = 0; i < sources.length; i++)
        if (this.updateSummaries(sources[i].register)) summaries |= sources[i].bit;
      registers.update(status, summaryBits, summaries & shown);
    }
    return (
      (registers.get(status) & registers.get(enable) & shown & (mode.isClocked ? 0xff : aliveInSleep)) !== 0
    );
  }
}
