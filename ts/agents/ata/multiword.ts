import type { MultiwordMode } from '../../spec/ata.js';
import type { Cable } from './cable.js';
import type { DevicePair } from './device-pair.js';
import type { BurstProtocol, DmaRequest } from './dma-request.js';
import { MULTIWORD_LIMITS } from './limits.js';
import { Strobes } from './strobes.js';
import type { Words } from './words.js';

/** Multiword DMA, which is also what the drive speaks, up to mode 2, until SET FEATURES picks a DMA mode. */
export class MultiwordProtocol implements BurstProtocol {
  private readonly strobes: Strobes;
  private words!: Words;
  private mode: MultiwordMode = 'mwdma2';

  constructor(
    private readonly cable: Cable,
    private readonly devices: DevicePair,
    private readonly request: DmaRequest,
  ) {
    this.strobes = new Strobes(cable);
  }

  begin(words: Words): void {
    this.words = words;
    this.mode = (this.devices.active.dmaMode as MultiwordMode | undefined) ?? 'mwdma2';
  }

  tick(): number {
    const { strobes } = this;
    if (strobes.isEnding) {
      const word = strobes.end(0xffff);
      if (strobes.isWrite) this.words.put(word);
    }
    if (strobes.isStarting) this.beginWord();
    return strobes.tick();
  }

  end(): boolean {
    if (this.strobes.isActive) this.cable.violation('XHDMACK rose before the strobe had ended.');
    this.abandon();
    return true;
  }

  abandon(): void {
    this.strobes.abandon();
  }

  private beginWord(): void {
    const { cable, request, strobes, words, mode } = this;
    if (!request.isAsserted) return cable.violation('A DMA strobe began after HDMARQ had fallen.');
    if (cable.write.isLow !== words.isWrite) {
      return cable.violation(
        `A strobe went against the command's direction. The drive's DMA mode is ${mode}; ` +
          'it speaks Ultra DMA only once SET FEATURES (0xEF, feature 3) has chosen such a mode.',
      );
    }
    strobes.begin(MULTIWORD_LIMITS[mode], mode);
    if (!words.isWrite) {
      strobes.answer(words.peek(), 0xffff);
      words.skip();
    }
    if (request.countWord()) request.set(false);
  }
}
