import type { BusMode } from '../../spec/cpu.js';
import { In } from '../../spec/generated/slots.js';
import type { BlockContext } from '../block.js';
import { RULES } from '../rules.js';
import { type AddressDecoder, Word } from './address-decoder.js';

/** A little less than 60 MHz gives, since true times are rounded. */
const CYCLES_A_NS = 0.05997;
const LEAST_HIGH_NS = 25;
export const CONTROL_PINS = [In.XRESET, In.XCS, In.XRD, In.XWRL, In.XWRH];

function describeSpan(cycles: number, leastNs: number): string {
  if (Number.isInteger(cycles)) return `${cycles} of ${Math.ceil(leastNs * CYCLES_A_NS)} cycles`;
  return `${(cycles / CYCLES_A_NS).toFixed(1)} of ${leastNs} ns`;
}

/** Checks the CPU's use of the bus against §6.7.2 and §8.4.3. */
export class BusRules {
  /** tras and twas, which the 1.8 V table shortens. */
  leastLowNs = 40;
  private startedAt = 0;
  private endedAt = -Infinity;
  /** Of the register access under way; -1 for a DMA access. */
  private address = -1;

  constructor(
    private readonly context: BlockContext,
    private readonly decoder: AddressDecoder,
    private readonly wiredBus: BusMode | undefined,
  ) {}

  started(cycle: number, address: number): void {
    this.startedAt = cycle;
    this.address = address;
    if (cycle - this.endedAt < LEAST_HIGH_NS * CYCLES_A_NS) {
      this.breach(
        'strobeWidth',
        `the strobe was high for only ${describeSpan(cycle - this.endedAt, LEAST_HIGH_NS)}`,
      );
    }
    if (address >= 0 && this.context.inputs.unknown[In.CA] !== 0) this.breach('floatingBus', 'CA floats');
  }

  startedRead(isAlsoWriting: boolean): void {
    const { bus } = this.context.mode;
    if (this.isMiswired) {
      // A swap that outlives AllReset keeps ChipConfig off the lower lane until this read (§7.4.145).
      const endsSwap =
        (this.wiredBus === '8bit' || !isAlsoWriting) &&
        this.decoder.isSwapped &&
        this.address === Word.CPU_ChgEndian;
      if (!endsSwap) this.reportWiring('read');
    } else if (isAlsoWriting) {
      this.breach('busMode', `in ${bus} mode these pins both read and write it`);
    }
  }

  /** The mode after reset takes another wiring's writes rightly only at odd addresses, as §6.7.2 relies on. */
  startedWrite(): void {
    if (!this.isMiswired || (this.address & ~1) === Word.ChipConfig) return;
    const { inputs, mode } = this.context;
    const losesA0 = this.wiredBus === '8bit' && inputs.value[In.XBEL] === 0;
    if (mode.bus !== 'strobe16' || losesA0) this.reportWiring('written');
  }

  /** XWRH alone is low, which outside strobe16 mode starts no access. */
  ignoredHighStrobe(address: number): void {
    if (this.wiredBus !== 'strobe16') return;
    this.address = address;
    this.reportWiring('written');
  }

  continued(address: number): void {
    if (this.address < 0 || address === this.address) return;
    if (this.wiredBus === 'be16' && this.context.mode.bus === 'strobe16') {
      this.breach(
        'busMode',
        'strobe16 mode took XBEH for a strobe, so write ChipConfig as a byte, on CD[7:0]',
      );
    } else {
      this.breach('addressHold', 'the address changed during the strobe');
    }
    this.address = address;
  }

  ended(cycle: number): void {
    this.endedAt = cycle;
    if (cycle - this.startedAt < this.leastLowNs * CYCLES_A_NS) {
      this.breach(
        'strobeWidth',
        `the strobe was low for only ${describeSpan(cycle - this.startedAt, this.leastLowNs)}`,
      );
    }
  }

  floatingData(): void {
    if (!this.isMiswired) return this.breach('floatingBus', 'it was written while CD floats');
    const advice = this.decoder.isSwapped ? '; the swap outlives AllReset, so write the whole word' : '';
    this.reportWiring('written', advice);
  }

  checkControlPins(): void {
    const { unknown } = this.context.inputs;
    if (unknown[In.XRESET] | unknown[In.XCS] | unknown[In.XRD] | unknown[In.XWRL] | unknown[In.XWRH]) {
      this.reportFloatingPins();
    }
  }

  private get isMiswired(): boolean {
    return this.wiredBus !== undefined && this.wiredBus !== this.context.mode.bus;
  }

  private reportWiring(use: 'read' | 'written', advice = ''): void {
    const { bus } = this.context.mode;
    this.breach('busMode', `it was ${use} in ${bus} mode by a CPU wired for ${this.wiredBus}${advice}`);
  }

  private reportFloatingPins(): void {
    const { inputs, rules } = this.context;
    for (const pin of CONTROL_PINS) {
      if (inputs.unknown[pin] !== 0) rules.breach(RULES.floatingBus, In[pin], 'it floats');
    }
  }

  private breach(rule: keyof typeof RULES, detail: string): void {
    const subject = this.address < 0 ? 'DMA' : (this.decoder.nameAt(this.address) ?? 'a reserved address');
    this.context.rules.breach(RULES[rule], subject, detail);
  }
}
