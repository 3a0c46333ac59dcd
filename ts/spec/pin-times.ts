/** One row of the manual's A.C. tables, in nanoseconds. */
export interface PinTime {
  readonly what: string;
  readonly min?: number;
  readonly max?: number;
  /** The drive has to meet it, and not the chip. */
  readonly isDriveRequirement?: true;
  /** Which of its limits can be judged from one sample a cycle. The others need true times. */
  readonly inCycles?: 'min' | 'max' | 'both';
}

/** A typical figure is met within half a clock, so that a whole clock more or less never is. */
export const TYPICAL_WITHIN_NS = 8;

/** §8.4.3.2: what changes where CVDD is limited to 1.8 V. */
export const LIMITS_AT_1V8: Readonly<Partial<Record<TimeSymbol, PinTime['max']>>> = { trdf: 30, tdrn: 30 };

const NEAR = TYPICAL_WITHIN_NS;

/** The chip's side of §8.4.3, and all of §8.4.4. Rows without limits take them from IDE_Rmod, IDE_Tmod or IDE_Umod. */
// prettier-ignore
export const PIN_TIMES = {
  trbd: { what: 'XRD low to CD driven', min: 1 },
  trdf: { what: 'XRD low to read data valid', max: 35 },
  trdh: { what: 'XRD high to the end of the read data', min: 3 },
  trbh: { what: 'XRD high to CD released', max: 10 },
  tdrn: { what: 'the last DMA strobe low to XDREQ negated', max: 35 },

  T321: { what: 'chip select low to HDA valid, in a read', max: NEAR, inCycles: 'max' },
  T322: { what: 'the end of HDA to chip select high, in a read', max: NEAR, inCycles: 'max' },
  T323: { what: 'chip select low to XHIOR low', min: 80, inCycles: 'min' },
  T324: { what: 'the low time of XHIOR', inCycles: 'both' },
  T325: { what: 'the high time of XHIOR', inCycles: 'both' },
  T326: { what: 'XHIOR high to chip select high', min: 50, inCycles: 'min' },
  T327: { what: 'HDD valid to XHIOR high', min: 10, isDriveRequirement: true },
  T328: { what: 'XHIOR high to the end of HDD', min: 0, isDriveRequirement: true },
  T329: { what: 'HIORDY high to XHIOR high', max: 25 },

  T331: { what: 'chip select low to HDA valid, in a write', max: NEAR, inCycles: 'max' },
  T332: { what: 'the end of HDA to chip select high, in a write', max: NEAR, inCycles: 'max' },
  T333: { what: 'chip select low to XHIOW low', min: 80, inCycles: 'min' },
  T334: { what: 'the low time of XHIOW', inCycles: 'both' },
  T335: { what: 'the high time of XHIOW', inCycles: 'both' },
  T336: { what: 'XHIOW high to chip select high', min: 50, inCycles: 'min' },
  T337: { what: 'XHIOW low to HDD valid', max: 10, inCycles: 'max' },
  T338: { what: 'XHIOW high to HDD released', min: 33, max: 45, inCycles: 'min' },
  T339: { what: 'HIORDY high to XHIOW high', max: 25 },

  T341: { what: 'chip selects high to XHDMACK low, in a multiword read', min: 70, inCycles: 'min' },
  T342: { what: 'XHIOR high to a chip select, after a multiword read', min: 50, inCycles: 'min' },
  T343: { what: 'HDMARQ high to XHDMACK low, in a multiword read', min: 17 },
  T344: { what: 'XHIOR low to HDMARQ low', min: 0, isDriveRequirement: true },
  T345: { what: 'XHDMACK low to XHIOR low', min: 0, inCycles: 'both' },
  T346: { what: 'the low time of XHIOR, in a multiword read', inCycles: 'both' },
  T347: { what: 'the high time of XHIOR, in a multiword read', inCycles: 'both' },
  T348: { what: 'XHIOR high to XHDMACK high', min: 30, max: 90, inCycles: 'both' },
  T349: { what: 'HDD valid to XHIOR high, in a multiword read', min: 10, isDriveRequirement: true },
  T34a: { what: 'XHIOR high to the end of HDD, in a multiword read', min: 0, isDriveRequirement: true },

  T351: { what: 'chip selects high to XHDMACK low, in a multiword write', min: 70, inCycles: 'min' },
  T352: { what: 'XHIOW high to a chip select, after a multiword write', min: 50, inCycles: 'min' },
  T353: { what: 'HDMARQ high to XHDMACK low, in a multiword write', min: 17 },
  T354: { what: 'XHIOW low to HDMARQ low', min: 0, isDriveRequirement: true },
  T355: { what: 'XHDMACK low to XHIOW low', min: 0, inCycles: 'both' },
  T356: { what: 'the low time of XHIOW, in a multiword write', inCycles: 'both' },
  T357: { what: 'the high time of XHIOW, in a multiword write', inCycles: 'both' },
  T358: { what: 'XHIOW high to XHDMACK high', min: 30, max: 90, inCycles: 'both' },
  T359: { what: 'XHIOW low to HDD valid, in a multiword write', max: 10, inCycles: 'max' },
  T35a: { what: 'XHIOW high to HDD released, in a multiword write', min: 33, max: 45, inCycles: 'min' },

  T361: { what: 'chip selects high to XHDMACK low, in an Ultra DMA read', min: 80, inCycles: 'min' },
  T362: { what: 'HDMARQ high to XHDMACK low, in an Ultra DMA read', min: 65 },
  T363: { what: 'XHDMACK low to STOP negated, in an Ultra DMA read', min: 28, max: 40, inCycles: 'both' },
  T364: { what: 'HDD valid to an edge of DSTROBE', min: 4, isDriveRequirement: true },
  T365: { what: 'an edge of DSTROBE to the end of HDD', min: 4, isDriveRequirement: true },
  T366: { what: 'one edge of DSTROBE to the next', min: 15, isDriveRequirement: true },
  T367: { what: 'one edge of DSTROBE to the next but one', min: 30, isDriveRequirement: true },
  // The manual refers to ATA for tRFS and tLI. It does not know the drive's mode, so these are of mode 0.
  T368: { what: 'HDMARDY negated to the last edge of DSTROBE, in a pause', max: 75, isDriveRequirement: true },

  T371: { what: 'HDMARDY negated to STOP', min: 180, inCycles: 'min' },
  T372: { what: 'HDMARDY negated to the last edge of DSTROBE, at the end', max: 75, isDriveRequirement: true },
  T373: { what: 'STOP to HDMARQ low', max: 150, isDriveRequirement: true },
  T374: { what: 'HDMARQ low to HDD driven with the CRC', min: 70 },
  T375: { what: 'HDMARQ low to XHDMACK high', min: 160 },
  T376: { what: 'DSTROBE high to XHDMACK high, where the chip ends the burst', min: 110 },
  T377: { what: 'XHDMACK high to a chip select', min: 35, inCycles: 'min' },
  T378: { what: 'the CRC valid to XHDMACK high', min: 75, inCycles: 'min' },
  T379: { what: 'XHDMACK high to the end of the CRC', min: 12, inCycles: 'min' },
  T37a: { what: 'HDMARQ low to HDMARDY negated', min: 20, max: 38 },
  T37b: { what: 'DSTROBE high to XHDMACK high, where the drive ends the burst', min: 110 },

  T381: { what: 'chip selects high to XHDMACK low, in an Ultra DMA write', min: 80, inCycles: 'min' },
  T382: { what: 'HDMARQ high to XHDMACK low, in an Ultra DMA write', min: 65 },
  T384: { what: 'XHDMACK low to STOP negated, in an Ultra DMA write', min: 28, max: 40, inCycles: 'both' },
  T385: { what: 'STOP negated to DDMARDY asserted', max: 150, isDriveRequirement: true },
  T386: { what: 'DDMARDY asserted to the first edge of HSTROBE', min: 20 },
  // Each is typically a clock less than T389, which both cannot be at once. So each must be a clock at least.
  T387: { what: 'HDD valid to an edge of HSTROBE', min: NEAR, inCycles: 'min' },
  T388: { what: 'an edge of HSTROBE to the end of HDD', min: NEAR, inCycles: 'min' },
  T389: { what: 'one edge of HSTROBE to the next', inCycles: 'both' },
  T38a: { what: 'one edge of HSTROBE to the next but one', inCycles: 'min' },
  // Its minimum of 20 ns binds nothing: the last edge may have come before the pause.
  T38b: { what: 'DDMARDY negated to the last edge of HSTROBE', max: 38 },
} as const satisfies Record<string, PinTime>;

export type TimeSymbol = keyof typeof PIN_TIMES;
