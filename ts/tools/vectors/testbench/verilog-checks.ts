// The Verilog that compares outputs. All of it is two-state, so that it means the same in every simulator: a slot's
// level is 96 bits, {floating, unknown, value}.
import type { Binding } from '../../../harness/design/config/mapping.js';
import type { InspectedDesign } from '../../../harness/design/inspect-design.js';
import type { Signal } from '../../../trace/signals.js';
import { floatingNet, outputNet, type Wiring } from './verilog-wiring.js';

export const SKEW_MODULE = 'cosim_tb_skew';

const WRONG_BITS = `
  // An unknown bit stands for anything that is driven. Any other must be the same: 0, 1 or Z.
  function [31:0] wrong_bits(input [95:0] expected, input [95:0] actual);
    wrong_bits = (expected[95:64] ^ actual[95:64])
      | (((expected[31:0] ^ actual[31:0]) | actual[63:32]) & ~(expected[95:64] | expected[63:32]));
  endfunction`;

export const FUNCTIONS = `${WRONG_BITS}

  function [95:0] level(input [31:0] value, input [31:0] floating);
    // Without this block's name, Icarus 11 reads arrays as X in a design with a block in an automatic function.
    begin : bits
      integer b;
      level = {floating, 32'b0, value & ~floating};
\`ifndef VERILATOR
      if (^{value, floating} === 1'bx)
        for (b = 0; b < 32; b = b + 1)
          {level[64+b], level[32+b], level[b]} = floating[b] === 1'b1 || value[b] === 1'bz ? 3'b100
            : (floating[b] ^ value[b]) === 1'bx ? 3'b010 : {2'b00, value[b]};
\`endif
    end
  endfunction

  task show(input is_seen, input integer slot, input integer width);
    begin : digits
      integer b;
      reg [95:0] word;
      for (b = width - 1; b >= 0; b = b - 1) begin
        word = (is_seen ? seen[slot+b/32] : wanted[slot+b/32]) >> b % 32;
        $write("%s", word[64] ? "z" : word[32] ? "x" : word[0] ? "1" : "0");
      end
    end
  endtask`;

/** The rule of ts/harness/check/skew.ts. */
export const SKEW_CHECK = `
// Compares an output whose changes may come up to SKEW cycles early or late. The cycles of the two sides must pair
// off in order, with none left out. reached[SKEW + lag] is set if a pairing can have come to a lag by now.
module ${SKEW_MODULE} #(parameter SLOTS = 1, parameter SKEW = 1, parameter [32*SLOTS-1:0] CARE = 0) (
  input wire [96*SLOTS-1:0] wanted, input wire [96*SLOTS-1:0] seen
);
  reg [96*SLOTS-1:0] past_wanted [0:SKEW], past_seen [0:SKEW];
  reg [2*SKEW:0] reached = {(2*SKEW+1){1'b1}}, earlier;
  integer age = 0, quiet = 0, apart, at, side;
${WRONG_BITS}

  function agrees(input integer lag);
    begin : slots
      integer s;
      reg [96*SLOTS-1:0] one, other;
      one = past_wanted[lag > 0 ? lag : 0];
      other = past_seen[lag < 0 ? -lag : 0];
      // At first a late output may still show the first values of the flops that delay it.
      if (lag >= age || -lag >= age) agrees = age <= 8;
      else begin
        agrees = 1'b1;
        for (s = 0; s < SLOTS; s = s + 1)
          if ((wrong_bits(one[96*s+:96], other[96*s+:96]) & CARE[32*s+:32]) !== 0) agrees = 1'b0;
      end
    end
  endfunction

  task step(output is_lost);
    begin
      if (age == 0 || wanted !== past_wanted[0] || seen !== past_seen[0]) quiet = 0;
      if (quiet <= 2 * SKEW + 1) begin
        quiet = quiet + 1;
        for (at = SKEW; at > 0; at = at - 1) begin
          past_wanted[at] = past_wanted[at-1];
          past_seen[at] = past_seen[at-1];
        end
        past_wanted[0] = wanted;
        past_seen[0] = seen;
        if (age <= SKEW) age = age + 1;
        earlier = reached;
        for (apart = SKEW; apart > 0; apart = apart - 1)
          for (side = -1; side <= 1; side = side + 2) begin
            at = SKEW + side * apart;
            reached[at] = (earlier[at] || earlier[at-side] || (apart < SKEW && reached[at+side])) && agrees(side * apart);
          end
        reached[SKEW] = (earlier[SKEW] || reached[SKEW-1] || reached[SKEW+1]) && agrees(0);
      end
      is_lost = reached == 0;
    end
  endtask
endmodule
`;

