import * as Bit from '../spec/generated/bits.js';
import { Out, Reg } from '../spec/generated/slots.js';
import type { DmaChannel } from '../model/dma/dma-channel.js';
import { Port } from '../model/fifo/fifo-registers.js';
import { NO_FIFO } from '../model/fifo/port-selector.js';
import { cycleText, type JudgeContext } from './context.js';
import type { UncertainBits } from './uncertain-bits.js';
import type { FifoLevels } from './fifo-levels.js';
import { LONG_PAST, Moment } from './moment.js';
import type { PendingChanges } from './pending-changes.js';
import type { PinTimes } from './pin-times.js';

/** An RTL may act on a strobe before its end, and so ask again a little before the model does. */
const EARLY_CYCLES = 3;

export interface DmaParts {
  readonly pending: PendingChanges;
  readonly uncertain: UncertainBits;
  readonly fifos: FifoLevels;
  readonly times: PinTimes;
}

/** Judges XDREQ of one channel. It may be asserted late, but must be negated within tdrn of the last strobe. */
export class DmaRequestCheck {
  /** Open while the channel's state is unknown. */
  loss: Moment | undefined = undefined;
  readonly slot: number;
  private readonly control: Reg;
  private wasRequesting = false;
  private wasAsserted = false;
  /** The step at which the model last changed it, and the latest access of this channel. */
  private change = LONG_PAST;
  private changedAt = 0;
  private assertedAt = -Infinity;
  private access = LONG_PAST;
  /** The start of the access that made the model negate it, until the RTL has too. */
  private lastStrobe: number | undefined = undefined;
  /** The RTL has asserted it and the model has not, in this step. */
  private early: Moment | undefined = undefined;
  /** The RTL's IDE master may take a word from the FIFO only as it sends it, long after the model's has. */
  private roomUnsureUntil = -Infinity;
  private hasFailed = false;

  constructor(
    private readonly context: JudgeContext,
    private readonly parts: DmaParts,
    readonly channel: DmaChannel,
  ) {
    this.slot = Out.XDREQ0 + channel.number;
    this.control = Reg[`DMA${channel.number}_Control`];
  }

  /** Makes the channel's count, its end and its FIFO unknown until it is stopped. */
  lose(): void {
    const { uncertain, fifos } = this.parts;
    const { number, fifo } = this.channel;
    fifos.lose(fifo);
    if (this.loss) return;
    const loss = (this.loss = new Moment('status', this.context.now, Infinity));
    const { DMA0_Cmp, DMA0_CountUp } = Bit.CPU_IntStat;
    uncertain.add(this.control, Bit.DMA0_Control.DMA_Running, loss);
    uncertain.add(Reg.CPU_IntStat, (DMA0_Cmp | DMA0_CountUp) << (2 * number), loss);
    uncertain.add(Reg[`DMA${number}_FIFO_Control`], Bit.DMA0_FIFO_Control.FIFO_Running, loss);
    for (let byte = 0; byte < 4; byte++) uncertain.add(Reg[`DMA${number}_Count_HH`] + byte, 0xff, loss);
    this.context.tally.lost('a DMA channel');
  }

  /** After DMA_Stop or a reset, the channel stands still for sure. */
  recover(): void {
    if (!this.loss) return;
    this.loss.until = this.context.now;
    this.loss = undefined;
    this.parts.uncertain.remove(this.control, Bit.DMA0_Control.DMA_Running);
    this.change = this.context.thisStep();
  }

  /** Whether an access that starts now comes before the RTL has shown that the channel runs. */
  get isAccessEarly(): boolean {
    const started = this.parts.pending.latest(this.control, Bit.DMA0_Control.DMA_Running);
    return started !== undefined && started.until >= this.context.now && this.assertedAt < started.at;
  }

  accessStarted(): void {
    this.access = this.context.thisStep();
  }

  /** After a step in which either side may have changed the pin. */
  follow(): void {
    const { context, channel } = this;
    const { now } = context;
    const isAsserted = this.isAsserted;
    if (channel.isRequesting !== this.wasRequesting) {
      this.wasRequesting = channel.isRequesting;
      this.change = context.thisStep();
      this.changedAt = now;
      this.lastStrobe =
        !channel.isRequesting && this.access.from === now && this.wasAsserted ? now : undefined;
      this.early = undefined;
    }
    if (isAsserted === this.wasAsserted) return;
    this.wasAsserted = isAsserted;
    this.hasFailed = false;
    if (isAsserted) this.assertedAt = now;
    if (isAsserted && channel.isRequesting) {
      const cycles = now - this.readyAt();
      if (cycles <= context.ranges.most['dma-request'])
        context.tally.measured('dma-request', Math.max(0, cycles));
    } else if (isAsserted) {
      this.early ??= context.thisStep();
    } else if (this.lastStrobe !== undefined) {
      this.parts.times.check('tdrn', this.slot, this.lastStrobe, now);
      this.lastStrobe = undefined;
    }
  }

