import { IDLE } from '../../trace/clocked.js';
import { In, Out } from '../../spec/generated/slots.js';
import type { BlockContext } from '../block.js';
import { BYTE_MASK, Lanes, swapBytes } from '../bytes.js';
import type { DmaChannel } from '../dma/dma-channel.js';
import { type AddressDecoder, Word } from './address-decoder.js';
import type { BusRules } from './bus-rules.js';

/** Read data is valid 35 ns after the strobe falls (§8.4.3): after the third edge. */
const EDGES_UNTIL_VALID = 2;
const DMA_STRIDE = Word.DMA1_RdData - Word.DMA0_RdData;

/** Follows the strobes, and turns them into register and DMA accesses (§6.7). */
export class CpuBus {
  /** A bit for each DMA channel with an access under way at this edge or the one before. */
  dmaInUse = 0;
  /** A write is to take effect at this edge, once the blocks have ticked. */
  hasWrite = false;
  /** The answer to the latest read, as it goes on CD, and the bits that it drives. */
  readData = 0;
  readLanes = 0;
  private isReading = false;
  private isWriting = false;
  private reader: DmaChannel | undefined = undefined;
  private writer: DmaChannel | undefined = undefined;
  /** The cycle after whose edge read data shows; -1 once it has. */
  private validAt = -1;
  private address = 0;
  // What a write has sampled, as it was on CD, and whether its bytes change places on the way in.
  private writeData = 0;
  private writeMask = 0;
  private swapsBytes = false;

  constructor(
    private readonly context: BlockContext,
    private readonly decoder: AddressDecoder,
    private readonly channels: readonly DmaChannel[],
    readonly checks: BusRules,
  ) {}

  /** Whether a pin is low that is a strobe in some bus mode. */
  get hasLowStrobe(): boolean {
    const pin = this.context.inputs.value;
    return (pin[In.XRD] & pin[In.XWRL] & pin[In.XWRH]) === 0;
  }

  /** Whether the pins, as they are now, make a read. */
  get isReadStrobed(): boolean {
    const pin = this.context.inputs.value;
    return pin[In.XRD] === 0 && (pin[In.XCS] === 0 || this.acknowledged() !== undefined);
  }

  reset(): void {
    this.isReading = this.isWriting = this.hasWrite = false;
    this.reader = this.writer = undefined;
    this.validAt = -1;
    this.dmaInUse = 0;
    this.context.pads.drive(Out.CD, 0, 0, 0xffff);
  }

  /** The first half of an edge: samples the pins and starts a read. Returns the cycles until it is next needed. */
  sample(cycle: number): number {
    const { inputs, mode } = this.context;
    const pin = inputs.value;
    this.dmaInUse = this.channelsInUse();
    const isStrobe16 = mode.bus === 'strobe16';
    const readStrobe = pin[In.XRD] === 0;
    const writeStrobe = pin[In.XWRL] === 0 || (isStrobe16 && pin[In.XWRH] === 0);
    if (!readStrobe && !writeStrobe && !this.isReading && !this.isWriting) {
      if ((pin[In.XWRH] | pin[In.XCS]) === 0) this.checks.ignoredHighStrobe(pin[In.CA] << 1);
      return IDLE;
    }

    const acknowledged = this.acknowledged();
    const isSelected = pin[In.XCS] === 0 || acknowledged !== undefined;
    const address = (pin[In.CA] << 1) | (mode.is8Bit ? pin[In.XBEL] : 0);
    if (isSelected && writeStrobe) this.sampleWrite(cycle, address, acknowledged);
    else if (this.isWriting) this.endWrite(cycle);
    if (isSelected && readStrobe) this.sampleRead(cycle, address, acknowledged);
    else if (this.isReading) this.endRead(cycle);
    this.dmaInUse |= this.channelsInUse();
    return this.validAt < 0 ? IDLE : (this.validAt - cycle) | 0;
  }

  /** The second half of an edge, if `hasWrite`. */
  write(): void {
    this.hasWrite = false;
    const data = this.swapsBytes ? swapBytes(this.writeData) : this.writeData;
    const mask = this.swapsBytes ? swapBytes(this.writeMask) : this.writeMask;
    const lanes = (mask & 0xff00 ? Lanes.First : 0) | (mask & 0x00ff ? Lanes.Second : 0);
    if (this.writer) this.writer.write(data, lanes);
    else this.decoder.write(this.address, data, lanes);
  }

