import {
  AtaCommand,
  AtaError,
  DeviceBit,
  LBA28_SECTORS,
  SECTOR_BYTES,
  SECTOR_COMMANDS,
  type SectorCommand,
  TASK_FILE,
} from '../../spec/ata.js';
import { blockPhase } from '../storage/data-phase.js';
import type { DiskImage } from '../storage/image.js';
import { AtaDevice, type DeviceHost, type Failure, READY } from './device.js';
import { Geometry } from './geometry.js';
import { identifyData } from './identify.js';

const ERRORS = { media: AtaError.UNC, abort: AtaError.ABRT, crc: AtaError.ICRC | AtaError.ABRT };

/** The commands of an ATA-6 hard disk, and the CHS addressing of earlier ones. */
export class Disk extends AtaDevice {
  private geometry: Geometry;

  constructor(
    host: DeviceHost,
    private readonly image: DiskImage,
  ) {
    super(host);
    this.geometry = Geometry.defaultFor(image.blocks);
    this.showSignature();
  }

  protected showSignature(): void {
    this.taskFile.showSignature(0x00, 0x00);
    this.status = READY;
  }

  protected execute(opcode: number): void {
    const command = SECTOR_COMMANDS.find((each) => each.opcode === opcode);
    if (command) return this.moveSectors(command);
    const { image, taskFile, geometry } = this;
    // Old hosts put a step rate in the low bits of RECALIBRATE.
    switch ((opcode & 0xf0) === AtaCommand.Recalibrate ? AtaCommand.Recalibrate : opcode) {
      case AtaCommand.Recalibrate:
        this.isInStandby = false;
        return this.finish();
      case AtaCommand.FlushCache:
      case AtaCommand.FlushCacheExt:
        return this.finish();
      case AtaCommand.InitializeDeviceParameters:
        this.geometry = new Geometry(
          image.blocks,
          taskFile.chs.head + 1,
          taskFile.current[TASK_FILE.sectorCount],
        );
        return this.finish(this.geometry.sectors === 0 ? AtaError.ABRT : 0);
      case AtaCommand.IdentifyDevice:
        return this.identify(identifyData('COSIM ATA-6 DISK', this, { sectors: image.blocks, geometry }));
      default:
        return this.executeCommon(opcode);
    }
  }

  private moveSectors({ isWrite, isDma, is48Bit }: SectorCommand): void {
    const { taskFile, image, geometry } = this;
    const isChs = (taskFile.current[TASK_FILE.device] & DeviceBit.LBA) === 0;
    if (isChs && is48Bit) return this.finish(AtaError.ABRT);
    const first = isChs ? geometry.toLba(taskFile.chs) : taskFile.lba(is48Bit);
    if (first === undefined) return this.finish(AtaError.IDNF);
    const showFailure = (lba: number, error: number): void => {
      if (isChs) taskFile.chs = geometry.toChs(lba);
      else taskFile.setLba(lba, is48Bit);
      this.finish(error);
    };
    const count = taskFile.count(is48Bit);
    const end = isChs ? geometry.blocks : Math.min(image.blocks, is48Bit ? Infinity : LBA28_SECTORS);
    if (first + count > end) return showFailure(Math.max(first, end), AtaError.IDNF);
    this.isInStandby = false;
    const onEnd = (failure: Failure | undefined, moved: number): void => {
      // A PIO read has had its interrupts ahead of its blocks.
      if (!failure) return this.finish(0, isWrite || isDma);
      showFailure(first + Math.min(Math.floor(moved / SECTOR_BYTES), count - 1), ERRORS[failure]);
    };
    const phase = blockPhase(image, isWrite ? 'out' : 'in', first, count);
    this.transfer({ phase, isDma, blockBytes: SECTOR_BYTES, onEnd });
  }
}
