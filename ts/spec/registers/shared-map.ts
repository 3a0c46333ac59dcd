import { FIFO_LEVEL_STATUS, joinClears, MEDIA_JOINS, OP_MODE, SPEEDS } from './common-fields.js';
import {
  ALWAYS,
  byteRun,
  completeMap,
  field,
  flags,
  interrupts,
  multiByte,
  register,
  type Power,
  type RegisterDraft,
} from './define.js';
import { POWER_STATE_CODES } from './types.js';

const PORT = { port: true };
const LATCHED = { latched: true };
const LIVE = { live: true, ...ALWAYS };
const NEEDS_USB_CLOCK: Power = { readIn: ['ActDevice', 'ActHost'], writeIn: ['ActDevice', 'ActHost'] };
const LINE_STATE = field('r', [1, 0], 'LineState', { ...LIVE, values: { SE0: 0, J: 1, K: 2, SE1: 3 } });

// prettier-ignore
const INTERRUPTS = [
  interrupts([0x00, 1, 'MainIntStat', 'Top-level'], 8, [
    flags('summary', 7, 'DeviceIntStat HostIntStat', ALWAYS),
    flags('summary', 5, 'CPU_IntStat IDE_IntStat MediaFIFO_IntStat'),
    field('w1c', 0, 'FinishedPM', ALWAYS)]),
  interrupts([0x01, 2, 'DeviceIntStat', 'USB device'], 9, [
    field('w1c', 7, 'VBUS_Changed', ALWAYS),
    field('summary', 5, 'D_SIE_IntStat', ALWAYS),
    field('w1c', 3, 'RcvEP0SETUP'),
    flags('summary', 4, 'D_BulkIntStat - D_FIFO_IntStat D_EP0IntStat D_EPrIntStat')], { uncertain: 0x08 }),
  interrupts([0x02, 3, 'HostIntStat', 'USB host'], 10, [
    flags('w1c', 7, 'VBUS_Err LineStateChanged', ALWAYS),
    flags('summary', 5, 'H_SIE_IntStat_1 H_SIE_IntStat_0 H_FrameIntStat H_FIFO_IntStat H_CH0IntStat H_CHrIntStat')]),
  interrupts([0x03, 4, 'CPU_IntStat', 'DMA and RAM read'], 11,
    flags('w1c', 7, 'RAM_RdCmp - - - DMA1_CountUp DMA1_Cmp DMA0_CountUp DMA0_Cmp')),
  interrupts([0x04, 5, 'IDE_IntStat', 'IDE'], 12,
    flags('w1c', 7, 'IDE_RegCmp IDE_RegErr IDE_SeqWrRegCmp CompleteINTRQ - IDE_Cmp DetectINTRQ DetectTerm')),
  interrupts([0x05, 6, 'MediaFIFO_IntStat', 'Media FIFO'], 13, [field('w1c', 6, 'MediaIDE_Cmp'), FIFO_LEVEL_STATUS]),
];

// prettier-ignore
const SYSTEM = [
  register([0x20, 15, 'RevisionNum', 'Silicon revision'], [field('r', [7, 0], 'RevisionNum')], { ...ALWAYS, reset: 0x50 }),
  register([0x21, 16, 'ChipReset', 'Software reset'], [field('pulse', 0, 'AllReset')], ALWAYS),
  register([0x22, 17, 'PM_Control_0', 'Power state request'],
    flags('go', 7, 'GoSLEEP GoSNOOZE GoActive60 GoActDevice GoActHost'), ALWAYS),
  register([0x23, 18, 'PM_Control_1', 'Present power state'],
    [field('r', [3, 0], 'PM_State', { values: POWER_STATE_CODES })], ALWAYS),
  multiByte([0x24, 19, 'WakeupTim', 'Oscillator start-up wait'], field('rw', [15, 0], 'WakeupTim'), ALWAYS),
  register([0x26, 21, 'H_USB_Control', 'Host port power switch'], [field('rw', 7, 'VBUS_Enb')], ALWAYS),
  register([0x27, 22, 'H_XcvrControl', 'Host transceiver mode'],
    [flags('rw', 7, 'TermSelect RemoveRPD'), field('rw', [5, 4], 'XcvrSelect', { values: SPEEDS }), OP_MODE],
    { ...ALWAYS, reset: 0x91 }),
  register([0x28, 23, 'D_USB_Status', 'Device port lines and speed'],
    [field('r', 7, 'VBUS', LIVE), field('rw', 6, 'FSxHS', { writeIn: ['ActDevice'] }), LINE_STATE], { unknown: 0x40 }),
  register([0x29, 24, 'H_USB_Status', 'Host port lines and power fault'], [field('r', 7, 'VBUS_State', LIVE), LINE_STATE]),
  register([0xb1, 139, 'HostDeviceSel', 'Choice of register map'], [field('rw', 0, 'HOSTxDEVICE')], ALWAYS),
  register([0xb3, 141, 'ModeProtect', 'Lock on ChipConfig and the clock choice'],
    [field('rw', [7, 0], 'ModeProtect', { values: { Unlocked: 0x56 } })], { ...ALWAYS, reset: 0x56 }),
  register([0xb5, 143, 'ClkSelect', 'Crystal, port count and IDE termination'],
    flags('rw', 7, 'xActIDE_Term xActIDE_DD_Term - - - - PORT1x2 ClkSelect'), { ...ALWAYS, reset: 0x41 }),
  register([0xb7, 145, 'ChipConfig', 'CPU bus mode and pin polarities'],
    flags('rw', 7, 'IntLevel IntMode DREQ_Level DACK_Level CS_Mode CPU_Endian BusMode Bus8x16'), ALWAYS),
  register([0xb9, 147, 'CPU_ChgEndian', 'A read puts CPU_Endian into effect'],
    [field('r', [7, 0], 'CPU_ChgEndian')], { ...ALWAYS, ...PORT }),
];