  /** Whether `judge` could find anything. */
  get isDiffering(): boolean {
    return this.wasAsserted !== this.wasRequesting || this.early !== undefined;
  }

  /** Judges the level that the pin has had up to a time. `isOpen` is set while nothing is demanded of it. */
  judge(time: number, isOpen: boolean): void {
    const { channel, context } = this;
    const { pending, uncertain, fifos } = this.parts;
    const isLevelOpen =
      (pending.inFlux(Reg.ChipConfig, time) | uncertain.bits[Reg.ChipConfig]) & Bit.ChipConfig.DREQ_Level;
    if (isOpen || isLevelOpen || this.loss || fifos.isLost(channel.fifo) || this.hasFailed) {
      this.early = this.lastStrobe = undefined;
      return;
    }
    const { most } = context.ranges;
    if (this.early) {
      const until = Math.max(this.early.until - most.status + EARLY_CYCLES, this.change.until);
      if (time > until)
        this.fail(
          this.early.from,
          `was asserted at cycle ${cycleText(this.early.from)}, but ${this.whyNot()}.`,
        );
    } else if (this.wasAsserted) {
      this.judgeAsserted(time);
    } else {
      const late = channel.reads ? 0 : fifos.lateRemoves(channel.fifo, time);
      if (!channel.reads && channel.fifo.free - late < channel.bytesNeeded) {
        if (channel.fifo.ports & Port.Ide) this.roomUnsureUntil = time;
        return;
      }
      const until = Math.max(this.readyAt(), this.roomUnsureUntil) + most['dma-request'];
      if (time <= until) return;
      const ready = channel.reads
        ? `${channel.fifo.count} bytes of data`
        : `${channel.fifo.free} bytes of room`;
      this.fail(
        until,
        `was not asserted, with ${ready} in the FIFO; that was due between cycles ${cycleText(this.changedAt)} and ${cycleText(until)} (latency "dma-request").`,
      );
    }
  }

  private judgeAsserted(time: number): void {
    const { lastStrobe } = this;
    const { times } = this.parts;
    const until =
      lastStrobe === undefined
        ? Math.max(this.change.until, this.settingsDue())
        : lastStrobe + times.mostCycles('tdrn');
    // With true times, the span is measured when it ends, unless that takes too long.
    const patience =
      lastStrobe !== undefined && this.context.hasTrueTimes && this.access.until === Infinity ? Infinity : 0;
    if (time <= until + patience) return;
    const rule =
      lastStrobe === undefined
        ? `it was due to be negated between cycles ${cycleText(this.changedAt)} and ${cycleText(until)}`
        : `it must be negated within tdrn of the last strobe, which fell at cycle ${cycleText(lastStrobe)} (§8.4.3)`;
    this.fail(
      until,
      `was still asserted, but ${this.whyNot()}; ${rule}.`,
      lastStrobe === undefined ? undefined : 'tdrn',
    );
  }

  /** When the last thing happened that a request may wait for. */
  private readyAt(): number {
    const settled = this.parts.fifos.settledAt(this.channel.fifo);
    return (
      Math.max(this.change.until, this.access.until, settled, this.settingsDue()) -
      this.context.ranges.most.status
    );
  }

  /** When the chip must have taken up its last reset, power state and pin level. */
  private settingsDue(): number {
    const { pending } = this.parts;
    const level = pending.latest(Reg.ChipConfig, Bit.ChipConfig.DREQ_Level);
    return Math.max(level?.until ?? -Infinity, pending.latest(Reg.PM_Control_1, 0xf)?.until ?? -Infinity);
  }

  private get isAsserted(): boolean {
    const { rtl, model } = this.context;
    const isActiveHigh = (model.value[Reg.ChipConfig] & Bit.ChipConfig.DREQ_Level) !== 0;
    return (rtl.z[this.slot] | rtl.unknown[this.slot]) === 0 && (rtl.value[this.slot] === 1) === isActiveHigh;
  }

  private whyNot(): string {
    const { isRunning, fifo, reads, bytesNeeded: need, number } = this.channel;
    if (!isRunning) return `DMA${number} is not running`;
    if (need === 0) return 'its count is used up';
    if (fifo === NO_FIFO) return 'no FIFO is joined';
    const ready = reads ? fifo.count : fifo.free;
    if (ready < need)
      return `the FIFO has ${ready} bytes of ${reads ? 'data' : 'room'}, and ${need} are needed`;
    return 'the channel is disabled, or a burst of ReqAssertCount has ended';
  }

  private fail(at: number, text: string, subject = Out[this.slot]): void {
    this.hasFailed = true;
    this.early = undefined;
    this.context.fail({ slot: this.slot, bits: 1, subject, text: `${Out[this.slot]} ${text}`, at });
  }
}
