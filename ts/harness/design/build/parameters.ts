import { InputError } from '../../../trace/errors.js';

const VERILOG_LITERAL = /^(-?\d[\d_]*\.\d+(e[-+]?\d+)?|(\d[\d_]*)?'s?[bodh][\da-fxz?_]+|".*")$/i;
const WHOLE_NUMBER = /^(-?)(\d[\d_]*|0x[\da-f][\da-f_]*|0b[01][01_]*)$/i;
/** Verilator's `-G` takes no expression, and as text one would silently become its character codes. */
const EXPRESSION = /^[-~\s]*\d*\s*'(?:[01xz]$|s?[bodh]\s*[\da-fxz?]|\{)|^\{.*'.*\}$/i;

/** Verilog cuts a number with no size to 32 signed bits. */
function wholeLiteral(value: bigint): string {
  if (value === BigInt.asIntN(32, value)) return String(value);
  let width = 64;
  while (value !== BigInt.asIntN(width, value)) width += 32;
  return `${width}'sh${BigInt.asUintN(width, value).toString(16)}`;
}

/** The value that a config gives a parameter, as a Verilog literal. */
export function parameterLiteral(name: string, value: string | number | boolean): string {
  if (typeof value === 'boolean') return value ? "1'b1" : "1'b0";
  if (typeof value === 'number') {
    if (Number.isSafeInteger(value)) return wholeLiteral(BigInt(value));
    if (!Number.isInteger(value)) return String(value);
    throw new InputError(`"parameters.${name}" is above 2^53, so it has lost digits. Write it in a string.`);
  }
  const whole = WHOLE_NUMBER.exec(value);
  if (whole) return wholeLiteral(BigInt(whole[2].replaceAll('_', '')) * (whole[1] ? -1n : 1n));
  if (VERILOG_LITERAL.test(value)) return value;
  if (!EXPRESSION.test(value)) return JSON.stringify(value);
  throw new InputError(
    `"parameters.${name}" is ${value}, but Verilator takes only a plain literal there, such as 8'hFF or -3.`,
  );
}

/** The value of a parameter that holds text, as a Verilog literal. */
export function textLiteral(value: string): string {
  return /^".*"$/.test(value) ? value : JSON.stringify(value);
}

/** Whether `source` gives this parameter of `top` no type, and text by default. Verilator's tree does not say. */
export function defaultsToText(source: string, top: string, name: string): boolean {
  const code = source.replace(/"(?:\\.|[^"\\\n])*"|\/\/.*|\/\*[^]*?\*\//g, (text) =>
    text[0] === '"' ? '""' : ' ',
  );
  const module = code
    .split(/\b(?=(?:end)?module\b)/)
    .find((part) => /^module\s+([\w$]+)/.exec(part)?.[1] === top);
  const untyped =
    module?.match(/\bparameter\s+[\w$]+\s*=(?:(?!\b(?:parameter|localparam|input|output|inout)\b)[^;])*/g) ??
    [];
  return untyped.some((list) =>
    [...list.matchAll(/(?:^parameter|,)\s*([\w$]+)\s*=\s*""/g)].some(([, declared]) => declared === name),
  );
}
