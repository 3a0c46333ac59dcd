import { enterPowerState, setHostArea } from 's1r72v05-cosim/firmware';
import { testWith } from 's1r72v05-cosim/vitest';
import { expect, vi } from 'vitest';
import { configured, FETCH, traffic } from './testing/channels.js';
import { command, event } from './testing/port.js';

const holdTransceiver = ({ cpu }) => cpu.write8('H_Reset', 0x01);

/** Stops CHb while a long packet comes in, and writes a register straight away. */
const stopThen =
  (register, value) =>
  async (bench, { host, device, bulkIn }) => {
    device.queue(0x81, new Uint8Array(64));
    await host.startTransfer('CHb', bulkIn, 128);
    await bench.wait('15us');
    await bench.cpu.write8('H_CHbConfig_0', 0x04);
    await bench.cpu.write8(register, value);
  };

/** Aborts control support while a long packet comes in, and writes a register straight away. */
const abortThen =
  (register, value) =>
  async (bench, { host, device, wire }) => {
    device.stored = new Uint8Array(128);
    await host.loadSetup({ ...FETCH, length: 128 });
    await bench.cpu.write8('H_CTL_SupportControl', 0x01);
    await bench.waitFor(() => traffic(wire).includes('IN 1.0'), '2ms');
    await bench.cpu.write8('H_CTL_SupportControl', 0x00);
    await bench.cpu.write8(register, value);
  };

