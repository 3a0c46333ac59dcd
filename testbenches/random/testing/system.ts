// The whole chip at work: jobs on the disk and on USB run side by side, between power changes and resets.
import { enterPowerState } from 's1r72v05-cosim/firmware';
import { expect } from 'vitest';
import { DiskJobs } from './disk-jobs.js';
import { drawTag, perform, streamOf } from './operations.js';
import { PowerOn } from './power-on.js';
import { settle } from '../../testing/latencies.js';

const USB_LANES = ['send', 'receive', 'echo'];

export function usbDraws(random, { FAULTS }) {
  const length = () => random.pick([random.between(1, 130), random.between(1, 700), 64, 512]);
  const port = () => random.pick(['cpu', 'dma']);
  const fault = () => (random.chance(0.4) ? random.pick(FAULTS) : null);
  return [
    [12, () => ['usb', random.pick(['send', 'receive']), length(), drawTag(random), port(), fault()]],
    [3, () => ['usb', 'echo', random.between(1, 150), drawTag(random)]],
    [3, () => ['wait', random.between(1, 600)]],
    [1, () => ['nap', random.pick(['active60', 'active60', 'snooze', 'sleep'])]],
  ];
}

class System {
  constructor(bench, usbJobs) {
    Object.assign(this, { bench, usbJobs, diskJobs: new DiskJobs(bench) });
  }

  async start() {
    this.powerOn = new PowerOn(this.bench);
    await this.usbJobs.start(this.powerOn);
    await this.diskJobs.start(this.powerOn);
  }

  disk(job, ...settings) {
    return this.powerOn.start(['disk'], () => this.diskJobs[job](...settings));
  }

  usb(job, length, tag, port, fault) {
    const { usbJobs, powerOn } = this;
    return powerOn.start(port === 'dma' ? [job, 'dma1'] : [job], async () => {
      const bytes = streamOf(this.bench, tag).bytes(length);
      if (fault) usbJobs.inject(fault, job);
      const arrived = await powerOn.whileAlive(usbJobs[job](bytes.slice(), port));
      expect(arrived, `the bytes of "${job}"`).toEqual(bytes);
    });
  }

  wait(cycles) {
    return this.bench.wait(cycles);
  }

  /** Suspends USB and leaves its power state for a while. In Active60 the disk carries on. */
  async nap(state) {
    const { bench, usbJobs, powerOn } = this;
    await powerOn.idle(USB_LANES);
    await usbJobs.suspend();
    if (state !== 'active60') await powerOn.idle();
    await enterPowerState(bench, state);
    if (state === 'active60') await this.disk('read', 0, 1, { burst: 32 });
    await enterPowerState(bench, usbJobs.state);
    await usbJobs.resume();
  }

  /** In the middle of whatever is going on. */
  async reset(kind) {
    const { bench } = this;
    await this.powerOn.end();
    if (kind === 'XRESET') await bench.reset();
    else await bench.cpu.write8('ChipReset', 0x01);
    await settle(bench);
    await this.usbJobs.unplug();
    await this.start();
  }
}

export async function runSystem(bench, usbJobs, operations) {
  const system = new System(bench, usbJobs);
  await system.start();
  await perform(bench, system, operations);
  await system.powerOn.idle();
}
