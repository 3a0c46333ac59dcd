import { InputError } from '../../../trace/errors.js';

/** The names of a module's inout ports. */
export function inoutsOf(module: string): Set<string> {
  return new Set(Array.from(module.matchAll(/^ {2}[ (]inout +(?:\[.*\] )?(\w+)/gm), ([, name]) => name));
}

/**
 * GHDL joins an instance's inout to the port above it in one direction only, so the instance would never see what
 * the board drives. This connects it to the port itself. `isInout` says whether a module's port is one.
 */
export function joinInouts(module: string, isInout: (module: string, port: string) => boolean): string {
  const widths = new Map(
    Array.from(module.matchAll(/^ {2}[ (]?\w+ +\[(\d+):0\] (\w+)/gm), ([, msb, net]) => [
      net,
      Number(msb) + 1,
    ]),
  );
  const widthOf = (term: string): number => Number(/^\d+(?=')/.exec(term)?.[0] ?? widths.get(term) ?? 1);
  const ports = inoutsOf(module);
  // A VHDL signal, which GHDL marks, carries a value one way.
  const wires = Array.from(
    module.matchAll(/^ {2}assign (\w+) = \{?([\w', ]+)\}?;(?! \/\/ \((?:signal|inout - read))/gm),
    ([, net, terms]) => ({ net, terms: terms.split(', ') }),
  );
  const reach = (net: string, lsb = 0): { port: string; lsb: number } | undefined => {
    if (ports.has(net)) return { port: net, lsb };
    for (const { net: next, terms } of wires) {
      if (!terms.includes(net)) continue;
      const below = terms.slice(terms.indexOf(net) + 1).reduce((sum, term) => sum + widthOf(term), 0);
      const found = reach(next, lsb + below);
      if (found) return found;
    }
    return undefined;
  };
  const joined: string[] = [];
  const connected = module.replace(
    /^ {2}(\w+) (?:#\([^;]*?\)\)\s+)?\w+ \(\n[^;]*;/gm,
    (instance, type: string) =>
      instance.replace(/\.(\w+)\((\w+)\)/g, (pin, name: string, net: string) => {
        if (!isInout(type, name) || ports.has(net)) return pin;
        const [found, width] = [reach(net), widthOf(net)];
        if (!found && ports.size > 0 && module.includes(`= ${net}[`))
          throw new InputError(
            `The inout "${name}" of ${type} is split among signals, which GHDL cannot join both ways. Connect it whole.`,
          );
        if (!found) return pin;
        joined.push(`  assign ${net} = ${width}'bz;\n`);
        return `.${name}(${found.port}${width === widthOf(found.port) ? '' : `[${found.lsb + width - 1}:${found.lsb}]`})`;
      }),
  );
  return connected.replace(/^endmodule/m, `${joined.join('')}endmodule`);
}
