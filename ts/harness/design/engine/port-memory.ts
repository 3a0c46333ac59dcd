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

  constructor(
    private readonly instance: Instance,
    { pieces }: Plan,
  ) {
    const { buffer, places } = instance.openMemory(this.header, pieces);
    this.words = new Int32Array(buffer);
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

  /** The run's share of its slot. */
  read(run: Run): number {
    return ((this.words[run.word] >> run.shift) & run.mask) << run.lsb;
  }

  /** Takes the run's share of a slot. Returns whether that changed anything. */
  write(run: Run, bits: number): boolean {
    const { words, header } = this;
    const flips = (((words[run.word] >> run.shift) ^ (bits >> run.lsb)) & run.mask) << run.shift;
    if (flips === 0) return false;
    words[run.word] ^= flips;
    header[Header.WasPoked] = 1;
    if (run.hasEdges) header[Header.WasEdgePoked] = 1;
    return true;
  }

  /** With 0 cycles it only lets the logic settle. Returns false if the RTL has stopped. */
  run(cycles: number): boolean {
    this.header[Header.Cycles] = cycles;
    this.instance.runByHand(this.instance.id);
    return this.header[Header.HasStopped] === 0;
  }
}
