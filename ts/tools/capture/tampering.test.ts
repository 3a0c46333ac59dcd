import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { configure, readConfiguration, replay, ROLES } from './testing/captures.js';

// Five transactions, in frames 1 to 15. Endpoint 0x81 has packets of 8 bytes.
const START = `${readConfiguration(1, '0904000001ff000000', '07058102080000')} ${configure(1)}`;
const LATER = 'OUT:1.7 DATA0:01 ACK';

describe.each(ROLES)('as %s', (role) => {
  test.each([
    ['a first IN with DATA1', 'IN:1.1 DATA1:01 ACK'],
    ['a first OUT with DATA1', 'OUT:1.2 DATA1:01 ACK'],
    ['a toggle that stands still', 'IN:1.1 DATA0:01 ACK IN:1.1 DATA0:02 ACK IN:1.1 DATA1:03 ACK'],
    ['a wrong toggle among equal packets', 'OUT:1.2 DATA0 ACK OUT:1.2 DATA0 ACK OUT:1.2 DATA0 ACK'],
    ['a status stage with DATA0', 'SETUP:1.0 DATA0:2100000000000000 ACK IN:1.0 DATA0 ACK'],
    ['a SETUP with DATA1', 'SETUP:1.0 DATA1*8 ACK'],
    ['a SETUP of seven bytes', 'SETUP:1.0 DATA0*7 ACK'],
    ['DATA2', 'IN:1.1 DATA2:01 ACK'],
    ['NAK to a SETUP', 'SETUP:1.0 DATA0*8 NAK'],
    ['STALL to a SETUP', 'SETUP:1.0 DATA0*8 STALL'],
    ['NAK from the host', 'IN:1.1 DATA0:01 NAK'],
    ['STALL from the host', 'IN:1.1 DATA0:01 STALL'],
    ['NAK for an ACK', 'OUT:1.2 DATA0:01 NAK OUT:1.2 DATA1:02 ACK'],
    ['STALL for an ACK', 'OUT:1.2 DATA0:01 STALL OUT:1.2 DATA1:02 ACK OUT:1.2 DATA0:03 ACK'],
    ['NYET at full speed', 'OUT:1.2 DATA0:01 NYET'],
    ['ACK to IN data with a wrong CRC', 'IN:1.1 DATA0:01! ACK'],
    ['ACK to OUT data with a wrong CRC', 'OUT:1.2 DATA0:01! ACK'],
    ['ACK to a token with a wrong CRC', 'OUT:1.2! DATA0:01 ACK'],
    ['ACK to more than the declared size', 'IN:1.1 DATA0*64 ACK'],
  ])('%s differs, once', async (_, text) => {
    const verdict = await replay(`${START} ${text} ${LATER}`, role, 'full');
    expect(verdict).toMatchObject({ ok: false, differing: 1, failure: undefined });
    expect(verdict.firstDifference.frame).toBeGreaterThan(15);
  });

  test('a difference names the wrong CRC that caused it', async () => {
    const { firstDifference } = await replay(`${START} IN:1.1 DATA0:01! ACK`, role, 'full');
    expect(firstDifference.message).toContain('Frame 17 has a wrong CRC and yet was accepted');
  });

  test('a conversation that goes on after a STALL is named', async () => {
    const text = `${START} IN:1.1 STALL IN:1.1 DATA0:01 ACK IN:1.1 DATA1:02 ACK
      SETUP:1.0 DATA0:2120000000000100 ACK OUT:1.0 DATA1:01 STALL IN:1.0 DATA1 ACK`;
    expect(await replay(text, role, 'full')).toMatchObject({ matched: 9, skips: '2 after-stall' });
  });

  test('packets in any order never stop a replay', () => {
    const words =
      `SETUP:0.0 SETUP:17.1 IN:0.0 OUT:0.0 IN:17.1 OUT:17.1 IN:1.1! PING:17.1 DATA0 DATA1*8 DATA0*8 DATA1*65
      MDATA*3 DATA0*2! DATA0:0005110000000000 ACK ACK ACK NAK STALL NYET PRE RAW:00 SOF:1`.split(/\s+/);
    const splits = [
      '',
      '',
      '',
      ...['control', 'bulk', 'interrupt'].flatMap((type) => [`1.1.low.${type}`, `1.1.full.${type}`]),
    ];
    const word = (from, to) => fc.constantFrom('', ...words.slice(from, to));
    const transaction = fc
      .tuple(fc.constantFrom(...splits), word(0, 8), word(8, 15), word(15), word(8))
      .map(([split, token, data, end, reply]) =>
        split
          ? `SSPLIT:${split} ${token} ${data} ${end} CSPLIT:${split} ${token} ${reply}`
          : `${token} ${data} ${end}`,
      );
    const captures = fc.array(transaction, { minLength: 150, maxLength: 150 });
    const property = fc.asyncProperty(
      captures,
      fc.constantFrom('low', 'full', 'high'),
      async (lines, speed) => {
        expect((await replay(lines.join(' '), role, speed)).failure).toBeUndefined();
      },
    );
    return fc.assert(property, { seed: 4, numRuns: 8, endOnFailure: true });
  });
});

test('the first difference has its frame and both packets', async () => {
  const text = `${START} IN:1.1 DATA1 ACK IN:1.1 DATA0! ACK`;
  expect(await replay(text, 'device', 'full')).toMatchObject({
    differing: 2,
    firstDifference: {
      frame: 17,
      transaction: 'IN 1.1',
      recorded: { hex: '4b0000' },
      chip: { hex: 'c30000' },
    },
  });
  const { firstDifference } = await replay(text, 'host', 'full');
  expect(firstDifference.message).toBe('The chip expects DATA0, so it dropped the recorded DATA1.');
});

test('a split whose data got NAK is named, unless it is sent again', async () => {
  const write = (data, end) => `SSPLIT:2.3.full.bulk OUT:5.1 ${data} ACK CSPLIT:2.3.full.bulk OUT:5.1 ${end}`;
  const text = [write('DATA0:01', 'NAK'), write('DATA0:01', 'ACK'), write('DATA1:02', 'NAK')].join(' ');
  expect(await replay(text, 'host')).toMatchObject({ matched: 1, skips: '1 abandoned' });
});

test('a wrong toggle or hub field in a split differs', async () => {
  const read = (start, end, data) => `SSPLIT:${start} IN:5.1 ACK CSPLIT:${end} IN:5.1 ${data}`;
  const hub = '2.3.full.bulk';
  const text = `${read(hub, hub, 'DATA0:01')} ${read(hub, hub, 'DATA0:02')} ${read(hub, '2.3.low.bulk', 'DATA1')}`;
  expect(await replay(text, 'host')).toMatchObject({ matched: 1, differing: 2 });
});
