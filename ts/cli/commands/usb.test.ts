import { expect, test } from 'vitest';
import { captureOf, configure } from '../../tools/capture/testing/captures.js';
import { pcap, scratchFile } from '../../formats/pcap/testing/files.js';
import { project } from '../testing/project.js';

const usb = (path, ...flags) => project().cosim(['usb', path, '--target', 'model', ...flags]);

test('a pass says what was renumbered and skipped', async () => {
  const { code, stdout } = await usb(captureOf(`${configure(33)} RAW:ff`), '--as', 'host');
  expect(stdout).toMatch(
    /Renumbered.* 33 as 1\.[^]*Skipped 1 transaction.* frame 7: a bad PID[^]*PASS {2}2 trans/,
  );
  expect(code).toBe(0);
});

test('a difference is shown with both packets, and exits with 1', async () => {
  const { code, stdout } = await usb(captureOf(`${configure(1)} IN:1.1 DATA1 ACK`), '--as', 'device');
  expect(stdout).toMatch(/IN 1\.1, frame 8.*\n {2}recorded {2}4b 00 00\n {2}chip {6}c3 00 00\n/);
  expect(code).toBe(1);
});

test('nothing matched exits with 2, and the JSON still has the counts', async () => {
  const { code, stdout } = await usb(captureOf(configure(1)), '--as', 'device', '--speed', 'low', '--json');
  expect(JSON.parse(stdout)).toMatchObject({
    ok: false,
    matched: 0,
    differing: 0,
    skipped: 2,
    problem: expect.stringMatching(/^Nothing/),
  });
  expect(code).toBe(2);
});

test('a usbmon capture exits with 2', async () => {
  const { code, stderr } = await usb(scratchFile(pcap([[1]], { linkType: 220 })), '--as', 'host');
  expect([code, stderr]).toEqual([2, expect.stringContaining('Linux usbmon')]);
});
