import { hex } from '../../trace/hex.js';
import { FifoId } from '../../spec/core-port.js';
import { FULL_SPEED_SIZES, LARGEST_PACKET } from '../../formats/usb/descriptors.js';
import { RESERVED_SPEED, SPEED_CODE, SPEED_OF_CODE } from '../../spec/usb/host-port.js';
import { MICROFRAMES, type TransferType, type UsbSpeed } from '../../formats/usb/index.js';
import { type ChannelRegisters, Tid, TRAN_TYPE_BULK } from './channel-registers.js';
import type { HostContext } from './context.js';
import { HOST_RULES } from './rules.js';

function isAllowedSize(size: number, type: TransferType, speed: UsbSpeed): boolean {
  if (type === 'interrupt') return size >= 1 && size <= LARGEST_PACKET[speed];
  if (speed === 'full') return FULL_SPEED_SIZES.includes(size);
  return type === 'control' ? size === (speed === 'low' ? 8 : 64) : speed === 'high' && size === 512;
}

/** Checks a transfer's settings, before its first transaction with a device of this speed. */
export function checkTransfer(
  { port, rules }: HostContext,
  registers: ChannelRegisters,
  speed: UsbSpeed,
  usesFifo: boolean,
): void {
  const { fifo, speedMode, tid, tranType, type, maxPacketSize, isControl } = registers;
  const reserved = (suffix: string, detail: string): void =>
    rules.breach(HOST_RULES.reservedCode, registers.nameOf(suffix), detail);
  if (speedMode === RESERVED_SPEED || (fifo === FifoId.CHa && speedMode === SPEED_CODE.low)) {
    reserved('Config_0', `SpeedMode is ${speedMode}.`);
  } else if (SPEED_OF_CODE[speedMode] !== speed) {
    const detail = `It is ${SPEED_OF_CODE[speedMode]} speed, and the port is at ${speed} speed.`;
    rules.breach(HOST_RULES.channelSpeed, registers.nameOf('Config_0'), detail);
  }
  if (tid > Tid.IN || (tid === Tid.SETUP && !isControl)) reserved('Config_1', `TID is ${tid}.`);
  if (fifo > FifoId.CHa && tranType < TRAN_TYPE_BULK) reserved('Config_1', `TranType is ${tranType}.`);
  if (
    type === 'interrupt' &&
    registers.interval % MICROFRAMES !== 0 &&
    ![1, 2, 4].includes(registers.interval)
  ) {
    rules.breach(
      HOST_RULES.interval,
      registers.nameOf('Interval_L'),
      `It is ${hex(registers.interval, 11)}.`,
    );
  }
  if (tid === Tid.SETUP && isControl) return;
  if (!isAllowedSize(maxPacketSize, type, speed)) {
    const subject = registers.nameOf(isControl ? 'MaxPktSize' : 'MaxPktSize_L');
    rules.breach(HOST_RULES.packetSize, subject, `It is ${maxPacketSize}, for ${type} at ${speed} speed.`);
  }
  if (usesFifo && port.size(fifo) < maxPacketSize) {
    const detail = `The FIFO has ${port.size(fifo)} bytes, and MaxPktSize is ${maxPacketSize}.`;
    rules.breach(HOST_RULES.fifoSize, registers.nameOf('EndAdrs_L'), detail);
  }
}
