import { attachAtapi, attachDisk, type Drive, type DriveOptions } from '../agents/ata/drive.js';
import type { Board } from '../agents/board.js';
import { CpuAgent } from '../agents/cpu/cpu-agent.js';
import { SharedBus } from '../agents/cpu/shared-bus.js';
import type { Cpu } from '../spec/cpu.js';
import { DmaController } from '../agents/dma/controller.js';
import { JtagAgent } from '../agents/jtag/jtag-agent.js';
import type { UsbDevice, UsbDeviceHandle } from '../agents/usb-devices/index.js';
import type { UsbHost } from '../agents/usb-host/index.js';
import type { Chip } from '../firmware/chip/chip.js';
import { type Duration, toCycles } from '../trace/duration.js';
import { InputError } from '../trace/errors.js';
import type { Random } from '../trace/random.js';
import type { Scheduler } from '../harness/scheduler.js';
import { In, type RegisterName } from '../spec/generated/slots.js';
import type { PartName } from '../spec/parts.js';
import { CLOCK_HZ, type InputPinName, type PinName } from '../spec/pins.js';
import { getRegister } from '../spec/registers/index.js';
import type { Breach } from './breaches.js';
import type { Target } from './environment.js';
import { checkLevel, findInputPin, lacksPartOrPin, readPin, readRegister } from './pins.js';
import type { BenchSummary, Simulation } from './simulation.js';
import { applyBusTimes } from './true-times.js';
import type { UsbObserver } from './usb.js';

const RESET_CYCLES = 4;
/** Long enough for RTL that synchronises the end of its reset. */
const RECOVERY_CYCLES = 4;

/**
 * The chip and everything around it, in simulated time, which runs only while the testbench awaits. Once
 * the run has failed, every call throws or rejects with that failure.
 */
export class Bench implements Chip {
  readonly target: Target;
  readonly seed: number;
  readonly cpu: Cpu;
  /** The external DMA controller's channels. */
  readonly dma: readonly [DmaController, DmaController];
  readonly jtag: JtagAgent;
  /** For the testbench's own choices. The seed decides them. */
  readonly random: Random;
  /** @internal */
  readonly board: Board;
  private readonly scheduler: Scheduler;
  /** @internal */
  readonly bus: SharedBus;
  /** @internal */
  readonly simulation: Simulation;

  /** @internal */
  constructor(simulation: Simulation) {
    this.simulation = simulation;
    const { board, scheduler, settings } = simulation;
    this.target = settings.target;
    this.seed = settings.seed;
    this.board = board;
    this.scheduler = scheduler;
    this.random = board.random('testbench');
    this.bus = new SharedBus(board, settings.cpu);
    applyBusTimes(simulation, this.bus);
    const cpu = (this.cpu = new CpuAgent(board, this.bus));
    if (!simulation.missing.lacks.isEmpty)
      cpu.onNamedRead = (register, isWord) => simulation.skipFor(simulation.missing.read(register, isWord));
    simulation.drainBeforeFinish(() => {
      const { asked } = cpu;
      return () => cpu.ended >= asked;
    });
    this.dma = [new DmaController(board, this.bus, 0), new DmaController(board, this.bus, 1)];
    this.jtag = new JtagAgent(board);
  }

  /** Whether the RTL has `"timing": true`. A pin then changes within a cycle, and the judge times it. */
  get hasTrueTimes(): boolean {
    return this.simulation.trueTimes !== undefined;
  }

  /** The 60 MHz cycles that have passed since power-on. */
  get cycle(): number {
    return this.scheduler.cycle;
  }

  /** The breaches of the manual's rules so far, up to 10,000. Empty under `rules: 'off'`. */
  get breaches(): readonly Breach[] {
    this.simulation.catchUpQuietly();
    return this.simulation.breaches.listed;
  }