// Each case starts with a configured full-speed device, and breaks one rule once.
const CASES = {
  'host-reserved-code': {
    AutoMode: (bench) => command(bench, 0x08),
    TID: (_, { host, bulkOut }) => host.startTransfer('CHb', bulkOut, 0, { token: 'SETUP' }),
    async TranType({ cpu }) {
      await cpu.write16('H_CHbMaxPktSize_H', 64);
      await cpu.write8('H_CHbConfig_1', 0x50);
      await cpu.write8('H_CHbConfig_0', 0x05);
    },
    SpeedMode: ({ cpu }) => cpu.write8('H_CH0Config_0', 0x09),
    'TID 3': ({ cpu }) => cpu.write8('H_CH0Config_1', 0xc0).then(() => cpu.write8('H_CH0Config_0', 0x05)),
  },
  'host-channel-speed': {
    SpeedMode: (_, { host, bulkOut }) => host.startTransfer('CHb', { ...bulkOut, speed: 'high' }, 0),
  },
  'host-packet-size': {
    'low-speed bulk': (_, { host, bulkOut }) =>
      host.startTransfer('CHb', { ...bulkOut, speed: 'low', maxPacketSize: 8 }, 0),
    'no bytes': (_, { host, interruptIn }) =>
      host.startTransfer('CHb', { ...interruptIn, maxPacketSize: 0 }, 0),
    control: (_, { host, control }) => host.startTransfer('CH0', { ...control, maxPacketSize: 12 }, 0),
    bulk: (_, { host, bulkOut }) => host.startTransfer('CHa', { ...bulkOut, maxPacketSize: 512 }, 0),
    interrupt: (_, { host, interruptIn }) =>
      host.startTransfer('CHb', { ...interruptIn, maxPacketSize: 65 }, 1),
  },
  'host-fifo-size': {
    area: (bench, { host, bulkIn }) =>
      setHostArea(bench, 'CHa', 0x200, 60).then(() => host.startTransfer('CHa', bulkIn, 64)),
  },
  'host-interval': {
    'three microframes': (_, { host, interruptIn }) =>
      host.startTransfer('CHb', { ...interruptIn, interval: 3 }, 1),
    mixed: (_, { host, interruptIn }) => host.startTransfer('CHb', { ...interruptIn, interval: 9 }, 1),
  },
  'host-support-registers': {
    async TotalSize(bench, { host, device }) {
      device.injectFault({ kind: 'nak', token: 'IN', times: Infinity });
      await host.loadSetup({ ...FETCH, length: 8 });
      await bench.cpu.write8('H_CTL_SupportControl', 0x01);
      await bench.wait('1ms');
      await bench.cpu.write16('H_CH0TotalSize_H', 4);
    },
  },
  'host-channel-stopping': {
    'a clear': stopThen('H_CHrFIFO_Clr', 0x02),
    'a clear of all': stopThen('H_CHnControl', 0x20),
    TotalSize: stopThen('H_CHbTotalSize_LL', 0x08),
    TranGo: stopThen('H_CHbConfig_0', 0x05),
    'a clear after an abort': abortThen('H_CHnControl', 0x01),
    'a restart after an abort': abortThen('H_CTL_SupportControl', 0x01),
  },
  'host-port-speed': {
    PortSpeed: ({ cpu }) => cpu.write8('H_Protect', 0x08).then(() => cpu.write8('H_NegoControl_1', 0x00)),
  },
  'host-cancel-first': {
    GoIDLE: (bench) => command(bench, 0x01),
    GoDISABLED: (bench) => command(bench, 0x04).then(() => command(bench, 0x03)),
    EnHS_Test: (bench) => command(bench, 0x06).then(() => bench.cpu.write8('H_USB_Test', 0x82)),
  },
  'host-late-command': {
    async 'GoOPERATIONAL after a resume'(bench) {
      await command(bench, 0x06).then(() => event(bench, 'SuspendCmp'));
      await command(bench, 0x07).then(() => event(bench, 'ResumeCmp'));
      await bench.wait('2ms').then(() => command(bench, 0x05));
    },
    async GoRESUME(bench, { link }) {
      await bench.cpu.write8('H_NegoControl_1', 0x01);
      await command(bench, 0x06).then(() => event(bench, 'SuspendCmp'));
      link.remoteWakeup();
      await bench.wait('910us').then(() => command(bench, 0x07));
    },
    async GoOPERATIONAL(bench) {
      await command(bench, 0x04).then(() => event(bench, 'ResetCmp'));
      await bench.wait('1.9ms').then(() => command(bench, 0x05));
    },
  },
  'host-test-mode': {
    async 'a channel left running'(bench, { host, bulkIn }) {
      await host.startTransfer('CHb', bulkIn, 1);
      await command(bench, 0x06).then(() => event(bench, 'SuspendCmp'));
      await host.cancel().then(() => bench.cpu.write8('H_USB_Test', 0x82));
    },
    'no test packet': (bench, { host }) =>
      host.command('GoIDLE').then(() => bench.cpu.write8('H_USB_Test', 0x81)),
    'in OPERATIONAL': (bench, { host }) => host.cancel().then(() => bench.cpu.write8('H_USB_Test', 0x82)),
    'two modes': (bench) => bench.cpu.write8('H_USB_Test', 0x86),
  },
  'host-port-error-recovery': {
    async ResetHTM(bench, { host, device, bulkIn }) {
      device.injectFault({ kind: 'babble' });
      await host.startTransfer('CHa', bulkIn, 1);
      await event(bench, 'PortErr');
      await command(bench, 0x0c).then(() => event(bench, 'ResetCmp'));
    },
  },
  'host-power-during-suspend': {
    GoSUSPENDtoOP: (bench) => command(bench, 0x0e).then(() => enterPowerState(bench, 'snooze')),
    async 'in its resume'(bench, { link }) {
      await command(bench, 0x0e).then(() => event(bench, 'SuspendCmp'));
      link.remoteWakeup();
      await event(bench, 'DetectRmtWkup').then(() => enterPowerState(bench, 'snooze'));
    },
  },
  'host-line-state-interrupt': {
    'set in OPERATIONAL': ({ cpu }) => cpu.write8('HostIntEnb', 0x40),
    async 'left set'(bench) {
      await command(bench, 0x06).then(() => event(bench, 'SuspendCmp'));
      await bench.cpu.write8('HostIntEnb', 0x40);
      expect(bench.breaches).toEqual([]);
      await command(bench, 0x0f).then(() => event(bench, 'ResumeCmp'));
    },
  },
  'host-pull-downs': {
    'set in OPERATIONAL': ({ cpu }) => cpu.write8('H_XcvrControl', 0xd0),
    async 'set while asleep in SUSPEND'(bench) {
      await command(bench, 0x06).then(() => event(bench, 'SuspendCmp'));
      await enterPowerState(bench, 'sleep');
      await bench.cpu.write8('H_XcvrControl', 0xd3);
    },
    async 'left set'(bench, { host }) {
      await host.command('GoIDLE');
      await bench.cpu.write8('H_XcvrControl', 0xd1);
      await bench.wait('1ms');
      expect(bench.breaches).toEqual([]);
      await command(bench, 0x09).then(() => event(bench, 'DisabledCmp'));
    },
  },
  'host-transceiver-reset': {
    async WAIT_CONNECT(bench) {
      await command(bench, 0x02).then(() => holdTransceiver(bench));
      await bench.wait('99ms');
      expect(bench.breaches).toEqual([]);
    },
    RESET: (bench) => holdTransceiver(bench).then(() => command(bench, 0x04)),
    OPERATIONAL: holdTransceiver,
    async SUSPEND(bench, { link }) {
      await command(bench, 0x0e).then(() => holdTransceiver(bench));
      await bench.wait('10ms');
      expect(bench.breaches).toEqual([]);
      link.remoteWakeup();
    },
    RESUME: (bench) => command(bench, 0x07).then(() => holdTransceiver(bench)),
    async 'a test mode'(bench, { host }) {
      await command(bench, 0x03).then(() => host.cancel());
      await holdTransceiver(bench).then(() => bench.cpu.write8('H_USB_Test', 0x82));
    },
  },
};

const test = testWith({ rules: 'warn', targets: ['lockstep', 'follow', 'model'] });

for (const [rule, cases] of Object.entries(CASES)) {
  for (const [name, breakIt] of Object.entries(cases)) {
    test(`${rule}: ${name}`, async ({ bench }) => {
      vi.spyOn(console, 'warn').mockImplementation(() => {});
      await breakIt(bench, await configured(bench, 'full'));
      await bench.wait('2ms');
      expect(bench.breaches).toMatchObject([{ rule }]);
    });
  }
}
