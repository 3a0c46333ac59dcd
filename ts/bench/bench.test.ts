import { afterEach, describe, expect, test, vi } from 'vitest';
import { ContentionError, createBench, RuleError, TimeoutError } from '../index.js';

const modelBench = (options = {}) => createBench({ target: 'model', ...options });
const breakARule = (bench) => bench.cpu.write8('H_USB_Control', 0x01);

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

test('a new bench has a chip fresh from reset', async () => {
  const bench = await modelBench();
  expect(bench.register('ModeProtect')).toBe(0x56);
  expect(['XINT', 'XRESET', 'CD', 'CA', 'VBUSFLG_A'].map((pin) => bench.pin(pin))).toEqual([
    1,
    1,
    'z',
    'z',
    1,
  ]);
  expect(await bench.finish()).toMatchObject({ target: 'model', seed: 1, cycles: bench.cycle, breaches: 0 });
});

test('a wait with a limit of 0 looks at this cycle alone', async () => {
  const bench = await modelBench();
  const start = bench.cycle;
  await bench.waitFor(() => true, 0);
  await expect(bench.waitFor(() => bench.cycle > start, 0)).rejects.toThrow(TimeoutError);
  expect(bench.cycle).toBe(start);
  await bench.finish();
});

test('tasks run side by side in simulated time', async () => {
  const bench = await modelBench();
  const start = bench.cycle;
  const ends = await Promise.all(
    [
      bench.wait('1us'),
      bench.cpu.read8(0xb3),
      bench.cpu.read8(0xb5),
      bench.waitFor(() => bench.cycle === start + 7),
    ].map((operation) => operation.then(() => bench.cycle - start)),
  );
  expect(ends).toEqual([60, 5, 10, 7]);
  await bench.finish();
});

test('the seed decides the noise and bench.random', async () => {
  const draw = async (seed) => {
    const bench = await modelBench({ seed, rules: 'off' });
    const drawn = [bench.random.bits(), await bench.cpu.read16(0xc0), await bench.cpu.read16(0xc0)];
    await bench.finish();
    return drawn;
  };
  const [first, again, other] = [await draw(5), await draw(5), await draw(6)];
  expect(again).toEqual(first);
  expect(other.filter((value) => first.includes(value))).toEqual([]);
});

describe('finish', () => {
  test('lets a write that nobody awaited take effect', async () => {
    const bench = await modelBench();
    breakARule(bench).catch(() => {});
    await expect(bench.finish()).rejects.toThrow(RuleError);
  });

  test('drops a background task that never ends', async () => {
    const bench = await modelBench();
    bench.spawn(async () => {
      for (;;) await bench.cpu.read8('RevisionNum');
    });
    expect((await bench.finish()).cycles).toBeLessThan(50);
  });

  test('warns of a task that nobody awaited', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const bench = await modelBench();
    await Promise.race([bench.wait(5), bench.waitFor(() => false, undefined, 'a miracle')]);
    await bench.finish();
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('waiting for a miracle'));
    warn.mockRestore();
  });

  test('gives the same answer twice, and nothing works after it', async () => {
    const bench = await modelBench();
    expect(await bench.finish()).toBe(await bench.finish());
    await expect(bench.cpu.read8(0)).rejects.toThrow('has finished');
    await expect(bench.wait(1)).rejects.toThrow('has finished');
    expect(() => bench.pin('XINT')).toThrow('has finished');
    expect(() => bench.drive('VBUS_B', 1)).toThrow('has finished');
  });
});

