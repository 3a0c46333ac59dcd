import { describe, expect, test } from 'vitest';
import { pcapng, readAll, scratchFile } from '../../formats/pcap/testing/files.js';
import { replayCapture } from './replay.js';
import {
  captureOf,
  configure,
  packetsOf,
  readConfiguration,
  replay,
  request,
  ROLES,
  setAddress,
} from './testing/captures.js';

const passes = (matched, skips = '', more = {}) => ({ ok: true, matched, differing: 0, skips, ...more });

describe.each(ROLES)('as %s', (role) => {
  test('toggles run on from their resets, through flow control and stalls', async () => {
    const text = `${setAddress(3)} ${configure(3)} SOF:1
      OUT:3.2 DATA0*512 NYET PING:3.2 NAK PING:3.2 ACK OUT:3.2 DATA1*5 NAK OUT:3.2 DATA1*5 ACK OUT:3.2 DATA0 ACK
      ${'IN:3.2 NAK '.repeat(500)} IN:3.2 DATA0*511 ACK IN:3.2 STALL OUT:3.2 DATA1:01 STALL
      ${request(3, '0201000082000000')} IN:3.2 DATA0:01 ACK ${request(3, '0201000002000000')} OUT:3.2 DATA0:01 ACK
      SETUP:3.0 DATA0:4005000000004100 ACK OUT:3.0 DATA1*64 ACK OUT:3.0 DATA0:01 ACK IN:3.0 STALL
      SETUP:3.0 DATA0:c001000000008000 ACK IN:3.0 DATA1*64 ACK IN:3.0 DATA0 ACK OUT:3.0 DATA1 ACK`;
    const leftAside = { sofs: 1, flowControl: 503 };
    expect(await replay(text, role)).toMatchObject(
      passes(24, '', { leftAside, adoptedToggles: 0, adoptedAddresses: [] }),
    );
  });

  test('a capture may start and end in the middle, with no enumeration', async () => {
    const text = 'DATA0*9 ACK IN:9.1 DATA1*64 ACK IN:9.1 DATA0*3 ACK IN:9.0 DATA0:01 ACK OUT:9.2 DATA0:01';
    expect(await replay(text, role, 'full')).toMatchObject(
      passes(3, '1 incomplete, 1 unanswered', { adoptedToggles: 2, adoptedAddresses: [9] }),
    );
  });

  test('devices keep their own toggles, also when one enumerates again in between', async () => {
    const text = `${setAddress(1)} ${configure(1)} IN:1.1 DATA0:01 ACK
      SETUP:0.0 DATA0:0005280000000000 ACK ${request(1, '2303040001000000')} IN:0.0 DATA1 ACK ${configure(40)}
      IN:40.1 DATA0:02 ACK IN:1.1 DATA1:03 ACK ${setAddress(40)} ${configure(40)} IN:40.1 DATA0:02 ACK`;
    expect(await replay(text, role)).toMatchObject(passes(18, '', { adoptedToggles: 0 }));
  });

  test('an alternate setting resets its own endpoints, and can make one isochronous', async () => {
    const descriptors = ['0904000001ff000000', '07058103050001', '0904000101ff000000', '07058101000101'];
    const text = `${readConfiguration(2, ...descriptors, '0904010001ff000000', '07050202200000')} ${configure(2)}
      IN:2.1 DATA0*5 ACK OUT:2.2 DATA0*32 ACK ${request(2, '010b010000000000')} IN:2.1 DATA0*200
      ${request(2, '010b000000000000')} IN:2.1 DATA0:01 ACK OUT:2.2 DATA1:01 ACK`;
    expect(await replay(text, role, 'full')).toMatchObject(
      passes(13, '1 isochronous', { adoptedToggles: 0 }),
    );
  });

  test('a request holds although the ACK of its status stage is lost', async () => {
    const lose = (text) => text.replace(/ACK$/, 'RAW:d3');
    const descriptors = ['0904000001ff000000', '07058103080001', '0904000101ff000000', '07058103400001'];
    const start = `${setAddress(2)} ${readConfiguration(2, ...descriptors)} ${configure(2)}`;
    for (const change of [request(2, '010b010000000000'), setAddress(2)]) {
      const text = `${start} ${lose(change)} IN:2.1 DATA0*64 ACK`;
      expect(await replay(text, role, 'full')).toMatchObject(passes(9, '1 damaged'));
    }
  });

  test('a device takes its address although the ACK of the SETUP is lost', async () => {
    const text = `${request(0, '2100000000000000')} ${setAddress(5).replace('ACK', '')} ${configure(5)}`;
    expect(await replay(text, role)).toMatchObject(passes(5, '1 unanswered'));
  });

  test('faults on the cable, and what the chip cannot do, are named', async () => {
    const text = `${configure(1)} RAW:ff SOF:1! IN:1.1! IN:1.1 DATA0:01! IN:1.1 DATA0:01 ACK IN:1.1 DATA0:01 ACK
      IN:1.1 DATA1*600 ACK IN:1.1 DATA0:02 ACK OUT:1.2 DATA0:01 OUT:1.2 RAW:c3 ACK OUT:1.2 DATA1:02 ACK
      IN:1.5 DATA1*1024 IN:1.5 DATA0*9 OUT:1.2 DATA0:03 NAK`;
    const skips = '1 abandoned, 1 packet-size, 1 repeated, 1 unanswered, 2 isochronous, 5 damaged';
    expect(await replay(text, role)).toMatchObject(passes(5, skips, { skipped: 11, adoptedToggles: 2 }));
  });

  // An extended token for address 3, and the LPM token that asks for L1 with remote wakeup.
  test('Link Power Management is named, and leaves the toggles known', async () => {
    const sleep = 'RAW:f00350 RAW:c34199';
    const text = (pid) => `${configure(3)} ${sleep} NYET ${sleep} ACK IN:3.1 ${pid}:01 ACK`;
    expect(await replay(text('DATA0'), role)).toMatchObject(passes(3, '2 link-power'));
    expect(await replay(text('DATA1'), role)).toMatchObject({ ok: false, differing: 1 });
  });

  test.each([
    ['after an SOF', 'IN:1.1 SOF:1 DATA0:01 ACK OUT:1.2 DATA1:02 ACK', '1 incomplete, 1 unanswered'],
    ['after a PING', 'PING:1.2 DATA0:01 ACK OUT:1.2 DATA1:02 ACK', '1 incomplete'],
    ['as a preamble', 'ERR OUT:1.2 DATA0:01 ACK OUT:1.2 DATA1:02 ACK', '1 damaged'],
  ])('a packet whose token was lost does not count %s', async (_, text, skips) => {
    expect(await replay(`${configure(1)} ${text}`, role)).toMatchObject(passes(3, skips));
  });

  test.each(['', 'SOF:1 IN:1.1 NAK'])('nothing matched is no pass: "%s"', async (text) => {
    expect(await replay(text, role)).toMatchObject({ ok: false, matched: 0, differing: 0 });
  });

  test('each interface is a bus of its own', async () => {
    const ng = pcapng();
    const [one, two] = ['IN:1.1 DATA0*64 ACK', 'IN:1.1 DATA0*512 ACK'].map(packetsOf);
    const mixed = one.flatMap((bytes, at) => [ng.packet(0, bytes), ng.packet(1, two[at])]);
    const path = scratchFile(Buffer.concat([ng.section(), ng.source(294), ng.source(295), ...mixed]));
    expect(await replayCapture(path, { as: role, target: 'model' })).toMatchObject({
      matched: 2,
      buses: [{ speed: 'full' }, { speed: 'high' }],
    });
  });
});