// prettier-ignore
const FIFO_AND_RAM = [
  byteRun([0x30, 26, 'FIFO_Rd', 'FIFO read port'], 2, 'r', PORT),
  byteRun([0x32, 28, 'FIFO_Wr', 'FIFO write port'], 2, 'w', PORT),
  multiByte([0x34, 30, 'FIFO_RdRemain', 'Bytes that the CPU can read'], field('r', [12, 0], 'RdRemain'),
    { ...LATCHED, flag: field('r', 7, 'RdRemainValid') }),
  multiByte([0x36, 32, 'FIFO_WrRemain', 'Bytes that the CPU can write'], field('r', [12, 0], 'WrRemain'), LATCHED),
  register([0x38, 34, 'FIFO_ByteRd', 'FIFO read port for single bytes'], [field('r', [7, 0], 'FIFO_ByteRd')], PORT),
  multiByte([0x40, 36, 'RAM_RdAdrs', 'Where a RAM read starts'], field('rw', [12, 2], 'RAM_RdAdrs'), NEEDS_USB_CLOCK),
  register([0x42, 38, 'RAM_RdControl', 'Start of a RAM read'], flags('go', 7, 'RAM_GoRdCBW_CSW RAM_GoRd'), NEEDS_USB_CLOCK),
  register([0x43, 39, 'RAM_RdCount', 'Length of a RAM read'],
    [field('rw', [5, 2], 'RAM_RdCount', { valueLsb: 2 })], NEEDS_USB_CLOCK),
  multiByte([0x44, 40, 'RAM_WrAdrs', 'Where the RAM door writes next'], field('rw', [12, 0], 'RAM_WrAdrs'),
    { ...NEEDS_USB_CLOCK, ...LATCHED }),
  byteRun([0x46, 42, 'RAM_WrDoor', 'RAM write port'], 2, 'w', { ...NEEDS_USB_CLOCK, ...PORT }),
  register([0x48, 44, 'MediaFIFO_Control', 'Empties the media FIFO'], [field('pulse', 0, 'MediaFIFO_Clr')]),
  register([0x49, 45, 'ClrAllMediaFIFO_Join', 'Parts ports from the media FIFO'], joinClears(MEDIA_JOINS)),
  register([0x4a, 46, 'MediaFIFO_Join', 'Ports joined to the media FIFO'], MEDIA_JOINS),
  byteRun([0x50, 49, 'RAM_Rd', 'Result of a RAM read'], 32, 'r', NEEDS_USB_CLOCK),
];

