import { basename, resolve } from 'node:path';
import type { Binding } from '../../../harness/design/config/mapping.js';
import type { InspectedDesign } from '../../../harness/design/inspect-design.js';
import { Step } from './verilog-data.js';
import { outputNet, slotsOf, Wiring } from './verilog-wiring.js';

export const TESTBENCH = 'cosim_tb';
export const WRITTEN_BY = 'Written by cosim export.';

export interface TestbenchFacts {
  readonly title: string;
  readonly clockHz: number;
  readonly design: InspectedDesign;
  readonly inputs: readonly Binding[];
  readonly outputs: readonly Binding[];
  /** For each output slot, the bits to compare. */
  readonly care: Int32Array;
  readonly data: { readonly path: string; readonly words: number; readonly seal: string };
  /** Lines to print before the verdict. */
  readonly remarks: readonly string[];
}

/** A Verilog string literal. Bytes outside ASCII become octal escapes. */
function quote(text: string): string {
  const escape = (byte: string): string => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`;
  return `"${Buffer.from(text)
    .toString('latin1')
    .replace(/[^ !#-[\]-~]/g, escape)}"`;
}

const indent = (lines: readonly string[], spaces: number): string =>
  lines.map((line) => ' '.repeat(spaces) + line).join('\n');

/** A self-checking testbench in Verilog-2001, but for `$fatal`. */
export function writeTestbench({
  title,
  clockHz,
  design,
  inputs,
  outputs,
  care,
  data,
  remarks,
}: TestbenchFacts): string {
  const { table, config } = design;
  const wiring = new Wiring(design);
  // Rounded up, so that a time of whole cycles never falls short of a limit.
  const period = Math.ceil(1e12 / clockHz);
  const [low, high] = [Math.ceil(period / 2), Math.floor(period / 2)].map((time) => (time / 1000).toFixed(3));
  const checks = outputs.flatMap((binding, index) => {
    const { signal } = binding;
    const words = Array.from({ length: signal.slots }, (_, i) => {
      const bits = signal.slots > 1 ? `[${Math.min(signal.width, 32 * i + 32) - 1}:${32 * i}]` : '';
      const mask = (care[signal.slot + i] >>> 0).toString(16);
      return `differs(${outputNet(signal)}${bits}, wanted[${signal.slot + i}], 32'h${mask})`;
    });
    return [...wiring.output(binding, outputNet(signal)), `assign wrong[${index}] = ${words.join(' | ')};`];
  });
  const reports = outputs.map(
    ({ signal }, index) =>
      `if (wrong[${index}] !== 1'b0) $display("FAIL: cycle %0d: %0s is %b, expected %b", ` +
      `cycle, ${quote(signal.name)}, ${outputNet(signal)}, ${slotsOf('wanted', signal)});`,
  );
  const dumped = [...new Set(outputs.flatMap((binding) => wiring.variablesOf(binding)))];

  return `// Checks ${config.top} against the golden vector ${quote(title)}. ${WRITTEN_BY}
// It ends with a line that starts with PASS, or with lines that start with FAIL and then $fatal.
//   +data=FILE        where ${basename(data.path)} is, if it has moved and is not in the working folder
//   +dump=FILE        writes a VCD of the design's ports and mapped registers, for cosim diff
//   COSIM_NO_FATAL    define it for a simulator that has no $fatal
\`timescale 1ns / 1ps
module ${TESTBENCH};
  localparam WORDS = ${data.words};
  localparam INPUT = ${Step.Input}, STROBE = ${Step.Strobe}, EXPECT = ${Step.Expect}, RUN = ${Step.Run}, SKIP = ${Step.Skip};

  reg clock = 1'b0;
  reg [63:0] cycle = 0;
  reg [31:0] given [0:${Math.max(0, table.inputs.slots - 1)}];
  reg [31:0] wanted [0:${table.outputs.slots - 1}];
  wire [${outputs.length - 1}:0] wrong;

  // An expected X stands for anything that is driven. Any other bit must be the same: 0, 1 or Z.
  function differs(input [31:0] actual, input [31:0] expected, input [31:0] care);
    // Without this block's name, Icarus 11 reads arrays as X in a design with a block in an automatic function.
    begin : bits
      integer b;
      differs = 1'b0;
      if (^{actual, expected} !== 1'bx) differs = |((actual ^ expected) & care);
      else
        for (b = 0; (care >> b) != 0; b = b + 1)
          if (care[b] && (expected[b] === 1'bx ? actual[b] === 1'bz : actual[b] !== expected[b])) differs = 1'b1;
    end
  endfunction

${indent(wiring.instance(), 2)}

${indent(
  inputs.flatMap((binding) => wiring.input(binding)),
  2,
)}

${indent(checks, 2)}

  task stop;
    begin
\`ifndef COSIM_NO_FATAL
      $fatal(1, "The check failed.");
\`endif
      $finish;
      #1;
    end
  endtask

  task report;
    begin
${indent(reports, 6)}
      stop;
    end
  endtask

  reg [127:0] data [0:WORDS-1];
  reg [8*1024-1:0] path;
  reg [31:0] floating, unknown, value;
  reg [27:0] slot;
  reg [3:0] step;
  integer at, b, file;

  initial begin
    if (!$value$plusargs("data=%s", path)) begin
      path = ${quote(resolve(data.path))};
      file = $fopen(path, "r");
      if (file == 0) path = ${quote(basename(data.path))};
      else $fclose(file);
    end
    $readmemh(path, data);
    if (data[WORDS-1] !== 128'h${data.seal}) begin
      $display("FAIL: %0s is missing, cut short or of another export", path);
      stop;
    end
    if ($value$plusargs("dump=%s", path)) begin
      $dumpfile(path);
      $dumpvars(1, dut);
${indent(
  dumped.map((variable) => `$dumpvars(1, ${variable});`),
  6,
)}
    end
    for (at = 0; at < WORDS - 1; at = at + 1) begin
      {floating, unknown, value, slot, step} = data[at];
      value = value ^ (unknown & 32'bx);
      for (b = 0; (floating >> b) != 0; b = b + 1) if (floating[b]) value[b] = 1'bz;
      case (step)
        INPUT: given[slot] <= value;
        STROBE: given[slot] <= #0.001 value;
        EXPECT: wanted[slot] = value;
        RUN:
          repeat (value) begin
            #${low} clock = 1'b1;
            #${high} if (wrong !== 0) report;
            clock = 1'b0;
            cycle = cycle + 1;
          end
        SKIP: cycle = cycle + value;
        default: begin
          $display("FAIL: word %0d of the data is corrupt", at);
          stop;
        end
      endcase
    end
${indent(
  remarks.map((remark) => `$display("%0s", ${quote(remark)});`),
  4,
)}
    $display("PASS: %0d cycles, ${outputs.length} signals", cycle);
    $finish;
  end
endmodule
`;
}
