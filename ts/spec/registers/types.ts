/** Each power state with its code in PM_Control_1.PM_State. */
export const POWER_STATE_CODES = {
  Sleep: 0x0,
  Snooze: 0x1,
  Active60: 0x3,
  ActDevice: 0x7,
  ActHost: 0xb,
} as const;
/** One of the chip's power states. */
export type PowerState = keyof typeof POWER_STATE_CODES;
export const POWER_STATES = Object.keys(POWER_STATE_CODES) as readonly PowerState[];

export const ACCESS_MEANINGS = {
  rw: 'read and write',
  r: 'read-only; hardware sets it',
  w1c: 'status; hardware sets it and writing 1 clears it',
  summary: 'read-only; 1 while the register of the same name has an enabled status',
  pulse: 'write-only command; holds nothing and reads 0',
  w: 'write-only; what a read gives is undefined',
  go: 'firmware sets it and hardware clears it',
} as const;
export type Access = keyof typeof ACCESS_MEANINGS;
export const ACCESS_KINDS = Object.keys(ACCESS_MEANINGS) as readonly Access[];

export const REGISTER_MAPS = ['shared', 'device', 'host'] as const;
export type RegisterMap = (typeof REGISTER_MAPS)[number];

/** From here up, HostDeviceSel picks the device or the host map. */
export const FIRST_BANKED_ADDRESS = 0xe0;
export const ADDRESS_COUNT = 0x200;
/** Puts the host map right behind the device map in one array of all registers. */
export const HOST_INDEX_OFFSET = ADDRESS_COUNT - FIRST_BANKED_ADDRESS;
export const INDEX_COUNT = ADDRESS_COUNT + HOST_INDEX_OFFSET;

export interface Field {
  readonly name: string;
  readonly msb: number;
  readonly lsb: number;
  /** The field's bits, in place. */
  readonly mask: number;
  readonly access: Access;
  /** In any other state the field reads 0. In 1-port mode, ActDevice stands in for the host map's ActHost. */
  readonly readIn: readonly PowerState[];
  /** In any other state a write is lost. In 1-port mode, ActDevice stands in for the host map's ActHost. */
  readonly writeIn: readonly PowerState[];
  /** Mirrors a pin or a line, so `reset` does not hold for it. */
  readonly live?: boolean;
  /** For a summary bit, the status register that it sums up. */
  readonly source?: string;
  /** For a slice of a larger number, the bit of that number at `lsb`. */
  readonly valueLsb?: number;
  /** Names of values, counted from the field's `lsb`. */
  readonly values?: Readonly<Record<string, number>>;
}

/** The bits of each access kind, and a few unions of them. */
export interface RegisterMasks extends Readonly<Record<Access, number>> {
  /** Bits that belong to a field. */
  readonly defined: number;
  /** Bits that read 0 and must be written 0. */
  readonly reserved: number;
  readonly live: number;
  readonly readIn: Readonly<Record<PowerState, number>>;
  readonly writeIn: Readonly<Record<PowerState, number>>;
}

export interface Register {
  readonly name: string;
  /** Another name that the manual uses. */
  readonly alias?: string;
  readonly title: string;
  /** Where Epson's manual describes it. */
  readonly section: string;
  readonly map: RegisterMap;
  readonly address: number;
  /** The address that a little-endian CPU uses once the bus swap is on. */
  readonly swappedAddress: number;
  /** Its place in one array of all maps: the address, plus `HOST_INDEX_OFFSET` in the host map. */
  readonly index: number;
  readonly reset: number;
  /** Bits that are undefined after reset. They are 0 in `reset`. */
  readonly unknown: number;
  /** Bits that rest on an uncertain reading of the manual. */
  readonly uncertain: number;
  /** A data port: an access has an effect, but the address holds no state. */
  readonly port: boolean;
  /** For a status register, the register whose bits enable its own, bit for bit. */
  readonly enable?: string;
  /** The registers of one count, most significant first. Reading the first latches the others. */
  readonly latchGroup?: readonly string[];
  /** Most significant first. */
  readonly fields: readonly Field[];
  readonly masks: RegisterMasks;
}
