import type { Duration } from '../../trace/duration.js';
import { TimeoutError } from '../../trace/errors.js';
import { H_CHbIntStat } from '../../spec/generated/bits.js';
import type { RegisterName } from '../../spec/generated/slots.js';
import type { Chip } from '../chip/chip.js';
import { clearBits } from '../chip/registers.js';
import { clearFifo, type HostChannelName } from '../fifo/areas.js';
import { fifoReadable, fifoWritable, readFifo, writeFifo } from '../fifo/cpu-port.js';
import { withCpuPort } from '../fifo/cpu-turns.js';
import type { HostStatusName } from './interrupts.js';

/** What the CPU does for a transfer: send these bytes, take what comes, or leave the FIFO to DMA or IDE. */
export type CpuRole = Uint8Array | 'receive' | 'none';

/** A transfer or a support function, set up and ready to start. */
export interface ChannelJob {
  /** The register whose bit 0 runs it, and what its other bits are to hold. */
  readonly control: RegisterName;
  readonly settings: number;
  /** The statuses that end it. */
  readonly endings: number;
  readonly timeout?: Duration;
}

const GO = 0x01;

type AwaitStatus = (name: HostStatusName, bits: number, timeout?: Duration) => Promise<number>;

/** Moves the channels' data through the CPU's FIFO port, which tasks get in turn. */
export class ChannelPump {
  constructor(
    private readonly chip: Chip,
    private readonly awaitStatus: AwaitStatus,
  ) {}

  /** Starts a job, and serves the FIFO at each TranACK until it ends. At a timeout it stops the job. */
  async run(
    channel: HostChannelName,
    role: CpuRole,
    { control, settings, endings, timeout }: ChannelJob,
  ): Promise<{ ending: number; received: Uint8Array }> {
    const { chip } = this;
    const statuses = `H_${channel}IntStat` as const;
    const pieces: Uint8Array[] = [];
    let moved = 0;
    const serve = async (): Promise<void> => {
      if (role === 'receive') {
        pieces.push(await this.drain(channel, moved));
        moved += pieces.at(-1)!.length;
      } else if (role !== 'none' && moved < role.length) {
        moved += await this.fill(channel, role.subarray(moved), moved);
      }
    };
    if (role !== 'none') await clearFifo(chip, channel);
    if (role !== 'receive') await serve();
    await chip.cpu.write8(control, settings | GO);
    const stop = async (error: unknown): Promise<never> => {
      if (!(error instanceof TimeoutError)) throw error;
      await clearBits(chip, control, GO);
      await this.awaitStatus(statuses, endings);
      throw new TimeoutError(`${channel} moved no packet for too long, and was stopped. ${error.message}`);
    };
    for (;;) {
      const status = await this.awaitStatus(statuses, endings | H_CHbIntStat.TranACK, timeout).catch(stop);
      const ending = status & endings;
      if (ending === 0 || role === 'receive') await serve();
      if (ending !== 0) return { ending, received: Uint8Array.from(Buffer.concat(pieces)) };
    }
  }

  /** Takes all that the FIFO holds. */
  drain(channel: HostChannelName, offset = 0): Promise<Uint8Array> {
    const { chip } = this;
    return withCpuPort(chip, channel, 'cpuRead', async () =>
      readFifo(chip, await fifoReadable(chip), { offset }),
    );
  }

  /** Writes as much as fits, and returns how much that was. */
  fill(channel: HostChannelName, bytes: Uint8Array, offset = 0): Promise<number> {
    return withCpuPort(this.chip, channel, 'cpuWrite', async () => {
      const piece = bytes.subarray(0, await fifoWritable(this.chip));
      await writeFifo(this.chip, piece, { offset });
      return piece.length;
    });
  }
}
