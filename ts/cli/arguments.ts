import { InvalidArgumentError, Option } from 'commander';

/** A parser for commander that takes decimal and hexadecimal whole numbers from `minimum` up. */
export function wholeNumber(minimum: number): (text: string) => number {
  return (text) => {
    const value = /^(\d+|0x[\da-f]+)$/i.test(text) ? Number(text) : NaN;
    if (Number.isSafeInteger(value) && value >= minimum) return value;
    throw new InvalidArgumentError(`It must be a whole number, ${minimum} or more.`);
  };
}

export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export const excludeOption = (): Option =>
  new Option(
    '--exclude <filter>',
    'leave out these testbenches, or else tests so named; may be repeated',
  ).argParser(repeated);
