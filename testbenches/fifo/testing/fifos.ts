import { bringUp, joinFifo, readFifo, setDeviceAreas, setHostArea, writeFifo } from 's1r72v05-cosim/firmware';
import { settle } from '../../testing/latencies.js';

export const FIFO_EMPTY = 0x01;
export const FIFO_FULL = 0x02;
export const FIFO_NOT_EMPTY = 0x04;
// CPU_IntStat and RAM_RdControl
export const RAM_RD_CMP = 0x80;
export const GO_WRAPPER = 0x80;
export const GO_READ = 0x40;

const device = (name, start, size) => ({
  name,
  start,
  size,
  state: 'actDevice',
  join: `D_${name}Join`,
  clearJoins: 'D_ClrAllEPnJoin',
  status: 'D_FIFO_IntStat',
});

const host = (name, start, size) => ({
  ...device(name, start, size),
  state: 'actHost',
  join: `H_${name}Join`,
  clearJoins: 'H_ClrAllCHnJoin',
  status: 'H_FIFO_IntStat',
});

/** Every FIFO, with the small areas that `bringUpFifos` gives them. No two sizes in a map are alike. */
export const FIFO = {
  media: {
    name: 'media',
    size: 64,
    state: 'active60',
    join: 'MediaFIFO_Join',
    clearJoins: 'ClrAllMediaFIFO_Join',
    status: 'MediaFIFO_IntStat',
  },
  EP0: device('EP0', 0, 64),
  EPa: device('EPa', 0x1c0, 84),
  EPb: device('EPb', 0x214, 72),
  EPc: device('EPc', 0x25c, 44),
  CH0: host('CH0', 0x30, 24),
  CHa: host('CHa', 0x7f4, 76),
  CHb: host('CHb', 0xfec, 40),
  CHc: host('CHc', 0x3f8, 28),
  CHd: host('CHd', 0xaa8, 52),
  CHe: host('CHe', 0x11dc, 36),
};

export const FIFOS = Object.values(FIFO);
export const USB_FIFOS = FIFOS.filter((fifo) => fifo !== FIFO.media);
export const USB_STATES = ['actDevice', 'actHost'];

/** The FIFOs that work in a power state, the media FIFO first. */
export function fifosIn(state) {
  return FIFOS.filter((fifo) => fifo === FIFO.media || fifo.state === state);
}

export async function bringUpFifos(bench, state, options?) {
  await bringUp(bench, state, options);
  if (state === 'actDevice') {
    await setDeviceAreas(bench, { EPa: FIFO.EPa.size, EPb: FIFO.EPb.size, EPc: FIFO.EPc.size });
  } else if (state === 'actHost') {
    for (const { name, start, size } of fifosIn(state).slice(1)) await setHostArea(bench, name, start, size);
  }
}

/** Points an endpoint or a channel the way that USB would go: out of its FIFO, or into it. */
export async function pointUsb(bench, { name, state }, usb: 'drains' | 'fills') {
  const drains = usb === 'drains';
  if (state === 'actHost') await bench.cpu.write8(`H_${name}Config_1`, drains ? 0x40 : 0x80);
  else if (name === 'EP0') await bench.cpu.write8('D_EP0Control', drains ? 0x80 : 0x00);
  else if (name !== 'media') await bench.cpu.write8(`D_${name}Config_0`, drains ? 0x81 : 0x01);
}

/** Has the CPU write to a FIFO, and leaves that joined to `kept` alone. */
export async function fill(bench, { name }, bytes, { offset = 0, kept = [] } = {}) {
  await joinFifo(bench, name, 'cpuWrite', ...kept);
  await writeFifo(bench, bytes, { offset });
  await joinFifo(bench, name, ...kept);
  return bytes;
}

export async function drain(bench, { name }, count, { offset = 0, kept = [] } = {}) {
  await joinFifo(bench, name, 'cpuRead', ...kept);
  const bytes = await readFifo(bench, count, { offset });
  await joinFifo(bench, name, ...kept);
  return bytes;
}

/** Reads a status register and clears what it showed. */
export async function takeAll(bench, register) {
  await settle(bench);
  const value = await bench.cpu.read8(register);
  await bench.cpu.write8(register, value);
  return value;
}
