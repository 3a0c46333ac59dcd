import { spawnSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeScratch, removeScratch } from '../../harness/design/build/scratch.js';
import { InputError } from '../../trace/errors.js';
import { hex } from '../../trace/hex.js';
import type { CallSite } from '../call-sites.js';
import { shortPath } from '../reproduce.js';
import { MailboxSlot, type NativeFirmware, type Runtime } from './addon.js';

const MAX_FRAMES = 12;

/** A copy of a firmware in this process: its symbols, its memory and its source lines. */
export class Program {
  readonly mailbox = new Float64Array(MailboxSlot.Site + 1);
  readonly native: NativeFirmware;
  private readonly folder = makeScratch();
  private readonly sites = new Map<number, CallSite | undefined>();

  constructor(
    private readonly library: string,
    { Firmware }: Runtime,
    base: number | undefined,
  ) {
    // The loader gives each file its own globals, and debuggers need the file for as long as it is loaded.
    const copy = join(this.folder, 'firmware.so');
    try {
      copyFileSync(library, copy);
      this.native = new Firmware(copy, base, this.mailbox);
    } catch (error) {
      removeScratch(this.folder);
      throw new InputError(`The C code could not be loaded: ${(error as Error).message}`);
    }
  }

  functionAt(name: string): number {
    const symbol = typeof name === 'string' ? this.native.symbol(name) : undefined;
    if (symbol?.isFunction) return symbol.address;
    if (symbol) throw new InputError(`"${name}" is a variable of the C code, and not a function.`);
    throw new InputError(
      `The C code has no function "${name}". It must not be static, and in C++ it must be extern "C".`,
    );
  }

  /** Undefined if some of the memory is not there. */
  read(address: number, count: number): Uint8Array | undefined {
    const bytes = new Uint8Array(count);
    return this.native.copy(this.native.addressOf(bytes), address, count) ? bytes : undefined;
  }

  /** False if some of the memory is not there, or is constant. */
  write(address: number, bytes: Uint8Array): boolean {
    return this.native.copy(address, this.native.addressOf(bytes), bytes.length);
  }

  /** The text at a `char *`, of `count` bytes or else up to its NUL. */
  text(address: number, count?: number): string {
    const bytes: number[] = [];
    while (bytes.length !== count) {
      // No piece crosses into a page that the text does not reach.
      const at = address + bytes.length;
      const piece = this.read(at, Math.min(256 - (at % 256), (count ?? Infinity) - bytes.length));
      if (!piece) throw new InputError(`The C code has no string at ${hex(BigInt(address))}.`);
      const end = count === undefined ? piece.indexOf(0) : -1;
      bytes.push(...(end < 0 ? piece : piece.subarray(0, end)));
      if (end >= 0) break;
    }
    return Buffer.from(bytes).toString();
  }

  /** The source lines of a call stack. Undefined where it has none. */
  locate(site: number): CallSite | undefined {
    if (!this.sites.has(site)) this.sites.set(site, this.findLines(this.native.site(site)));
    return this.sites.get(site);
  }

  close(): void {
    this.native.close();
    removeScratch(this.folder);
  }

  private findLines(addresses: readonly number[]): CallSite | undefined {
    if (addresses.length === 0) return undefined;
    const words = ['-Cfie', this.library, ...addresses.map((address) => address.toString(16))];
    const output = spawnSync('addr2line', words, { encoding: 'utf8' }).stdout ?? '';
    const frames = [...output.matchAll(/^(.*)\n(\/.*):([1-9]\d*)/gm)]
      .slice(0, MAX_FRAMES)
      .map(([, name, file, line]) => ({ name, file, line: Number(line) }));
    if (frames.length === 0) return undefined;
    const [first, ...callers] = frames.map(({ name, file, line }) => `${shortPath(file)}:${line} in ${name}`);
    return {
      ...frames[0],
      column: 1,
      // An access is often made in a helper, whose own line says little.
      text: [first, ...callers.slice(0, 2)].join(', from '),
      frames: frames.map(({ name, file, line }) => `    at ${name} (${file}:${line}:1)`).join('\n'),
    };
  }
}
