import { swapBytes } from '../../../model/bytes.js';
import { KEEPS_LANES } from '../../../model/cpu-bus/access-tables.js';
import { Word } from '../../../model/cpu-bus/address-decoder.js';
import { ChipConfig, DMA0_Config, DMA0_Control } from '../../../spec/generated/bits.js';
import { In, Reg } from '../../../spec/generated/slots.js';
import { FIRST_BANKED_ADDRESS, HOST_INDEX_OFFSET } from '../../../spec/registers/index.js';
import type { ChipMonitor } from './chip-monitor.js';

export const DMA_CHANNELS = ([0, 1] as const).map((number) => ({
  name: `DMA${number}`,
  config: Reg[`DMA${number}_Config`],
  control: Reg[`DMA${number}_Control`],
  count: Reg[`DMA${number}_Count_LL`],
  acknowledge: In[`XDACK${number}`],
}));

/** Recovers register accesses from the pins. An access with XDACK is DMA, and is left out. */
export class BusMonitor {
  /** Whether the bus swap is in force. */
  isSwapped = false;
  readonly onRead: (() => void)[] = [];
  /** Called for each byte, with its register's index, before the write takes effect. */
  readonly onWrite: ((index: number, byte: number) => void)[] = [];
  private isReading = false;
  private address = 0;
  private data = 0;
  /** The bits of CD that the write under way has taken. */
  private lanes = 0;

  constructor(private readonly chip: ChipMonitor) {}

  sample(): void {
    const { inputs, mode } = this.chip;
    const pin = inputs.value;
    if (pin[In.XRESET] === 0) {
      this.isSwapped = false;
      this.lanes = 0;
      return;
    }
    const isSelected = pin[In.XCS] === 0 && !DMA_CHANNELS.some(this.isAcknowledged);
    const address = (pin[In.CA] << 1) | (mode.is8Bit ? pin[In.XBEL] : 0);
    const lanes = isSelected ? this.writeLanes() : 0;
    if (lanes !== 0) {
      this.address = address;
      this.data = (this.data & ~lanes) | (pin[In.CD] & lanes);
      this.lanes |= lanes;
    } else if (this.lanes !== 0) {
      this.endWrite();
    }
    const isReading = isSelected && pin[In.XRD] === 0;
    if (isReading && !this.isReading) this.startRead(address);
    this.isReading = isReading;
  }

  private readonly isAcknowledged = ({
    config,
    control,
    acknowledge,
  }: (typeof DMA_CHANNELS)[number]): boolean => {
    const { inputs, registers, mode } = this.chip;
    return (
      inputs.value[acknowledge] === (mode.config & ChipConfig.DACK_Level ? 1 : 0) &&
      (registers.get(control) & DMA0_Control.DMA_Running) !== 0 &&
      (registers.get(config) & (DMA0_Config.ActiveDMA | DMA0_Config.DMA_Mode)) === 0
    );
  };

  private writeLanes(): number {
    const { inputs, mode } = this.chip;
    const pin = inputs.value;
    const high = pin[In.XWRH] === 0 ? 0xff00 : 0;
    if (pin[In.XWRL] !== 0) return mode.bus === 'strobe16' ? high : 0;
    if (mode.is8Bit) return 0x00ff;
    return mode.bus === 'be16' && pin[In.XBEL] !== 0 ? high : high | 0x00ff;
  }

  private startRead(address: number): void {
    const { mode } = this.chip;
    for (const listener of this.onRead) listener();
    if (address === Word.CPU_ChgEndian + Number(mode.is8Bit)) {
      this.isSwapped = (mode.config & ChipConfig.CPU_Endian) !== 0;
    }
  }

  private endWrite(): void {
    const { mode } = this.chip;
    const index =
      this.address + (this.address >= FIRST_BANKED_ADDRESS && mode.isHost ? HOST_INDEX_OFFSET : 0);
    const swaps = mode.is8Bit || (this.isSwapped && KEEPS_LANES[index >> 1] === 0);
    const data = swaps ? swapBytes(this.data) : this.data;
    const lanes = swaps ? swapBytes(this.lanes) : this.lanes;
    this.lanes = 0;
    for (const listener of this.onWrite) {
      if (lanes & 0xff00) listener(index, data >> 8);
      if (lanes & 0x00ff) listener(index | 1, data & 0xff);
    }
  }
}
