import { HostDriver } from 's1r72v05-cosim/firmware';
import { expect } from 'vitest';
import { isOurChip } from '../../testing/latencies.js';

export const US = 60;
export const MS = 1000 * US;
export const SPEEDS = ['high', 'full', 'low'] as const;
/** As PortSpeed, SpeedMode and XcvrSelect have them. */
export const SPEED_CODE = { high: 0, full: 1, low: 3 };
export const State = {
  IDLE: 1,
  WAIT_CONNECT: 2,
  DISABLED: 3,
  RESET: 4,
  OPERATIONAL: 5,
  SUSPEND: 6,
  RESUME: 7,
};

/** Each event of the port: its status register and its bit. */
export const EVENTS = {
  DetectCon: ['H_SIE_IntStat_0', 0x10],
  DetectDiscon: ['H_SIE_IntStat_0', 0x08],
  DetectRmtWkup: ['H_SIE_IntStat_0', 0x04],
  DetectDevChirpOK: ['H_SIE_IntStat_0', 0x02],
  DetectDevChirpNG: ['H_SIE_IntStat_0', 0x01],
  DisabledCmp: ['H_SIE_IntStat_1', 0x08],
  ResumeCmp: ['H_SIE_IntStat_1', 0x04],
  SuspendCmp: ['H_SIE_IntStat_1', 0x02],
  ResetCmp: ['H_SIE_IntStat_1', 0x01],
  PortErr: ['H_FrameIntStat', 0x04],
  FrameNumOver: ['H_FrameIntStat', 0x02],
  SOF: ['H_FrameIntStat', 0x01],
} as const;

/** A device that signals as it should, and answers no packet. */
export const mute = (speed, chirp?) => ({ speed, chirp, respond: () => null });

/** The chip in IDLE, with the device plugged in. */
export async function plugged(bench, device, options?) {
  const host = await HostDriver.start(bench, options);
  const link = bench.attachUsbDevice(device);
  return { host, link, wire: link.record() };
}

/** The chip in DISABLED, about to reset the device. */
export async function disabled(bench, device) {
  const port = await plugged(bench, device);
  await port.host.command('GoWAIT_CONNECTtoDIS');
  await event(bench, 'DisabledCmp');
  await event(bench, 'DetectCon');
  port.wire.lines.length = 0;
  return port;
}

/** The chip in OPERATIONAL, between two SOFs, with nothing recorded so far. */
export async function operational(bench, device, options?) {
  const port = await plugged(bench, device, options);
  await port.host.connect();
  await bench.wait('50us');
  forget(port.wire);
  return port;
}

export function forget(wire) {
  wire.packets.length = wire.lines.length = wire.keepAlives.length = 0;
}

/** Waits for an event, clears it, and returns the cycle in which it came. */
export async function event(bench, name, limit = '300ms') {
  const [register, bit] = EVENTS[name];
  await bench.waitFor(() => (bench.register(register) & bit) !== 0, limit, name);
  const { cycle } = bench;
  await bench.cpu.write8(register, bit);
  // RTL with latencies of its own may take the write later.
  if (!isOurChip(bench)) await bench.wait(4);
  return cycle;
}

/** The events that are pending, other than those of the frame counter. */
export async function pendingEvents(bench) {
  const names: string[] = [];
  for (const [name, [register, bit]] of Object.entries(EVENTS)) {
    if (name !== 'SOF' && name !== 'FrameNumOver' && (await bench.cpu.read8(register)) & bit)
      names.push(name);
  }
  return names;
}

/** Gives an AutoMode code, and returns the cycle in which its write began. */
export async function command(bench, code) {
  const { cycle } = bench;
  await bench.cpu.write8('H_NegoControl_0', code);
  return cycle;
}

/** HostState, H_XcvrControl, PortSpeed and LineState, once a command has had time to take effect. */
export async function portSettings(bench) {
  await bench.wait('1us');
  return {
    state: ((await bench.cpu.read8('H_NegoControl_0')) >> 4) & 7,
    xcvr: await bench.cpu.read8('H_XcvrControl'),
    speed: (await bench.cpu.read8('H_NegoControl_1')) >> 4,
    line: (await bench.cpu.read8('H_USB_Status')) & 3,
  };
}

/** Without an upper limit in the manual, a millisecond above the lower one has to do. */
export function expectTime(cycles, above, below = above + MS) {
  expect(cycles).toBeGreaterThan(above);
  expect(cycles).toBeLessThan(below);
}

/** The cycles in which SOFs began, or keep-alives ended. */
export function frameStarts(wire) {
  return [
    ...wire.packets.filter(({ bytes }) => bytes[0] === 0xa5).map(({ start }) => start),
    ...wire.keepAlives,
  ];
}

export function gapsBetween(cycles) {
  return cycles.slice(1).map((cycle, at) => cycle - cycles[at]);
}
