import { constants } from 'node:os';
import { hex } from '../../trace/hex.js';
import type { CallSite } from '../call-sites.js';

/** The C code crashed, failed an `assert`, called `exit`, got stuck, or misused `cosim.h`. */
export class FirmwareError extends Error {
  override name = 'FirmwareError';
  /** The innermost line of the C code, where one is known. */
  readonly file: string | undefined;
  readonly line: number | undefined;

  /** @internal */
  constructor(
    what: string,
    readonly cycle: number,
    site: CallSite | undefined,
    advice = '',
  ) {
    super(`The C code ${what}${site ? `, at ${site.text}` : ''} (cycle ${cycle}).${advice && ` ${advice}`}`);
    this.file = site?.file;
    this.line = site?.line;
    if (site) this.stack = `${this.name}: ${this.message}\n${site.frames}`;
  }
}

/** Completes "The C code …". */
export function describeCrash(signal: number, address: number, isStackOverflow: boolean): string {
  const name = Object.entries(constants.signals).find(([, number]) => number === signal)?.[0];
  if (isStackOverflow) return `overflowed its stack (${name})`;
  if (name === 'SIGFPE') return `crashed on a division by zero, or one that overflows (${name})`;
  if (name === 'SIGABRT') return `aborted in a library, as on an exception that nothing catches (${name})`;
  if (name !== 'SIGSEGV' && name !== 'SIGBUS') return `crashed (${name})`;
  return `crashed on an access to address ${hex(BigInt.asUintN(64, BigInt(address)))} (${name})`;
}

/** An address of 32 bits that is no null pointer is most likely meant for a device. */
export function adviseOnCrash(signal: number, address: number, base: number | undefined): string {
  if (signal !== constants.signals.SIGSEGV || address < 0x1000 || address >= 2 ** 32) return '';
  return base === undefined
    ? 'If the chip is there, give its address as `base`.'
    : `The chip's addresses start at ${hex(BigInt(base))}, and there is no other device.`;
}
