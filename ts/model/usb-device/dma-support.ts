import {
  D_EPaControl,
  D_EPaJoin,
  DMA0_Config,
  DMA0_Control,
  DMA0_FIFO_Control,
  HostDeviceSel,
} from '../../spec/generated/bits.js';
import { Reg } from '../../spec/generated/slots.js';
import type { CorePort } from '../core-port/core-port.js';
import type { Endpoint } from './endpoint.js';

const { Dir, DMA_Running } = DMA0_Control;

const CHANNELS = ([0, 1] as const).map((n) => ({
  join: D_EPaJoin[`JoinDMA${n}`],
  config: Reg[`DMA${n}_Config`],
  control: Reg[`DMA${n}_Control`],
  count: Reg[`DMA${n}_Count_HH`],
  fifoControl: Reg[`DMA${n}_FIFO_Control`],
}));

type Channel = (typeof CHANNELS)[number];

/** The EnShortPkt at the end of a DMA transfer (§7.5.81), and the ForceNAK ahead of a counted DMA read (§6.7.3.2). */
export class DmaSupport {
  constructor(
    private readonly port: CorePort,
    private readonly endpoints: readonly Endpoint[],
  ) {
    for (const channel of CHANNELS) {
      port.watch([channel.control], (control, previous) => {
        if ((control ^ previous) & DMA_Running) this.onStartOrEnd(channel, control);
      });
    }
  }

  /** Whether an OUT endpoint's FIFO holds more than its DMA channel has left to read. */
  exceedsDmaCount(endpoint: Endpoint): boolean {
    const { port } = this;
    return CHANNELS.some(
      (channel) =>
        this.isJoined(channel, endpoint) &&
        (port.read(channel.control) & (DMA_Running | Dir)) === (DMA_Running | Dir) &&
        (port.read(channel.config) & DMA0_Config.FreeRun) === 0 &&
        port.count(endpoint.fifo) > port.readCount(channel.count, 4),
    );
  }

  private isJoined({ join }: Channel, endpoint: Endpoint): boolean {
    const isDeviceMode = (this.port.read(Reg.HostDeviceSel) & HostDeviceSel.HOSTxDEVICE) === 0;
    return (this.port.read(endpoint.join) & join) !== 0 && isDeviceMode && endpoint.matchesINxOUT;
  }

  private onStartOrEnd(channel: Channel, control: number): void {
    const { port } = this;
    const endpoint = this.endpoints.find((candidate) => this.isJoined(channel, candidate));
    if (!endpoint || endpoint.maxSize === 0) return;
    if (!endpoint.isIn) {
      if (this.exceedsDmaCount(endpoint)) port.setBits(endpoint.control, D_EPaControl.ForceNAK);
    } else if (
      (control & DMA_Running) === 0 &&
      port.read(channel.fifoControl) & DMA0_FIFO_Control.AutoEnShort
    ) {
      if (port.count(endpoint.fifo) % endpoint.maxSize !== 0)
        port.setBits(endpoint.control, D_EPaControl.EnShortPkt);
    }
  }
}
