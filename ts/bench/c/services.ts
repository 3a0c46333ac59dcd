import { StringDecoder } from 'node:string_decoder';
import { InputError } from '../../trace/errors.js';
import { hex } from '../../trace/hex.js';
import type { Bench } from '../bench.js';
import { Request } from './addon.js';
import { CALLBACK_ARGUMENTS, type CSettings } from './options.js';
import type { Program } from './program.js';

const BUSY_POLL_CYCLES = 5;

/** What C reaches besides the chip: the DMA controller, the testbench's callbacks, and the console. */
export class Services {
  private readonly transfers: (Promise<void> | undefined)[] = [undefined, undefined];
  private readonly decoder = new StringDecoder();
  private unfinishedLine = '';

  constructor(
    private readonly bench: Bench,
    private readonly program: Program,
    private readonly settings: CSettings,
  ) {}

  dma(
    request: Request,
    channel: number,
    address: number,
    count: number,
    fail: (what: string) => Error,
  ): unknown {
    const { bench, program, transfers } = this;
    if (channel !== 0 && channel !== 1) throw fail(`used DMA channel ${channel}, and there are only 0 and 1`);
    if (request === Request.DmaWait) return transfers[channel];
    if (request === Request.DmaBusy)
      return bench.wait(BUSY_POLL_CYCLES).then(() => (transfers[channel] ? 1 : 0));
    if (transfers[channel]) throw fail(`started DMA channel ${channel} while it was busy`);
    const isRead = request === Request.DmaRead;
    const bytes = program.read(address, count);
    if (!bytes || (isRead && !program.write(address, bytes)))
      throw fail(
        `gave DMA ${count} bytes at ${hex(BigInt(address))}, which it cannot ${isRead ? 'write' : 'read'}`,
      );
    transfers[channel] = bench.spawn(async () => {
      if (isRead) program.write(address, await bench.dma[channel].read(count));
      else await bench.dma[channel].write(bytes);
      transfers[channel] = undefined;
    });
    return 0;
  }

  callBack(index: number, valuesAt: number): number | Promise<number> {
    const { name, args, run } = this.settings.callbacks[index];
    const raw = new BigInt64Array(this.program.read(valuesAt, 8 * CALLBACK_ARGUMENTS)!.buffer);
    const values = args.map((type, at) => {
      if (type === 'int') return Number(BigInt.asIntN(32, raw[at] ?? 0n));
      if (type === 'unsigned') return Number(BigInt.asUintN(32, raw[at]));
      return type === 'pointer' ? Number(raw[at]) : this.program.text(Number(raw[at]));
    });
    // Anything else is taken as the chance result of a function that C declares void.
    const toInteger = (result: unknown): number => {
      if (typeof result === 'number' && !Number.isSafeInteger(result))
        throw new InputError(`The callback ${name} returned ${result}, and C takes only integers.`);
      return ['number', 'boolean', 'bigint'].includes(typeof result) ? Number(result) : 0;
    };
    const result = run(...(values as never[]));
    return result instanceof Promise ? result.then(toInteger) : toInteger(result);
  }

  print(address: number, count: number): void {
    const bytes = this.program.read(address, count) ?? new Uint8Array();
    const lines = (this.unfinishedLine + this.decoder.write(Buffer.from(bytes))).split('\n');
    this.unfinishedLine = lines.pop()!;
    for (const line of lines) console.log(line);
  }

  flushConsole(): void {
    if (this.unfinishedLine) console.log(this.unfinishedLine);
    this.unfinishedLine = '';
  }
}
