import type { Rule } from '../../spec/rules.js';

/** What the manual forbids device firmware to do. */
export const USB_DEVICE_RULES = {
  busDetectWithAutoNego: {
    name: 'bus-detect-with-auto-nego',
    summary: 'DisBusDetect stays 0 while EnAutoNego is 1.',
    section: '7.5.23',
  },
  goBitWithAutoNego: {
    name: 'go-bit-with-auto-nego',
    summary: 'Firmware leaves GoChirp and RestoreUSB alone while EnAutoNego is 1.',
    section: '7.5.23',
  },
  chirpOutsideReset: {
    name: 'chirp-outside-reset',
    summary: 'GoChirp is set during a bus reset, with TermSelect and XcvrSelect at full speed.',
    section: '6.2.7.11.5',
  },
  chirpTooLate: {
    name: 'chirp-too-late',
    summary: "The device's chirp ends within 7 ms of the start of the bus reset.",
    section: '6.2.7.11.5',
    isStrict: true,
  },
  onePortReset: {
    name: 'device-one-port-reset',
    summary: 'In 1-port mode the device needs ResetHTM at 0, as well as ResetDTM.',
    section: 'Appendix C',
    isStrict: true,
  },
  restoreUnknownSpeed: {
    name: 'restore-unknown-speed',
    summary: 'FSxHS has been set, by firmware at the attach or by a chirp, before RestoreUSB returns to it.',
    section: '7.4.23',
  },
  wakeupTooEarly: {
    name: 'wakeup-too-early',
    summary: 'The bus has been idle for 5 ms before SendWakeup is set.',
    section: '6.2.7.11.6',
  },
  wakeupLength: {
    name: 'wakeup-length',
    summary: 'SendWakeup stays set for 1 to 15 ms.',
    section: '7.5.23',
  },
  endpointOverlap: {
    name: 'endpoint-overlap',
    summary: 'No two enabled endpoints have the same number and direction.',
    section: '7.5.57',
  },
  endpointConfig: {
    name: 'endpoint-config',
    summary:
      'An enabled endpoint has a number from 1 to 15, and one with bulk-only support has IntEP_Mode 0.',
    section: '7.5.57',
    isStrict: true,
  },
  endpointArea: {
    name: 'endpoint-area',
    summary:
      "An endpoint's FIFO shares no RAM with EP0, a descriptor reply, or a CBW or CSW area that is in use.",
    section: '7.5.76, 7.5.86',
    isStrict: true,
  },
  endpointMaxSize: {
    name: 'endpoint-max-size',
    summary: 'An endpoint in use has a MaxSize that its speed allows and that its FIFO can hold.',
    section: '7.5.48, 7.5.55, 7.5.86',
  },
  endpointAgainstCpu: {
    name: 'endpoint-against-cpu',
    summary: 'No data moves on an OUT endpoint joined to CPU_Wr, or on an IN endpoint that the CPU reads.',
    section: '6.6.1.5.6',
  },
  endpointAgainstTransfer: {
    name: 'endpoint-against-transfer',
    summary: 'No data moves on an OUT endpoint that DMA or IDE writes, or on an IN endpoint that they read.',
    section: '6.6.1.5.6',
    isStrict: true,
  },
  writeAfterShortPacket: {
    name: 'write-after-short-packet',
    summary: 'Nothing is written to the FIFO of an IN endpoint while its EnShortPkt is set.',
    section: '7.5.50, 7.5.59',
  },
  twoBulkOnlyEndpoints: {
    name: 'two-bulk-only-endpoints',
    summary: 'Bulk-only support is on for at most one endpoint of each direction.',
    section: '6.2.6',
  },
  testModeSetup: {
    name: 'device-test-mode-setup',
    summary: 'A test mode starts with bus detection and auto-negotiation off, and with what that mode needs.',
    section: '7.5.27',
  },
} as const satisfies Record<string, Rule>;
