import { InputError } from '../../trace/errors.js';
import type { AgentHandle } from '../../harness/timeline.js';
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
import { DevicePair } from './device-pair.js';
import { Disk } from './disk.js';
import { DrivePins } from './drive-pins.js';

/** A drive's content and behaviour. */
export interface DriveOptions extends ImageOptions, Partial<DriveBehaviour> {
  /** Its place on the cable, which two drives can share. The default is 0. */
  readonly device?: 0 | 1;
  /** What a breach of ATA by the host does: fail the run, which is the default, or only go into `violations`. */
  readonly checks?: 'error' | 'record';
}

/** A drive on the IDE pins. It is ready as soon as it is attached. */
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

/** What the drives of a board share. `reporters` has each one's way of taking a breach, by its number. */
interface SharedCable {
  readonly cable: Cable;
  readonly devices: DevicePair;
  readonly handle: AgentHandle;
  readonly reporters: ((error: AtaProtocolError) => void)[];
}
const cables = new WeakMap<Board, SharedCable>();

function plugCable(board: Board, first: AtaDevice): SharedCable {
  const devices = new DevicePair(first);
  const reporters: SharedCable['reporters'] = [];
  const cable = new Cable(board, (error) => reporters[devices.active.number](error));
  const handle = board.scheduler.addAgent(new DrivePins(cable, devices), Cable.WATCHED);
  return { cable, devices, handle, reporters };
}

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
  const {
    image: source,
    writeToFile,
    checks = 'error',
    device: number = 0,
    ...pace
  } = options ?? ({} as DriveOptions);
  const image = openImage({ image: source, writeToFile }, blockSize);
  const behaviour = changeBehaviour(DEFAULT_BEHAVIOUR, pace);
  if (checks !== 'error' && checks !== 'record') {
    throw new InputError(`checks must be "error" or "record", not "${checks}".`);
  }
  if (number !== 0 && number !== 1) throw new InputError(`A drive is device 0 or 1, not ${number}.`);
  const existing = cables.get(board);
  if (existing?.devices.has(number)) {
    throw new InputError(
      `The IDE pins already have a drive as device ${number}. The option "device" gives the place.`,
    );
  }

  const host: DeviceHost = {
    number,
    violation: (text) => shared.cable.violation(text),
    after: (cycles, then) =>
      board.scheduler.after(cycles, () => {
        then();
        shared.handle.wake();
      }),
  };
  const device = new Device(host, image);
  device.behaviour = behaviour;
  existing?.devices.add(device);
  const shared = existing ?? plugCable(board, device);
  cables.set(board, shared);
  const violations: AtaProtocolError[] = [];
  shared.reporters[number] = (error) => {
    if (violations.length < KEPT_VIOLATIONS) violations.push(error);
    if (checks === 'error') throw error;
  };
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