test('a device has three endpoints to a configuration, and one control endpoint', async () => {
  const text = `${configure(1)} IN:1.9 NAK IN:1.1 DATA0 ACK OUT:1.1 DATA0 ACK IN:1.2 DATA0 ACK IN:1.3 DATA0 ACK
    ${configure(1)} IN:1.3 DATA0 ACK SETUP:1.4 DATA0*8 ACK IN:1.4 DATA1 ACK`;
  expect(await replay(text, 'device')).toMatchObject(passes(8, '1 fourth-endpoint, 2 control-endpoint'));
  expect(await replay(text, 'host')).toMatchObject(passes(11));
});

test('low speed, directly or after preambles, is for the host role', async () => {
  const direct = `${configure(2)} RAW: IN:2.1 RAW: DATA0*8 ACK`;
  const behindHub = `IN:1.1 DATA0:02 ACK PRE SETUP:2.0 PRE DATA0*8 ACK PRE IN:2.0 NAK PRE IN:2.0 DATA1*8 PRE ACK
    PRE IN:2.1 DATA1*4 PRE ACK`;
  expect(await replay(direct, 'host', 'low')).toMatchObject(passes(3));
  expect(await replay(direct, 'device', 'low')).toMatchObject({ ok: false, skips: '3 low-speed-device' });
  expect(await replay(behindHub, 'host', 'unknown')).toMatchObject(passes(4));
  expect(await replay(behindHub, 'device', 'unknown')).toMatchObject(passes(1, '3 low-speed-device'));
});

