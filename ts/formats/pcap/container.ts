/** A packet from a USB cable, PID to CRC. */
export interface CapturedPacket {
  /** Counted from 1 over the whole file, as Wireshark does. */
  readonly frame: number;
  /** In seconds. */
  readonly time: number;
  readonly source: CaptureSource;
  readonly bytes: Uint8Array;
}

/** One interface of one section. */
export interface CaptureSource {
  /** Counted from 0 over the whole file. */
  readonly index: number;
  readonly linkType: number;
  /** The speed of the link, where a pcapng gives it. */
  readonly bitsASecond?: number;
}

/** Bytes that cannot be what they should. The reader adds the file and the place. */
export class Corruption extends Error {}

/** Far more than any capture tool writes, so that a damaged length cannot fill the memory. */
export const LONGEST_RECORD = 1 << 24;
/** Of all sections together. */
const MAX_SOURCES = 1 << 16;

/** What pcap and pcapng share: a file is a row of records, each of which starts with its length. */
export abstract class Container {
  readonly sources: CaptureSource[] = [];
  frames = 0;
  protected isLittleEndian = true;

  constructor(private readonly onFrame: (packet: CapturedPacket, wireLength: number) => void) {}

  /** How many bytes `lengthOf` needs. */
  abstract get headLength(): number;

  /** The whole length of the record that starts at `at`. */
  abstract lengthOf(buffer: Buffer, at: number): number;

  abstract read(record: Buffer): void;

  protected u16(buffer: Buffer, at: number): number {
    return this.isLittleEndian ? buffer.readUInt16LE(at) : buffer.readUInt16BE(at);
  }

  protected u32(buffer: Buffer, at: number): number {
    return this.isLittleEndian ? buffer.readUInt32LE(at) : buffer.readUInt32BE(at);
  }

  protected u64(buffer: Buffer, at: number): number {
    return Number(this.isLittleEndian ? buffer.readBigUInt64LE(at) : buffer.readBigUInt64BE(at));
  }

  protected addSource(linkType: number, bitsASecond?: number): CaptureSource {
    if (this.sources.length === MAX_SOURCES)
      throw new Corruption(`it has over the limit of ${MAX_SOURCES} interfaces`);
    const source = { index: this.sources.length, linkType, bitsASecond };
    this.sources.push(source);
    return source;
  }

  protected addFrame(source: CaptureSource, time: number, bytes: Uint8Array, wireLength: number): void {
    this.onFrame({ frame: this.frames + 1, time, source, bytes }, wireLength);
    this.frames++;
  }
}
