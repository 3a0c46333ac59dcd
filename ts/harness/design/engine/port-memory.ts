import type { Instance, Plan } from './addon.js';
import { Piece, Role } from './pieces.js';

/** As `HandMailbox` in native/engine/mailbox.h. */
enum Header {
  Cycles,
  WasPoked,
  WasEdgePoked,
  HasStopped,
  Size,
}

/** The bits of a slot that lie in one word of the design's memory. */
export interface Run {
  readonly word: number;
  readonly shift: number;
  /** Before the shift. */
  readonly mask: number;
  /** Where they are in the slot. */
  readonly lsb: number;
  /** The design waits for its edges. */
  hasEdges: boolean;
}

/** A view on the memory in which a design keeps its ports and mapped variables. It is void once the instance is closed. */
export class PortMemory {
  readonly words: Int32Array;
  /** By slot: where inputs are written, where outputs are read, and where their Z masks are. */
  readonly inputs: Run[][] = [];
  readonly values: Run[][] = [];
  readonly floating: Run[][] = [];
  private readonly header = new Int32Array(Header.Size);
  private readonly call: () => void;

  constructor(instance: Instance, { pieces }: Plan) {
    const { buffer, places, run } = instance.openMemory(this.header, pieces);
    this.words = new Int32Array(buffer);
    this.call = run;
    for (let at = 0, index = 0; at < pieces.length; at += Piece.Size, index += 2) {
      const [role, slot] = [pieces[at + Piece.Role], pieces[at + Piece.Slot]];
      if (role === Role.EdgeInput) for (const each of this.inputs[slot]) each.hasEdges = true;
      const side = { [Role.Input]: this.inputs, [Role.Value]: this.values, [Role.Floating]: this.floating }[
        role
      ];
      if (!side) continue;
      (side[slot] ??= []).push({
        word: places[index],
        shift: places[index + 1],
        mask: (-1 >>> (32 - pieces[at + Piece.Width])) | 0,
        lsb: 31 - Math.clz32(pieces[at + Piece.Factor]),
        hasEdges: false,
      });
    }
  }

  read(runs: readonly Run[]): number {
    let bits = 0;
    for (let i = 0; i < runs.length; i++)
      bits |= ((this.words[runs[i].word] >>> runs[i].shift) & runs[i].mask) << runs[i].lsb;
    return bits;
  }

  /** Returns whether that changed anything. */
  write(runs: readonly Run[], bits: number): boolean {
    const { words, header } = this;
    let hasChanged = false;
    for (let i = 0; i < runs.length; i++) {
      const { word, shift, mask, lsb, hasEdges } = runs[i];
      const flips = (((words[word] >>> shift) ^ (bits >>> lsb)) & mask) << shift;
      if (flips === 0) continue;
      words[word] ^= flips;
      header[Header.WasPoked] = 1;
      if (hasEdges) header[Header.WasEdgePoked] = 1;
      hasChanged = true;
    }
    return hasChanged;
  }

  /** With 0 cycles it only lets the logic settle. Returns false if the RTL has stopped. */
  run(cycles: number): boolean {
    this.header[Header.Cycles] = cycles;
    this.call();
    return this.header[Header.HasStopped] === 0;
  }
}