test("a capture shows every preamble, or only the tokens'", async () => {
  const [every, first] = ['PRE IN:2.1 DATA0:01 PRE ACK', 'PRE IN:2.1 DATA1:02 ACK'];
  expect(await replay(`${first} ${every}`, 'host', 'full')).toMatchObject(passes(2));
  expect(await replay(`${every} ${first}`, 'host', 'full')).toMatchObject(passes(1, '1 damaged'));
});

test('splits of every type are joined, however they interleave', async () => {
  const [bulk, poll] = ['20.3.full.bulk', '20.4.full.interrupt'];
  const text = `CSPLIT:${bulk} IN:5.1 DATA1:01 SSPLIT:${bulk} OUT:5.2 DATA0*64 NAK SSPLIT:${bulk} OUT:5.2 DATA0*64 ACK
    SSPLIT:${poll} IN:6.1 SOF:1 CSPLIT:${bulk} OUT:5.2 NYET CSPLIT:${poll} IN:6.1 MDATA*9 CSPLIT:${bulk} OUT:5.2 ACK
    CSPLIT:${poll} IN:6.1 DATA0*7 SSPLIT:${poll} IN:6.1 CSPLIT:${poll} IN:6.1 NAK
    SSPLIT:${poll} IN:6.1 CSPLIT:${poll} IN:6.1 DATA1:01 SSPLIT:${poll} OUT:6.2 DATA1:01 CSPLIT:${poll} OUT:6.2 ACK
    SSPLIT:${poll} IN:6.1 CSPLIT:${poll} IN:6.1 ERR SSPLIT:${bulk} IN:5.1 ACK CSPLIT:${bulk} IN:5.1 STALL
    SSPLIT:20.3.full.isochronous OUT:5.3 DATA0*99 SSPLIT:20.9.full.bulk IN:7.1 ACK CSPLIT:20.9.full.bulk IN:7.1 DATA0
    SSPLIT:${bulk} IN:5.1 ACK`;
  expect(await replay(text, 'host', 'unknown')).toMatchObject(
    passes(5, '1 hub-error, 1 hub-port, 1 isochronous, 2 incomplete', { buses: [{ renumbered: { 20: 1 } }] }),
  );
  expect(await replay(text, 'device')).toMatchObject({ ok: false, skippedBecause: { split: { count: 6 } } });
});

test('a capture that starts with the ERR of a hub keeps the next split whole', async () => {
  const text = 'ERR SSPLIT:2.1.full.bulk IN:4.1 ACK CSPLIT:2.1.full.bulk IN:4.1 DATA0:01';
  expect(await replay(text, 'host')).toMatchObject(passes(1, '1 incomplete'));
});

test('a control transfer goes on after a split whose end is lost', async () => {
  const [start, end] = ['SSPLIT:2.1.full.control', 'CSPLIT:2.1.full.control'];
  const write = (ack) => `${start} SETUP:4.0 DATA0:2100000000000000 ACK ${end} SETUP:4.0 ${ack}
    ${start} IN:4.0 ACK ${end} IN:4.0 DATA1`;
  expect(await replay(`${write('ACK')} ${write('')}`, 'host')).toMatchObject(
    passes(3, '1 incomplete, 1 unanswered'),
  );
});

test('the host role takes addresses that are free, and its pcap shows them', async () => {
  const out = scratchFile('');
  const verdict = await replay(`${setAddress(99)} IN:99.1 DATA0 ACK IN:1.1 DATA0 ACK`, 'host', 'low', {
    out,
  });
  expect(verdict).toMatchObject(passes(4, '', { buses: [{ renumbered: { 99: 2 } }] }));
  const written = (await readAll(out)).map(({ bytes }) => Uint8Array.from(bytes));
  expect(written).toEqual(packetsOf(`${setAddress(2)} IN:2.1 DATA0 ACK IN:1.1 DATA0 ACK`));
});

test('more devices than the chip has addresses share them', async () => {
  const text = Array.from({ length: 20 }, (_, at) => `IN:${at + 1}.1 DATA0 ACK`).join(' ');
  expect(await replay(text, 'host')).toMatchObject(passes(20));
});

test('the capture is never overwritten', async () => {
  const path = captureOf('IN:1.1 NAK');
  await expect(replayCapture(path, { as: 'host', out: path })).rejects.toThrow(/is the capture itself/);
});
