import { InputError } from '../../trace/errors.js';
import { type IdeMode, SECTOR_BYTES } from '../../spec/ata.js';
import type { Board } from '../board.js';
import { type DiskImage, type ImageOptions, openImage } from '../storage/image.js';
import { AtapiDrive, CD_BLOCK_BYTES } from './atapi.js';
import {
  changeBehaviour,
  checkFault,
  DEFAULT_BEHAVIOUR,
  type DriveBehaviour,
  type DriveFault,
} from './behaviour.js';
import { type AtaProtocolError, Cable } from './cable.js';
import type { AtaDevice, DeviceHost } from './device.js';
import { Disk } from './disk.js';
import { DrivePins } from './drive-pins.js';

export interface DriveOptions extends ImageOptions, Partial<DriveBehaviour> {
  /** What a breach of ATA by the host does: fail the run, which is the default, or only go into `violations`. */
  readonly checks?: 'error' | 'record';
}

/** A drive on the IDE pins, as device 0. It is ready as soon as it is attached. */
export interface Drive {
  readonly image: DiskImage;
  /** The modes that SET FEATURES chose since the last hardware reset. */
  readonly pioMode: IdeMode | undefined;
  readonly dmaMode: IdeMode | undefined;
  /** The host's first 1,000 breaches of ATA: pulses too short for the mode, a wrong CRC, data out of turn. */
  readonly violations: readonly AtaProtocolError[];
  /** Changes how the drive paces itself, from the next access or burst on. */
  behave(changes: Partial<DriveBehaviour>): void;
  /** Makes the next command that has data fail. */
  failNext(fault: DriveFault): void;
}

const KEPT_VIOLATIONS = 1000;
const boardsWithDrive = new WeakSet<Board>();

/** Attaches an ATA-6 hard disk with 512-byte sectors. */
export function attachDisk(board: Board, options: DriveOptions): Drive {
  return attach(board, options, SECTOR_BYTES, Disk);
}

/** Attaches an ATAPI CD-ROM drive with 2,048-byte blocks. */
export function attachAtapi(board: Board, options: DriveOptions): Drive {
  return attach(board, options, CD_BLOCK_BYTES, AtapiDrive);
}

function attach(
  board: Board,
  options: DriveOptions | undefined,
  blockSize: number,
  Device: new (host: DeviceHost, image: DiskImage) => AtaDevice,
): Drive {
  const { image: source, writeToFile, checks = 'error', ...pace } = options ?? ({} as DriveOptions);
  const image = openImage({ image: source, writeToFile }, blockSize);
  const behaviour = changeBehaviour(DEFAULT_BEHAVIOUR, pace);
  if (checks !== 'error' && checks !== 'record') {
    throw new InputError(`checks must be "error" or "record", not "${checks}".`);
  }
  if (boardsWithDrive.has(board)) throw new InputError('The IDE pins already have a drive.');
  boardsWithDrive.add(board);

  const violations: AtaProtocolError[] = [];
  const cable = new Cable(board, (error) => {
    if (violations.length < KEPT_VIOLATIONS) violations.push(error);
    if (checks === 'error') throw error;
  });
  const host: DeviceHost = {
    violation: (text) => cable.violation(text),
    after: (cycles, then) =>
      board.scheduler.after(cycles, () => {
        then();
        handle.wake();
      }),
  };
  const device = new Device(host, image);
  device.behaviour = behaviour;
  const handle = board.scheduler.addAgent(new DrivePins(cable, device), Cable.WATCHED);
  return {
    image,
    violations,
    get pioMode() {
      return device.pioMode;
    },
    get dmaMode() {
      return device.dmaMode;
    },
    behave(changes) {
      device.behaviour = changeBehaviour(device.behaviour, changes);
    },
    failNext(fault) {
      checkFault(fault);
      device.fault = fault;
    },
  };
}
