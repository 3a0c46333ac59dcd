/** Numbers a dump's identifier codes from 0, and finds them again in its bytes without making strings. */
export class CodeTable {
  private readonly numbers = new Map<string, number>();
  /** Open addressing: a code's number plus 1, or 0 for a free place. */
  private places = new Int32Array(0);
  private bytes = Buffer.alloc(0);
  private starts = new Int32Array(1);
  /** Codes of one or two bytes, by those bytes: the number plus 1. */
  private readonly short = new Int32Array(1 << 16);

  get size(): number {
    return this.numbers.size;
  }

  /** `code` has one character for each byte. */
  add(code: string): number {
    if (!this.numbers.has(code)) this.numbers.set(code, this.numbers.size);
    return this.numbers.get(code)!;
  }

  /** Builds the lookup tables for `find`. Call it after the last `add`. */
  seal(): void {
    const codes = [...this.numbers.keys()];
    const bytes = (this.bytes = Buffer.from(codes.join(''), 'latin1'));
    const starts = (this.starts = new Int32Array(codes.length + 1));
    const places = (this.places = new Int32Array(4 << (32 - Math.clz32(codes.length))));
    codes.forEach((code, number) => {
      starts[number + 1] = starts[number] + code.length;
      if (code.length <= 2) this.short[bytes.readUIntLE(starts[number], code.length)] = number + 1;
      let place = hash(bytes, starts[number], starts[number + 1]);
      while (places[(place &= places.length - 1)] !== 0) place++;
      places[place] = number + 1;
    });
  }

  /** The number of the code from `start` to `end`, or -1. */
  find(text: Buffer, start: number, end: number): number {
    if (end - start === 1) return this.short[text[start]] - 1;
    if (end - start === 2) return this.short[text[start] | (text[start + 1] << 8)] - 1;
    const { places, bytes, starts } = this;
    for (let place = hash(text, start, end); ; place++) {
      const number = places[(place &= places.length - 1)] - 1;
      if (number < 0) return -1;
      let own = starts[number];
      if (starts[number + 1] - own !== end - start) continue;
      let at = start;
      for (; at < end && text[at] === bytes[own]; at++) own++;
      if (at === end) return number;
    }
  }
}

function hash(text: Buffer, start: number, end: number): number {
  let sum = 0;
  for (let at = start; at < end; at++) sum = Math.imul(sum + text[at], 0x9e3779b1);
  return (sum ^ (sum >>> 15)) & 0x3fffffff;
}
