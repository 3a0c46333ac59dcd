import { SignalSet, type SignalSpec, type SignalTable } from '../../trace/signals.js';
import { AnyHeader, Declaration, FORMAT, Header, LIMITS, type VectorHeader, VERSION } from './format.js';
import type { Lines } from './lines.js';

/** What a vector says before its first cycle. */
export interface Preamble {
  readonly header: VectorHeader;
  /** The signals that it declares. */
  readonly table: SignalTable;
}

/** Reads the header and the declarations, a block at a time. */
export class PreambleParser {
  private header: VectorHeader | undefined;
  private readonly inputs = new Map<string, SignalSpec>();
  private readonly outputs = new Map<string, SignalSpec>();
  private bits = 0;
  private nameBytes = 0;

  constructor(private readonly lines: Lines) {}

  /** Returns the preamble once a line follows that is not part of it, and leaves that line unread. */
  parse(): Preamble | undefined {
    const { lines } = this;
    for (; !lines.isAtBlockEnd; lines.next()) {
      const json = lines.peek();
      if (json === undefined) continue;
      if (!this.header) this.header = this.readHeader(json);
      else if (Array.isArray(json) || isEnd(json)) return this.finish(this.header);
      else this.declare(json);
    }
    return undefined;
  }

  private readHeader(json: unknown): VectorHeader {
    const any = AnyHeader.safeParse(json).data;
    if (!any)
      return this.lines.fail(`This is no golden vector: one starts with {"format":"${FORMAT}","version":…}.`);
    if (any.version > VERSION) {
      this.lines.fail(
        `The vector has format version ${any.version}, and this release reads up to ${VERSION}. Update s1r72v05-cosim.`,
      );
    }
    const { design, clockHz, name, seed, powerOnSeed, responses } = this.lines.check(Header, json, 'header');
    return { design, clockHz, name, seed, powerOnSeed, responses };
  }

  private declare(json: unknown): void {
    const { lines } = this;
    for (const [role, widths] of Object.entries(lines.check(Declaration, json, 'declaration'))) {
      const signals = role === 'outputs' ? this.outputs : this.inputs;
      for (const [name, width] of Object.entries(widths)) {
        if (name === '__proto__') lines.fail('No signal can be named "__proto__".');
        if (signals.has(name)) lines.fail(`"${name}" is declared twice.`);
        signals.set(name, { name, width, strobe: role === 'strobes' });
        this.bits += width;
        if ((this.nameBytes += name.length) > LIMITS.textBytes)
          lines.fail(`The names go past the limit of ${LIMITS.textBytes} bytes in all.`);
        if (this.inputs.size + this.outputs.size > LIMITS.signals || this.bits > LIMITS.bits) {
          lines.fail(
            `The vector goes past the limit of ${LIMITS.signals} signals or ${LIMITS.bits} bits in all.`,
          );
        }
      }
    }
  }

  private finish(header: VectorHeader): Preamble {
    if (this.outputs.size === 0) this.lines.fail('The vector declares no output, so it could check nothing.');
    const [inputs, outputs] = [this.inputs, this.outputs].map((specs) => new SignalSet([...specs.values()]));
    return { header, table: { inputs, outputs, clockHz: header.clockHz } };
  }
}

export function isEnd(json: unknown): boolean {
  return typeof json === 'object' && json !== null && 'end' in json;
}
