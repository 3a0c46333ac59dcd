import { styleText } from 'node:util';

/** Colours text only where a person reads it. */
export function paint(colour: 'red' | 'green' | 'yellow' | 'dim', text: string): string {
  return process.stdout.isTTY && process.stdout.hasColors() ? styleText(colour, text) : text;
}

/** `count(1200, 'cycle')` is "1,200 cycles". */
export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en-US')} ${noun}${amount === 1 ? '' : 's'}`;
}
