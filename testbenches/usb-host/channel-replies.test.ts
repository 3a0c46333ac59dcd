import { corrupted, dataPacket, handshakePacket, parsePacket, tokenPacket } from 's1r72v05-cosim/agents';
import { clearFifo, joinFifo } from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { describe, expect } from 'vitest';
import { Condition, outcome, Status, traffic } from './testing/channels.js';
import { forget, operational } from './testing/port.js';

// §6.3.3.2–5 and the notes of §7.6.8: what a reply leaves in the registers and the FIFO of a general channel.

const { TotalSizeCmp, TranACK, TranErr, ChangeCondition } = Status;
const [NOT_EMPTY, EMPTY] = [0x04, 0x01];
const data = (pid, length) => dataPacket(pid, new Uint8Array(length));

// Of a transfer of 4 bytes with MaxPktSize 8, `moved` bytes move, and the host sends `acks` handshakes.
const DONE = { status: TotalSizeCmp | TranACK, condition: Condition.NOERROR, moved: 4, acks: 1 };
const ended = (condition) => ({ status: ChangeCondition, condition, moved: 0, acks: 0 });
const FAILED = { ...ended(Condition.RETRYERROR), status: TranErr | ChangeCondition };
const REPLIES = {
  IN: {
    'all the data': [data('DATA0', 4), DONE],
    'less than TotalSize': [data('DATA0', 2), { ...ended(Condition.DATAUNDERRUN), moved: 2, acks: 1 }],
    'no bytes': [data('DATA0', 0), { ...ended(Condition.DATAUNDERRUN), acks: 1 }],
    'more than TotalSize': [data('DATA0', 8), ended(Condition.DATAOVERRUN)],
    'more than MaxPktSize, with the wrong toggle': [data('DATA1', 9), ended(Condition.DATAOVERRUN)],
    'more than MaxPktSize, with a stuffing error': [{ bytes: data('DATA0', 9), damaged: true }, FAILED],
    'the wrong toggle': [data('DATA1', 4), { ...FAILED, acks: 3 }],
    'more than TotalSize, with the wrong toggle': [data('DATA1', 8), { ...FAILED, acks: 3 }],
    'a bad CRC': [corrupted(data('DATA0', 4)), FAILED],
    DATA2: [data('DATA2', 4), FAILED],
    MDATA: [data('MDATA', 4), FAILED],
    ACK: [handshakePacket('ACK'), FAILED],
    'a token': [tokenPacket('IN', 1, 1), FAILED],
    'the reserved PID': [[0xf0], FAILED],
    STALL: [handshakePacket('STALL'), ended(Condition.STALL)],
  },
  OUT: {
    ACK: [handshakePacket('ACK'), { ...DONE, acks: 0 }],
    STALL: [handshakePacket('STALL'), ended(Condition.STALL)],
    NYET: [handshakePacket('NYET'), FAILED],
    data: [data('DATA0', 0), FAILED],
    silence: [null, FAILED],
  },
};

describe.for([
  ['full', 'bulk'],
  ['high', 'interrupt'],
  ['low', 'interrupt'],
] as const)('%s-speed %s', ([speed, type]) => {
  test.for(['IN', 'OUT'] as const)('every reply to %s', async (token, { bench }) => {
    let reply;
    const respond = (bytes) => (parsePacket(bytes).pid === (token === 'IN' ? 'IN' : 'DATA0') ? reply : null);
    const { host, wire } = await operational(bench, { speed, respond });
    const pipe = { address: 1, speed, endpoint: 1, type, maxPacketSize: 8, interval: 8 };
    for (const [name, [bytes, { status, condition, moved, acks }]] of Object.entries(REPLIES[token])) {
      reply = bytes;
      await clearFifo(bench, 'CHc');
      if (token === 'OUT') await host.fill('CHc', [1, 2, 3, 4]);
      await joinFifo(bench, 'CHc', 'status');
      await bench.wait('1us');
      await bench.cpu.write8('H_FIFO_IntStat', 0x07);
      forget(wire);
      await host.startTransfer('CHc', pipe, 4, { token });
      const toggle = Number(moved > 0 || condition === Condition.DATAUNDERRUN);
      expect(await outcome(bench, 'CHc'), name).toEqual({
        status,
        condition,
        left: 4 - moved,
        toggle,
        tranGo: 0,
      });
      const sent = traffic({ packets: wire.packets.filter(({ from }) => from === 'host') });
      expect(
        sent.filter((text) => text === 'ACK'),
        name,
      ).toHaveLength(acks);
      // Bytes that were only on their way must not show in the FIFO's statuses.
      const change = token === 'IN' ? NOT_EMPTY : EMPTY;
      expect((await bench.cpu.read8('H_FIFO_IntStat')) & change, name).toBe(moved > 0 ? change : 0);
      expect(await host.drain('CHc'), name).toHaveLength(token === 'IN' ? moved : 4 - moved);
    }
  });
});
