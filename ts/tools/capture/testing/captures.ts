import { pcap, scratchFile } from '../../../formats/pcap/testing/files.js';
import {
  corrupted,
  dataPacket,
  Pid,
  sofPacket,
  splitPacket,
  tokenPacket,
} from '../../../formats/usb/index.js';
import { replayCapture } from '../replay.js';

export const ROLES = ['device', 'host'];
export const LINK_TYPES = { unknown: 288, low: 293, full: 294, high: 295 };

/**
 * Packets from words: `IN:5.1`, `DATA0:0102` in hex or `DATA0*64` bytes long, `ACK`, `SOF:7`,
 * `SSPLIT:hub.port.speed.type`, `RAW:ff`. A `!` after one spoils its CRC.
 */
export function packetsOf(text) {
  return (text.match(/\S+/g) ?? []).map((word) => {
    const [, name, mark, rest, bad] = /^(\w+)([:*]?)([^!]*)(!?)$/.exec(word);
    const bytes = encode(name, mark, rest);
    return bad ? corrupted(bytes) : bytes;
  });
}

function encode(name, mark, rest) {
  const [first, second, speed, type] = rest.split('.');
  if (name === 'RAW') return Buffer.from(rest, 'hex');
  if (name === 'SOF') return sofPacket(+rest);
  if (name.includes('DATA')) {
    return dataPacket(
      name,
      mark === '*' ? Array.from({ length: +rest }, (_, at) => at * 7) : Buffer.from(rest, 'hex'),
    );
  }
  if (name.endsWith('SPLIT')) {
    return splitPacket({
      hub: +first,
      port: +second,
      complete: name === 'CSPLIT',
      lowSpeed: speed === 'low',
      type,
    });
  }
  return rest ? tokenPacket(name, +first, +second) : Uint8Array.of(Pid[name]);
}

export const captureOf = (text, speed = 'high') =>
  scratchFile(pcap(packetsOf(text), { linkType: LINK_TYPES[speed] }));

/** The verdict on the model, with `skips` as counts by reason. */
export async function replay(text, as, speed = 'high', options = {}) {
  const verdict = await replayCapture(captureOf(text, speed), { as, target: 'model', ...options });
  const skips = Object.entries(verdict.skippedBecause).map(([reason, { count }]) => `${count} ${reason}`);
  return { ...verdict, skips: skips.sort().join(', ') };
}

/** Two transactions: a request with no data stage. */
export const request = (address, setup) => `SETUP:${address}.0 DATA0:${setup} ACK IN:${address}.0 DATA1 ACK`;
export const setAddress = (address) => request(0, `0005${address.toString(16).padStart(2, '0')}0000000000`);
export const configure = (address) => request(address, '0009010000000000');

/** Three transactions: a configuration of these interface and endpoint descriptors is read. */
export function readConfiguration(address, ...descriptors) {
  const body = descriptors.join('');
  const length = (9 + body.length / 2).toString(16).padStart(2, '0');
  return `SETUP:${address}.0 DATA0:800600020000ff00 ACK IN:${address}.0 DATA1:0902${length}000101008032${body} ACK
    OUT:${address}.0 DATA1 ACK`;
}
