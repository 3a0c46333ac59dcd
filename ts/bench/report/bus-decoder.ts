import { type Bits, formatBits } from '../../trace/levels.js';
import { hex } from '../../trace/hex.js';
import { getRegister, type Register, registerAt } from '../../spec/registers/index.js';

const SWAP_TRIGGER = getRegister('CPU_ChgEndian');

/** The pins and registers at the end of a cycle. */
export interface Probe {
  input(name: string): Bits;
  output(name: string): Bits;
}

export interface BusAccess {
  readonly from: number;
  readonly to: number;
  readonly text: string;
  /** For a read: its DMA channel, or the registers on CD[15:8] and CD[7:0]. */
  readonly read?: { readonly channel?: number; readonly high?: Register; readonly low?: Register };
}

interface OpenAccess {
  readonly verb: 'read' | 'write';
  readonly from: number;
  /** The DMA channel that was acknowledged, if any. */
  readonly channel: number | undefined;
  readonly isByteWide: boolean;
  readonly map: 'device' | 'host';
  address: Bits;
  /** CD[15:8] and CD[7:0], for the lanes that took part. */
  high?: Bits;
  low?: Bits;
}

/** Recovers CPU and DMA accesses from the pins, by the rules of docs/timing.md, for reports. */
export class BusDecoder {
  private read: OpenAccess | undefined;
  private write: OpenAccess | undefined;
  /** No signal shows whether the swap is in force, so a trace that starts late goes by CPU_Endian. */
  private isSwapped: boolean | undefined;

  constructor(private readonly probe: Probe) {}

  /** Call it for every cycle in which something changed. Returns the accesses that ended. */
  step(cycle: number): BusAccess[] {
    this.isSwapped ??= this.flag('ChipConfig', 'CPU_Endian');
    if (this.isLow('XRESET')) {
      this.read = this.write = undefined;
      this.isSwapped = false;
      return [];
    }
    const hasStrobe = this.isLow('XRD') || this.isLow('XWRL') || this.isLow('XWRH');
    if (!hasStrobe && !this.read && !this.write) return [];

    const channel = [0, 1].find((number) => this.isAcknowledged(number));
    const isSelected = this.isLow('XCS') || channel !== undefined;
    const [writesHigh, writesLow, isWriting] = this.writeLanes();
    const ended: OpenAccess[] = [];
    if (isSelected && isWriting) {
      const write = (this.write ??= this.open('write', cycle, channel));
      const data = this.probe.input('CD');
      write.address = this.address(write.isByteWide);
      if (writesHigh) write.high = data.slice(0, 8);
      if (writesLow) write.low = data.slice(8);
    } else if (this.write) {
      ended.push(this.write);
      this.write = undefined;
    }
    if (isSelected && this.isLow('XRD')) {
      const read = (this.read ??= this.open('read', cycle, channel));
      const data = this.probe.output('CD');
      if (!read.isByteWide) read.high = data.slice(0, 8);
      read.low = data.slice(8);
    } else if (this.read) {
      ended.push(this.read);
      this.read = undefined;
    }
    return ended.map((access) => {
      const [text, read] = [this.describe(access), this.sourceOf(access)];
      const coversTrigger = access.verb === 'read' && text.includes(SWAP_TRIGGER.name);
      if (coversTrigger) this.isSwapped = this.flag('ChipConfig', 'CPU_Endian');
      return { from: access.from, to: cycle, text, read };
    });
  }

  /** The accesses whose strobe is still active. */
  openAccesses(cycle: number): BusAccess[] {
    return [this.write, this.read]
      .filter((access) => access !== undefined)
      .map((access) => ({
        from: access.from,
        to: cycle,
        text: `${this.describe(access)} (under way)`,
        read: this.sourceOf(access),
      }));
  }

  private open(verb: OpenAccess['verb'], from: number, channel: number | undefined): OpenAccess {
    const isByteWide = this.flag('ChipConfig', 'Bus8x16');
    const map = this.flag('HostDeviceSel', 'HOSTxDEVICE') ? 'host' : 'device';
    return { verb, from, channel, isByteWide, map, address: this.address(isByteWide) };
  }

  private address(isByteWide: boolean): Bits {
    return this.probe.input('CA') + (isByteWide ? this.probe.input('XBEL') : '0');
  }

  private writeLanes(): [high: boolean, low: boolean, isWriting: boolean] {
    const [high, low] = [this.isLow('XWRH'), this.isLow('XWRL')];
    if (this.flag('ChipConfig', 'Bus8x16')) return [false, true, low];
    return this.flag('ChipConfig', 'BusMode') ? [high, this.isLow('XBEL'), low] : [high, low, high || low];
  }

  private isAcknowledged(channel: number): boolean {
    return (
      this.isLow(`XDACK${channel}`) !== this.flag('ChipConfig', 'DACK_Level') &&
      this.flag(`DMA${channel}_Control`, 'DMA_Running') &&
      !this.flag(`DMA${channel}_Config`, 'ActiveDMA') &&
      !this.flag(`DMA${channel}_Config`, 'DMA_Mode') &&
      (!this.flag('ChipConfig', 'CS_Mode') || this.isLow('XCS'))
    );
  }

  private sourceOf({ verb, channel, isByteWide, map, address }: OpenAccess): BusAccess['read'] {
    if (verb !== 'read') return undefined;
    if (channel !== undefined || /[xz]/.test(address)) return { channel };
    const isSwapped = this.isSwapped === true && !isByteWide;
    const [first, second] = [0, 1].map((at) => registerAt(map, parseInt(address, 2) + at, isSwapped));
    if (isByteWide) return { low: first };
    return isSwapped ? { high: second, low: first } : { high: first, low: second };
  }

  private describe({ verb, channel, isByteWide, map, address, high, low }: OpenAccess): string {
    const data = formatBits((high ?? '') + (low ?? '') || 'z');
    if (channel !== undefined) return `DMA${channel} ${verb} ${data}`;
    if (/[xz]/.test(address)) return `CPU ${verb} at an unknown address = ${data}`;
    const even = parseInt(address, 2);
    const isSwapped = this.isSwapped === true && !isByteWide;
    const lanes = isByteWide ? [low] : isSwapped ? [low, high] : [high, low];
    const bytes = lanes.flatMap((bits, i) => {
      const name = registerAt(map, even + i, isSwapped)?.name;
      return bits ? [{ name, text: `${name ?? `reserved ${hex(even + i)}`} = ${formatBits(bits)}` }] : [];
    });
    // Every read of a word takes both bytes, and the reserved one is only clutter.
    const shown =
      verb === 'read' && bytes.some(({ name }) => name) ? bytes.filter(({ name }) => name) : bytes;
    return `CPU ${verb} ${shown.map(({ text }) => text).join(', ') || `at ${hex(even)} with no byte enabled`}`;
  }

  private isLow(pin: string): boolean {
    return this.probe.input(pin) === '0';
  }

  private flag(register: string, field: string): boolean {
    const { lsb } = getRegister(register).fields.find(({ name }) => name === field)!;
    return this.probe.output(register)[7 - lsb] === '1';
  }
}
