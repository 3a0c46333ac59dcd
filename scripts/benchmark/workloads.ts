import { deepStrictEqual, strictEqual } from 'node:assert';
import { MassStorageClient, UsbStick } from '../../ts/agents/index.js';
import type { Bench } from '../../ts/bench/bench.js';
import * as firmware from '../../ts/firmware/index.js';
import { SECTOR_BYTES } from '../../ts/spec/ata.js';

/** A testbench to time. It checks its own data, as a user's would. */
export interface Workload {
  readonly name: string;
  readonly title: string;
  /** Does what is not timed, and returns the rest. `scale` multiplies the amount of that. */
  prepare(bench: Bench, scale: number): Promise<() => Promise<void>>;
}

const MIB = 1 << 20;
/** What a PC commonly reads with one command. */
const COMMAND_BYTES = 64 << 10;

export const TRAFFIC_REGISTERS = [
  'WakeupTim_H',
  'WakeupTim_L',
  'IDE_Tmod',
  'IDE_Rmod',
  'DMA0_Count_LL',
] as const;
/** Each is a write, and a read of the same register. */
export const TRAFFIC_PAIRS = 400_000;

export const registerTraffic: Workload = {
  name: 'registers',
  title: 'Constant CPU register traffic',
  async prepare(bench, scale) {
    const { cpu, random } = bench;
    const names = TRAFFIC_REGISTERS;
    await firmware.bringUp(bench, 'active60');
    return async () => {
      for (let i = 0; i < TRAFFIC_PAIRS * scale; i++) {
        const name = names[i % names.length];
        const value = random.between(0, 0xff);
        await cpu.write8(name, value);
        strictEqual(await cpu.read8(name), value);
      }
    };
  },
};

export const diskRead: Workload = {
  name: 'disk-read',
  title: '1 MiB Ultra DMA read through DMA0',
  async prepare(bench, scale) {
    const count = Math.min(scale, 1) * MIB;
    const image = bench.random.bytes(count);
    bench.attachDisk({ image });
    await firmware.bringUp(bench, 'active60');
    await firmware.activateIde(bench);
    await firmware.resetDrive(bench);
    await firmware.setIdeMode(bench, 'udma5');
    await firmware.joinFifo(bench, 'media', 'ide', 'dma0');
    return async () => {
      for (let i = 0; i < scale; i++) {
        await firmware.startDma(bench, 0, { direction: 'read', count });
        const [bytes] = await Promise.all([
          bench.dma[0].read(count),
          firmware.readSectors(bench, 0, count / SECTOR_BYTES),
        ]);
        await firmware.finishDma(bench, 0);
        deepStrictEqual(bytes, image);
      }
    };
  },
};

const usbDrive: Workload = {
  name: 'usb-drive',
  title: 'USB drive: high-speed bulk reads from the IDE disk',
  async prepare(bench, scale) {
    const image = bench.random.bytes(MIB);
    bench.attachDisk({ image });
    await firmware.bringUp(bench, 'actDevice');
    void bench.spawn(() => firmware.runUsbDrive(bench));
    await bench.usbHost.connect();
    const pc = new MassStorageClient(bench.usbHost, await bench.usbHost.enumerate());
    return async () => {
      for (let done = 0; done < 2 * MIB * scale; done += COMMAND_BYTES) {
        const start = done % MIB;
        const bytes = await pc.read(start / SECTOR_BYTES, COMMAND_BYTES / SECTOR_BYTES);
        deepStrictEqual(bytes, image.subarray(start, start + COMMAND_BYTES));
      }
    };
  },
};

const hostBringUp: Workload = {
  name: 'host-bring-up',
  title: 'Host bring-up and enumeration',
  async prepare(bench) {
    bench.attachUsbDevice(new UsbStick({ image: new Uint8Array(8 * SECTOR_BYTES) }));
    return async () => {
      const host = await firmware.HostDriver.start(bench);
      const speed = await host.connect();
      strictEqual(speed, 'high');
      await firmware.enumerateDevice(host, { address: 1, speed });
    };
  },
};

export const WORKLOADS: readonly Workload[] = [registerTraffic, diskRead, usbDrive, hostBringUp];
