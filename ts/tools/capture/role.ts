import { LARGEST_PACKET } from '../../formats/usb/descriptors.js';
import type { TransferType, UsbSpeed } from '../../formats/usb/index.js';
import type { RecordedDevice } from './device.js';
import type { SkipReason } from './outcome.js';
import { endpointAddress, type RecordedPacket, type TokenTransaction } from './transactions.js';

/** A transaction to replay, and what firmware would know about its endpoint. */
export interface Step extends TokenTransaction {
  readonly device: RecordedDevice;
  /** The device's own, which behind a hub need not be the bus's. */
  readonly speed: UsbSpeed;
  readonly type: Exclude<TransferType, 'isochronous'>;
  readonly maxPacketSize: number;
  /** The device answered STALL. */
  readonly isStall: boolean;
}

/** Where the chip diverged from the capture: it sent something else, or handled the same packets differently. */
export type Divergence =
  | { readonly recorded: RecordedPacket | undefined; readonly chip: Uint8Array | undefined }
  | { readonly reason: string };

export interface StepResult {
  /** The chip's toggles afterwards. A SETUP sets both. */
  readonly toggles: { readonly IN?: boolean; readonly OUT?: boolean };
  readonly divergence?: Divergence;
}

/** The chip, its firmware and a stand-in for the other side of the cable. */
export interface Role {
  /** Why the chip cannot play a step, if it cannot. */
  refusal(step: Step): SkipReason | undefined;
  play(step: Step, toggle: boolean): Promise<StepResult>;
}

export const NO_BYTES: Uint8Array = new Uint8Array(0);

export function isSame(one: Uint8Array | undefined, other: Uint8Array | undefined): boolean {
  return one && other ? Buffer.compare(one, other) === 0 : one === other;
}

/** A receiver acknowledges a packet with the wrong toggle too, so only its FIFO shows the difference. */
export function checkReception(
  { data }: Step,
  toggle: boolean,
  taken: Uint8Array | undefined,
): Divergence | undefined {
  if (isSame(taken, data?.payload)) return undefined;
  const expected = toggle ? 'DATA1' : 'DATA0';
  if (taken || data?.pid === expected)
    return { reason: 'Firmware did not get the recorded bytes from the chip.' };
  return { reason: `The chip expects ${expected}, so it dropped the recorded ${data?.pid}.` };
}

export function toStep(transaction: TokenTransaction, device: RecordedDevice, busSpeed: UsbSpeed): Step {
  const { token, split, hasPreamble, handshake, packets } = transaction;
  const speed = hasPreamble || split?.lowSpeed || busSpeed === 'low' ? 'low' : split ? 'full' : busSpeed;
  const described = device.describe(endpointAddress(token));
  const isControl =
    token.pid === 'SETUP' || device.controlEndpoints.has(token.endpoint) || split?.type === 'control';
  const isInterrupt = speed === 'low' || (split ?? described)?.type === 'interrupt';
  const type = isControl ? 'control' : isInterrupt ? 'interrupt' : 'bulk';
  // One device after another has address 0, so a size that was read there may be an earlier one's.
  const controlSize = token.address === 0 ? undefined : device.controlPacketSize;
  const declared = token.endpoint === 0 ? controlSize : described?.maxPacketSize;
  const isStall = handshake === 'STALL' && packets.at(-1)!.from === 'device';
  return { ...transaction, device, speed, type, isStall, maxPacketSize: packetSize(declared, type, speed) };
}

/** The declared size if USB 2.0 and the chip allow it, and else the largest that they do. */
function packetSize(declared = 0, type: Step['type'], speed: UsbSpeed): number {
  const largest = type === 'control' ? Math.min(64, LARGEST_PACKET[speed]) : LARGEST_PACKET[speed];
  const isAllowed = type === 'interrupt' ? declared > 0 : speed === 'full' && [8, 16, 32].includes(declared);
  return isAllowed ? Math.min(declared, largest) : largest;
}