export interface Checks {
  /** Module items that drive `seen`, `wrong` and `stray`. */
  readonly items: string[];
  /** Statements: those that set `late` in each cycle, note the levels of a cycle that ended, and describe an output. */
  readonly skewSteps: string[];
  readonly remember: string[];
  readonly reports: string[];
  readonly mostSkew: number;
}

const slotsOf = ({ slot, slots }: Signal): number[] => Array.from({ length: slots }, (_, i) => slot + i);

/**
 * Each output has a bit in `wrong`, for the end of a cycle, or with a skew in `late`. A pin with no skew also has
 * one in `stray`, for the half in which the clock is low.
 */
export function writeChecks(design: InspectedDesign, wiring: Wiring, outputs: readonly Binding[], care: Int32Array): Checks {
  const checks = { items: [] as string[], skewSteps: [] as string[], remember: [] as string[], reports: [] as string[], mostSkew: 0 };
  const mask = (slot: number): string => `32'h${(care[slot] >>> 0).toString(16)}`;
  outputs.forEach((binding, index) => {
    const { signal } = binding;
    const slots = slotsOf(signal);
    const skew = design.skew.get(signal.name) ?? 0;
    const isWatchedLow = skew === 0 && signal.kind !== 'register' && design.config.clock !== undefined;
    const differing = (side: string, slot: number): string => `wrong_bits(${side}[${slot}], seen[${slot}])`;
    const any = (bits: (slot: number) => string): string => slots.map((slot) => `(${bits(slot)} & ${mask(slot)}) !== 0`).join(' || ');
    const whole = (word: (slot: number) => string): string => `{${slots.map(word).reverse().join(', ')}}`;
    checks.items.push(
      ...wiring.output(binding),
      ...slots.map((slot, i) => {
        const bits = `[${Math.min(signal.width, 32 * i + 32) - 1}:${32 * i}]`;
        return `assign seen[${slot}] = level(${outputNet(signal)}${bits}, ${floatingNet(signal)}${bits});`;
      }),
      `assign wrong[${index}] = ${skew > 0 ? "1'b0" : any((slot) => differing('wanted', slot))};`,
      `assign stray[${index}] = ${isWatchedLow ? any((slot) => `${differing('last', slot)} & ${differing('wanted', slot)}`) : "1'b0"};`,
    );
    if (isWatchedLow) checks.remember.push(...slots.map((slot) => `last[${slot}] = wanted[${slot}];`));
    if (skew > 0) {
      checks.mostSkew = Math.max(checks.mostSkew, skew);
      checks.items.push(
        `${SKEW_MODULE} #(${slots.length}, ${skew}, ${whole(mask)}) skew_${index} (${whole((slot) => `wanted[${slot}]`)}, ${whole((slot) => `seen[${slot}]`)});`,
      );
      checks.skewSteps.push(`skew_${index}.step(late[${index}]);`);
    }
    checks.reports.push(`${index}: begin name = ${quote(signal.name)}; slot = ${signal.slot}; width = ${signal.width}; skew = ${skew}; end`);
  });
  return checks;
}

/** A Verilog string literal. Bytes outside ASCII become octal escapes. */
export function quote(text: string): string {
  const escape = (byte: string): string => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`;
  return `"${Buffer.from(text)
    .toString('latin1')
    .replace(/[^ !#-[\]-~]/g, escape)}"`;
}
