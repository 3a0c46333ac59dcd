import { InputError } from '../../trace/errors.js';
import { hex } from '../../trace/hex.js';
import { SECTOR_BYTES } from '../../spec/ata.js';
import { encodeBlockCommand, ScsiOp } from '../../spec/scsi.js';
import {
  BulkOnlyRequest,
  CSW_LENGTH,
  CswStatus,
  decodeCsw,
  encodeCbw,
  ENDPOINT_IN,
  RequestType,
} from '../../formats/usb/index.js';
import type { EnumeratedDevice } from './enumerate.js';
import { UsbTransferError } from './pipe.js';
import type { UsbHost } from './usb-host.js';

/** How a SCSI command ended, by its CSW. */
export interface ScsiResult {
  readonly status: number;
  readonly residue: number;
  readonly data: Uint8Array;
}

/** The 64 KiB that a PC moves with one command. */
const BLOCKS_A_COMMAND = 128;
const SENSE_LENGTH = 18;

/** The PC's driver for a bulk-only USB drive with 512-byte blocks. */
export class MassStorageClient {
  private readonly bulkIn: number;
  private readonly bulkOut: number;
  private tag = 0;

  /** @example const drive = new MassStorageClient(bench.usbHost, await bench.usbHost.enumerate()); */
  constructor(
    private readonly host: UsbHost,
    { endpoints }: Pick<EnumeratedDevice, 'endpoints'>,
  ) {
    const [bulkIn, bulkOut] = [ENDPOINT_IN, 0].map((direction) =>
      endpoints.find(({ type, address }) => type === 'bulk' && (address & ENDPOINT_IN) === direction),
    );
    if (!bulkIn || !bulkOut) throw new InputError('A USB drive needs a bulk IN and a bulk OUT endpoint.');
    this.bulkIn = bulkIn.address;
    this.bulkOut = bulkOut.address;
  }

  /** Runs any command, with the bytes to send or the number to receive. Stalls are cleared. */
  async command(block: ArrayLike<number>, transfer: Uint8Array | number = 0): Promise<ScsiResult> {
    const { host, bulkIn, bulkOut } = this;
    const tag = ++this.tag;
    const isIn = typeof transfer === 'number';
    const length = isIn ? transfer : transfer.length;
    const command = Uint8Array.from(block);
    await host.transferOut(
      bulkOut,
      encodeCbw({ tag, length, direction: isIn ? 'in' : 'out', lun: 0, command }),
    );
    let data: Uint8Array | undefined;
    if (length > 0 && isIn) data = await this.unlessStalled(bulkIn, host.transferIn(bulkIn, length));
    if (length > 0 && !isIn) await this.unlessStalled(bulkOut, host.transferOut(bulkOut, transfer));
    const readCsw = (): Promise<Uint8Array> => host.transferIn(bulkIn, CSW_LENGTH);
    const bytes = (await this.unlessStalled(bulkIn, readCsw())) ?? (await readCsw());
    const csw = decodeCsw(bytes);
    if (csw?.tag !== tag)
      throw new UsbTransferError('protocol', `[${bytes}] is not the CSW of command ${tag}.`);
    return { status: csw.status, residue: csw.residue, data: data ?? new Uint8Array(0) };
  }

  /** The number of blocks. */
  async capacity(): Promise<number> {
    const data = await this.succeed(encodeBlockCommand(ScsiOp.READ_CAPACITY_10, 0, 0), 8);
    return Buffer.from(data).readUInt32BE(0) + 1;
  }

  async read(lba: number, blocks: number): Promise<Uint8Array> {
    const bytes = new Uint8Array(blocks * SECTOR_BYTES);
    for (let done = 0; done < blocks; done += BLOCKS_A_COMMAND) {
      const count = Math.min(blocks - done, BLOCKS_A_COMMAND);
      const block = encodeBlockCommand(ScsiOp.READ_10, lba + done, count);
      bytes.set(await this.succeed(block, count * SECTOR_BYTES), done * SECTOR_BYTES);
    }
    return bytes;
  }

  async write(lba: number, bytes: Uint8Array): Promise<void> {
    if (bytes.length % SECTOR_BYTES !== 0)
      throw new InputError(`${bytes.length} bytes are not whole 512-byte blocks.`);
    for (let done = 0; done * SECTOR_BYTES < bytes.length; done += BLOCKS_A_COMMAND) {
      const piece = bytes.subarray(done * SECTOR_BYTES, (done + BLOCKS_A_COMMAND) * SECTOR_BYTES);
      await this.succeed(encodeBlockCommand(ScsiOp.WRITE_10, lba + done, piece.length / SECTOR_BYTES), piece);
    }
  }

  /** Why the last command failed: the sense key and the additional sense code. */
  async sense(): Promise<{ key: number; code: number }> {
    const { data } = await this.command([ScsiOp.REQUEST_SENSE, 0, 0, 0, SENSE_LENGTH, 0], SENSE_LENGTH);
    return { key: data[2] & 0x0f, code: data[12] };
  }

  /** Reset recovery: the class's reset request, then an end to both endpoints' stalls. */
  async recover(): Promise<void> {
    const requestType = RequestType.CLASS | RequestType.INTERFACE;
    await this.host.control({ requestType, request: BulkOnlyRequest.RESET });
    await this.host.clearHalt(this.bulkIn);
    await this.host.clearHalt(this.bulkOut);
  }

  private async succeed(block: Uint8Array, transfer: Uint8Array | number): Promise<Uint8Array> {
    const { status, residue, data } = await this.command(block, transfer);
    const missing = typeof transfer === 'number' ? transfer - data.length : 0;
    if (status === CswStatus.PASSED && residue === 0 && missing === 0) return data;
    const sense = status === CswStatus.FAILED ? await this.sense() : undefined;
    const why = sense
      ? `sense key ${hex(sense.key)}, code ${hex(sense.code)}`
      : `status ${status}, residue ${residue}, ${missing} bytes missing`;
    throw new UsbTransferError('protocol', `SCSI command ${hex(block[0])} failed: ${why}.`);
  }

  private async unlessStalled<T>(endpoint: number, transfer: Promise<T>): Promise<T | undefined> {
    try {
      return await transfer;
    } catch (error) {
      if (!(error instanceof UsbTransferError) || error.reason !== 'stall') throw error;
      await this.host.clearHalt(endpoint);
      return undefined;
    }
  }
}
