import { ChipConfig } from '../spec/generated/bits.js';
import { In, Out, Reg } from '../spec/generated/slots.js';
import { cycleText, type JudgeContext } from './context.js';
import { NS_A_CYCLE, type PinTimes } from './pin-times.js';
import { Read, type ReadData, type WrongData } from './read-data.js';

/** With true times, CD's release is measured when it comes, unless it takes this long. */
const PATIENCE_CYCLES = 6;

/** Judges CD: driven only in a read, and right over the whole time in which the CPU may take it. */
export class DataBusCheck {
  readonly read = new Read();
  isReading = false;
  /** Up to this time CD may be driven, whatever the strobes say. */
  excusedUntil = -Infinity;
  private endedAt = -Infinity;
  private changedAt = -Infinity;
  /** The end of the last read is still to be timed: the first change of CD, and its release. */
  private awaitsHold = false;
  private awaitsRelease = false;
  private awaitsDrive = false;
  /** The present value of CD is still to be judged. */
  private isFresh = false;
  private hasJudged = false;
  private isRight = false;
  private validFrom = 0;
  /** What was wrong in this read, from which time on. */
  private wrong: { data: WrongData; at: number } | undefined = undefined;
  // CD before the present step.
  private value = 0;
  private unknown = 0;
  private z = 0xffff;
  private hasFailed = false;

  constructor(
    private readonly context: JudgeContext,
    private readonly data: ReadData,
    private readonly times: PinTimes,
  ) {}

  /** The caller fills in `read`. */
  readStarted(): void {
    const { now } = this.context;
    if (this.awaitsRelease) this.times.check('trbh', Out.CD, this.endedAt, now);
    this.read.startedAt = this.validFrom = now;
    this.isReading = this.isFresh = true;
    this.awaitsDrive = this.z === 0xffff && !this.context.hidesFloating.has(Out.CD);
    this.awaitsHold = this.awaitsRelease = this.hasJudged = this.isRight = false;
    this.wrong = undefined;
  }

  /** Call it before the model takes the step in which the strobe rises, since the data was that of before. */
  readEnding(): void {
    const { context, read, times } = this;
    const { now, tally } = context;
    const isLongEnough = now > read.startedAt + times.mostCycles('trdf');
    if (!isLongEnough) read.isOpen = true;
    this.judgeData(true);
    this.isReading = false;
    this.endedAt = now;
    this.awaitsHold = this.awaitsRelease =
      context.hasTrueTimes && this.z !== 0xffff && !context.hidesFloating.has(Out.CD);
    if (!this.hasJudged) tally.unjudgedReads++;
    else if (read.index < 0) tally.fifoReads++;
    else tally.reads++;
    if (this.isRight && this.hasJudged) times.check('trdf', Out.CD, read.startedAt, this.validFrom);
    if (this.wrong && !(this.isRight && context.hasTrueTimes)) this.failRead(this.wrong.data, this.wrong.at);
  }

  /** A reset has cut the read short. */
  reset(): void {
    this.isReading = this.awaitsHold = this.awaitsRelease = false;
  }

  /** After a step in which the RTL changed CD. */
  changed(): void {
    const { context, times } = this;
    const { now, rtl } = context;
    this.value = rtl.value[Out.CD];
    this.unknown = rtl.unknown[Out.CD];
    this.z = rtl.z[Out.CD];
    this.changedAt = now;
    this.hasFailed = false;
    if (this.isReading) {
      this.isFresh = true;
      if (this.awaitsDrive) times.check('trbd', Out.CD, this.read.startedAt, now);
      this.awaitsDrive = false;
      if (!this.isRight) this.validFrom = now;
      return;
    }
    if (this.awaitsHold) times.check('trdh', Out.CD, this.endedAt, now);
    this.awaitsHold = false;
    if (!this.awaitsRelease || this.z !== 0xffff) return;
    this.awaitsRelease = false;
    times.check('trbh', Out.CD, this.endedAt, now);
  }

  /** Whether `judge` could find anything. */
  get isActive(): boolean {
    return this.isReading ? this.isFresh : this.z !== 0xffff;
  }

  /** Judges what CD has shown up to a time. */
  judge(time: number): void {
    if (this.isReading) {
      if (time > this.read.startedAt + this.times.mostCycles('trdf')) this.judgeData(false);
      return;
    }
    const releasedBy = this.endedAt + (this.awaitsRelease ? PATIENCE_CYCLES : 0);
    if (time <= releasedBy || time <= this.excusedUntil || this.hasFailed || this.mayAnswerDma) return;
    this.hasFailed = true;
    const isLate = this.changedAt <= this.endedAt && this.endedAt > this.excusedUntil;
    const at = Math.max(this.changedAt, this.endedAt, this.excusedUntil);
    const isReset = this.context.inputs.value[In.XRESET] === 0;
    const text = isLate
      ? `CD was still driven after the read that ended at cycle ${cycleText(this.endedAt)}; it must be released within trbh, 10 ns (§8.4.3).`
      : `CD was driven at cycle ${cycleText(at)}, ${isReset ? 'while XRESET was low' : 'with no read under way'}.`;
    this.context.fail({ slot: Out.CD, bits: 0xffff & ~this.z, subject: isLate ? 'trbh' : 'CD', text, at });
  }

  /** The manual does not say what XDACK does to a channel that is stopped; but with CS_Mode it does nothing without XCS. */
  private get mayAnswerDma(): boolean {
    const { inputs, model } = this.context;
    const level = model.value[Reg.ChipConfig] & ChipConfig.DACK_Level ? 1 : 0;
    const pin = inputs.value;
    if (model.value[Reg.ChipConfig] & ChipConfig.CS_Mode && pin[In.XCS] === 1) return false;
    return (
      pin[In.XRESET] === 1 && pin[In.XRD] === 0 && (pin[In.XDACK0] === level || pin[In.XDACK1] === level)
    );
  }

  private judgeData(isLast: boolean): void {
    const { read, context } = this;
    this.isFresh = false;
    read.lanes &= context.judged[Out.CD];
    const data = this.data.judge(read, this.value, this.unknown | this.z, isLast) ?? this.judgeSpareLane();
    this.hasJudged ||= this.data.hasJudged;
    this.isRight = data === undefined;
    if (data === undefined) return;
    const at = Math.max(this.changedAt, read.startedAt + this.times.mostCycles('trdf'));
    // The data that the CPU takes says more than what came before it.
    this.wrong = { data, at: this.wrong?.at ?? at };
  }

  private judgeSpareLane(): WrongData | undefined {
    const bits = this.read.isByteWide && !this.read.isOpen ? 0xff00 & ~this.z : 0;
    return bits === 0
      ? undefined
      : { subject: 'CD', bits, text: 'CD[15:8] was driven in a read on the 8-bit bus.' };
  }

  private failRead({ subject, text, bits }: WrongData, at: number): void {
    const { context, read } = this;
    const validNs = Math.round(this.times.mostCycles('trdf') * NS_A_CYCLE);
    const late = this.isRight
      ? ' The right data came later in the strobe, past trdf (§8.4.3).'
      : context.hasTrueTimes && ((this.unknown | this.z) & bits) !== 0
        ? ` Read data must be valid from trdf, ${validNs} ns after XRD falls, until it rises.`
        : '';
    const isFloating = (this.z & read.lanes) === read.lanes;
    context.fail({
      slot: Out.CD,
      bits,
      subject: this.isRight || (isFloating && context.hasTrueTimes) ? 'trdf' : subject,
      text: text + late,
      at,
      expected: context.chip.bus.readData,
    });
  }
}
