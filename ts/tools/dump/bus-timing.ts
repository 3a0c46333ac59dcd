import type { Lanes } from '../../formats/vcd/lanes.js';
import * as Bit from '../../spec/generated/bits.js';
import { In, Reg } from '../../spec/generated/slots.js';
import { CHIP_SIGNALS } from '../../spec/signal-table.js';

/** The minimum times of §8.4.1 and §8.4.3.1 that the CPU must keep, in ns. */
const MINIMUM_NS = {
  tRESET: [40, 'XRESET was low for'],
  tcas: [6, 'before the strobe, the address was stable for'],
  tcah: [6, 'after the strobe, the address was held for'],
  tsah: [55, 'from the start of the strobe, the address was held for'],
  tccs: [6, 'before the strobe, XCS was low for'],
  tcch: [6, 'after the strobe, XCS was held for'],
  tdaa: [6, 'before the strobe, XDACK was asserted for'],
  tdan: [6, 'after the strobe, XDACK was held for'],
  twbs: [6, 'before the strobe, the byte enables were stable for'],
  twbh: [6, 'after the strobe, the byte enables were held for'],
  tras: [40, 'the read strobe was low for'],
  twas: [40, 'the write strobe was low for'],
  trng: [25, 'before a read, the strobes were high for'],
  twng: [25, 'before a write, the strobes were high for'],
  trcy: [80, 'a read followed the start of the last access by'],
  twcy: [80, 'a write followed the start of the last access by'],
} as const;

type TimingSymbol = keyof typeof MINIMUM_NS;

/** Pins that must be stable around a strobe, with the symbols of their setup and hold times. */
type SetupHoldPins = readonly {
  readonly pin: In;
  readonly setup: TimingSymbol;
  readonly hold: TimingSymbol;
}[];

const SELECT: SetupHoldPins = [{ pin: In.XCS, setup: 'tccs', hold: 'tcch' }];
const WORD: SetupHoldPins = [...SELECT, { pin: In.CA, setup: 'tcas', hold: 'tcah' }];
const BYTE: SetupHoldPins = [...WORD, { pin: In.XBEL, setup: 'tcas', hold: 'tcah' }];
const ENABLES: SetupHoldPins = [In.XWRH, In.XBEL].map((pin) => ({ pin, setup: 'twbs', hold: 'twbh' }));
const ACKNOWLEDGE: readonly SetupHoldPins[] = [In.XDACK0, In.XDACK1].map((pin) => [
  { pin, setup: 'tdaa', hold: 'tdan' },
]);
const NONE: SetupHoldPins = [];

/** Checks the CPU's side of §8.4 on a dump's own times. */
export class BusTiming {
  /** By input slot, in ns. */
  private readonly changedAt = new Float64Array(CHIP_SIGNALS.inputs.slots).fill(-Infinity);
  private hasStarted = false;
  private isXbelUsed = false;
  private isActive = false;
  private isWrite = false;
  private startedAt = -Infinity;
  private endedAt = -Infinity;
  /** Of the access under way, or of the last. */
  private selects = NONE;
  private enables = NONE;
  private now = 0;

  /** `register` reads the model's, for the bus mode and the DMA settings. */
  constructor(
    private readonly lanes: Lanes,
    private readonly hasInput: Uint8Array,
    private readonly register: (slot: Reg) => number,
    private readonly report: (symbol: string, detail: string) => void,
  ) {}

  /** A time step that has set some input, before the lanes settle. */
  step(ns: number): void {
    const { before, now, touched } = this.lanes;
    const resetFell = this.changedAt[In.XRESET];
    this.now = ns;
    // How long a level had stood when the dump began is not known.
    for (let i = 0; this.hasStarted && i < touched.count; i++) {
      const pin = touched.items[i];
      if (pin < this.changedAt.length && now.differences(pin, before) !== 0) this.changedAt[pin] = ns;
    }
    this.isXbelUsed ||= this.is(In.XBEL, 1);
    if (before.is(In.XRESET, 0) && this.is(In.XRESET, 1)) this.check('tRESET', ns - resetFell);
    if (this.is(In.XRESET, 0)) {
      this.isActive = false;
      this.selects = this.enables = NONE;
    } else this.followStrobes();
    this.hasStarted = true;
  }