describe('failures', () => {
  test('a breach names rule, register and cycle, and no catch swallows it', async () => {
    const bench = await modelBench();
    await breakARule(bench);
    const cycle = bench.cycle - 1;
    const error = await bench.wait(1).catch((caught) => caught);
    expect(error).toMatchObject({ name: 'RuleError', subject: 'H_USB_Control', cycle });
    expect(error.message).toContain(`Rule "${error.rule}" broken at cycle ${cycle} by H_USB_Control`);
    expect(() => bench.register('MainIntStat')).toThrow(error);
    await expect(bench.finish()).rejects.toBe(error);
  });

  test.for([
    ['warn', 12, 2],
    ['off', 0, 0],
  ])("rules: '%s' lists %i of 12 breaches, and carries on", async ([rules, listed, printed]) => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const bench = await modelBench({ rules });
    for (let i = 0; i < 12; i++) await breakARule(bench);
    expect((await bench.finish()).breaches).toBe(listed);
    expect(bench.breaches).toHaveLength(listed);
    expect(warn).toHaveBeenCalledTimes(printed);
  });

  test('driving CD against a read fails, whatever the rules', async () => {
    const bench = await modelBench({ rules: 'off' });
    for (const pin of ['CA', 'CD', 'XCS', 'XRD']) bench.drive(pin, 0);
    const { cycle } = bench;
    await expect(bench.wait(10)).rejects.toThrow(ContentionError);
    await expect(bench.finish()).rejects.toMatchObject({ signal: 'CD', cycle });
  });

  test('the budget ends a wait that never would, and names it', async () => {
    const bench = await modelBench({ budget: '1ms' });
    const message = /budget of 60000 cycles waiting for .*XINT/;
    await expect(bench.waitFor(() => bench.pin('XINT') === 0)).rejects.toThrow(message);
    await expect(bench.finish()).rejects.toThrow(message);
  });

  test("a waitFor's own limit can be caught", async () => {
    const bench = await modelBench();
    await expect(bench.waitFor(() => false, 100)).rejects.toThrow(TimeoutError);
    await expect(bench.finish()).resolves.toBeDefined();
  });

  test('an error in a spawned task fails the run', async () => {
    const bench = await modelBench();
    bench.spawn(() => bench.wait(5).then(() => Promise.reject(new Error('scoreboard'))));
    await expect(bench.wait(100)).rejects.toThrow('scoreboard');
    await expect(bench.finish()).rejects.toThrow('scoreboard');
  });
});

describe('bad input', () => {
  test.for([
    [{ targte: 'model' }, 'There is no bench option "targte". Did you mean "target"?'],
    [{ cpu: { endain: 'big' } }, '"cpu.endain". Did you mean "endian"?'],
    [{ cpu: { bus: '16bit' } }, /"cpu.bus".*"strobe16"/],
    [{ seed: 1.5 }, '"seed"'],
    [{ chunkCycles: 0 }, '"chunkCycles"'],
    [{ budget: 'long' }, '"long" is not a duration'],
  ])('options %j', async ([options, message]) => {
    await expect(modelBench(options)).rejects.toThrow(message);
  });

  test('a variable', async () => {
    vi.stubEnv('COSIM_SEED', 'abc');
    await expect(modelBench()).rejects.toThrow('COSIM_SEED is "abc", but must be a whole number');
  });

  test('calls', async () => {
    const bench = await modelBench();
    expect(() => bench.pin('XINTT')).toThrow('Did you mean "XINT"?');
    expect(() => bench.drive('XINT', 0)).toThrow('is an output');
    expect(() => bench.drive('core_op', 1)).toThrow('There is no pin "core_op"');
    expect(() => bench.drive('VBUS_B', 2)).toThrow('it takes 0 or 1');
    expect(() => bench.register(0x20)).toThrow('There is no register "32"');
    expect(() => bench.register('FIFO_Rd_0')).toThrow('is a data port');
    await expect(bench.wait(-1)).rejects.toThrow('not a number of cycles');
    await expect(bench.waitFor(async () => false)).rejects.toThrow('cannot be async');
    expect(() => bench.spawn(Promise.resolve())).toThrow('spawn needs a function');
    expect(() => bench.monitorUsb()).toThrow('monitorUsb needs a function');
    expect(() => bench.random.between(5)).toThrow('not 5 and undefined');
    expect(() => bench.random.between(5, 1)).toThrow('the lower first');
    expect(() => bench.random.chance(50)).toThrow('from 0 to 1, not 50');
    expect(() => bench.random.pick([])).toThrow('one choice or more');
    expect(() => bench.random.bytes()).toThrow('must be a whole number');
    await bench.finish();
  });
});
