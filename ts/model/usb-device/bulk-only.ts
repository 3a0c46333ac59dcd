import { DEVICE_RAM } from '../../spec/fifo-areas.js';
import { D_BulkIntStat, D_BulkOnlyControl, D_EPaControl, D_EPaIntStat } from '../../spec/generated/bits.js';
import { Reg } from '../../spec/generated/slots.js';
import { CBW_LENGTH, CSW_LENGTH, type DeviceSpeed } from '../../formats/usb/index.js';
import type { CorePort } from '../core-port/core-port.js';
import type { Endpoint } from './endpoint.js';
import type { InPacket } from './in-transaction.js';
import type { OutDestination } from './out-transaction.js';

const { AutoForceNAK_CBW, GoCBW_Mode, GoCSW_Mode } = D_BulkOnlyControl;
const { CBW_Cmp, CBW_Err, CBW_LengthErr, CSW_Cmp, CSW_Err } = D_BulkIntStat;
const BOTH_MODES = GoCBW_Mode | GoCSW_Mode;

function isInMode(port: CorePort, endpoint: Endpoint, mode: number): boolean {
  return (port.read(Reg.D_BulkOnlyControl) & mode) !== 0 && endpoint.isBulkOnly;
}

/** Takes the endpoint's next packet as a CBW, if CBW support is running on it (§6.2.6.1). */
export function cbwDestination(
  port: CorePort,
  endpoint: Endpoint,
  speed: DeviceSpeed,
): OutDestination | undefined {
  if (!isInMode(port, endpoint, GoCBW_Mode)) return undefined;
  const store = (payload: Uint8Array): void => {
    if (payload.length === CBW_LENGTH) port.writeRam(DEVICE_RAM.cbw, payload);
  };
  return {
    hasRoom: () => true,
    forcesNak: () => (port.read(Reg.D_BulkOnlyControl) & AutoForceNAK_CBW) !== 0,
    // Storing takes 31 cycles and CBW_Cmp comes with the ACK, so at high speed it cannot wait for the packet's end.
    onData: (payload, looksGood) => speed === 'high' && looksGood() && store(payload),
    onGoodEnd: (payload) => speed === 'full' && store(payload),
    onAccepted(length) {
      port.clearBits(Reg.D_BulkOnlyControl, BOTH_MODES);
      port.setBits(Reg.D_BulkIntStat, length === CBW_LENGTH ? CBW_Cmp : CBW_LengthErr);
    },
    onError(isStall) {
      port.clearBits(Reg.D_BulkOnlyControl, isStall ? BOTH_MODES : 0);
      port.setBits(Reg.D_BulkIntStat, CBW_Err);
    },
  };
}

/** The CSW, if CSW support is running on the endpoint (§6.2.6.2). */
export function cswPacket(port: CorePort, endpoint: Endpoint): InPacket | undefined {
  if (!isInMode(port, endpoint, GoCSW_Mode)) return undefined;
  return {
    fetch: (done) => port.readRam(DEVICE_RAM.csw, CSW_LENGTH, done),
    onAck() {
      endpoint.flipToggle(endpoint.hasControlBit(D_EPaControl.AutoForceNAK) ? D_EPaControl.ForceNAK : 0);
      endpoint.raiseStatus(D_EPaIntStat.IN_TranACK);
      port.write(Reg.D_BulkOnlyControl, GoCBW_Mode, BOTH_MODES);
      port.setBits(Reg.D_BulkIntStat, CSW_Cmp);
    },
    // Either the CSW or its ACK was lost, so the host may ask again or go on to the next CBW.
    onNoAck() {
      port.setBits(Reg.D_BulkOnlyControl, GoCBW_Mode);
      port.setBits(Reg.D_BulkIntStat, CSW_Err);
    },
  };
}
