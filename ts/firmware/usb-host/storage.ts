import { checkRange } from '../../trace/check-input.js';
import { InputError } from '../../trace/errors.js';
import { hex } from '../../trace/hex.js';
import { SECTOR_BYTES } from '../../spec/ata.js';
import { HOST_RAM } from '../../spec/fifo-areas.js';
import { H_BO_SupportControl, H_CHaIntStat, H_IN_EP_Control } from '../../spec/generated/bits.js';
import { encodeBlockCommand, ScsiOp } from '../../spec/scsi.js';
import {
  BulkOnlyRequest,
  type Cbw,
  type Csw,
  CswStatus,
  decodeCsw,
  encodeCbw,
  ENDPOINT_IN,
  RequestType,
} from '../../formats/usb/index.js';
import { clearFifo, joinFifo } from '../fifo/areas.js';
import { readBulkOnlyWrapper, writeRam } from '../fifo/ram.js';
import { writeSectors } from '../ide/sectors.js';
import type { HostDriver } from './driver.js';
import { clearHalt, type HostedDevice } from './enumerate.js';
import { configureChannel, type HostPipe, HostTransferError, readCondition } from './pipe.js';
import type { CpuRole } from './pump.js';

const { BO_SupportCmp, BO_SupportStop } = H_CHaIntStat;
const { BO_TransportState } = H_BO_SupportControl;
const Transport = { Idle: 0x00, CBW: 0x10, Data: 0x20, CSW: 0x30 };
const BLOCKS_A_COMMAND = 128;

/** A command's CSW, and any data that the CPU took. */
export interface StorageReply extends Csw {
  readonly data: Uint8Array;
}

/** Reference firmware for a USB drive with 512-byte blocks, on CHa with the bulk-only support function. */
export class StorageDriver {
  private readonly pipes: Record<'in' | 'out', HostPipe>;
  private tag = 0;

  constructor(
    private readonly host: HostDriver,
    private readonly device: HostedDevice,
  ) {
    const bulk = (direction: number): HostPipe => {
      const pipe = device.pipes.find(
        ({ type, endpoint }) => type === 'bulk' && (endpoint & ENDPOINT_IN) === direction,
      );
      if (pipe) return pipe;
      throw new InputError(
        `Device ${device.control.address} is not a drive: it lacks a pair of bulk endpoints.`,
      );
    };
    this.pipes = { in: bulk(ENDPOINT_IN), out: bulk(0) };
  }

  /** Runs a SCSI command, with the bytes to send or the number to read. A failed command still resolves. */
  command(command: ArrayLike<number>, data: Uint8Array | number = 0): Promise<StorageReply> {
    const block = Uint8Array.from(command);
    if (typeof data === 'number') return this.transport(block, 'in', data, 'receive');
    return this.transport(block, 'out', data.length, data);
  }

  /** The number of blocks. */
  async capacity(): Promise<number> {
    const command = encodeBlockCommand(ScsiOp.READ_CAPACITY_10, 0, 0);
    return Buffer.from(await this.expectWhole(command, 'in', 8, 'receive')).readUInt32BE() + 1;
  }

  read(lba: number, blocks: number): Promise<Uint8Array> {
    return this.moveBlocks('in', lba, blocks, 'receive');
  }

  async write(lba: number, bytes: Uint8Array): Promise<void> {
    await this.moveBlocks('out', lba, bytes.length / SECTOR_BYTES, bytes);
  }

  /** Copies blocks to the IDE disk through the FIFO of CHa, bypassing the CPU. Call `activateIde` first. */
  async copyToIde(lba: number, blocks: number, diskLba = lba): Promise<void> {
    const { chip } = this.host;
    checkRange('The number of blocks', blocks, 0);
    await clearFifo(chip, 'CHa');
    await joinFifo(chip, 'CHa', 'ide');
    for (let done = 0; done < blocks; done += BLOCKS_A_COMMAND) {
      const count = Math.min(BLOCKS_A_COMMAND, blocks - done);
      await Promise.all([
        this.moveBlocks('in', lba + done, count, 'none'),
        writeSectors(chip, diskLba + done, count),
      ]);
    }
    await joinFifo(chip, 'CHa');
  }

