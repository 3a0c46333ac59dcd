import { AtaCommand, AtaError, PACKET_BYTES, TASK_FILE } from '../../spec/ata.js';
import { SENSE } from '../../spec/scsi.js';
import type { DiskImage } from '../storage/image.js';
import { ScsiUnit } from '../storage/scsi.js';
import { AtaDevice, type DeviceHost, type Failure } from './device.js';
import { identifyData } from './identify.js';
import { Words } from './words.js';

export const CD_BLOCK_BYTES = 2048;

const DMA = 0x01;
// The interrupt reason, in the sector count register
const COMMAND = 0x01;
const TO_HOST = 0x02;

const SENSES = { media: SENSE.readError, abort: SENSE.aborted, crc: SENSE.crcError };

/** The commands of an ATAPI CD-ROM drive. */
export class AtapiDrive extends AtaDevice {
  private readonly unit: ScsiUnit;

  constructor(host: DeviceHost, image: DiskImage) {
    super(host);
    this.unit = new ScsiUnit(image, { kind: 'cdrom', product: 'ATAPI CD-ROM' });
    this.showSignature();
  }

  protected showSignature(): void {
    this.taskFile.showSignature(0x14, 0xeb);
    this.status = 0;
  }

  protected override isTakenWhileBusy(opcode: number): boolean {
    return opcode === AtaCommand.DeviceReset;
  }

  protected execute(opcode: number): void {
    switch (opcode) {
      case AtaCommand.Packet:
        return this.receivePacket();
      case AtaCommand.IdentifyPacketDevice:
        return this.identify(identifyData('COSIM ATAPI CD-ROM', this));
      case AtaCommand.DeviceReset:
        return this.restart();
      case AtaCommand.IdentifyDevice:
      case AtaCommand.ReadSectors:
        // Hosts try these to find out what kind of drive this is.
        this.showSignature();
        return this.finish(AtaError.ABRT);
      default:
        return this.executeCommon(opcode);
    }
  }

  private receivePacket(): void {
    const packet = new Uint8Array(PACKET_BYTES);
    const phase = {
      direction: 'out',
      length: PACKET_BYTES,
      read: () => packet,
      write: (bytes: Uint8Array) => packet.set(bytes),
    } as const;
    this.taskFile.current[TASK_FILE.sectorCount] = COMMAND;
    this.requestBlock(new Words(phase, PACKET_BYTES), PACKET_BYTES, () => this.runPacket(packet));
  }

  private runPacket(packet: Uint8Array): void {
    const { current } = this.taskFile;
    const { isGood, data } = this.unit.execute(packet);
    if (!data) return this.report(isGood);
    this.isInStandby = false;
    const isDma = (current[TASK_FILE.features] & DMA) !== 0;
    const limit = Math.min(current[TASK_FILE.lbaMid] | (current[TASK_FILE.lbaHigh] << 8), 0xfffe);
    // Only the last block may be odd.
    const blockBytes = data.length <= limit ? limit : limit & ~1;
    const onEnd = (failure: Failure | undefined): void =>
      this.report(failure ? this.unit.fail(SENSES[failure]).isGood : true);
    if (!isDma && blockBytes === 0) return onEnd('abort');
    const onBlock = (bytes: number): void => current.set([bytes, bytes >> 8], TASK_FILE.lbaMid);
    current[TASK_FILE.sectorCount] = TO_HOST;
    this.transfer({ phase: data, isDma, blockBytes, onBlock, onEnd });
  }

  private report(isGood: boolean): void {
    const { sense } = this.unit;
    const isAborted = sense.key === SENSE.invalidOpcode.key || sense.key === SENSE.aborted.key;
    this.taskFile.current[TASK_FILE.sectorCount] = COMMAND | TO_HOST;
    this.finish(isGood ? 0 : (sense.key << 4) | (isAborted ? AtaError.ABRT : 0));
  }
}
