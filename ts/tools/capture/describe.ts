import { describePacket, parsePacket } from '../../formats/usb/index.js';
import type { Difference, ShownPacket } from './outcome.js';
import type { Divergence } from './role.js';
import type { Transaction } from './transactions.js';

/** Such as `IN 26.1`, with the recorded address. */
export function describeTransaction({ token, packets, isExtended }: Transaction): string {
  if (isExtended) return 'EXT';
  return token ? `${token.pid} ${token.address}.${token.endpoint}` : describePacket(packets[0].bytes);
}

export function describeDivergence(step: Transaction, divergence: Divergence): Difference {
  const transaction = describeTransaction(step);
  if ('reason' in divergence) {
    const { frame, time } = step.packets[0];
    return { frame, time, transaction, message: divergence.reason, recorded: null, chip: null };
  }
  const { frame, time } = divergence.recorded ?? step.packets.at(-1)!;
  const [recorded, chip] = [show(divergence.recorded?.bytes), show(divergence.chip)];
  const words = `The chip sent ${chip?.packet ?? 'nothing'} where the capture has ${recorded?.packet ?? 'no more'}`;
  const at = divergence.chip?.findIndex((byte, index) => byte !== divergence.recorded?.bytes[index]) ?? 0;
  return {
    frame,
    time,
    transaction,
    message: `${words}${at > 0 ? `, from byte ${at}` : ''}.${explainBadCrc(step)}`,
    recorded,
    chip,
  };
}

function explainBadCrc({ packets }: Transaction): string {
  const bad = packets.find(({ bytes }) => parsePacket(bytes).kind === 'invalid');
  return bad
    ? ` Frame ${bad.frame} has a wrong CRC and yet was accepted: the analyser may have misread it.`
    : '';
}

function show(bytes: Uint8Array | undefined): ShownPacket | null {
  return bytes ? { packet: describePacket(bytes), hex: Buffer.from(bytes).toString('hex') } : null;
}
