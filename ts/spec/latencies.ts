/** A time that the manual leaves open, or gives only roughly. In 60 MHz cycles, unless it has a `unit`. */
export interface Latency {
  readonly what: string;
  /** What the model takes in lockstep. */
  readonly nominal: number;
  /** What `follow` accepts. */
  readonly range: readonly [least: number, most: number];
  readonly source: string;
  /** The manual gives this time, so a wider range weakens the verdict. */
  readonly isStated?: true;
  /** The model itself waits this long. For the others, only the upper end of the range means something. */
  readonly isStep?: true;
  readonly unit?: 'words';
}

const SYNCHRONISERS = 'Open. Room for two clock crossings and a few registers';

/** Every latency that RTL may choose. `latencies` in rtl.json changes a range by its name here. */
export const LATENCIES = {
  write: {
    what: 'From the end of a write strobe until the write acts',
    nominal: 0,
    range: [0, 4],
    source: 'Open, but the next read must show the write (§8.4.3)',
  },
  status: {
    what: 'From an event, or a change of a pin, until a register shows it',
    nominal: 0,
    range: [0, 10],
    source: SYNCHRONISERS,
  },
  interrupt: {
    what: 'What XINT may add to `status`',
    nominal: 0,
    range: [0, 6],
    source: SYNCHRONISERS,
  },
  reset: {
    what: 'From the end of a reset until an access may start',
    nominal: 0,
    range: [0, 4],
    source: 'Open. Room for a reset synchroniser',
  },
  'remain-valid': {
    what: 'From a Join or a use of the FIFO until RdRemainValid',
    nominal: 0,
    range: [0, 50],
    source: 'Open. The drivers that shipped give up after ten reads',
  },
  'dma-request': {
    what: 'From data or room in the FIFO until XDREQ is asserted',
    nominal: 0,
    range: [0, 16],
    source: SYNCHRONISERS,
  },
  'oscillator-start': {
    what: 'What the step from Sleep to Snooze takes beyond WakeupTim',
    nominal: 1,
    range: [-8, 120],
    source: 'Open. The count may start or end a period of XI early (§7.4.19)',
    isStep: true,
  },
  'pll-lock': {
    what: 'A step up that starts a PLL',
    nominal: 15_000,
    range: [13_500, 16_500],
    source: 'About 250 µs, and elsewhere 256 µs (§6.5, §7.4.17); taken as within 10%',
    isStated: true,
    isStep: true,
  },
  'power-down': {
    what: 'A step down between power states',
    nominal: 8,
    range: [0, 120],
    source: 'Open. Room for a handshake at 12 MHz',
    isStep: true,
  },
  'power-handover': {
    what: 'From a power request, or the end of a step, until the next step or FinishedPM',
    nominal: 1,
    range: [0, 40],
    source: 'Open. Room for a synchroniser at 12 MHz',
    isStep: true,
  },
  'ram-read': {
    what: 'Each four bytes of a RAM read',
    nominal: 1,
    range: [0, 12],
    source: 'Open (§6.6.1.5.1)',
    isStep: true,
  },
  'ide-start': {
    what: 'From work for an idle IDE bus until its first strobe, or XHDMACK',
    nominal: 6,
    range: [0, 64],
    source: 'Open above the set-up times of §8.4.4',
  },
  'ide-finish': {
    what: 'From the last negate time of a job, or the rise of XHDMACK, until its status',
    nominal: 1,
    range: [0, 24],
    source: 'Open (§6.8)',
  },
  'ide-stop': {
    what: 'From an abort, or the last word, until the master starts to end its burst',
    nominal: 1,
    range: [0, 32],
    source: 'Open (§6.8.2)',
  },
  'ide-buffer': {
    what: 'The words that the IDE master holds between the cable and the FIFO',
    nominal: 8,
    range: [0, 32],
    source: 'Open. The manual speaks of an intermediate buffer (§6.8.2)',
    unit: 'words',
  },
  'ide-drain': {
    what: 'How long a word may stay in that buffer while the FIFO has room',
    nominal: 1,
    range: [0, 64],
    source: 'Open (§6.8.2)',
  },
  'ide-reset': {
    what: 'XHRESET after IDE_BusReset',
    nominal: 3_000,
    range: [2_850, 3_150],
    source: '50 µs (§7.4.113); taken as within 5%',
    isStated: true,
    isStep: true,
  },
  'ide-long-reset': {
    what: 'XHRESET after IDE_LongBusReset',
    nominal: 24_000,
    range: [22_800, 25_200],
    source: '400 µs (§7.4.113); taken as within 5%',
    isStated: true,
    isStep: true,
  },
  jtag: {
    what: 'From the fall of TCK until TDO changes',
    nominal: 0,
    range: [0, 3],
    source: 'Open. The bundled probe samples TDO four cycles after the fall',
  },
} as const satisfies Record<string, Latency>;

export type LatencyName = keyof typeof LATENCIES;
