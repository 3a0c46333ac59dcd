import { AUTO_MODES } from '../usb/host-port.js';
import {
  areaBound,
  CONTROL_PIPE_JOINS,
  FIFO_STATUS,
  joinClears,
  JOINS,
  SPEEDS,
  TEST_MODES,
} from './common-fields.js';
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

const CHANNELS = ['CH0', 'CHa', 'CHb', 'CHc', 'CHd', 'CHe'];
const READ_IN_ACT_HOST: Power = { readIn: ['ActHost'] };

const HOST_STATES = {
  IDLE: 1,
  WAIT_CONNECT: 2,
  DISABLED: 3,
  RESET: 4,
  OPERATIONAL: 5,
  SUSPEND: 6,
  RESUME: 7,
};
const CONDITION_CODES = { NOERROR: 0, STALL: 1, DATAOVERRUN: 2, DATAUNDERRUN: 3, RETRYERROR: 4 };

const CHANNEL_STATUS = flags('w1c', 7, 'TotalSizeCmp TranACK TranErr ChangeCondition');
const SUPPORT_STATUS = [
  flags('w1c', 1, 'CTL_SupportCmp CTL_SupportStop'),
  flags('w1c', 1, 'BO_SupportCmp BO_SupportStop'),
];

// prettier-ignore
const INTERRUPTS = [
  interrupts([0xe0, 1, 'H_SIE_IntStat_0', 'Host port event'], 13,
    flags('w1c', 4, 'DetectCon DetectDiscon DetectRmtWkup DetectDevChirpOK DetectDevChirpNG')),
  interrupts([0xe1, 2, 'H_SIE_IntStat_1', 'Host state change'], 14, flags('w1c', 3, 'DisabledCmp ResumeCmp SuspendCmp ResetCmp')),
  interrupts([0xe2, 3, 'H_FIFO_IntStat', 'Host FIFO'], 15, FIFO_STATUS),
  interrupts([0xe3, 4, 'H_FrameIntStat', 'Host frame'], 16, flags('w1c', 2, 'PortErr FrameNumOver SOF')),
  interrupts([0xe4, 5, 'H_CHrIntStat', 'CHa to CHe'], 17,
    flags('summary', 4, 'H_CHeIntStat H_CHdIntStat H_CHcIntStat H_CHbIntStat H_CHaIntStat')),
  ...CHANNELS.map((ch, i) =>
    interrupts([0xe5 + i, 6 + i, `H_${ch}IntStat`, ch], 18 + i, [CHANNEL_STATUS, SUPPORT_STATUS[i] ?? []])),
];

// prettier-ignore
const CONTROL = [
  register([0x100, 25, 'H_Reset', 'Holds the host transceiver in reset'], [field('rw', 0, 'ResetHTM')],
    { ...ALWAYS, reset: 0x01, uncertain: 0x01 }),
  register([0x102, 27, 'H_NegoControl_0', 'Host state and the request to change it'], [
    field('go', 7, 'AutoModeCancel'),
    field('r', [6, 4], 'HostState', { values: HOST_STATES }),
    field('w', [3, 0], 'AutoMode', { values: AUTO_MODES }),
  ], { reset: 0x10, unknown: 0x0f }),
  register([0x104, 29, 'H_NegoControl_1', 'Host port speed and detection options'], [
    field('rw', [5, 4], 'PortSpeed', { values: SPEEDS, ...READ_IN_ACT_HOST }),
    flags('rw', 1, 'DisChirpFinish RmtWkupDetEnb'),
  ], { reset: 0x10 }),
  register([0x106, 31, 'H_USB_Test', 'Host test modes'], [TEST_MODES, field('rw', 4, 'Test_Force_Enable')]),
  register([0x108, 33, 'H_CHnControl', 'Empties all FIFOs or that of CH0'], flags('pulse', 5, 'AllFIFO_Clr - - - - CH0FIFO_Clr')),
  register([0x109, 34, 'H_CHrFIFO_Clr', 'Empties channel FIFOs'],
    flags('pulse', 4, 'CHeFIFO_Clr CHdFIFO_Clr CHcFIFO_Clr CHbFIFO_Clr CHaFIFO_Clr')),
  register([0x10a, 35, 'H_ClrAllCHnJoin', 'Parts ports from every channel'], joinClears(JOINS)),
  multiByte([0x11e, 46, 'H_FrameNumber', 'Last frame number sent'], field('rw', [10, 0], 'FrameNumber'),
    { latched: true, reset: 0x7ff, ...READ_IN_ACT_HOST }),
];

// prettier-ignore
const HIGH_SPEED_SUSPEND = [
  register([0x1f5, 0, 'H_Protect', 'Stops SOFs and unlocks PortSpeed'],
    [field('rw', 3, 'PortSpeedWrEnb'), field('rw', [1, 0], 'TranEnb', { values: { STOP: 1 } })]),
  register([0x1f6, 0, 'H_Monitor', 'Whether SOFs are being sent'], [field('r', 0, 'TranRunning')]),
].map((draft) => ({ ...draft, section: 'Appendix D' }));

