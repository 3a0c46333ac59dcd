import { InputError } from '../../trace/errors.js';
import type { RegisterName } from '../../spec/generated/slots.js';
import type { Chip } from './chip.js';

type Stem<Name, Suffix extends string> = Name extends `${infer Start}${Suffix}` ? Start : never;

/** A value that spans registers, named without its suffix: `'WakeupTim'`, `'IDE_Count'`, `'DMA0_Count'`. */
export type CountName = Stem<RegisterName, '_H'> | Stem<RegisterName, '_HH'>;

function widthOf(count: CountName): number {
  if (count === 'IDE_Count') return 24;
  return /^(DMA\d_Count|H_CH[a-e]TotalSize)$/.test(count) ? 32 : 16;
}

function part(count: CountName, suffix: string): RegisterName {
  return `${count}_${suffix}` as RegisterName;
}

/** Reads the top byte first, which latches the others. Flags that share that byte are part of the value. */
export async function readCount({ cpu }: Chip, count: CountName): Promise<number> {
  const width = widthOf(count);
  if (width === 16) return cpu.read16(part(count, 'H'));
  const top = width === 24 ? await cpu.read8(part(count, 'H')) : await cpu.read16(part(count, 'HH'));
  return top * 0x10000 + (await cpu.read16(part(count, width === 24 ? 'M' : 'LH')));
}

/** Writes all the bytes of a count. */
export async function writeCount({ cpu }: Chip, count: CountName, value: number): Promise<void> {
  const width = widthOf(count);
  if (!Number.isInteger(value) || value < 0 || value >= 2 ** width) {
    throw new InputError(`${value} does not fit the ${width} bits of ${count}.`);
  }
  if (width === 16) return cpu.write16(part(count, 'H'), value);
  await (width === 24
    ? cpu.write8(part(count, 'H'), value >>> 16)
    : cpu.write16(part(count, 'HH'), value >>> 16));
  return cpu.write16(part(count, width === 24 ? 'M' : 'LH'), value & 0xffff);
}
