import type { Bench, RegisterName } from 's1r72v05-cosim';
import {
  dataPacket,
  describePacket,
  encodeSetup,
  parsePacket,
  type SetupRequest,
  tokenPacket,
} from 's1r72v05-cosim/agents';
import {
  attachToUsb,
  bringUp,
  type FifoName,
  fifoReadable,
  joinFifo,
  readFifo,
  setDeviceAreas,
  writeCount,
  writeFifo,
} from 's1r72v05-cosim/firmware';
import { expect } from 'vitest';
import { isOurChip } from '../../testing/latencies.js';

export const US = 60;
export const MS = 1000 * US;
export const SPEEDS = ['high', 'full'] as const;
export const ENDPOINTS = ['EPa', 'EPb', 'EPc'] as const;
export const MAX_PACKET = { high: 512, full: 64 };

export type Speed = (typeof SPEEDS)[number];
export type EndpointName = (typeof ENDPOINTS)[number];

// The manual's bits, written out here so that a slip in the chip's description would show.
/** D_SIE_IntStat */
export const Sie = {
  NonJ: 0x40,
  SOF: 0x20,
  Reset: 0x10,
  Suspend: 0x08,
  Chirp: 0x04,
  Restore: 0x02,
  Address: 0x01,
};
/** D_EPxIntStat */
export const Ep = {
  Short: 0x40,
  InAck: 0x20,
  OutAck: 0x10,
  InNak: 0x08,
  OutNak: 0x04,
  InErr: 0x02,
  OutErr: 0x01,
};
/** D_EPxControl */
export const Control = {
  AutoNak: 0x80,
  Short: 0x40,
  NoShortNak: 0x20,
  Toggle: 0x10,
  Set: 0x08,
  Clear: 0x04,
  Nak: 0x02,
  Stall: 0x01,
};
/** D_NegoControl */
export const Nego = {
  NoDetect: 0x80,
  Auto: 0x40,
  InSuspend: 0x20,
  NoHs: 0x10,
  Wakeup: 0x08,
  Restore: 0x04,
  Chirp: 0x02,
  Active: 0x01,
};

/** Attaches with the auto-negotiator, and has the PC reset the bus. The chip is then at address 0. */
export async function plugIn(bench: Bench, speed: Speed = 'high') {
  await bringUp(bench, 'actDevice');
  await bench.usbHost.connect({ speed });
  await attachToUsb(bench);
  await bench.usbHost.reset();
  await bench.cpu.write8('D_SIE_IntStat', 0x7f);
  // RTL with latencies of its own may take the write later.
  if (!isOurChip(bench)) await bench.wait(4);
}

/** Gives each endpoint room for two packets, and leaves them disabled. */
export async function plugInWithAreas(bench: Bench, speed: Speed = 'high') {
  await plugIn(bench, speed);
  const size = 2 * MAX_PACKET[speed];
  await setDeviceAreas(bench, { EPa: size, EPb: size, EPc: size });
}

/** `config` is D_EPxConfig_0 without EnEndpoint: 0x80 for IN, 0x40 for IntEP_Mode, and the number. */
export async function enable(bench: Bench, name: EndpointName, config: number, maxPacket?: number) {
  await writeCount(bench, `D_${name}MaxSize`, maxPacket ?? MAX_PACKET[bench.usbHost.speed]);
  await bench.cpu.write8(`D_${name}Config_0`, config | 0x20);
}

export async function fill(bench: Bench, fifo: FifoName, bytes: ArrayLike<number>) {
  await joinFifo(bench, fifo, 'cpuWrite');
  await writeFifo(bench, bytes);
  await joinFifo(bench, fifo);
}

/** Reads all that a FIFO holds. */
export async function empty(bench: Bench, fifo: FifoName) {
  await joinFifo(bench, fifo, 'cpuRead');
  const bytes = await readFifo(bench, await fifoReadable(bench));
  await joinFifo(bench, fifo);
  return bytes;
}

/** Expects just these bits of a status register, and clears them. */
export async function expectStatus(bench: Bench, name: RegisterName, bits: number, mask = 0xff) {
  expect((await bench.cpu.read8(name)) & mask, name).toBe(bits);
  await bench.cpu.write8(name, bits);
}

/** Single transactions. Each gives the chip's reply in words, once its registers have had time to follow. */
export function transactions(bench: Bench, address = 0) {
  const run = async (token: Uint8Array, data?: Uint8Array, ack = true) => {
    const reply = await bench.usbHost.exchange(token, data, { ack });
    await bench.wait('1us');
    return reply;
  };
  return {
    raw: async (token: Uint8Array, data?: Uint8Array) => describePacket(await run(token, data)),
    ping: async (endpoint: number) => describePacket(await run(tokenPacket('PING', address, endpoint))),
    out: async (endpoint: number, pid: 'DATA0' | 'DATA1', payload: ArrayLike<number> = []) =>
      describePacket(await run(tokenPacket('OUT', address, endpoint), dataPacket(pid, payload))),
    setup: async (request: Partial<SetupRequest>) =>
      describePacket(await run(tokenPacket('SETUP', address, 0), dataPacket('DATA0', encodeSetup(request)))),
    /** Data comes back as its PID and payload. */
    async in(endpoint: number, { ack = true } = {}) {
      const reply = await run(tokenPacket('IN', address, endpoint), undefined, ack);
      const packet = reply && parsePacket(reply);
      return packet?.kind === 'data' ? [packet.pid, packet.payload] : describePacket(reply);
    },
  };
}

export const NO_BYTES = new Uint8Array(0);

/** The cycles from now until a register's bits under `mask` read as `value`. */
export async function timeUntil(bench: Bench, name: RegisterName, mask: number, value = mask) {
  const start = bench.cycle;
  await bench.waitFor(() => (bench.register(name) & mask) === value, '30ms', `${name} & ${mask} = ${value}`);
  return bench.cycle - start;
}

export function expectBetween(cycles: number, least: number, most: number) {
  expect(cycles).toBeGreaterThanOrEqual(least);
  expect(cycles).toBeLessThanOrEqual(most);
}

/** Follows the lines until the returned list is no longer needed: each state, and the cycle it began in. */
export function watchLine(bench: Bench) {
  const changes = [{ line: bench.usbHost.line, cycle: bench.cycle }];
  void bench.spawn(async () => {
    for (;;) {
      await bench.waitFor(() => bench.usbHost.line !== changes.at(-1)!.line);
      changes.push({ line: bench.usbHost.line, cycle: bench.cycle });
    }
  });
  return changes;
}
