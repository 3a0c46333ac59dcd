import { checkRange } from '../../trace/check-input.js';
import { didYouMean, InputError } from '../../trace/errors.js';

/** How a drive paces itself. By default it is as quick as its mode allows, and never stalls. */
export interface DriveBehaviour {
  /** Cycles of BSY after a command, a block of PIO data, a command's last data, or a reset. */
  readonly busyCycles: number;
  /** Cycles for which HIORDY is held low from the start of each register or PIO strobe. */
  readonly iordyCycles: number;
  /** Words after which the drive drops HDMARQ, to ask again later: in Ultra DMA a device termination. 0 is never. */
  readonly burstWords: number;
  /** Words after which an Ultra DMA burst pauses: no strobes on a read, DDMARDY negated on a write. 0 is never. */
  readonly pauseWords: number;
  /** Cycles that a pause lasts, and that HDMARQ stays low between bursts. */
  readonly pauseCycles: number;
  /** Cycles from one word of an Ultra DMA read to the next. 0 is the least that the mode allows. */
  readonly wordCycles: number;
}

export const DEFAULT_BEHAVIOUR: DriveBehaviour = {
  busyCycles: 2,
  iordyCycles: 0,
  burstWords: 0,
  pauseWords: 0,
  pauseCycles: 20,
  wordCycles: 0,
};

export function changeBehaviour(old: DriveBehaviour, changes: Partial<DriveBehaviour>): DriveBehaviour {
  const known = Object.keys(old);
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!known.includes(name))
      throw new InputError(`A drive has no setting "${name}".${didYouMean(name, known)}`);
    checkRange(name, value, name === 'busyCycles' || name === 'pauseCycles' ? 1 : 0, 2 ** 29);
  }
  return { ...old, ...Object.fromEntries(given) };
}

const FAULTS = ['media', 'abort', 'crc', 'hang'] as const;

/** A fault for a drive to show. */
export interface DriveFault {
  /** An unreadable block, an aborted command, a bad Ultra DMA CRC, or BSY until the next reset. */
  readonly error: (typeof FAULTS)[number];
  /** The bytes that move first: whole words in DMA, whole blocks in PIO. The default is none. */
  readonly afterBytes?: number;
}

export function checkFault({ error, afterBytes = 0 }: DriveFault): void {
  if (!FAULTS.includes(error))
    throw new InputError(`A drive fails by ${FAULTS.join(', ')}, not by "${error}".`);
  checkRange('afterBytes', afterBytes, 0);
}
