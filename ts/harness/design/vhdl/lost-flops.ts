const EDGE = /^ {2}assign (\w+) = 1'b0; \/\/ (posedge|negedge)$/gm;
const GATE = /^ {2}assign (n\d+_o) = (.*?);.*$/gm;
/** A VHDL signal, with or without an initial value. */
const SIGNAL =
  /^ {2}(?:assign|always @\*\n {3}) (\w+) = (n\d+_o); \/\/ \((?:i?signal|output)\)(\n {2}initial)?/gm;
const NET = /\bn\d+_o\b/g;

/**
 * Where an element with a variable index is assigned, GHDL 2.0 may make no flops, and leave the clock's edge as an
 * input of the multiplexers. If without the edge each bit of the signal keeps its value, then what they give with
 * it is the signal's next value, and this adds the flops. Otherwise the module stays as it is.
 */
export function restoreFlops(module: string, vhdl: string): string {
  const widths = new Map(
    Array.from(module.matchAll(/^ {2}[ (]?\w+ +\[(\d+):0\] (\w+)/gm), ([, msb, net]) => [
      net,
      Number(msb) + 1,
    ]),
  );
  const gates = new Map(Array.from(module.matchAll(GATE), ([, net, value]) => [net, value]));
  const readers = new Map<string, string[]>();
  for (const [net, value] of gates)
    for (const input of value.match(NET) ?? []) if (!readers.get(input)?.push(net)) readers.set(input, [net]);

  let repaired = module;
  for (const [line, edge, kind] of module.matchAll(EDGE)) {
    const clock = new RegExp(`^ {2}${edge} <= '1' when \\w+_edge \\((\\w+)\\)`, 'm').exec(vhdl)?.[1];
    const reached = new Set([edge]);
    for (const net of reached) for (const reader of readers.get(net) ?? []) reached.add(reader);
    if (reached.size === 1 || !clock) continue;

    const known = new Map([[edge, ['0']]]);
    const own = (net: string): string[] =>
      Array.from({ length: widths.get(net) ?? 1 }, (_, bit) => `${net}[${bit}]`);
    /** Where each bit of a net comes from between edges, lowest first. */
    const between = (net: string): string[] => {
      if (!known.has(net)) known.set(net, own(net)).set(net, follow(gates.get(net) ?? '') ?? own(net));
      return known.get(net)!;
    };
    const follow = (value: string): string[] | undefined => {
      const [, from, msb, lsb = msb] = /^(\w+)\[(\d+)(?::(\d+))?\]$/.exec(value) ?? [];
      if (from) return between(from).slice(Number(lsb), Number(msb) + 1);
      if (/^\{[\w, ]+\}$/.test(value)) return value.match(/\w+/g)!.reverse().flatMap(between);
      const isLow = (net: string): boolean => between(net).join() === '0';
      if (/^\w+ & \w+$/.test(value)) return value.split(' & ').some(isLow) ? ['0'] : undefined;
      const [, select, otherwise] = /^(\w+) \? \S+ : (\w+)$/.exec(value) ?? [];
      return select && isLow(select) ? between(otherwise) : undefined;
    };

    const flops: string[] = [];
    const rest = repaired.replace(SIGNAL, (whole, signal: string, next: string, initial?: string) => {
      if (!reached.has(next) || between(next).join() !== own(signal).join()) return whole;
      flops.push(`  always @(${kind} ${clock})\n    ${signal} <= ${next};\n`);
      return initial?.slice(1) ?? '';
    });
    const otherUses =
      rest
        .replace(GATE, '')
        .replace(/^ {2}wire .*/gm, '')
        .match(NET) ?? [];
    if (otherUses.some((net) => reached.has(net))) continue;
    const clocked = new Set(flops.map((flop) => /(\w+) <=/.exec(flop)![1]));
    repaired = rest
      .replace(line, `  assign ${edge} = 1'b1;\n${flops.join('')}`)
      .replace(/^ {2}wire (.*?(\w+));/gm, (whole, declared: string, net: string) =>
        clocked.has(net) ? `  reg ${declared};` : whole,
      );
  }
  return repaired;
}
