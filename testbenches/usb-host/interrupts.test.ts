import { clearFifo, enterPowerState, finishDma, joinFifo, startDma } from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { CHANNELS, configured, FETCH, statusRaised } from './testing/channels.js';
import { expectInterrupts } from './testing/interrupts.js';
import { command, mute, plugged } from './testing/port.js';
import { readBlocks, startCommand, withStick } from './testing/stick.js';

test('H_SIE_IntStat_0 and H_SIE_IntStat_1', async ({ bench }) => {
  const { link } = await plugged(bench, mute('high', { length: '8ms' }));
  await bench.cpu.write8('H_NegoControl_1', 0x02);
  await command(bench, 0x0a);
  await bench.wait('270ms');
  await command(bench, 0x0e);
  await bench.wait('6ms');
  link.remoteWakeup();
  await bench.wait('21ms');
  link.detach();
  await bench.wait('1ms');
  await expectInterrupts(bench, 'H_SIE_IntStat_0', 0x1f, 0x10);
  await expectInterrupts(bench, 'H_SIE_IntStat_1', 0x0f, 0x20);
});

test('H_FrameIntStat', async ({ bench }) => {
  // The first frame wraps the number from its reset value, and the port error stops the SOFs.
  const { host, device, bulkIn } = await configured(bench, 'high');
  device.injectFault({ kind: 'babble' });
  await host.startTransfer('CHa', bulkIn, 1);
  await bench.wait('1ms');
  await expectInterrupts(bench, 'H_FrameIntStat', 0x07, 0x08);
});

test('H_FIFO_IntStat, but for the IDE', async ({ bench }) => {
  await plugged(bench, mute('full'));
  for (const channel of [0, 1] as const) {
    await joinFifo(bench, 'CHb', 'status', `dma${channel}`);
    await startDma(bench, channel, { direction: 'write', count: 256 });
    await bench.dma[channel].write(new Uint8Array(256));
    await finishDma(bench, channel);
  }
  await clearFifo(bench, 'CHb');
  await expectInterrupts(bench, 'H_FIFO_IntStat', 0x37, 0x04);
});

test.for(CHANNELS.slice(2))('H_%sIntStat', async (channel, { bench }) => {
  const { host, device, bulkOut } = await configured(bench, 'high');
  await host.startTransfer(channel, bulkOut, 0);
  await statusRaised(bench, channel, 0x80);
  device.injectFault({ kind: 'silence', times: 3 });
  await bench.cpu.write8(`H_${channel}Config_0`, 0x01);
  await statusRaised(bench, channel, 0x10);
  await expectInterrupts(bench, `H_${channel}IntStat`, 0xf0, 0x01, 1 << (CHANNELS.indexOf(channel) - 1));
});

test('H_CH0IntStat', async ({ bench }) => {
  const { host, device } = await configured(bench, 'high');
  await host.loadSetup({ ...FETCH, length: 1 });
  for (const ending of [0x02, 0x01]) {
    await bench.cpu.write8('H_CTL_SupportControl', 0x01);
    await statusRaised(bench, 'CH0', ending);
    device.injectFault({ kind: 'silence', times: 3 });
  }
  await expectInterrupts(bench, 'H_CH0IntStat', 0xf3, 0x02);
});

test('H_CHaIntStat', async ({ bench }) => {
  const port = await withStick(bench, 'high');
  await startCommand(bench, port, readBlocks(0, 1), 512, 1);
  await statusRaised(bench, 'CHa', 0x02);
  port.stick.injectFault({ kind: 'silence', times: 3 });
  await bench.cpu.write8('H_BO_SupportControl', 0x01);
  await statusRaised(bench, 'CHa', 0x01);
  await expectInterrupts(bench, 'H_CHaIntStat', 0xf3, 0x01, 0x01);
});

// §7.6.1: why firmware must clear and disable these before it leaves ActHost.
test.for(['active60', 'actDevice'] as const)(
  'a status of the port goes on interrupting in %s',
  async (state, { bench }) => {
    await plugged(bench, mute('full'));
    await command(bench, 0x09);
    await bench.wait('210ms');
    await bench.cpu.write8('H_SIE_IntEnb_1', 0x08);
    await enterPowerState(bench, state);
    await bench.wait('1us');
    expect([
      await bench.cpu.read8('H_SIE_IntStat_0'),
      await bench.cpu.read8('H_SIE_IntStat_1'),
      bench.pin('XINT'),
    ]).toEqual([0x10, 0x08, 0]);
  },
);
