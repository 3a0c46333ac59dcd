import { dataPacket, encodeSetup, parsePacket, splitPacket, tokenPacket } from '../../formats/usb/index.js';
import { newAddressOf, requestOf } from './requests.js';
import type { TokenTransaction } from './transactions.js';

const ADDRESSES = Array.from({ length: 15 }, (_, at) => at + 1);

/** Gives the addresses that a host channel cannot hold, those above 15, ones that the capture does not use. */
export class Renumbering {
  readonly changes = new Map<number, number>();
  private readonly free: readonly number[];

  constructor(used: ReadonlySet<number>) {
    const free = ADDRESSES.filter((address) => !used.has(address));
    // Toggles are kept by the recorded address, so devices can share one if they must.
    this.free = free.length > 0 ? free : ADDRESSES;
  }

  /** The transaction with its tokens, and a SET_ADDRESS, rewritten. A packet with a wrong CRC stays as it is. */
  apply<T extends TokenTransaction>(transaction: T): T {
    const { token, split } = transaction;
    const request = requestOf(transaction);
    const asked = newAddressOf(request) ?? 0;
    const setup = asked > ADDRESSES.length ? encodeSetup({ ...request, value: this.of(asked) }) : undefined;
    const rewrite = (bytes: Uint8Array): Uint8Array => {
      const packet = parsePacket(bytes);
      if (packet.kind === 'data') return setup ? dataPacket(packet.pid, setup) : bytes;
      if (packet.kind === 'token' && packet.address > ADDRESSES.length) {
        return tokenPacket(packet.pid, this.of(packet.address), packet.endpoint);
      }
      const isHighHub = packet.kind === 'split' && packet.hub > ADDRESSES.length;
      return isHighHub ? splitPacket({ ...packet, hub: this.of(packet.hub) }) : bytes;
    };
    return {
      ...transaction,
      token: { ...token, address: this.of(token.address) },
      split: split && { ...split, hub: this.of(split.hub) },
      data: setup ? { ...transaction.data!, payload: setup } : transaction.data,
      packets: transaction.packets.map((packet) =>
        packet.from === 'host' ? { ...packet, bytes: rewrite(packet.bytes) } : packet,
      ),
    };
  }

  private of(address: number): number {
    if (address <= ADDRESSES.length) return address;
    const { changes, free } = this;
    if (!changes.has(address)) changes.set(address, free[changes.size % free.length]);
    return changes.get(address)!;
  }
}
