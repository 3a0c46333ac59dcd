import type { DesignPort } from '../../design/any/ports.js';
import { fromBits, toBits } from '../../design/any/values.js';
import { didYouMean, InputError } from '../../../trace/errors.js';
import type { SignalSet } from '../../../trace/signals.js';
import { Wires } from '../../../trace/wires.js';

/** One side of a design's ports, set from the values that a testbench or a model gives. */
export class PortWires extends Wires {
  /** Each port's latest value, in the form that `peek` would give it. */
  readonly values: Record<string, unknown> = {};
  private readonly ports: ReadonlyMap<string, DesignPort>;

  constructor(
    signals: SignalSet,
    ports: readonly DesignPort[],
    private readonly side: 'input' | 'output',
    flag?: number,
  ) {
    super(signals, flag);
    const isOnSide = ({ direction }: DesignPort): boolean =>
      direction === 'inout' || (direction === 'input') === (side === 'input');
    this.ports = new Map(ports.filter(isOnSide).map((port) => [port.name, port]));
  }

  /** A port that is left out, or undefined, keeps its value. */
  assign(values: object): void {
    for (const [name, value] of Object.entries(values)) {
      const port = this.ports.get(name);
      if (!port)
        throw new InputError(
          `The design has no ${this.side} "${name}".${didYouMean(name, [...this.ports.keys()])}`,
        );
      if (value !== undefined) this.values[name] = this.spread(port, name, 0, value);
    }
  }

  /** Gives every port, and every element of an array, a value. */
  fill(valueOf: (port: DesignPort) => unknown): void {
    for (const port of this.ports.values()) {
      const value = port.dimensions.reduceRight((inner, indices) => indices.map(() => inner), valueOf(port));
      this.assign({ [port.name]: value });
    }
  }

  private spread(port: DesignPort, name: string, depth: number, value: unknown): unknown {
    const indices = port.dimensions[depth];
    if (!indices) return this.setElement(port, name, value);
    const list = value as ArrayLike<unknown> | null;
    const isBlank = value === 'x' || value === 'z';
    if (!isBlank && (typeof value !== 'object' || list?.length !== indices.length))
      throw new InputError(`"${name}" is an array, so it takes a list of ${indices.length} values.`);
    return indices.map((index, at) =>
      this.spread(port, `${name}[${index}]`, depth + 1, isBlank ? value : list![at]),
    );
  }

  private setElement(port: DesignPort, name: string, value: unknown): unknown {
    const { slot, slots, width } = this.signals.get(name);
    const isBitString =
      typeof value === 'string' && (this.side === 'output' || (port.direction === 'inout' && value === 'z'));
    const [bits, unknown, z] = isBitString
      ? parseBits(name, width, value)
      : [toBits(name, port, value), 0n, 0n];
    for (let i = 0; i < slots; i++) {
      const word = (whole: bigint): number => Number(BigInt.asIntN(32, whole >> BigInt(32 * i)));
      this.set(slot + i, word(bits), word(unknown), word(z));
    }
    return isBitString ? value : fromBits(port, bits);
  }
}

function parseBits(name: string, width: number, text: string): [value: bigint, unknown: bigint, z: bigint] {
  const bits = /^[xz]$/.test(text) ? text.repeat(width) : text;
  if (bits.length !== width || /[^01xz]/.test(bits))
    throw new InputError(`"${name}" takes a number, 'x', 'z' or ${width} of 0, 1, x and z, not "${text}".`);
  const mask = (ones: string): bigint =>
    BigInt(`0b${bits.replace(/./g, (bit) => (ones.includes(bit) ? '1' : '0'))}`);
  return [mask('1'), mask('xz'), mask('z')];
}
