import { test } from 's1r72v05-cosim/vitest';
import { describe, expect } from 'vitest';
import { CHANNELS, Condition, outcome, Status, traffic } from './testing/channels.js';
import { startRead } from './testing/endpoints.js';

const { TotalSizeCmp, TranACK, TranErr, ChangeCondition } = Status;

describe.for(CHANNELS)('%s', (channel) => {
  test('NOERROR: a short packet that uses up TotalSize', async ({ bench }) => {
    const { before } = await startRead(bench, channel, [1, 2, 3], 3);
    expect(await outcome(bench, channel)).toEqual({
      status: TotalSizeCmp | TranACK,
      condition: Condition.NOERROR,
      left: 0,
      toggle: before ^ 1,
      tranGo: 0,
    });
  });

  test('NOERROR again, once a retry succeeds', async ({ bench }) => {
    await startRead(bench, channel, [1], 1, { kind: 'silence' });
    expect(await outcome(bench, channel)).toMatchObject({
      status: TotalSizeCmp | TranACK | TranErr,
      condition: Condition.NOERROR,
    });
  });

  test('STALL', async ({ bench }) => {
    const { before } = await startRead(bench, channel, [1], 1, { kind: 'stall' });
    expect(await outcome(bench, channel)).toEqual({
      status: ChangeCondition,
      condition: Condition.STALL,
      left: 1,
      toggle: before,
      tranGo: 0,
    });
  });

  test('DATAOVERRUN: more than TotalSize is neither acknowledged nor kept', async ({ bench }) => {
    const { host, wire, before } = await startRead(bench, channel, [1, 2, 3], 2);
    expect(await outcome(bench, channel)).toEqual({
      status: ChangeCondition,
      condition: Condition.DATAOVERRUN,
      left: 2,
      toggle: before,
      tranGo: 0,
    });
    expect(await host.drain(channel)).toHaveLength(0);
    expect(traffic(wire)).not.toContain('ACK');
  });

  test('DATAUNDERRUN: a short packet is acknowledged and kept', async ({ bench }) => {
    const { host, wire, before } = await startRead(bench, channel, [1, 2, 3], 100);
    expect(await outcome(bench, channel)).toEqual({
      status: ChangeCondition,
      condition: Condition.DATAUNDERRUN,
      left: 97,
      toggle: before ^ 1,
      tranGo: 0,
    });
    expect([...(await host.drain(channel))]).toEqual([1, 2, 3]);
    expect(traffic(wire).at(-1)).toBe('ACK');
  });

  test('RETRYERROR: the third error on end stops the transfer', async ({ bench }) => {
    const { wire, before } = await startRead(bench, channel, [1], 1, { kind: 'silence', times: Infinity });
    expect(await outcome(bench, channel)).toEqual({
      status: TranErr | ChangeCondition,
      condition: Condition.RETRYERROR,
      left: 1,
      toggle: before,
      tranGo: 0,
    });
    await bench.wait('2ms');
    expect(traffic(wire)).toHaveLength(3);
  });

  test('a stop after a NAK does not show the code of an earlier transfer', async ({ bench }) => {
    const { device } = await startRead(bench, channel, [1], 1, { kind: 'stall' });
    expect((await outcome(bench, channel)).condition).toBe(Condition.STALL);
    device.injectFault({ kind: 'nak', times: Infinity });
    const config = await bench.cpu.read8(`H_${channel}Config_0`);
    await bench.cpu.write8(`H_${channel}Config_0`, config | 1);
    await bench.wait('100us');
    await bench.cpu.write8(`H_${channel}Config_0`, config);
    expect(await outcome(bench, channel)).toMatchObject({
      status: ChangeCondition,
      condition: Condition.NOERROR,
    });
  });
});
