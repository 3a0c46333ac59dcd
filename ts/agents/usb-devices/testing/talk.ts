import {
  dataPacket,
  encodeSetup,
  handshakePacket,
  parsePacket,
  tokenPacket,
} from '../../../formats/usb/index.js';

/** Plays the host to a device at address 0, with no cable and no time. */
export function talkTo(device) {
  const send = (...packets) => {
    const reply = packets.map((packet) => device.respond(packet)).at(-1);
    return reply ? parsePacket(reply) : undefined;
  };
  const out = (endpoint, pid, payload) =>
    send(tokenPacket('OUT', 0, endpoint), dataPacket(pid, payload))?.pid;
  /** The payload, acknowledged, or else the handshake's name. */
  const read = (endpoint) => {
    const reply = send(tokenPacket('IN', 0, endpoint));
    if (reply?.kind !== 'data') return reply?.pid;
    send(handshakePacket('ACK'));
    return [...reply.payload];
  };
  /** A request with no OUT data. Returns the first packet of its data or status stage. */
  const request = (setup) => {
    send(tokenPacket('SETUP', 0, 0), dataPacket('DATA0', encodeSetup(setup)));
    return read(0);
  };
  request({ request: 9, value: 1 });
  return { send, out, read, request };
}
