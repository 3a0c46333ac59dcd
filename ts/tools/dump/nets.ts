import type { Reference } from '../../harness/design/config/mapping.js';
import { type Bit, fullName, type Variable } from '../../formats/vcd/header.js';

/** A variable, as an element or a part of a net. */
interface Piece {
  readonly variable: Variable;
  /** In the dump's own case. */
  readonly path: string;
  readonly indices: readonly number[];
}

/** Evens out how tools write paths: `\a/b(3)` and `a.b.[3]` are both `a.b[3]`. */
export function plainPath(path: string): string {
  return path
    .replace(/[\\\s]/g, '')
    .replaceAll('/', '.')
    .replace(/\.?[[(<](-?\d+)[\])>]/g, '[$1]')
    .replace(/^\./, '');
}

/** The last name of a path, without the number that tells the wires of a bus apart. */
const stem = (path: string): string => path.slice(path.lastIndexOf('.') + 1).replace(/[_\d]+$/, '');

/** Finds a dump's nets by their paths in the design, whatever their case and however the tool split them up. */
export class Nets {
  /** By path in lower case. */
  private readonly pieces = new Map<string, Piece[]>();

  /** Only paths that end like one of the `wanted` can be found, which keeps the index of a large dump small. */
  constructor(variables: readonly Variable[], wanted: readonly string[]) {
    const stems = new Set(wanted.map((path) => stem(plainPath(path).toLowerCase())));
    for (const variable of variables) {
      if (variable.width === 0 || /^(real|string|event)/.test(variable.type)) continue;
      const whole = plainPath(fullName(variable));
      const indices: number[] = [];
      let path = whole;
      for (let last; (last = /\[(-?\d+)\]$/.exec(path)); path = path.slice(0, last.index))
        indices.unshift(Number(last[1]));
      if (!stems.has(stem(path.toLowerCase()))) continue;
      this.add({ variable, path, indices });
      // A logic analyser calls the wires of a bus CD0, CD1 and so on.
      const wire = variable.width === 1 && indices.length === 0 && /_?(\d+)$/.exec(path);
      if (wire) this.add({ variable, path: path.slice(0, wire.index), indices: [Number(wire[1])] });
    }
  }

  /** The scopes, in the dump's own case, that have this path below them. */
  scopesWith(path: string): string[] {
    const end = `.${plainPath(path).toLowerCase()}`;
    const found = [...this.pieces].filter(([key]) => `.${key}`.endsWith(end));
    return found.flatMap(([, pieces]) => pieces.map((piece) => piece.path.slice(0, -end.length)));
  }

  /**
   * A reference's bits, leftmost first; nothing if the dump lacks any. `elementWidth` lets an index pick an
   * element from a packed array that was dumped as one vector.
   */
  find(scope: string, { path, indices, slice }: Reference, elementWidth = 1): Bit[] | undefined {
    const pieces = this.named(plainPath(`${scope}.${path}`));
    let bits = numberBits(pieces, indices);
    if (bits.size === 0 && indices.length > 0) {
      const whole = numberBits(pieces, indices.slice(0, -1));
      const lsb = indices.at(-1)! * elementWidth;
      const element = pick(whole, lsb + elementWidth - 1, lsb) ?? [];
      bits = new Map(element.map((bit, i) => [elementWidth - 1 - i, bit]));
    }
    if (slice) return pick(bits, slice.msb, slice.lsb);
    const numbers = [...bits.keys()];
    return bits.size === 0 ? undefined : pick(bits, numbers[0], numbers.at(-1)!);
  }

  private add(piece: Piece): void {
    const key = piece.path.toLowerCase();
    if (!this.pieces.get(key)?.push(piece)) this.pieces.set(key, [piece]);
  }

  private named(path: string): Piece[] {
    const key = path.toLowerCase();
    // MyHDL and others put an array's elements in a scope of the same name.
    const pieces = this.pieces.get(key) ?? this.pieces.get(`${key}.${key.split('.').at(-1)}`) ?? [];
    const spelling = (pieces.find((piece) => piece.path === path) ?? pieces[0])?.path;
    return pieces.filter((piece) => piece.path === spelling);
  }
}

/** The bits of one element by their numbers, leftmost first. Of several parts, the highest is leftmost. */
function numberBits(pieces: readonly Piece[], element: readonly number[]): Map<number, Bit> {
  const bits = new Map<number, Bit>();
  let parts = 0;
  const within = pieces.filter(({ indices }) => element.every((index, i) => indices[i] === index));
  for (const { variable, indices } of within.sort((a, b) => a.indices.length - b.indices.length)) {
    const { width, range } = variable;
    const isWire = indices.length === element.length + 1 && width === 1;
    if (!isWire && indices.length !== element.length) continue;
    const fits = range && Math.abs(range[0] - range[1]) === width - 1;
    const [left, right] = isWire ? [indices.at(-1)!, indices.at(-1)!] : fits ? range : [width - 1, 0];
    if (bits.has(left)) continue;
    parts++;
    for (let i = 0; i < width; i++)
      bits.set(left + i * Math.sign(right - left), { variable, offset: width - 1 - i });
  }
  return parts > 1 ? new Map([...bits].sort(([a], [b]) => b - a)) : bits;
}

function pick(bits: ReadonlyMap<number, Bit>, left: number, right: number): Bit[] | undefined {
  const length = Math.abs(left - right) + 1;
  if (length > bits.size) return undefined;
  const picked = Array.from({ length }, (_, i) => bits.get(left + i * Math.sign(right - left)));
  return picked.every((bit) => bit !== undefined) ? picked : undefined;
}
