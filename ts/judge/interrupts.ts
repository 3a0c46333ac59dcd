import { ChipConfig } from '../spec/generated/bits.js';
import { Out, Reg } from '../spec/generated/slots.js';
import { REGISTER_IN_SLOT } from '../spec/register-index.js';
import { bitsInMode, MAIN_STATUS, type StatusRegister } from '../model/interrupt-tree.js';
import type { JudgeContext } from './context.js';
import type { UncertainBits } from './uncertain-bits.js';
import type { PendingChanges } from './pending-changes.js';

const NODES = new Map<number, StatusRegister>();
/** By slot, the bits that feed XINT, summaries aside. */
export const INTERRUPT_SOURCES = new Uint8Array(REGISTER_IN_SLOT.length);
(function gather(node: StatusRegister): void {
  NODES.set(node.status, node);
  INTERRUPT_SOURCES[node.status] = 0xff & ~node.summaryBits;
  INTERRUPT_SOURCES[node.enable] = 0xff;
  for (const { register } of node.sources) gather(register);
})(MAIN_STATUS);
for (const slot of [Reg.HostDeviceSel, Reg.PM_Control_1, Reg.ChipConfig]) INTERRUPT_SOURCES[slot] = 0xff;

/** What a signal can be while its sources are in flux: a mask of these. */
enum Possible {
  Clear = 1,
  Set = 2,
  Either = 3,
}

/** The interrupt tree with three values, since a summary is as uncertain as the statuses below it. */
export class Interrupts {
  constructor(
    private readonly context: JudgeContext,
    private readonly pending: PendingChanges,
    private readonly uncertain: UncertainBits,
  ) {}

  /** The summary bits of a register that may be either way at a time. */
  openSummaries(slot: number, time: number): number {
    const node = NODES.get(slot);
    let open = 0;
    for (const { bit, register } of node?.sources ?? [])
      if (this.summary(node!, bit, register, time) === Possible.Either) open |= bit;
    return open;
  }

  /** Whether XINT may have the RTL's present level, going by the statuses at a time. */
  allowsPin(time: number): boolean {
    const { rtl, model } = this.context;
    if (this.openBits(Reg.ChipConfig, time) & (ChipConfig.IntLevel | ChipConfig.IntMode)) return true;
    const config = model.value[Reg.ChipConfig];
    const isHigh = config & ChipConfig.IntMode ? rtl.z[Out.XINT] === 1 : rtl.value[Out.XINT] === 1;
    const isLow = (rtl.z[Out.XINT] | rtl.unknown[Out.XINT] | rtl.value[Out.XINT]) === 0;
    if (!isHigh && !isLow) return false;
    const isAsserted = isHigh === ((config & ChipConfig.IntLevel) !== 0);
    return (this.output(MAIN_STATUS, time) & (isAsserted ? Possible.Set : Possible.Clear)) !== 0;
  }

  /** The first enabled status that is set, for a message. */
  findCause(node = MAIN_STATUS): { slot: number; bit: number } | undefined {
    const { value } = this.context.model;
    const active =
      value[node.status] &
      value[node.enable] &
      bitsInMode(node.status, this.context.chip.context.mode.isHost);
    const bit = active & -active;
    const source = node.sources.find((one) => one.bit === bit);
    if (source) return this.findCause(source.register);
    return bit === 0 ? undefined : { slot: node.status, bit };
  }

  private openBits(slot: number, time: number): number {
    return this.uncertain.bits[slot] | this.pending.inFlux(slot, time);
  }

  private summary(node: StatusRegister, bit: number, source: StatusRegister, time: number): Possible {
    const below = this.output(source, time);
    if (this.openBits(Reg.HostDeviceSel, time) !== 0) return below | Possible.Clear;
    return bitsInMode(node.status, this.context.chip.context.mode.isHost) & bit ? below : Possible.Clear;
  }

  /** Whether a register has an enabled status. */
  private output(node: StatusRegister, time: number): Possible {
    const { value } = this.context.model;
    const open = this.openBits(node.status, time);
    let may = (value[node.status] | open) & ~node.summaryBits;
    let must = value[node.status] & ~open & ~node.summaryBits;
    for (const { bit, register } of node.sources) {
      const possible = this.summary(node, bit, register, time);
      if (possible & Possible.Set) may |= bit;
      if (possible === Possible.Set) must |= bit;
    }
    const openEnables = this.openBits(node.enable, time);
    may &= value[node.enable] | openEnables;
    must &= value[node.enable] & ~openEnables;
    const { isClocked, isHost } = this.context.chip.context.mode;
    const isModeOpen = this.openBits(Reg.HostDeviceSel, time) !== 0;
    if (!isModeOpen) may &= bitsInMode(node.status, isHost);
    must &= bitsInMode(node.status, isHost) & (isModeOpen ? bitsInMode(node.status, !isHost) : 0xff);
    const isPowerOpen = this.openBits(Reg.PM_Control_1, time) !== 0;
    if (!isClocked && !isPowerOpen) may &= node.aliveInSleep;
    if (!isClocked || isPowerOpen) must &= node.aliveInSleep;
    return (may !== 0 ? Possible.Set : 0) | (must === 0 ? Possible.Clear : 0);
  }
}