  /** Lets time pass: a number of cycles, or a time such as `'300us'`. */
  wait(duration: Duration): Promise<void> {
    try {
      return this.scheduler.wait(toCycles(duration, CLOCK_HZ));
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /**
   * Resolves in the first cycle, this one included, in which `isMet` holds. After `limit` it rejects with a
   * `TimeoutError` that names `what`, or else quotes the condition.
   *
   * @example await bench.waitFor(() => bench.pin('XINT') === 0, '1ms');
   */
  async waitFor(isMet: () => boolean, limit?: Duration, what?: string): Promise<void> {
    if (typeof isMet !== 'function')
      throw new InputError('waitFor needs a function that returns true or false.');
    const check = (): boolean => {
      const answer: unknown = isMet();
      // A promise would count as true at once.
      if (answer instanceof Promise)
        throw new InputError('The condition of waitFor cannot be async; use poll.');
      return Boolean(answer);
    };
    const cycles = limit === undefined ? Infinity : toCycles(limit, CLOCK_HZ);
    await this.scheduler.until(check, what ?? String(isMet).replace(/\s+/g, ' '), cycles);
  }

  /** A register's value now, with no bus access. Bits that the manual leaves open read as noise. */
  register(name: RegisterName): number {
    return readRegister(this.simulation, name);
  }

  /**
   * Whether the design is without a pin, or without a part that `lacks` in its rtl.json names. A test that uses
   * one is skipped; one that asks first can leave it out and go on.
   *
   * @example const channels = [0, 1].filter((channel) => !bench.lacks(`dma${channel}`));
   */
  lacks(name: PartName | PinName): boolean {
    return lacksPartOrPin(this.simulation, name);
  }

  /** The mask of a register's bits that the design lacks: 0 in a whole chip. */
  lackedBits(name: RegisterName): number {
    return this.simulation.missing.lacks.bits[getRegister(name).index];
  }

  /** The level of a pin, or `'z'` if it floats. For CD and HDD, that is the chip's side. */
  pin(name: PinName): number | 'z' {
    return readPin(this.simulation, name);
  }

  /** Drives an input pin from the coming cycle on, until the testbench or an agent changes it. */
  drive(name: InputPinName, level: number): void {
    this.simulation.assertRunning();
    const pin = findInputPin(name);
    checkLevel(pin, level);
    if (pin.slot === In.XRESET && level === 0) this.bus.settings.reset();
    if (this.simulation.settings.environment.record) this.step(`drive ${name} = ${level}`);
    this.board.drive(pin.slot, level);
  }

  /** Stops driving an input pin. It takes the chip's pull, or else floats at noise. */
  release(name: InputPinName): void {
    this.simulation.assertRunning();
    this.board.release(findInputPin(name).slot);
  }

  /** Pulses XRESET, at once, even in the middle of an access. */
  async reset(): Promise<void> {
    this.drive('XRESET', 0);
    await this.wait(RESET_CYCLES);
    this.drive('XRESET', 1);
    await this.wait(RECOVERY_CYCLES);
  }

  /** Puts an ATA disk on the IDE cable. Its image is a Uint8Array, written in place, or a path. */
  attachDisk(options: DriveOptions): Drive {
    this.simulation.assertRunning();
    return attachDisk(this.board, options);
  }

  /** Puts an ATAPI drive on the IDE cable. */
  attachAtapi(options: DriveOptions): Drive {
    this.simulation.assertRunning();
    return attachAtapi(this.board, options);
  }

  /** The PC on the device port. */
  get usbHost(): UsbHost {
    this.simulation.assertHasUsb();
    return this.simulation.usb.pc;
  }

  /** Plugs a device into the host port. It shows once the chip has switched VBUS on. */
  attachUsbDevice(device: UsbDevice): UsbDeviceHandle {
    this.simulation.assertHasUsb();
    return this.simulation.usb.socket.attach(device);
  }

  /**
   * Shows every packet on both USB cables as it ends. Returns a function that stops it.
   *
   * @example bench.monitorUsb((packet, role) => console.log(role, packet.start, describePacket(packet.bytes)));
   */
  monitorUsb(observer: UsbObserver): () => void {
    this.simulation.assertRunning();
    if (typeof observer !== 'function') throw new InputError('monitorUsb needs a function to call.');
    return this.simulation.usb.observe(observer);
  }

  /** Notes what the testbench does from here on. Golden vectors keep it as a comment. */
  step(text: string): void {
    this.simulation.assertRunning();
    this.scheduler.timeline.note(text);
  }

  /**
   * Starts a task beside the testbench. If it throws, the run fails, awaited or not; if it is still waiting
   * when the run ends, it is dropped.
   */
  spawn<T>(task: () => Promise<T>): Promise<T> {
    this.simulation.assertRunning();
    if (typeof task !== 'function')
      throw new InputError('spawn needs a function, such as () => bench.wait(5).');
    return this.simulation.spawn(task);
  }

  /**
   * Lets queued accesses take effect, compares the rest, and frees the simulator. It rejects with the run's
   * first failure, such as a `MismatchError`, even if the testbench caught that before.
   */
  async finish(): Promise<BenchSummary> {
    const summary = await this.simulation.finish();
    const { abandoned } = this.simulation;
    if (abandoned) console.warn(`The bench finished while waiting for ${abandoned}. Is an await missing?`);
    return summary;
  }
}
