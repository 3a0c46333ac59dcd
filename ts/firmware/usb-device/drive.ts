import { checkOptions } from '../../trace/check-input.js';
import { type IdeMode, SECTOR_BYTES } from '../../spec/ata.js';
import { DEVICE_RAM } from '../../spec/fifo-areas.js';
import * as Bit from '../../spec/generated/bits.js';
import { SENSE, type Sense } from '../../spec/scsi.js';
import {
  BulkOnlyRequest,
  type Cbw,
  type Csw,
  CswStatus,
  decodeCbw,
  type DeviceSpeed,
  encodeCsw,
  RequestType,
  SCSI_OVER_BULK_ONLY,
  type SetupRequest,
} from '../../formats/usb/index.js';
import type { Chip } from '../chip/chip.js';
import { setBits, takeStatus } from '../chip/registers.js';
import { joinFifo } from '../fifo/areas.js';
import { readBulkOnlyWrapper, writeRam } from '../fifo/ram.js';
import { activateIde, identifyDrive, resetDrive, setIdeMode } from '../ide/drive.js';
import { readSectors, writeSectors } from '../ide/sectors.js';
import { DriveError } from '../ide/task-file.js';
import { isCpuPortInUse } from '../fifo/cpu-turns.js';
import { UsbDeviceFirmware } from './device.js';
import type { DeviceEndpoint } from './endpoint.js';
import { DRIVE_PRODUCT, planCommand, type ScsiPlan } from './scsi-commands.js';
import { PC_TIMEOUT, withShortPauses } from './waiting.js';

const { CBW_Cmp, CBW_LengthErr, CSW_Cmp, CSW_Err } = Bit.D_BulkIntStat;
const { AutoForceNAK_CBW, GoCBW_Mode, GoCSW_Mode } = Bit.D_BulkOnlyControl;
const { IN_TranNAK } = Bit.D_EPbIntStat;
const SECTORS_A_COMMAND = 256;
const ENDPOINTS = [
  { address: 0x81, type: 'bulk' },
  { address: 0x02, type: 'bulk' },
] as const;
const CLASS_REQUEST = RequestType.CLASS | RequestType.INTERFACE;

/** How the firmware presents an IDE drive over USB. */
export interface UsbDriveOptions {
  /** Its best speed. The default is `'high'`. */
  readonly speed?: DeviceSpeed;
  /** The default is `'udma5'`. */
  readonly ideMode?: IdeMode;
}

/** Unwinds a command that the PC has given up. */
class Abandoned extends Error {}

/**
 * Makes the chip a USB drive, backed by the IDE disk: sectors go between the disk and EPb or EPc through the
 * IDE Join, and never cross the CPU bus. It needs ActDevice, and XINT active low and to itself.
 *
 * @example bench.spawn(() => runUsbDrive(bench));
 */
export function runUsbDrive(chip: Chip, options: UsbDriveOptions = {}): Promise<never> {
  checkOptions('runUsbDrive()', options, ['speed', 'ideMode']);
  return new UsbDrive(chip, options).run();
}

class UsbDrive {
  private readonly device: UsbDeviceFirmware;
  /** The chip as a command sees it: its pauses serve EP0, and throw once the command is abandoned. */
  private readonly busyChip: Chip;
  private readonly bulkIn: DeviceEndpoint;
  private readonly bulkOut: DeviceEndpoint;
  private blocks = 0;
  private sense: Sense = SENSE.none;
  private isServing = false;
  private isAbandoned = false;
  private isDiskBusy = false;

  constructor(
    private readonly chip: Chip,
    private readonly options: UsbDriveOptions,
  ) {
    this.busyChip = withShortPauses(chip, async () => {
      if (this.isServing || isCpuPortInUse(chip)) return;
      if (chip.pin('XINT') === 0) await this.serve();
      if (this.isAbandoned) throw new Abandoned();
    });
    this.device = new UsbDeviceFirmware(
      chip,
      {
        speed: options.speed,
        product: DRIVE_PRODUCT,
        interfaceClass: SCSI_OVER_BULK_ONLY,
        endpoints: ENDPOINTS,
        onRequest: (setup) => this.answer(setup),
        onConfiguration: () => this.restartTransport(),
      },
      this.busyChip,
    );
    [this.bulkIn, this.bulkOut] = ENDPOINTS.map(({ address }) => this.device.endpoint(address));
  }

  async run(): Promise<never> {
    const { chip } = this;
    await activateIde(chip);
    await this.resetDisk();
    this.blocks = (await identifyDrive(chip)).sectors;
    await chip.cpu.write8(
      'D_BulkOnlyConfig',
      Bit.D_BulkOnlyConfig.EPbBulkOnly | Bit.D_BulkOnlyConfig.EPcBulkOnly,
    );
    await chip.cpu.write8('D_BulkIntEnb', CBW_Cmp | CBW_LengthErr);
    await setBits(chip, 'DeviceIntEnb', Bit.DeviceIntStat.D_BulkIntStat);
    await this.device.start();
    for (;;) {
      await chip.waitFor(() => chip.pin('XINT') === 0, undefined, 'an interrupt for the USB drive');
      await this.serve();
      await this.takeCommand();
    }
  }

  private async serve(): Promise<void> {
    this.isServing = true;
    await this.device.serve();
    this.isServing = false;
  }

