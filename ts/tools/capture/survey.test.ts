import { expect, test } from 'vitest';
import { pcapng, scratchFile } from '../../formats/pcap/testing/files.js';
import { surveyCapture } from './survey.js';
import { captureOf, packetsOf } from './testing/captures.js';

const FRAMES = Array.from({ length: 12 }, (_, frame) => `SOF:${frame}`).join(' ');

test.each([
  ['high', 'SOF:4 SOF:4 SOF:4 SOF:5'],
  ['high', 'SOF:4 PING:1.1 NAK'],
  ['high', 'SSPLIT:1.1.low.interrupt IN:2.1'],
  ['high', 'IN:1.1 DATA0*65 ACK'],
  ['full', `${FRAMES} IN:1.1 DATA0*65 ACK`],
  ['full', 'SOF:4 IN:1.1 DATA0*900'],
  ['full', 'PRE IN:1.1 NAK'],
  ['full', 'IN:1.1 DATA0*9 ACK'],
  ['low', 'IN:1.1 DATA0*8 ACK IN:1.1 DATA1*70! NYET! SOF:1!'],
])('the speed is %s in %s', async (speed, text) => {
  const [survey] = await surveyCapture(captureOf(text, 'unknown'));
  expect(survey.speed[0]).toBe(speed);
});

test("the file's own word on the speed wins", async () => {
  const [survey] = await surveyCapture(captureOf('SOF:4 SOF:4', 'full'));
  expect(survey.speed).toEqual(['full', 'link type 294']);
});

test.each([
  ['low', 1.5e6, false],
  ['full', 12e6, true],
  ['high', 480e6, false],
])('the speed is %s on an interface of %d bit/s', async (speed, rate, big) => {
  const ng = pcapng(big);
  const packets = packetsOf(speed === 'low' ? 'SOF:4' : 'IN:1.1 NAK').map((bytes) => ng.packet(0, bytes));
  const [survey] = await surveyCapture(
    scratchFile(Buffer.concat([ng.section(), ng.source(288, 9, rate), ...packets])),
  );
  expect(survey.speed[0]).toBe(speed);
});
