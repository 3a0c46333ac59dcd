// §7.5.44 and §7.5.59: a CPU write to a control register, in every cycle of a transaction.
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { Control, empty, enable, plugIn, plugInWithAreas, transactions } from './testing/device.js';

const { Clear, Nak, NoShortNak, Stall, Toggle } = Control;
/** From before the token to after the handshake, for a short transaction at high speed. */
const DELAYS = Array.from({ length: 70 }, (_, cycles) => cycles);

/** Starts a transaction clear of any SOF, and `write` after `delay` cycles. */
async function race(bench, delay, transaction, write) {
  await bench.waitFor(() => (bench.register('D_SIE_IntStat') & 0x20) !== 0, '1ms');
  await bench.cpu.write8('D_SIE_IntStat', 0x20);
  await bench.wait('2us');
  return Promise.all([bench.wait(12).then(transaction), bench.wait(delay).then(write)]);
}

test('once ForceNAK reads 1, no more data comes in', async ({ bench }) => {
  const { cpu } = bench;
  await plugInWithAreas(bench);
  await enable(bench, 'EPa', 0x01);
  const replies = new Set();
  for (const delay of DELAYS) {
    await cpu.write8('D_EPaControl', NoShortNak | Clear);
    const [reply, seen] = await race(
      bench,
      delay,
      () => transactions(bench).out(1, 'DATA0', [1, 2]),
      async () => {
        await cpu.write8('D_EPaControl', NoShortNak | Nak);
        for (;;) {
          const control = await cpu.read8('D_EPaControl');
          if (control & Nak) return control;
        }
      },
    );
    replies.add(reply);
    expect(seen, `after ${delay}`).toBe(NoShortNak | Nak | (reply === 'ACK' ? Toggle : 0));
    expect(await empty(bench, 'EPa')).toHaveLength(reply === 'ACK' ? 2 : 0);
  }
  expect([...replies]).toEqual(['NAK', 'ACK']);
});

test('a stall that was meant for the last request never reaches the next', async ({ bench }) => {
  const { cpu } = bench;
  await plugIn(bench);
  for (const delay of DELAYS) {
    await cpu.write8('D_SETUP_Control', 0);
    await race(
      bench,
      delay,
      () => transactions(bench).setup({ request: 0x11 }),
      () => cpu.writePair('D_EP0ControlIN', Stall * 0x0101),
    );
    expect(await cpu.readPair('D_EP0ControlIN'), `after ${delay}`).toBe((Toggle | Nak) * 0x0101);
  }
});
