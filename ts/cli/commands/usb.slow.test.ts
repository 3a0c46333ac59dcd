import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { captureOf, configure } from '../../tools/capture/testing/captures.js';
import { readAll } from '../../formats/pcap/testing/files.js';
import { packagePath } from '../../trace/package-root.js';
import { parsePacket } from '../../formats/usb/index.js';
import { project } from '../testing/project.js';

const corpus = process.env.COSIM_CORPUS && join(process.env.COSIM_CORPUS, 'usb');
const hasTshark = spawnSync('tshark', ['--version']).status === 0;

function tshark(path, ...fields) {
  const args = ['-r', path, '-Y', 'usbll', '-T', 'fields', ...fields.flatMap((field) => ['-e', field])];
  const text = execFileSync('tshark', args, { encoding: 'utf8', stdio: 'pipe', maxBuffer: 1 << 28 });
  return text.match(/.+/g).map((line) => line.split('\t'));
}

/** Wireshark must decode every packet, find no fault in any, and follow the requests. */
async function expectWellFormed(path) {
  const rows = tshark(path, 'frame.number', '_ws.malformed', '_ws.expert.message', 'usb.setup.bRequest');
  expect(rows).toHaveLength((await readAll(path)).length);
  expect(rows.filter(([, malformed, remark]) => malformed || remark)).toEqual([]);
  expect(rows.some(([, , , request]) => request === '6')).toBe(true);
}

describe.skipIf(!corpus)('captures of real hardware', () => {
  // The acknowledged data packets and the STALLs. In split-enum, 30 pairs of splits and 11 packets of the hub.
  test.for([
    ['usb_hs_flash_drive.pcapng', 'device', 'high', 367, 2],
    ['usb_hs_flash_drive.pcapng', 'host', 'high', 367, 2],
    ['usb_fs_vcp.pcapng', 'device', 'full', 43 + 3, 0],
    ['usb_fs_vcp.pcapng', 'host', 'full', 43 + 3, 0],
    ['hackrf-connect.pcap', 'device', 'high', 32, 0],
    ['hackrf-connect.pcap', 'host', 'high', 32, 0],
    ['mouse.pcap', 'host', 'low', 207, 1],
    ['split-enum.pcap', 'host', 'high', 30 + 11, 0],
  ])('%s matches as %s, in lockstep', async ([file, role, speed, matched, skipped]) => {
    const { cosim, folder } = project();
    const { code, stdout } = await cosim([
      'usb',
      join(corpus, file),
      '--as',
      role,
      '--json',
      '--out',
      'ours.pcap',
    ]);
    const verdict = JSON.parse(stdout);
    expect(verdict).toMatchObject({ ok: true, matched, differing: 0, skipped, buses: [{ speed }] });
    expect(verdict.buses[0].check.comparedBits).toBeGreaterThan(0);
    expect(code).toBe(0);
    await expectWellFormed(join(folder, 'ours.pcap'));
  });

  test.each([
    ['usb_hs_flash_drive.pcapng', 0],
    ['usb_fs_vcp.pcapng', 0],
    ['hackrf-connect.pcap', 0],
    ['mouse.pcap', 0],
    ['split-enum.pcap', 0],
    ['bad-crcs.pcap', 3],
  ])("our verdict on each packet of %s is tshark's", async (file, wrong) => {
    const path = join(corpus, file);
    const statuses = ['crc5', 'crc16', 'split_crc5'].map((crc) => `usbll.${crc}.status`);
    const theirs = tshark(path, 'frame.number', ...statuses).map(([frame, ...status]) => [
      +frame,
      status.join(''),
    ]);
    const ours = (await readAll(path)).map(({ frame, bytes }) => {
      const { kind, fault } = parsePacket(bytes);
      return [frame, fault === 'crc' ? '0' : kind === 'handshake' || kind === 'invalid' ? '' : '1'];
    });
    expect(ours).toEqual(theirs);
    expect(ours.filter(([, status]) => status === '0')).toHaveLength(wrong);
  });
});

test.skipIf(!hasTshark)(
  '`run --pcap` writes what Wireshark decodes, splits and preambles included',
  async () => {
    const { cosim, folder } = project();
    const flags = ['--bundled', '--target', 'model', '--pcap', '--json'];
    const { stdout } = await cosim(['run', 'use-cases/stick-to-disk', '-t', 'hub', ...flags]);
    const paths = JSON.parse(stdout).results.flatMap(({ probes }) => probes.pcap.flat());
    const pids = new Set();
    for (const path of paths) {
      await expectWellFormed(join(folder, path));
      for (const { bytes } of await readAll(join(folder, path))) pids.add(bytes[0]);
    }
    expect([...pids]).toEqual(expect.arrayContaining([0x3c, 0x78]));
  },
);

test('a capture finds a fault in the RTL', async () => {
  const { cosim, folder, read, write } = project();
  cpSync(packagePath('rtl-stubs'), folder, { recursive: true });
  const faulty = read('fifo_ram.sv').replace(/(core_rdata <= ram\[.*);/, "$1 & 8'h7f;");
  expect(faulty).not.toBe(read('fifo_ram.sv'));
  write('fifo_ram.sv', faulty);
  const { code, stdout } = await cosim([
    'usb',
    captureOf(`${configure(1)} IN:1.1 DATA0*64 ACK`),
    '--as',
    'device',
    '--json',
  ]);
  expect(JSON.parse(stdout)).toMatchObject({ ok: false, error: { name: 'MismatchError' } });
  expect(code).toBe(1);
});
