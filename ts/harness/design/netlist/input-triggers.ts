const PREVIOUS_LEVEL = /\b__Vtrigr?prev\w+/g;

function triggerFunction(region: string): RegExp {
  return new RegExp(`^\\w.*___eval_triggers__${region}\\([^;{]*\\{[^]*?^\\}`, 'gm');
}

/**
 * Verilator 5.006 settles the inputs' logic and the clocks' logic in turn, and where a vector feeds itself, as in
 * `oe[1] = oe[0] & x`, both look for its change against one remembered value. The first uses the change up, so
 * the second keeps a stale result, or misses an edge. This gives the first a value of its own, as later releases do.
 */
export function withOwnInputTriggers(generated: ReadonlyMap<string, string>): Map<string, string> {
  const all = [...generated.values()].join('\n');
  const [inputs, active] = ['ico', 'act'].map(
    (region) => new Set(all.match(triggerFunction(region))?.join().match(PREVIOUS_LEVEL)),
  );
  const own = (text: string): string =>
    text.replace(PREVIOUS_LEVEL, (name) =>
      inputs.has(name) && active.has(name) ? name.replace('__V', '__Vico') : name,
    );
  // A name that missed its declaration would not compile.
  const declare = (line: string): string => (own(line) === line ? line : `${line}\n${own(line)}`);
  return new Map(
    [...generated].map(([name, text]) => [
      name,
      name.endsWith('.h')
        ? text.replace(/^.* __Vtrig\w+;$/gm, declare)
        : text.replace(triggerFunction('ico'), own),
    ]),
  );
}