  private async resetDisk(): Promise<void> {
    await resetDrive(this.chip);
    await setIdeMode(this.chip, this.options.ideMode ?? 'udma5');
  }

  private async answer({ requestType, request }: SetupRequest): Promise<number[] | null> {
    if (requestType === (CLASS_REQUEST | RequestType.IN) && request === BulkOnlyRequest.GET_MAX_LUN)
      return [0];
    if (requestType !== CLASS_REQUEST || request !== BulkOnlyRequest.RESET) return null;
    await this.restartTransport();
    return [];
  }

  /** Drops the command under way, and waits for a CBW. Stalls and toggles stay. */
  private async restartTransport(): Promise<void> {
    const { chip } = this;
    this.isAbandoned = true;
    if (this.isDiskBusy) {
      await chip.cpu.write8('IDE_Control', 0);
      await this.resetDisk();
    }
    for (const endpoint of [this.bulkIn, this.bulkOut]) {
      endpoint.staysHalted = false;
      await joinFifo(chip, endpoint.name);
      await endpoint.discard();
    }
    await chip.cpu.write8('D_BulkIntStat', CBW_Cmp | CBW_LengthErr | CSW_Cmp | CSW_Err);
    await chip.cpu.write8('D_BulkOnlyControl', AutoForceNAK_CBW | GoCBW_Mode);
  }

  private async takeCommand(): Promise<void> {
    const { chip } = this;
    const status = await chip.cpu.read8('D_BulkIntStat');
    if ((status & (CBW_Cmp | CBW_LengthErr)) === 0) return;
    await chip.cpu.write8('D_BulkIntStat', status);
    this.isAbandoned = false;
    // A new command shows that the last CSW did arrive, though its ACK did not.
    if ((status & (CSW_Cmp | CSW_Err)) === CSW_Err) await this.bulkIn.flipToggle();
    const cbw = status & CBW_Cmp ? decodeCbw(await readBulkOnlyWrapper(chip, 'CBW')) : undefined;
    try {
      if (!cbw) return await this.stallUntilReset();
      await writeRam(chip, DEVICE_RAM.csw, encodeCsw(await this.execute(cbw)));
      await chip.cpu.write8('D_BulkOnlyControl', AutoForceNAK_CBW | GoCSW_Mode);
    } catch (error) {
      if (!(error instanceof Abandoned)) throw error;
    }
  }

  /** After something that is no CBW, both pipes stall until the class's reset (bulk-only transport §6.6.1). */
  private async stallUntilReset(): Promise<void> {
    for (const endpoint of [this.bulkIn, this.bulkOut]) {
      endpoint.staysHalted = true;
      await endpoint.halt();
    }
  }

  /** Runs a command, for each of the thirteen cases of the bulk-only transport's §6.7. */
  private async execute({ tag, length, direction, lun, command }: Cbw): Promise<Csw> {
    const plan: ScsiPlan =
      lun === 0 ? planCommand(command, this.blocks, this.sense) : { failure: SENSE.invalidField };
    const size = plan.reply?.length ?? (plan.sectors?.count ?? 0) * SECTOR_BYTES;
    const fits = size === 0 || (size <= length && direction === (plan.sectors?.direction ?? 'in'));
    const isWrite = direction === 'out' && length > 0;
    // The CBW left ForceNAK set. It stays only where data would come that the drive does not want.
    if (!isWrite || (fits && size > 0)) await this.bulkOut.accept();
    const failure = fits && size > 0 ? await this.move(plan) : plan.failure;
    this.sense = failure ?? SENSE.none;
    const residue = fits && !failure ? length - size : length;
    if (residue > 0) await (isWrite ? this.refuseData() : this.bulkIn.halt());
    return {
      tag,
      residue,
      status: !fits ? CswStatus.PHASE_ERROR : failure ? CswStatus.FAILED : CswStatus.PASSED,
    };
  }

  private async move({ reply, sectors }: ScsiPlan): Promise<Sense | undefined> {
    if (!sectors) return void (await this.bulkIn.send(reply!));
    const { direction, lba, count } = sectors;
    const [endpoint, transfer] =
      direction === 'in' ? [this.bulkIn, readSectors] : [this.bulkOut, writeSectors];
    await joinFifo(this.chip, endpoint.name, 'ide');
    this.isDiskBusy = true;
    try {
      for (let done = 0; done < count; done += SECTORS_A_COMMAND) {
        await transfer(this.busyChip, lba + done, Math.min(count - done, SECTORS_A_COMMAND), {
          timeout: PC_TIMEOUT,
        });
      }
    } catch (error) {
      if (!(error instanceof DriveError)) throw error;
      return direction === 'in' ? SENSE.readError : SENSE.aborted;
    } finally {
      this.isDiskBusy = false;
      await joinFifo(this.chip, endpoint.name);
    }
    if (direction === 'in') await endpoint.drain();
    return undefined;
  }

  // The PC may have got all its data into the FIFO already, and then must not find a stall at its next CBW.
  private async refuseData(): Promise<void> {
    await this.bulkOut.halt();
    await this.chip.cpu.write8('D_EPbIntStat', IN_TranNAK);
    await takeStatus(this.busyChip, 'D_EPbIntStat', IN_TranNAK, { timeout: PC_TIMEOUT });
    await this.bulkOut.accept();
  }
}
