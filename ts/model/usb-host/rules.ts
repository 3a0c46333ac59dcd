import type { Rule } from '../../spec/rules.js';

export const HOST_RULES = {
  reservedCode: {
    name: 'host-reserved-code',
    summary: 'AutoMode, SpeedMode, TID and TranType must not be given reserved codes.',
    section: '7.6.27',
    anyLatency: true,
  },
  channelSpeed: {
    name: 'host-channel-speed',
    summary: "A channel's SpeedMode must be that of its device, which cannot be faster than the port.",
    section: '7.6.48',
    anyLatency: true,
  },
  packetSize: {
    name: 'host-packet-size',
    summary: "A channel's MaxPktSize must be one that its speed and transfer type allow.",
    section: '7.6.51',
    anyLatency: true,
  },
  fifoSize: {
    name: 'host-fifo-size',
    summary: "A channel's FIFO must hold at least one packet of MaxPktSize.",
    section: '6.3.1.2',
    anyLatency: true,
  },
  interval: {
    name: 'host-interval',
    summary: 'Interval must be 1, 2 or 4 microframes, or a whole number of frames.',
    section: '7.6.88',
    anyLatency: true,
  },
  supportRegisters: {
    name: 'host-support-registers',
    summary:
      'A running support function owns TranGo, Toggle, TID and TotalSize, and on CHa also TotalSizeFree and EP_Number.',
    section: '6.3.4.3',
  },
  stopFirst: {
    name: 'host-channel-stopping',
    summary:
      'After TranGo or SupportGo is cleared, the status of the stop must come before the channel is set up again or its FIFO is cleared, since a transaction under way still ends.',
    section: '7.6.48',
  },
  cancelFirst: {
    name: 'host-cancel-first',
    summary: 'AutoModeCancel must have finished before GoIDLE, a test mode, or GoDISABLED during a reset.',
    section: '7.6.27',
    anyLatency: true,
  },
  lateCommand: {
    name: 'host-late-command',
    summary:
      'GoRESUME must follow a remote wakeup, and GoOPERATIONAL a reset or a resume, in the time that USB allows.',
    section: '6.3.9.1.5',
    anyLatency: true,
  },
  testMode: {
    name: 'host-test-mode',
    summary:
      'One test mode is entered at a time, from a port that is not in use, with every channel stopped.',
    section: '7.6.31',
    anyLatency: true,
  },
  portErrorRecovery: {
    name: 'host-port-error-recovery',
    summary: 'After a port error, the transceiver must be reset with ResetHTM.',
    section: '6.3.9.2.5',
    anyLatency: true,
  },
  transceiverReset: {
    name: 'host-transceiver-reset',
    summary: 'ResetHTM, and in 1-port mode ResetDTM too, must be 0 for the host to drive or detect anything.',
    section: '7.6.25',
    anyLatency: true,
  },
  powerDuringSuspend: {
    name: 'host-power-during-suspend',
    summary: 'The power state must not change while GoSUSPENDtoOP runs.',
    section: '6.3.9.3.11',
    anyLatency: true,
  },
  portSpeed: {
    name: 'host-port-speed',
    summary: 'PortSpeed must not be changed while SOFs are sent: TranEnb stops them first.',
    section: 'Appendix D',
    isStrict: true,
  },
  pullDowns: {
    name: 'host-pull-downs',
    summary: 'RemoveRPD must be 0 while the host is in use.',
    section: '7.4.22',
    anyLatency: true,
  },
  lineStateInterrupt: {
    name: 'host-line-state-interrupt',
    summary: 'EnLineStateChanged must be 0 while the host runs, or its own traffic keeps interrupting.',
    section: '6.1.2.1.2',
  },
} as const satisfies Record<string, Rule>;