  private channelsInUse(): number {
    return (this.reader ? 1 << this.reader.number : 0) | (this.writer ? 1 << this.writer.number : 0);
  }

  private acknowledged(): DmaChannel | undefined {
    const { channels } = this;
    if (channels[0].isAcknowledged) return channels[0];
    return channels[1].isAcknowledged ? channels[1] : undefined;
  }

  private addressed(address: number, dma0Port: Word): DmaChannel | undefined {
    const offset = (address & ~1) - dma0Port;
    if (offset !== 0 && offset !== DMA_STRIDE) return undefined;
    const channel = this.channels[offset === 0 ? 0 : 1];
    return channel.usesAddresses ? channel : undefined;
  }

  private sampleRead(cycle: number, address: number, acknowledged: DmaChannel | undefined): void {
    const { pads, mode } = this.context;
    if (this.isReading) {
      this.checks.continued(address);
      if (this.validAt < 0 || cycle < this.validAt) return;
      this.validAt = -1;
      pads.drive(Out.CD, this.readData & 0xffff, this.readData >>> 16, this.readLanes ^ 0xffff);
      return;
    }
    const reader = (this.reader = acknowledged ?? this.addressed(address, Word.DMA0_RdData));
    this.isReading = true;
    this.checks.started(cycle, reader ? -1 : address);
    this.checks.startedRead(this.isWriting);
    this.context.events?.accessStarted(false, address, reader?.number ?? -1);
    const swaps = reader ? this.decoder.isSwapped : this.decoder.swapsLanes(address);
    const word = reader ? reader.read() : this.decoder.read(address);
    if (mode.is8Bit) this.readData = swapBytes(word) & BYTE_MASK;
    else this.readData = swaps ? swapBytes(word) : word;
    this.readLanes = mode.is8Bit ? 0x00ff : 0xffff;
    this.validAt = cycle + EDGES_UNTIL_VALID;
    pads.drive(Out.CD, 0, this.readLanes, this.readLanes ^ 0xffff);
  }

  private endRead(cycle: number): void {
    this.isReading = false;
    this.reader = undefined;
    this.validAt = -1;
    this.checks.ended(cycle);
    this.context.events?.accessEnded(false);
    this.context.pads.drive(Out.CD, 0, 0, 0xffff);
  }

  private sampleWrite(cycle: number, address: number, acknowledged: DmaChannel | undefined): void {
    if (this.isWriting) {
      this.checks.continued(address);
      if (this.writer) return;
    } else {
      this.isWriting = true;
      this.writer = acknowledged ?? this.addressed(address, Word.DMA0_WrData);
      this.hasWrite = this.writer !== undefined;
      this.writeMask = 0;
      this.checks.started(cycle, this.writer ? -1 : address);
      this.checks.startedWrite();
      this.context.events?.accessStarted(true, address, this.writer?.number ?? -1);
    }
    this.address = address;
    this.sampleData(this.writer ? this.decoder.isSwapped : this.decoder.swapsLanes(address));
  }

  private sampleData(swaps: boolean): void {
    const { inputs, mode } = this.context;
    const pin = inputs.value;
    let onBus = 0x00ff;
    if (!mode.is8Bit) {
      const lowEnable = mode.bus === 'be16' ? In.XBEL : In.XWRL;
      onBus = (pin[In.XWRH] === 0 ? 0xff00 : 0) | (pin[lowEnable] === 0 ? 0x00ff : 0);
    }
    if ((inputs.unknown[In.CD] & onBus) !== 0) this.checks.floatingData();
    this.writeData = (this.writeData & ~onBus) | (pin[In.CD] & onBus);
    this.writeMask |= onBus;
    this.swapsBytes = swaps || mode.is8Bit;
  }

  private endWrite(cycle: number): void {
    this.hasWrite = this.writer === undefined;
    this.isWriting = false;
    this.writer = undefined;
    this.checks.ended(cycle);
    this.context.events?.accessEnded(true);
  }
}