  private followStrobes(): void {
    const config = this.register(Reg.ChipConfig);
    const hasEnables = (config & Bit.ChipConfig.BusMode) !== 0;
    const is8Bit = !hasEnables && (config & Bit.ChipConfig.Bus8x16) !== 0;
    // A CPU with byte enables uses XWRH as one even before it has set the mode, and shows that by moving XBEL.
    const isXwrhStrobe = !hasEnables && !is8Bit && !(this.isXbelUsed && this.is(In.XBEL, 0));
    const writes = this.is(In.XWRL, 0) || (isXwrhStrobe && this.is(In.XWRH, 0));
    const reads = this.is(In.XRD, 0);
    const isSelected = this.selects === NONE || this.changedAt[this.selects[0].pin] !== this.now;

    if (this.isActive && !(isSelected && (this.isWrite ? writes : reads))) {
      this.isActive = false;
      this.endedAt = this.now;
      this.check(this.isWrite ? 'twas' : 'tras', this.now - this.startedAt);
    }
    this.checkHolds(this.selects);
    this.checkHolds(this.enables);
    if (this.isActive && this.isWrite) this.checkData(hasEnables, is8Bit);
    if (this.isActive || !(reads || writes)) return;

    const selects = this.acknowledged(config) ?? (this.is(In.XCS, 0) ? (is8Bit ? BYTE : WORD) : undefined);
    if (selects) this.start(!reads, selects, !reads && hasEnables ? ENABLES : NONE);
  }

  private acknowledged(config: number): SetupHoldPins | undefined {
    if (config & Bit.ChipConfig.CS_Mode && !this.is(In.XCS, 0)) return undefined;
    const level = config & Bit.ChipConfig.DACK_Level ? 1 : 0;
    const runs = (control: Reg): boolean => (this.register(control) & Bit.DMA0_Control.DMA_Running) !== 0;
    if (this.is(In.XDACK0, level) && runs(Reg.DMA0_Control)) return ACKNOWLEDGE[0];
    return this.is(In.XDACK1, level) && runs(Reg.DMA1_Control) ? ACKNOWLEDGE[1] : undefined;
  }

  private start(isWrite: boolean, selects: SetupHoldPins, enables: SetupHoldPins): void {
    const { now } = this;
    this.check(isWrite ? 'twng' : 'trng', now - this.endedAt);
    this.check(isWrite ? 'twcy' : 'trcy', now - this.startedAt);
    for (const { pin, setup } of selects) this.check(setup, now - this.changedAt[pin]);
    for (const { pin, setup } of enables) this.check(setup, now - this.changedAt[pin]);
    this.isActive = true;
    this.isWrite = isWrite;
    this.selects = selects;
    this.enables = enables;
    this.startedAt = this.hasStarted ? now : -Infinity;
  }

  private checkHolds(held: SetupHoldPins): void {
    for (const { pin, hold } of held) {
      if (this.changedAt[pin] !== this.now) continue;
      if (this.isActive) this.report(hold, `${In[pin]} changed during the strobe`);
      else if (this.check(hold, this.now - this.endedAt) && hold === 'tcah')
        this.check('tsah', this.now - this.startedAt);
    }
  }

  /** Only the lanes whose strobe or enable was low already, and still is. */
  private checkData(hasEnables: boolean, is8Bit: boolean): void {
    const { before, now } = this.lanes;
    const mask = (pin: In, bits: number): number => (before.is(pin, 0) && this.is(pin, 0) ? bits : 0);
    const written = mask(hasEnables ? In.XBEL : In.XWRL, 0x00ff) | (is8Bit ? 0 : mask(In.XWRH, 0xff00));
    if (now.differences(In.CD, before) & written) this.report('twds', 'CD changed during the write strobe');
  }

  private check(symbol: TimingSymbol, ns: number): boolean {
    const least = MINIMUM_NS[symbol][0];
    // The margin is for floating point alone.
    if (!(ns < least - 1e-4)) return true;
    this.report(symbol, `${MINIMUM_NS[symbol][1]} ${Number(ns.toFixed(3))} ns, not the ${least} ns it needs`);
    return false;
  }

  private is(pin: In, level: number): boolean {
    return this.hasInput[pin] !== 0 && this.lanes.now.is(pin, level);
  }
}