// prettier-ignore
function dmaChannel(dma: string, base: number, section: number): RegisterDraft[] {
  return [
    register([base + 1, section, `${dma}_Config`, `${dma} mode`], [
      flags('rw', 7, 'FreeRun DMA_Mode - - ActiveDMA'),
      field('rw', [1, 0], 'ReqAssertCount', { values: { Normal: 0, Bytes16: 1, Bytes32: 2, Bytes64: 3 } }),
    ], { uncertain: 0x08 }),
    register([base + 2, section + 1, `${dma}_Control`, `${dma} start, stop and direction`],
      [field('r', 7, 'DMA_Running'), field('rw', 3, 'Dir'), flags('pulse', 4, 'CounterClr - - DMA_Stop DMA_Go')]),
    multiByte([base + 4, section + 3, `${dma}_Remain`, `Data or room in the FIFO of ${dma}`],
      field('r', [12, 0], 'DMA_Remain'), LATCHED),
    multiByte([base + 8, section + 6, `${dma}_Count`, `${dma} byte count`], field('rw', [31, 0], 'DMA_Count'), LATCHED),
    byteRun([base + 0xc, section + 10, `${dma}_RdData`, `${dma} read port`], 2, 'r', PORT),
    byteRun([base + 0xe, section + 12, `${dma}_WrData`, `${dma} write port`], 2, 'w', PORT),
  ].flat();
}

// prettier-ignore
const IDE = [
  register([0x90, 111, 'IDE_Status', 'IDE lines, 1 while asserted'],
    flags('r', 7, 'DMARQ DMACK INTRQ IORDY - - PDIAG DASP', { live: true })),
  register([0x91, 112, 'IDE_Control', 'IDE transfer start and direction'],
    [field('pulse', 6, 'IDE_Clr'), field('rw', 3, 'Dir'), field('go', 0, 'IDE_Go')]),
  register([0x92, 113, 'IDE_Config_0', 'IDE bus reset and transfer mode'],
    [flags('go', 7, 'IDE_BusReset IDE_LongBusReset'), flags('rw', 1, 'Ultra DMA')], { uncertain: 0x03 }),
  register([0x93, 114, 'IDE_Config_1', 'IDE outputs, DMA options and byte order'],
    flags('rw', 7, 'ActiveIDE DelayStrobe - InterLock - Swap'), { reset: 0x04 }),
  register([0x94, 115, 'IDE_Rmod', 'IDE strobe widths for registers'],
    [field('rw', [7, 4], 'RegisterAssertPulseWidth'), field('rw', [3, 0], 'RegisterNegatePulseWidth')]),
  register([0x95, 116, 'IDE_Tmod', 'IDE strobe widths for data'],
    [field('rw', [7, 4], 'TransferAssertPulseWidth'), field('rw', [3, 0], 'TransferNegatePulseWidth')]),
  register([0x96, 117, 'IDE_Umod', 'Ultra DMA cycle time'], [field('rw', [3, 0], 'UltraDMA_Cycle')]),
  multiByte([0x9a, 119, 'IDE_CRC', 'Ultra DMA CRC'], field('rw', [15, 0], 'IDE_CRC'), LATCHED),
  multiByte([0x9d, 122, 'IDE_Count', 'IDE byte count'], field('rw', [23, 1], 'IDE_Count'), LATCHED),
  register([0xa0, 125, 'IDE_RegAdrs', 'One access to a drive register'],
    [flags('go', 7, 'IDE_WrReg IDE_RdReg'), field('rw', [3, 0], 'IDE_RegAddress')]),
  byteRun([0xa2, 127, 'IDE_RdRegValue', 'Value read from the drive'], 2, 'r',
    { latchGroup: ['IDE_RdRegValue_0', 'IDE_RdRegValue_1'] }),
  byteRun([0xa4, 129, 'IDE_WrRegValue', 'Value to write to the drive'], 2, 'rw'),
  register([0xa6, 131, 'IDE_SeqWrRegControl', 'Runs or drops the queued drive writes'],
    [field('go', 7, 'IDE_SeqWrReg'), field('pulse', 6, 'IDE_SeqWrRegClr')]),
  register([0xa7, 132, 'IDE_SeqWrRegCnt', 'Bytes queued for the drive'], [field('r', [4, 0], 'IDE_SeqWrRegCnt')]),
  register([0xa8, 133, 'IDE_SeqWrRegAdrs', 'Address of the next queued write'], [field('w', [3, 0], 'IDE_SeqRegAddress')], PORT),
  register([0xa9, 134, 'IDE_SeqWrRegValue', 'Queues a byte for the drive'], [field('w', [7, 0], 'IDE_SeqWrRegValue')], PORT),
  register([0xac, 136, 'IDE_RegConfig', 'Automatic read of the drive status'], [field('rw', 7, 'EnAutoStsRd')]),
];

export const SHARED_MAP = completeMap('shared', [
  ...INTERRUPTS,
  ...SYSTEM,
  ...FIFO_AND_RAM,
  dmaChannel('DMA0', 0x70, 82),
  dmaChannel('DMA1', 0x80, 97),
  ...IDE,
]);