  private async moveBlocks(
    direction: Cbw['direction'],
    lba: number,
    blocks: number,
    role: CpuRole,
  ): Promise<Uint8Array> {
    checkRange('The block address', lba, 0, 2 ** 32 - 1);
    checkRange('The number of blocks', blocks, 0, 0xffff);
    const command = encodeBlockCommand(direction === 'in' ? ScsiOp.READ_10 : ScsiOp.WRITE_10, lba, blocks);
    return this.expectWhole(command, direction, blocks * SECTOR_BYTES, role);
  }

  private async expectWhole(...args: Parameters<StorageDriver['transport']>): Promise<Uint8Array> {
    const { status, residue, data } = await this.transport(...args);
    if (status === CswStatus.PASSED && residue === 0) return data;
    const outcome = `status ${status} and ${residue} bytes not moved`;
    throw new HostTransferError('NOERROR', `SCSI command ${hex(args[0][0])} ended with ${outcome}.`);
  }

  /** With the recovery of the bulk-only specification's §5.3: clear a STALL and ask for the CSW, or reset. */
  private async transport(
    command: Uint8Array,
    direction: Cbw['direction'],
    length: number,
    role: CpuRole,
  ): Promise<StorageReply> {
    const { host, device, pipes } = this;
    const { chip } = host;
    await writeRam(chip, HOST_RAM.cbw, encodeCbw({ tag: ++this.tag, length, direction, lun: 0, command }));
    const first = await this.runSupport(Transport.Idle, role);
    for (let { ending } = first, stalls = 0; ending !== BO_SupportCmp; stalls++) {
      const condition = await readCondition(chip, 'CHa');
      const transport = (await chip.cpu.read8('H_BO_SupportControl')) & BO_TransportState;
      if (condition !== 'STALL' || transport === Transport.CBW || stalls === 2) {
        await this.recover();
        const problem = condition === 'NOERROR' ? 'an invalid CSW' : condition;
        throw new HostTransferError(condition, `SCSI command ${hex(command[0])} ended with ${problem}.`);
      }
      await clearHalt(host, device, pipes[transport === Transport.Data ? direction : 'in']);
      ({ ending } = await this.runSupport(Transport.CSW, 'none'));
    }
    const csw = decodeCsw(await readBulkOnlyWrapper(chip, 'CSW'));
    if (!csw) throw new HostTransferError('NOERROR', 'The chip accepted a CSW, but its RAM holds none.');
    if (csw.status === CswStatus.PHASE_ERROR) await this.recover();
    return { ...csw, data: first.received };
  }

  private async runSupport(from: number, role: CpuRole): Promise<{ ending: number; received: Uint8Array }> {
    const { chip, pump } = this.host;
    const { cpu } = chip;
    const controls = [
      ['H_IN_EP_Control', this.pipes.in],
      ['H_OUT_EP_Control', this.pipes.out],
    ] as const;
    await configureChannel(chip, 'CHa', this.pipes.in, 0, { ackCount: role === 'none' ? 16 : 1 });
    for (const [name, { endpoint, toggle }] of controls) {
      await cpu.write8(name, (endpoint & 15) | (toggle ? H_IN_EP_Control.IN_Toggle : 0));
    }
    const endings = BO_SupportCmp | BO_SupportStop;
    const result = await pump.run('CHa', role, { control: 'H_BO_SupportControl', settings: from, endings });
    for (const [name, pipe] of controls)
      pipe.toggle = ((await cpu.read8(name)) & H_IN_EP_Control.IN_Toggle) !== 0;
    return result;
  }

  private async recover(): Promise<void> {
    const { host, device, pipes } = this;
    await host.control(device.control, {
      requestType: RequestType.CLASS | RequestType.INTERFACE,
      request: BulkOnlyRequest.RESET,
    });
    for (const pipe of [pipes.in, pipes.out]) await clearHalt(host, device, pipe);
  }
}
