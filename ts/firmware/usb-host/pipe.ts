import { checkRange, lookUp } from '../../trace/check-input.js';
import { InputError } from '../../trace/errors.js';
import { H_CHbConfig_0, H_CHbConfig_1 } from '../../spec/generated/bits.js';
import { SPEED_CODE } from '../../spec/usb/host-port.js';
import { ENDPOINT_IN, type TransferType, type UsbSpeed } from '../../formats/usb/index.js';
import type { Chip } from '../chip/chip.js';
import { writeCount } from '../chip/counts.js';
import type { HostChannelName } from '../fifo/areas.js';

/** Where a device is. */
export interface HostRoute {
  /** From 0 to 15. */
  readonly address: number;
  readonly speed: UsbSpeed;
  /** The high-speed hub, and its port, that translates for a slower device. */
  readonly translator?: { readonly hub: number; readonly port: number };
}

/** An endpoint, as a channel needs to know it. */
export interface HostPipe extends HostRoute {
  /** Its number, plus 0x80 for IN. */
  readonly endpoint: number;
  readonly type: TransferType;
  readonly maxPacketSize: number;
  /** In microframes, so 8 to the millisecond. */
  readonly interval?: number;
  /** Whether DATA1 is next. Transfers keep it up to date. */
  toggle?: boolean;
}

/** How a host channel is set up for a pipe. */
export interface ChannelOptions {
  /** By default IN or OUT, as the pipe's endpoint has it. */
  readonly token?: 'SETUP' | 'OUT' | 'IN';
  /** The packets to each TranACK, from 1, the default, to 16. */
  readonly ackCount?: number;
  readonly autoZerolen?: boolean;
  readonly totalSizeFree?: boolean;
}

const TOKENS = { SETUP: 0x00, OUT: 0x40, IN: 0x80 };
const BULK = 0x20;
const INTERRUPT = 0x30;
const GENERAL = ['bulk', 'interrupt'];
const TYPES = { CH0: ['control'], CHa: ['bulk'], CHb: GENERAL, CHc: GENERAL, CHd: GENERAL, CHe: GENERAL };

/** Writes all of a channel's settings and clears its statuses. Returns Config_0, which lacks only TranGo. */
export async function configureChannel(
  chip: Chip,
  channel: HostChannelName,
  pipe: HostPipe,
  length: number,
  options: ChannelOptions = {},
): Promise<number> {
  const { cpu } = chip;
  const { token = pipe.endpoint & ENDPOINT_IN ? 'IN' : 'OUT', ackCount = 1 } = options;
  const { hub = 0, port = 0 } = pipe.translator ?? {};
  if (!lookUp(TYPES, channel, 'channel').includes(pipe.type)) {
    throw new InputError(`${channel} does ${TYPES[channel].join(' and ')} transfers, not ${pipe.type}.`);
  }
  checkRange("A device's address", pipe.address, 0, 15);
  checkRange("A hub's address", hub, 0, 15);
  checkRange("A hub's port", port, 0, 7);
  checkRange('ackCount', ackCount, 1, 16);
  const speed = lookUp(SPEED_CODE, pipe.speed, 'USB speed');
  const config0 = ((ackCount & 15) << 4) | (speed << 2) | (pipe.toggle ? H_CHbConfig_0.Toggle : 0);
  let config1 = lookUp(TOKENS, token, 'token');
  if (options.autoZerolen) config1 |= H_CHbConfig_1.AutoZerolen;
  if (options.totalSizeFree) config1 |= H_CHbConfig_1.TotalSizeFree;
  if (channel === 'CH0') await cpu.write8('H_CH0MaxPktSize', pipe.maxPacketSize);
  else await writeCount(chip, `H_${channel}MaxPktSize`, pipe.maxPacketSize);
  if (channel !== 'CH0' && channel !== 'CHa') {
    config1 |= pipe.type === 'interrupt' ? INTERRUPT : BULK;
    await writeCount(chip, `H_${channel}Interval`, pipe.interval ?? 0);
  }
  await writeCount(chip, `H_${channel}TotalSize`, length);
  await cpu.write8(`H_${channel}HubAdrs`, (hub << 4) | port);
  await cpu.write8(`H_${channel}FuncAdrs`, (pipe.address << 4) | (pipe.endpoint & 15));
  await cpu.write8(`H_${channel}Config_1`, config1);
  await cpu.write8(`H_${channel}Config_0`, config0);
  await cpu.write8(`H_${channel}IntStat`, await cpu.read8(`H_${channel}IntStat`));
  return config0;
}

const CONDITIONS = ['NOERROR', 'STALL', 'DATAOVERRUN', 'DATAUNDERRUN', 'RETRYERROR'] as const;
/** How a host transfer ended: its condition code, by name. */
export type HostCondition = (typeof CONDITIONS)[number];

export async function readCondition({ cpu }: Chip, channel: HostChannelName): Promise<HostCondition> {
  return CONDITIONS[(await cpu.read8(`H_${channel}ConditionCode`)) >> 4];
}

/** A transfer of the chip's host failed. `condition` is NOERROR if the fault is not in a transaction. */
export class HostTransferError extends Error {
  override name = 'HostTransferError';

  constructor(
    readonly condition: HostCondition,
    message: string,
  ) {
    super(message);
  }
}
