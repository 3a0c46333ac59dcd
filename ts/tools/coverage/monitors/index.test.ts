import { expect, onTestFinished, test, vi } from 'vitest';
import { bringUp, finishDma, joinFifo, startDma } from '../../../firmware/index.js';
import { handshakePacket, Pid } from '../../../formats/usb/index.js';
import { HostDriver } from '../../../firmware/usb-host/index.js';
import { createBench } from '../../../bench/create-bench.js';
import { addCoverageProbe } from '../probe.js';
import { COVER_GROUPS } from './index.js';
import { readVariables } from '../../../bench/environment.js';

addCoverageProbe();

/** The points that a scenario hits, by group. */
async function covered(scenario, options = {}) {
  vi.stubEnv('COSIM_RUN', JSON.stringify({ ...readVariables(), coverage: 'unused' }));
  onTestFinished(() => void vi.unstubAllEnvs());
  const bench = await createBench({ target: 'model', ...options });
  await scenario(bench);
  const { hits } = (await bench.finish()).probes.coverage;
  const groups = COVER_GROUPS.map(({ name, points }, at) => [
    name,
    points.filter((_, i) => hits[at][i] === '1'),
  ]);
  return Object.fromEntries(groups.filter(([, points]) => points.length > 0));
}

test.for(COVER_GROUPS)('$name has distinct points, and no exclusion that matches none', (group) => {
  expect(new Set(group.points).size).toBe(group.points.length);
  for (const { points } of group.exclusions ?? [])
    expect(group.points.some((one) => points.test(one))).toBe(true);
});

test('a bench that does nothing covers only its reset', async () => {
  expect(await covered(() => {})).toEqual({ 'Power transitions': ['Sleep → XRESET'] });
});

test('there is no probe unless coverage is asked for', async () => {
  expect((await (await createBench({ target: 'model' })).finish()).probes).toEqual({});
});

test.for(['strobe16', 'be16', '8bit'].flatMap((bus) => ['big', 'little'].map((endian) => ({ bus, endian }))))(
  'on $bus, $endian a write counts only for the fields that it changes',
  async (cpu) => {
    const points = await covered(
      async (bench) => {
        await bringUp(bench, 'sleep');
        await bench.cpu.write8('WakeupTim_L', 1);
        await bench.cpu.write8('H_XcvrControl', 0x92);
        await bench.cpu.write8('IDE_Rmod', 0x11);
      },
      { cpu, rules: 'off' },
    );
    const fields = ['WakeupTim_L.WakeupTim', 'H_XcvrControl.OpMode'];
    for (const group of ['Fields written', 'Fields changing']) {
      expect(points[group].filter((point) => !point.startsWith('ChipConfig'))).toEqual(fields);
    }
    expect(points['Named field values']).toEqual(['H_XcvrControl.OpMode = NoEncoding']);
  },
);

test('an interrupt is not masked by the enable above it, nor cleared by a reset', async () => {
  const vbus = async (...writes) => {
    const { Interrupts } = await covered(async (bench) => {
      bench.drive('VBUS_B', 1);
      for (const [name, value] of writes) await bench.cpu.write8(name, value);
      await bench.wait(8);
      await bench.reset();
    });
    return Interrupts.flatMap((point) => point.match(/VBUS_Changed (.*)/)?.[1] ?? []);
  };
  expect(await vbus(['DeviceIntEnb', 0x80])).toEqual(['raised']);
  expect(await vbus(['MainIntEnb', 0x80])).toEqual(['raised', 'masked']);
  expect(await vbus(['DeviceIntEnb', 0x80], ['MainIntEnb', 0x80], ['DeviceIntStat', 0x80])).toEqual([
    'raised',
    'on XINT',
    'cleared',
  ]);
});

test('a DMA mode counts once data has moved, however the chunks are cut', async () => {
  const transfer = (bytes) => async (bench) => {
    await bringUp(bench, 'active60');
    await joinFifo(bench, 'media', 'dma1');
    await startDma(bench, 1, { direction: 'write', count: 4, burst: 16 });
    await bench.dma[1].write(bytes);
    if (bytes.length > 0) await finishDma(bench, 1);
  };
  expect(await covered(transfer([]))).not.toHaveProperty('DMA modes');
  const points = await covered(transfer([1, 2, 3, 4]));
  expect(points['DMA modes']).toEqual(['DMA1, write, XDACK, count, Bytes16']);
  expect(points['Power transitions']).toEqual(['Sleep → Active60', 'Sleep → XRESET']);
  expect(await covered(transfer([1, 2, 3, 4]), { chunkCycles: 3 })).toEqual(points);
});

test('a transaction counts for its role, speed, token and reply', async () => {
  const points = await covered(async (bench) => {
    const host = await HostDriver.start(bench);
    bench.attachUsbDevice({
      speed: 'low',
      respond: ([pid]) => (pid === Pid.IN ? handshakePacket('STALL') : null),
    });
    await host.connect();
    const pipe = { address: 1, speed: 'low', endpoint: 0x80, type: 'control', maxPacketSize: 8 };
    await expect(host.read('CH0', pipe, 8)).rejects.toThrow('STALL');
  });
  expect(points['USB host transaction × outcome']).toEqual(['low speed, IN, STALL']);
  expect(points).not.toHaveProperty('USB device transaction × outcome');
  expect(points['Host state transitions'].toSorted()).toEqual([
    'DISABLED → RESET',
    'IDLE → WAIT_CONNECT',
    'RESET → OPERATIONAL',
    'WAIT_CONNECT → DISABLED',
  ]);
});

test('a FIFO wraps with its last byte, and a setting counts only while its transfer runs', async () => {
  const write = (count, burst) => async (bench) => {
    await bringUp(bench, 'active60');
    await joinFifo(bench, 'media', 'dma1');
    await startDma(bench, 1, { direction: 'write', count });
    await bench.cpu.write8('DMA0_Config', 1);
    await bench.cpu.write8('DMA1_Config', burst);
    await bench.dma[1].write(new Uint8Array(count));
    await finishDma(bench, 1);
  };
  const [short, whole] = [await covered(write(62, 0)), await covered(write(64, 1))];
  const groups = ['FIFO wrap', 'Two ports in one cycle', 'Settings changed in mid-transfer'];
  expect(groups.map((name) => short[name])).toEqual([undefined, undefined, undefined]);
  expect(groups.map((name) => whole[name])).toEqual([
    ['Media, write', 'DMA1, write'],
    undefined,
    ['ReqAssertCount while DMA1 runs'],
  ]);
});
