import type { Rule } from '../spec/rules.js';

/** What the manual forbids around the CPU bus, power, FIFOs and DMA. */
export const RULES = {
  reservedBit: {
    name: 'reserved-bit',
    summary: 'Reserved bits and addresses must be written as 0, or as they were read.',
    section: '7',
    anyLatency: true,
  },
  powerState: {
    name: 'power-state',
    summary: 'A bit can be written only in the power states that clock it.',
    section: '6.5',
  },
  busMode: {
    name: 'bus-mode',
    summary: 'ChipConfig must match the wiring of the CPU before any other access.',
    section: '6.7.2',
    anyLatency: true,
  },
  strobeWidth: {
    name: 'strobe-width',
    summary: 'A strobe must be low for 40 ns (3 cycles), and high for 25 ns (2 cycles) before the next.',
    section: '8.4.3',
    anyLatency: true,
  },
  addressHold: {
    name: 'address-hold',
    summary: 'The address must not change during a strobe.',
    section: '8.4.3',
    anyLatency: true,
  },
  resetWidth: {
    name: 'reset-width',
    summary: 'XRESET must be low for 40 ns (3 cycles).',
    section: '8.4.1',
    anyLatency: true,
  },
  floatingBus: {
    name: 'floating-bus',
    summary: 'A CPU bus pin that steers the chip must be driven.',
    section: '5',
    anyLatency: true,
  },
  powerRequest: {
    name: 'power-request',
    summary: 'Ask for one power state at a time, and wait until it is reached.',
    section: '7.4.17',
  },
  crystal: {
    name: 'crystal',
    summary: 'ClkSelect must name the crystal that the board has before the oscillator starts.',
    section: '7.4.143',
    anyLatency: true,
  },
  onePortPower: {
    name: 'one-port-power',
    summary: 'In 1-port mode the host runs in ActDevice; GoActHost must not be set.',
    section: 'Appendix C',
    anyLatency: true,
  },
  joinExclusion: {
    name: 'join-exclusion',
    summary: 'A port joins one FIFO, the CPU reads or writes but not both, and a FIFO has one port each way.',
    section: '6.6.1.5.6',
  },
  busyPort: {
    name: 'busy-port',
    summary: 'A FIFO must not be cleared under a running DMA channel, nor a running port parted from it.',
    section: '7.4.44',
  },
  joinLocked: {
    name: 'join-locked',
    summary: 'JoinDMA0 and JoinDMA1 must not be rewritten while their channel runs.',
    section: '7.4.83',
    isStrict: true,
  },
  fifoRoom: {
    name: 'fifo-room',
    summary: 'A FIFO must be joined, and have data or room, before bytes are moved.',
    section: '6.7.3.1.3',
  },
  ramRange: {
    name: 'ram-range',
    summary: 'Areas and RAM accesses must stay inside the RAM, and a RAM read is 32 bytes at most.',
    section: '6.6',
  },
  areaNotCleared: {
    name: 'area-not-cleared',
    summary: 'A FIFO must be cleared after its area is set, before a USB packet passes through it.',
    section: '7.5.86',
    isStrict: true,
  },
  ramReadBusy: {
    name: 'ram-read-busy',
    summary: 'The registers of a RAM read must not be written until RAM_RdCmp.',
    section: '6.6.1.5.1',
  },
  dmaAccess: {
    name: 'dma-access',
    summary: 'A DMA access needs a running channel, the direction of Dir, and data or room.',
    section: '6.7.3.2',
  },
} as const satisfies Record<string, Rule>;
