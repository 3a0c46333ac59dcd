import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import type { Settings } from '../../../bench/options.js';
import type { Probe } from '../../../bench/probes.js';
import { ChipMonitor } from './chip-monitor.js';
import { FIFO_WRAP, MID_TRANSFER, CONCURRENT_FIFO_PORTS } from './corners.js';
import { FIELD_VALUES, FIELDS_CHANGING, FIELDS_WRITTEN } from './fields.js';
import type { CoverGroup } from './group.js';
import { INTERRUPTS } from './interrupts.js';
import { HOST_STATES, JTAG_STATES, POWER } from './states.js';
import { BUS_MODES, DMA_MODES, IDE_MODES } from './transfers.js';
import { USB_DEVICE, USB_HOST } from './usb.js';

export const COVER_GROUPS: readonly CoverGroup[] = [
  FIELDS_WRITTEN,
  FIELDS_CHANGING,
  FIELD_VALUES,
  INTERRUPTS,
  POWER,
  HOST_STATES,
  JTAG_STATES,
  BUS_MODES,
  DMA_MODES,
  IDE_MODES,
  USB_DEVICE,
  USB_HOST,
  FIFO_WRAP,
  CONCURRENT_FIFO_PORTS,
  MID_TRANSFER,
];

/** What one bench covered. */
export interface BenchCoverage {
  /** For each group, a digit for each point: 1 if it was hit. */
  readonly hits: readonly string[];
  /** The reasons for exclusions hold only for a testbench that keeps the manual's rules. */
  readonly keptRules: boolean;
  /** The file with Verilator's counts, if the run's RTL took part. */
  readonly lineData?: string;
}

export function startCoverage({ environment, rtl, target, rules }: Settings): Probe {
  const usesDesignUnderTest = target !== 'model' && environment.target !== 'model' && rtl === environment.rtl;
  const lineData = usesDesignUnderTest ? join(environment.coverage!, `${randomUUID()}.dat`) : undefined;
  const chip = new ChipMonitor();
  const seen = COVER_GROUPS.map((group) => {
    const points = new Set<string>();
    group.watch(chip, (point) => points.add(point));
    return points;
  });
  return {
    lineData,
    accept: (chunk) => chip.accept(chunk),
    onUsbPacket: (packet, role) => chip.usbObservers.forEach((observer) => observer(packet, role)),
    finish: (): BenchCoverage => ({
      hits: COVER_GROUPS.map(({ points }, at) => points.map((point) => Number(seen[at].has(point))).join('')),
      keptRules: rules === 'error' || rules === 'strict',
      lineData,
    }),
  };
}
