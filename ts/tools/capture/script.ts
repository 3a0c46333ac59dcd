import { Pid } from '../../formats/usb/index.js';
import { type Divergence, isSame } from './role.js';
import type { RecordedPacket } from './transactions.js';

/** Plays the device's part of one recorded transaction, for as long as the chip sends the host's. */
export class Script {
  private at = 0;
  private divergence: Divergence | undefined;

  constructor(private readonly packets: readonly RecordedPacket[]) {}

  /** Whether the chip has sent every recorded packet, whatever it sent after them. */
  get isDone(): boolean {
    return this.at === this.packets.length;
  }

  respond(chip: Uint8Array): Uint8Array | null {
    if (chip[0] === Pid.SOF || this.divergence) return null;
    const recorded = this.packets.at(this.at);
    if (!isSame(chip, recorded?.bytes)) {
      this.divergence = { recorded, chip };
      return null;
    }
    return this.packets.at(++this.at)?.from === 'device' ? this.packets[this.at++].bytes : null;
  }

  /** To call once the chip has finished. */
  verdict(): Divergence | undefined {
    return (
      this.divergence ?? (this.isDone ? undefined : { recorded: this.packets[this.at], chip: undefined })
    );
  }
}