/** What every channel has. The manual's sections are not evenly spaced, so the caller gives three of them. */
// prettier-ignore
function channel(i: number, configSection: number, hubSection: number, codeSection: number): RegisterDraft[] {
  const ch = CHANNELS[i];
  const base = 0x120 + 0x10 * i;
  return [
    register([base, configSection, `H_${ch}Config_0`, `${ch} start, toggle and speed`], [
      field('rw', [7, 4], 'ACK_Cnt'),
      field('rw', [3, 2], 'SpeedMode', { values: SPEEDS }),
      field('rw', 1, 'Toggle'),
      field('go', 0, 'TranGo'),
    ], { uncertain: ch === 'CHa' ? 0x10 : 0 }),
    register([base + 8, hubSection, `H_${ch}HubAdrs`, `${ch} hub and port for splits`],
      [field('rw', [7, 4], 'HubAdrs'), field('rw', [2, 0], 'Port')]),
    register([base + 9, hubSection + 1, `H_${ch}FuncAdrs`, `${ch} device address and endpoint`],
      [field('rw', [7, 4], 'FuncAdrs'), field('rw', [3, 0], 'EP_Number')]),
    register([base + 0xe, codeSection, `H_${ch}ConditionCode`, `How the last transaction of ${ch} ended`],
      [field('r', [6, 4], 'ConditionCode', { values: CONDITION_CODES })], { uncertain: 0x70 }),
    register([base + 0xf, codeSection + 1, `H_${ch}Join`, `Ports joined to ${ch}`], i === 0 ? CONTROL_PIPE_JOINS : JOINS),
    areaBound([0x180 + 4 * i, 138 + 4 * i, `H_${ch}StartAdrs`, `Start of the FIFO of ${ch}`], 'StartAdrs'),
    areaBound([0x182 + 4 * i, 140 + 4 * i, `H_${ch}EndAdrs`, `End of the FIFO of ${ch}`], 'EndAdrs'),
  ].flat();
}

// prettier-ignore
const CONTROL_CHANNEL = [
  channel(0, 48, 55, 60),
  byteRun([0x110, 37, 'H_CH0SETUP', 'SETUP packet to send'], 8, 'rw'),
  register([0x121, 49, 'H_CH0Config_1', 'CH0 token'], [field('rw', [7, 6], 'TID', { values: { SETUP: 0, OUT: 1, IN: 2 } })]),
  register([0x123, 51, 'H_CH0MaxPktSize', 'CH0 largest packet'], [field('rw', [6, 0], 'MaxPktSize')], { swappedAddress: 0x122 }),
  multiByte([0x126, 53, 'H_CH0TotalSize', 'CH0 bytes to move'], field('rw', [15, 0], 'TotalSize'), { latched: true }),
  register([0x12b, 58, 'H_CTL_SupportControl', 'Automatic control transfer'], [
    field('rw', [5, 4], 'CTL_SupportState', { values: { Idle: 0, Setup: 1, Data: 2, Status: 3 } }),
    field('go', 0, 'CTL_SupportGo')]),
];

/** What channels a to e have beyond `channel`. Channel a does bulk transfers only, so it has no TranType. */
// prettier-ignore
function dataChannel(i: number, section: number): RegisterDraft[] {
  const ch = CHANNELS[i];
  const base = 0x120 + 0x10 * i;
  return [
    register([base + 1, section + 1, `H_${ch}Config_1`, `${ch} token and transfer options`], [
      field('rw', [7, 6], 'TID', { values: { OUT: 1, IN: 2 } }),
      ch === 'CHa' ? [] : field('rw', [5, 4], 'TranType', { values: { Bulk: 2, Interrupt: 3 } }),
      flags('rw', 3, 'AutoZerolen - - TotalSizeFree')]),
    multiByte([base + 2, section + 2, `H_${ch}MaxPktSize`, `${ch} largest packet`], field('rw', [9, 0], 'MaxPktSize')),
    multiByte([base + 4, section + 4, `H_${ch}TotalSize`, `${ch} bytes to move`], field('rw', [31, 0], 'TotalSize'), { latched: true }),
  ].flat();
}

// prettier-ignore
const BULK_ONLY_CHANNEL = [
  channel(1, 62, 70, 76),
  dataChannel(1, 62),
  register([0x13a, 72, 'H_BO_SupportControl', 'Automatic bulk-only transfer'], [
    field('rw', [5, 4], 'BO_TransportState', { values: { Idle: 0, CBW: 1, Data: 2, CSW: 3 } }),
    field('go', 0, 'BO_SupportGo')]),
  register([0x13b, 73, 'H_CSW_RcvDataSize', 'Length of the CSW received'], [field('r', [3, 0], 'CSW_RcvDataSize')]),
  ...['OUT', 'IN'].map((way, i) =>
    register([0x13c + i, 74 + i, `H_${way}_EP_Control`, `Bulk-only ${way} endpoint and toggle`],
      [field('rw', 4, `${way}_Toggle`), field('rw', [3, 0], `${way}_EP_Number`)])),
];

// prettier-ignore
function generalChannel(i: number): RegisterDraft[] {
  const ch = CHANNELS[i];
  const section = 78 + 15 * (i - 2);
  return [
    channel(i, section, section + 8, section + 13),
    dataChannel(i, section),
    multiByte([0x12a + 0x10 * i, section + 10, `H_${ch}Interval`, `${ch} polling period`], field('rw', [10, 0], 'Interval')),
  ].flat();
}

export const HOST_MAP = completeMap('host', [
  ...INTERRUPTS,
  ...CONTROL,
  ...HIGH_SPEED_SUSPEND,
  ...CONTROL_CHANNEL,
  ...BULK_ONLY_CHANNEL,
  ...[2, 3, 4, 5].map(generalChannel),
]);
