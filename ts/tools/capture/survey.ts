import type { CaptureSource } from '../../formats/pcap/container.js';
import { SPEED_OF_LINK_TYPE } from '../../formats/pcap/link-types.js';
import { readCapture } from '../../formats/pcap/reader.js';
import { LARGEST_PACKET } from '../../formats/usb/descriptors.js';
import type { UsbSpeed } from '../../formats/usb/index.js';
import { addressAskedFor } from './requests.js';
import { endpointAddress, type Token, type Transaction, TransactionFinder } from './transactions.js';

const SPEED_OF_BIT_RATE: Readonly<Record<number, UsbSpeed | undefined>> = {
  1_500_000: 'low',
  12_000_000: 'full',
  480_000_000: 'high',
};

/** What must be known about a bus before its replay starts. */
export class Survey {
  /** Of devices and hubs, and those that SET_ADDRESS gives. */
  readonly addresses = new Set<number>();
  readonly finder = new TransactionFinder(
    (transaction) => this.noteTransaction(transaction),
    (frame) => this.noteFrame(frame),
  );
  /** By endpoint: the data packets that had no handshake, or -Infinity once anything had one. */
  private readonly unanswered = new Map<number, number>();
  private readonly sofs = { all: 0, repeated: 0, next: 0, last: NaN };
  private hasHighSpeedPid = false;
  private hasPreamble = false;
  private longestPayload = 0;

  constructor(readonly source: CaptureSource) {}

  /** The speed of the bus, and how it is known. */
  get speed(): [speed: UsbSpeed, because: string] {
    const { sofs, longestPayload } = this;
    const { linkType, bitsASecond = 0 } = this.source;
    const stated = SPEED_OF_LINK_TYPE[linkType];
    if (stated) return [stated, `link type ${linkType}`];
    const described = SPEED_OF_BIT_RATE[bitsASecond];
    if (described) return [described, `its interface runs at ${bitsASecond / 1e6} Mbit/s`];
    if (sofs.repeated > sofs.next) return ['high', 'SOFs repeat their frame numbers'];
    if (sofs.next > 8 && sofs.repeated === 0) return ['full', 'there is one SOF to a frame'];
    if (this.hasHighSpeedPid) return ['high', 'there are SPLIT, PING or NYET packets'];
    if (this.hasPreamble) return ['full', 'there are preambles'];
    if (longestPayload > LARGEST_PACKET.full) return ['high', `a packet holds ${longestPayload} bytes`];
    if (sofs.all > 0) return ['full', 'there are SOFs, and no sign of high speed'];
    if (longestPayload > LARGEST_PACKET.low)
      return ['full', `the longest packet holds ${longestPayload} bytes`];
    return ['low', 'there is no SOF, and no packet over 8 bytes'];
  }

  /** For an endpoint whose descriptor is not in the capture. */
  looksIsochronous(token: Token): boolean {
    return (this.unanswered.get(keyOf(token)) ?? 0) > 1;
  }

  private noteFrame(frame: number | undefined): void {
    if (frame === undefined) return;
    const { sofs } = this;
    sofs.all++;
    if (frame === sofs.last) sofs.repeated++;
    if (frame === sofs.last + 1) sofs.next++;
    sofs.last = frame;
  }

  private noteTransaction(transaction: Transaction): void {
    const { token, split, data, handshake } = transaction;
    if (!token || transaction.hasBadToken || transaction.isGarbled) return;
    for (const address of [token.address, split?.hub, addressAskedFor(transaction)]) {
      if (address !== undefined) this.addresses.add(address);
    }
    if (split || handshake === 'NYET' || (token.pid === 'PING' && handshake)) this.hasHighSpeedPid = true;
    if (transaction.hasPreamble) this.hasPreamble = true;
    if (data && !transaction.hasBadData) {
      // Isochronous packets, which get no handshake, are long at full speed too.
      const length = handshake ? data.payload.length : Math.min(data.payload.length, LARGEST_PACKET.full);
      this.longestPayload = Math.max(this.longestPayload, length);
    }
    const key = keyOf(token);
    if (handshake) this.unanswered.set(key, -Infinity);
    else if (data) this.unanswered.set(key, (this.unanswered.get(key) ?? 0) + 1);
  }
}

function keyOf(token: Token): number {
  return (token.address << 8) | endpointAddress(token);
}

/** Reads the whole file, so that a fault in it shows before any simulation. Each interface is a bus. */
export async function surveyCapture(path: string): Promise<Survey[]> {
  const surveys = new Map<CaptureSource, Survey>();
  for await (const batch of readCapture(path)) {
    for (const packet of batch) {
      if (!surveys.has(packet.source)) surveys.set(packet.source, new Survey(packet.source));
      surveys.get(packet.source)!.finder.add(packet);
    }
  }
  for (const { finder } of surveys.values()) finder.finish();
  return [...surveys.values()];
}
