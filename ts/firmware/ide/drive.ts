import { AtaCommand, type IdeMode, SECTOR_BYTES, SET_TRANSFER_MODE, TRANSFER_MODES } from '../../spec/ata.js';
import { IDE_Config_0, IDE_Config_1 } from '../../spec/generated/bits.js';
import type { Chip } from '../chip/chip.js';
import { lookUp } from '../../trace/check-input.js';
import { pollBits, setBits } from '../chip/registers.js';
import {
  awaitDataRequest,
  finishCommand,
  readDataRegister,
  waitForDrive,
  writeTaskFile,
  writeTaskFileSequence,
} from './task-file.js';

const MULTIWORD = IDE_Config_0.DMA;
const ULTRA = IDE_Config_0.Ultra | IDE_Config_0.DMA;

interface ModeRegisters {
  readonly rmod: number;
  readonly tmod: number;
  readonly umod?: number;
  readonly config?: number;
}

const PIO4 = { rmod: 0x10, tmod: 0x10 };

/** The values that the manual recommends (§6.8.5). Beside a DMA mode, registers are accessed in PIO mode 4. */
const MODE_REGISTERS: Record<IdeMode, ModeRegisters> = {
  pio0: { rmod: 0xff, tmod: 0xff },
  pio1: { rmod: 0xf1, tmod: 0x88 },
  pio2: { rmod: 0xf0, tmod: 0x44 },
  pio3: { rmod: 0x22, tmod: 0x22 },
  pio4: PIO4,
  mwdma0: { ...PIO4, tmod: 0xbb, config: MULTIWORD },
  mwdma1: { ...PIO4, tmod: 0x20, config: MULTIWORD },
  mwdma2: { ...PIO4, tmod: 0x10, config: MULTIWORD },
  udma0: { ...PIO4, umod: 6, config: ULTRA },
  udma1: { ...PIO4, umod: 4, config: ULTRA },
  udma2: { ...PIO4, umod: 3, config: ULTRA },
  udma3: { ...PIO4, umod: 2, config: ULTRA },
  udma4: { ...PIO4, umod: 1, config: ULTRA },
  udma5: { ...PIO4, umod: 0, config: ULTRA },
};

async function program({ cpu }: Chip, { rmod, tmod, umod = 0, config = 0 }: ModeRegisters): Promise<void> {
  await cpu.writePair('IDE_Rmod', (rmod << 8) | tmod);
  await cpu.write8('IDE_Umod', umod);
  await cpu.write8('IDE_Config_0', config);
}

/** Has the chip drive the IDE pins, in PIO mode 0. The chip must be in Active60 or above. */
export async function activateIde(chip: Chip): Promise<void> {
  await program(chip, MODE_REGISTERS.pio0);
  await setBits(chip, 'IDE_Config_1', IDE_Config_1.ActiveIDE);
}

/** Aborts any transfer, pulses XHRESET, and waits for the drive. Both are then in PIO mode 0. */
export async function resetDrive(chip: Chip): Promise<void> {
  await chip.cpu.write8('IDE_Control', 0);
  await program(chip, MODE_REGISTERS.pio0);
  await chip.cpu.write8('IDE_Config_0', IDE_Config_0.IDE_BusReset);
  await pollBits(chip, 'IDE_Config_0', IDE_Config_0.IDE_BusReset, 0);
  await waitForDrive(chip);
}

/** Puts the drive, by SET FEATURES, and then the chip in a transfer mode. */
export async function setIdeMode(chip: Chip, mode: IdeMode): Promise<void> {
  const registers = lookUp(MODE_REGISTERS, mode, 'IDE mode');
  // The slowest timing suits both the drive's old mode and its new one.
  await program(chip, MODE_REGISTERS.pio0);
  for (const each of registers.config ? (['pio4', mode] as const) : [mode]) {
    await writeTaskFileSequence(chip, [
      ['features', SET_TRANSFER_MODE],
      ['sectorCount', TRANSFER_MODES[each]],
      ['command', AtaCommand.SetFeatures],
    ]);
    await finishCommand(chip);
  }
  await program(chip, registers);
}

/** What a drive says of itself in IDENTIFY. */
export interface DriveIdentity {
  readonly model: string;
  /** 0 for an ATAPI drive, which tells its size by READ CAPACITY. */
  readonly sectors: number;
  /** All 256 words of the reply. */
  readonly words: Uint16Array;
}

/** IDENTIFY DEVICE, or IDENTIFY PACKET DEVICE for `'atapi'`, through the data register. */
export async function identifyDrive(chip: Chip, kind: 'disk' | 'atapi' = 'disk'): Promise<DriveIdentity> {
  const commands = { disk: AtaCommand.IdentifyDevice, atapi: AtaCommand.IdentifyPacketDevice };
  await writeTaskFile(chip, 'command', lookUp(commands, kind, 'kind of drive'));
  await awaitDataRequest(chip);
  const bytes = Buffer.from(await readDataRegister(chip, SECTOR_BYTES));
  await finishCommand(chip);
  const words = Uint16Array.from({ length: SECTOR_BYTES / 2 }, (_, word) => bytes.readUInt16LE(2 * word));
  const has48Bits = (words[83] & 0x0400) !== 0;
  const sectors = has48Bits ? bytes.readUIntLE(2 * 100, 6) : bytes.readUInt32LE(2 * 60);
  return {
    model: bytes
      .swap16()
      .toString('latin1', 2 * 27, 2 * 47)
      .trimEnd(),
    sectors,
    words,
  };
}
