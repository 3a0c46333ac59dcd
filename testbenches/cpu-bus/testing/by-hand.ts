// The CPU's side of the bus, played by the testbench, for cycles that the bundled CPU does not make.

export async function hold(bench, pins, cycles) {
  for (const [pin, level] of Object.entries(pins)) bench.drive(pin, level);
  await bench.wait(cycles);
}

/** Gives some pins these levels for the time of a strobe. Returns CD as it was at the end of that. */
export async function pulse(bench, pins) {
  await hold(bench, pins, 4);
  const data = bench.pin('CD');
  await hold(bench, Object.fromEntries(Object.entries(pins).map(([pin, level]) => [pin, 1 - level])), 3);
  return data;
}
