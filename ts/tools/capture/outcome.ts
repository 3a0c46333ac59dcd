/** Why a transaction was not replayed. The keys are part of the JSON result. */
export const SKIP_REASONS = {
  isochronous: 'isochronous, which the chip cannot do',
  'low-speed-device': 'low speed, which the chip cannot do as a device',
  'fourth-endpoint': 'a fourth endpoint, where the chip as a device has three beside endpoint 0',
  'control-endpoint': 'a control endpoint other than 0, which the chip as a device lacks',
  split: 'a split transaction, which only a hub answers',
  'link-power': 'Link Power Management, which the chip lacks',
  'hub-port': 'a hub port above 7, which the chip cannot name',
  'packet-size': 'a packet longer than the chip takes at this speed',
  damaged: 'a bad PID, CRC or length',
  unanswered: 'no reply or no handshake, as after a fault or at the end of a capture',
  incomplete: 'packets are missing, as where a capture starts or ends',
  'hub-error': 'the hub answered ERR',
  abandoned: 'data that got NAK and was never sent again',
  'after-stall': 'data on an endpoint whose STALL nothing had ended',
  repeated: 'the same packet again, as after a lost ACK',
} as const;

export type SkipReason = keyof typeof SKIP_REASONS;

export interface Skipped {
  count: number;
  /** The first such transaction. */
  readonly frame: number;
  readonly transaction: string;
}

export interface ShownPacket {
  readonly packet: string;
  /** PID to CRC. */
  readonly hex: string;
}

export interface Difference {
  readonly frame: number;
  /** The capture's own time stamp, in seconds. */
  readonly time: number;
  readonly transaction: string;
  readonly message: string;
  /** Null for silence. Both are null where the packets agree, and the chip did not take them as the capture does. */
  readonly recorded: ShownPacket | null;
  readonly chip: ShownPacket | null;
}

/** The counts of a replay. A split's two halves are one transaction. */
export class Tally {
  matched = 0;
  differing = 0;
  skipped = 0;
  readonly skippedBecause: Partial<Record<SkipReason, Skipped>> = {};
  readonly leftAside = { sofs: 0, flowControl: 0 };
  /** How often the capture could not tell a toggle, so that it was taken from the recorded packet. */
  adoptedToggles = 0;
  /** The devices whose SET_ADDRESS is not in the capture. */
  readonly adoptedAddresses: number[] = [];
  firstDifference: Difference | null = null;
}
