import { checkRange } from '../../trace/check-input.js';
import { didYouMean, InputError } from '../../trace/errors.js';
import {
  corrupted,
  handshakePacket,
  type TokenName,
  USB_TIMING,
  type UsbSpeed,
} from '../../formats/usb/index.js';
import type { UsbReply } from './device.js';

const TOKENS: readonly TokenName[] = ['SETUP', 'OUT', 'IN', 'PING'];

type Transaction = () => Uint8Array | null;

/** Changes the device's own reply, if it has one. */
function alterReply(change: (bytes: Uint8Array, speed: UsbSpeed) => UsbReply) {
  return (run: Transaction, speed: UsbSpeed): UsbReply => {
    const bytes = run();
    return bytes && change(bytes, speed);
  };
}

const FAULTS = {
  // In these three the transaction never reaches the device.
  silence: () => null,
  nak: () => handshakePacket('NAK'),
  stall: () => handshakePacket('STALL'),
  nyet: alterReply(() => handshakePacket('NYET')),
  lostReply: alterReply(() => null),
  // The reply is unchanged: StandardDevice ignores the host's ACK to it.
  lostAck: alterReply((bytes) => bytes),
  badCrc: alterReply(corrupted),
  badPid: alterReply((bytes) => bytes.map((byte, at) => (at === 0 ? byte ^ 0x10 : byte))),
  bitStuffing: alterReply((bytes) => ({ bytes, damaged: true })),
  late: alterReply((bytes, speed) => ({ bytes, delay: USB_TIMING[speed].timeout + 1 })),
  babble: alterReply((bytes, speed) => ({ bytes, babble: USB_TIMING[speed].frame })),
} satisfies Record<string, (run: Transaction, speed: UsbSpeed) => UsbReply>;

/** Something to go wrong in a device's coming transactions. */
export interface UsbFault {
  readonly kind: keyof typeof FAULTS;
  /** Only transactions with this token, and on this endpoint number. The default is any. */
  readonly token?: TokenName;
  readonly endpoint?: number;
  /** How many matching transactions pass first. The default is 0. */
  readonly after?: number;
  /** How many it hits. The default is 1; Infinity never stops. */
  readonly times?: number;
}

/** Faults that wait for their transactions. Where several match, the oldest has its turn first. */
export class FaultQueue {
  private faults: (UsbFault & { after: number; times: number })[] = [];

  add(fault: UsbFault): void {
    if (!Object.hasOwn(FAULTS, fault.kind)) {
      const hint = didYouMean(String(fault.kind), Object.keys(FAULTS));
      throw new InputError(`There is no USB fault "${fault.kind}".${hint}`);
    }
    // A fault that could never strike would let its test pass for nothing.
    const { kind, token, endpoint, after = 0, times = 1, ...unknown } = fault;
    const [stray] = Object.keys(unknown);
    if (stray !== undefined) {
      throw new InputError(`A USB fault has kind, token, endpoint, after and times, but no "${stray}".`);
    }
    if (token !== undefined && !TOKENS.includes(token)) {
      throw new InputError(`A fault's token is one of ${TOKENS.join(', ')}, not "${token}".`);
    }
    if (endpoint !== undefined) checkRange("A fault's endpoint number", endpoint, 0, 15);
    checkRange("A fault's `after`", after, 0);
    if (times !== Infinity) checkRange("A fault's `times`", times, 0);
    this.faults.push({ kind, token, endpoint, after, times });
  }

  clear(): void {
    this.faults = [];
  }

  take(token: TokenName, endpoint: number): UsbFault['kind'] | undefined {
    const fault = this.faults.find(
      (each) => each.times > 0 && (each.token ?? token) === token && (each.endpoint ?? endpoint) === endpoint,
    );
    if (!fault || fault.after-- > 0) return undefined;
    fault.times--;
    return fault.kind;
  }
}

export function runWithFault(
  kind: UsbFault['kind'] | undefined,
  run: Transaction,
  speed: UsbSpeed,
): UsbReply {
  return kind ? FAULTS[kind](run, speed) : run();
}
