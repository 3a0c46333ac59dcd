import { formatBits } from '../../trace/levels.js';
import type { Difference } from '../../harness/check/mismatch.js';
import { findRegister } from '../../spec/registers/index.js';
import type { BusAccess } from './bus-decoder.js';

type Terms = Pick<Difference, 'subject' | 'finding' | 'section'>;

/** Says what a difference is about: for CD, the register and field that was read. The judge's own words are kept. */
export function inChipTerms(difference: Difference, accesses: readonly BusAccess[]): Terms {
  const terms =
    difference.finding === undefined && difference.signal === 'CD' ? ofRead(difference, accesses) : {};
  const subject = terms.subject ?? difference.subject ?? difference.signal;
  const section = findRegister(subject.split('.')[0])?.section;
  return section === undefined ? terms : { ...terms, section };
}

function ofRead(
  { cycle, expected, actual, wrongBits: [bit] }: Difference,
  accesses: readonly BusAccess[],
): Terms {
  const read = accesses.findLast((access) => access.read && access.from <= cycle && cycle <= access.to)?.read;
  // A fault in who drives the bus, or when, is not about the register.
  if (!read || expected[15 - bit] === 'z' || actual[15 - bit] === 'z') return {};
  if (read.channel !== undefined) return { subject: `DMA${read.channel} data` };
  const register = bit >= 8 ? read.high : read.low;
  if (!register) return {};
  const { name, msb, lsb } = register.fields.find(({ mask }) => mask & (1 << (bit & 7))) ?? {
    name: '(reserved)',
    msb: bit & 7,
    lsb: bit & 7,
  };
  const subject = register.port ? register.name : `${register.name}.${name}`;
  const field = (bits: string): string => formatBits(bits.slice(15 - (bit & 8) - msb, 16 - (bit & 8) - lsb));
  return { subject, finding: `${subject} read ${field(actual)}, and is ${field(expected)} in the model.` };
}
