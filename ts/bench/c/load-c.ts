import { InputError } from '../../trace/errors.js';
import { hex } from '../../trace/hex.js';
import { checkRange, toBytes } from '../../trace/check-input.js';
import { ADDRESS_COUNT } from '../../spec/registers/index.js';
import { Bench } from '../bench.js';
import { buildRuntime, MAX_ARGUMENTS } from './addon.js';
import { compileFirmware } from './compile.js';
import { type COptions, resolveCOptions } from './options.js';
import { Processor } from './processor.js';
import { Program } from './program.js';

/** An integer; or, as a pointer, a typed array that C shares, a copy of a string, or null. */
export type CArgument = number | bigint | boolean | ArrayBufferView | string | null;

/** C code on a bench's CPU, with globals of its own. It lasts until the bench finishes. */
export class CFirmware {
  /** C may keep a pointer for as long as it likes. */
  private readonly shared = new Set<ArrayBufferLike>();

  /** @internal */
  constructor(
    private readonly bench: Bench,
    private readonly program: Program,
    private readonly processor: Processor,
    private readonly base: number | undefined,
  ) {}

  /**
   * Calls a C function, in simulated time, and gives its result as an `int`. It takes up to 12 arguments.
   *
   * @example const status = await driver.call('read_block', 7, buffer);
   */
  async call(name: string, ...values: CArgument[]): Promise<number> {
    this.bench.simulation.assertRunning();
    const address = this.program.functionAt(name);
    if (values.length > MAX_ARGUMENTS)
      throw new InputError(`A C function can be given ${MAX_ARGUMENTS} arguments, not ${values.length}.`);
    const words = BigInt64Array.from(values, (value, at) =>
      this.toWord(value, `Argument ${at + 1} of ${name}`),
    );
    return this.processor.run(address, words);
  }

  /** A copy of a global variable's bytes, or of `count` bytes at an address that a callback was given. */
  read(place: string | number, count?: number): Uint8Array {
    const { address, bytes } = this.find(place, count);
    return this.program.read(address, bytes) ?? refuse('read', bytes, place);
  }

  /** Writes to a global variable, or to an address that a callback was given. */
  write(place: string | number, bytes: ArrayLike<number>): void {
    const data = toBytes('What is written to the C code', bytes);
    if (!this.program.write(this.find(place, data.length).address, data)) refuse('write', data.length, place);
  }

  private find(place: string | number, count: number | undefined): { address: number; bytes: number } {
    this.bench.simulation.assertRunning();
    const symbol = typeof place === 'string' ? this.program.native.symbol(place) : undefined;
    if (typeof place !== 'string') checkRange('An address', place, 0);
    else if (!symbol || symbol.isFunction)
      throw new InputError(`The C code has no variable "${place}". It must not be static.`);
    const bytes = count ?? symbol?.bytes;
    checkRange(`The count of bytes at ${place}`, bytes!, 0, symbol?.bytes ?? 2 ** 31 - 1);
    return { address: symbol?.address ?? (place as number), bytes: bytes! };
  }

  private toWord(value: CArgument, what: string): bigint {
    if (typeof value === 'string') return this.toWord(new TextEncoder().encode(`${value}\0`), what);
    if (ArrayBuffer.isView(value)) {
      const { buffer, byteOffset, byteLength } = value;
      const address = this.program.native.addressOf(new Uint8Array(buffer, byteOffset, byteLength));
      if (this.base !== undefined && address < this.base + ADDRESS_COUNT && address + byteLength > this.base)
        throw new InputError(`${what} happens to lie at the chip's addresses. Allocate another buffer.`);
      this.shared.add(buffer);
      return BigInt(address);
    }
    if (
      value === null ||
      typeof value === 'boolean' ||
      typeof value === 'bigint' ||
      Number.isSafeInteger(value)
    )
      return BigInt(value ?? 0);
    const given = Array.isArray(value) ? 'an array' : String(value);
    throw new InputError(`${what} is ${given}. C takes integers, typed arrays, strings and null.`);
  }
}

function refuse(verb: string, count: number, place: string | number): never {
  const name = typeof place === 'string' ? place : hex(BigInt(place));
  throw new InputError(`Cannot ${verb} ${count} bytes at ${name} in the C code's memory.`);
}

/**
 * Compiles C or C++ for this machine, or takes it from the cache, and puts it on the bench's CPU. It needs x86-64
 * Linux. Simulated time stands still while it compiles.
 *
 * @example
 * const driver = await loadC(bench, { sources: ['driver.c'], base: 0x20000000, interrupt: 'chip_isr' });
 * await driver.call('driver_init');
 */
export async function loadC(bench: Bench, options: COptions): Promise<CFirmware> {
  if (!(bench instanceof Bench)) throw new InputError('loadC takes a bench, and then its options.');
  const settings = resolveCOptions(options);
  const { simulation } = bench;
  simulation.assertRunning();
  const [runtime, library] = await simulation.scheduler.outsideTime(async () => {
    const runtime = await buildRuntime();
    return [runtime, await compileFirmware(settings, runtime)] as const;
  });
  simulation.assertRunning();
  const program = new Program(library, runtime, settings.base);
  const processor = new Processor(bench, program, settings);
  simulation.onClose(() => program.close());
  const handler = settings.interrupt === undefined ? undefined : program.functionAt(settings.interrupt);
  const timers = settings.timers.map(([name, period]) => {
    checkRange(`The period of ${name}, in cycles,`, period, 1);
    return [period, program.functionAt(name)] as const;
  });
  await processor.run(program.functionAt('cosim_start'), BigInt64Array.of(BigInt(program.native.link())));
  if (handler !== undefined) processor.connectXint(handler);
  for (const [period, address] of timers) processor.interrupts.startTimer(period, address);
  // The firmware's memory is in use for as long as the bench is, whether or not the testbench keeps this.
  const firmware = new CFirmware(bench, program, processor, settings.base);
  simulation.onClose(() => void firmware);
  return firmware;
}
