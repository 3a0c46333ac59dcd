import { basename, resolve } from 'node:path';
import type { Binding } from '../../../harness/design/config/mapping.js';
import type { InspectedDesign } from '../../../harness/design/inspect-design.js';
import { FUNCTIONS, quote, SKEW_CHECK, writeChecks } from './verilog-checks.js';
import { Step } from './verilog-data.js';
import { DUT, Wiring } from './verilog-wiring.js';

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
  readonly data: { readonly path: string; readonly words: number; readonly seal: string; readonly cycles: number; readonly skippedCycles: number };
  /** Whether an output may follow an input at once, before the clock's rise. */
  readonly pinsFollowInputs: boolean;
  /** Lines to print before the verdict. */
  readonly remarks: readonly string[];
}

const indent = (lines: readonly string[], spaces: number): string =>
  lines.map((line) => ' '.repeat(spaces) + line).join('\n');

/** A self-checking testbench in Verilog-2001, but for `$fatal` and what only Verilator and slang see. */
export function writeTestbench({
  title,
  clockHz,
  design,
  inputs,
  outputs,
  care,
  data,
  pinsFollowInputs,
  remarks,
}: TestbenchFacts): string {
  const { table, config } = design;
  const wiring = new Wiring(design);
  // Rounded up, so that a time of whole cycles never falls short of a limit.
  const period = Math.ceil(1e12 / clockHz);
  const [low, high] = [Math.ceil(period / 2) - 2, Math.floor(period / 2)].map((time) => (time / 1000).toFixed(3));
  const checks = writeChecks(design, wiring, outputs, care);
  const variables = outputs.flatMap((binding) => wiring.variablesOf(binding));
  const dumps = (isWord: boolean): string[] =>
    [...new Set(variables.filter((one) => one.isWord === isWord).map(({ path }) => `$dumpvars(1, ${path});`))];
  const longestName = Math.max(...outputs.map(({ signal }) => Buffer.byteLength(signal.name)));
  const [inputSlots, outputSlots] = [Math.max(1, table.inputs.slots), table.outputs.slots];
  // A plusarg's name, with its = if it has a value. The value may differ, as a path does in another folder.
  const plusargNames = config.plusargs.map((word) => word.slice(1).replace(/=.*/s, '='));
  const [dataArg, dumpArg] = ['data=', 'dump='].map((name) => (plusargNames.includes(name) ? `cosim_${name}` : name));
  const plusargChecks = config.plusargs.flatMap((word, at) => [
    `if (!$test$plusargs(${quote(plusargNames[at])})) begin`,
    `  $display("FAIL: run it with %0s, which is in the plusargs of rtl.json", ${quote(word)});`,
    '  stop;',
    'end',
  ]);

  return `// Checks ${config.top} against the golden vector ${quote(title)}. ${WRITTEN_BY}
// It ends with a line that starts with PASS, or with lines that start with FAIL and then $fatal.
//   +${dataArg}FILE        where ${basename(data.path)} is, if it has moved and is not in the working folder
//   +${dumpArg}FILE        writes a VCD of the design's ports and mapped registers, for cosim diff
//   COSIM_NO_FATAL    define it for a simulator that has no $fatal
\`timescale 1ns / 1ps
// verilator lint_save
${['WIDTH', 'UNOPTFLAT', 'PINMISSING', 'MULTIDRIVEN'].map((rule) => `// verilator lint_off ${rule}`).join('\n')}
module ${TESTBENCH};
  localparam WORDS = ${data.words};
  localparam [63:0] CYCLES = 64'd${data.cycles}, COMPARED = 64'd${data.cycles - data.skippedCycles};
  localparam INPUT = ${Step.Input}, STROBE = ${Step.Strobe}, EXPECT = ${Step.Expect}, RUN = ${Step.Run}, SKIP = ${Step.Skip};

  reg clock = 1'b0;
  reg [63:0] cycle = 0, compared = 0;
  reg [31:0] given [0:${inputSlots - 1}];
  reg [95:0] wanted [0:${outputSlots - 1}], last [0:${outputSlots - 1}];
  wire [95:0] seen [0:${outputSlots - 1}];
  wire [${outputs.length - 1}:0] wrong, stray;
  reg [${outputs.length - 1}:0] late = 0, strayed;
${FUNCTIONS}

${indent(wiring.instance(), 2)}

${indent(inputs.flatMap((binding) => wiring.input(binding)), 2)}

${indent(checks.items, 2)}

  task stop;
    begin
\`ifndef COSIM_NO_FATAL
      $fatal(1, "The check failed.");
\`endif
      $finish;
      #1;
    end
  endtask

  task fail(input [${outputs.length - 1}:0] failing, input is_low);
    begin : reports
      reg [${8 * longestName - 1}:0] name;
      integer index, slot, width, skew;
      for (index = 0; failing >> index !== 0; index = index + 1)
        if (failing[index] !== 1'b0) begin
          case (index)
${indent(checks.reports, 12)}
            default: ;
          endcase
          $write("FAIL: cycle %0d: %0s is ", cycle, name);
          show(1'b1, slot, width);
          $write(", expected ");
          show(1'b0, slot, width);
          if (skew > 0) $write(", and a skew of %0d does not explain that", skew);
          if (is_low) $write(" or its last value, while the clock is low");
          $display;
        end
      stop;
    end
  endtask

  task follow_skews;
    begin
${indent(checks.skewSteps, 6)}
    end
  endtask

  reg [127:0] data [0:WORDS-1];
\`ifdef VERILATOR
  string path;
\`elsif __slang__
  string path;
\`else
  reg [8*1024-1:0] path;
\`endif
  reg [31:0] value;
  reg [3:0] step;
  integer at, from = 0, file;

  // Applies the inputs, strobes or expected levels that the data has given since the last run of cycles.
  task apply(input [3:0] kind);
    begin : changes
      integer word, b;
      reg [127:0] change;
      for (word = from; word < at; word = word + 1) begin
        change = data[word];
        if (change[3:0] == kind && kind == EXPECT) wanted[change[31:4]] = change[127:32];
        else if (change[3:0] == kind) begin
\`ifndef VERILATOR
          for (b = 0; (change[127:96] | change[95:64]) >> b != 0; b = b + 1)
            if (change[96+b] || change[64+b]) change[32+b] = change[96+b] ? 1'bz : 1'bx;
\`endif
          given[change[31:4]] = change[63:32];
        end
      end
    end
  endtask

  // Each input comes to its first level by an edge, which an asynchronous reset needs. With four states that is from X.
  task power_on;
    begin : first
\`ifdef VERILATOR
      integer word;
      for (word = 0; word < at; word = word + 1) if (data[word][3:0] == INPUT) given[data[word][31:4]] = ~data[word][63:32];
\`else
      #0 apply(INPUT);
\`endif
      apply(EXPECT);
    end
  endtask

  localparam FALL = 0, RISE = 7;
  task act(input [3:0] action);
    if (action == RISE) begin
      clock = 1'b1;
      if (from < at) begin
${indent(checks.remember, 8)}
      end
    end else begin
      clock = 1'b0;
      if (from < at) apply(action == FALL ? EXPECT : action);
    end
  endtask

\`ifdef VERILATOR
  // Version 5.006 wakes no logic for what a process with delays writes, so an edge has to do the writing.
  reg [3:0] asked;
  reg asking = 1'b0;
  always @(posedge asking or negedge asking) act(asked);
  task ask(input [3:0] action);
    {asked, asking} = {action, !asking};
  endtask
\`else
  task ask(input [3:0] action);
    act(action);
  endtask
\`endif

  initial begin
${indent([...plusargChecks, `for (at = 0; at < ${outputSlots}; at = at + 1) {wanted[at], last[at]} = 0;`], 4)}
    if (!$value$plusargs("${dataArg}%s", path)) begin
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
    if ($value$plusargs("${dumpArg}%s", path)) begin
      $dumpfile(path);
      $dumpvars(1, ${DUT});
${indent(dumps(false), 6)}
\`ifdef __ICARUS__
${indent(dumps(true), 6)}
\`endif
    end
    for (at = 0; at < WORDS - 1; at = at + 1) begin
      {value, step} = {data[at][63:32], data[at][3:0]};
      case (step)
        INPUT, STROBE, EXPECT: ;
        RUN:
          repeat (value) begin
            // The inputs change a picosecond after the clock's fall, and the strobes after them.
            if (cycle == 0) power_on;
            else ask(FALL);
            #0.001 strayed = stray;
            if (from < at) ask(INPUT);
            #0.001 if (from < at) ask(STROBE);
            #${low} strayed = strayed ${pinsFollowInputs ? '&' : '|'} stray;
            if (cycle > 0 && strayed !== 0) fail(strayed, 1'b1);
            ask(RISE);
            #${high} follow_skews;
            if ((wrong | late) !== 0) fail(wrong | late, 1'b0);
            from = at + 1;
            cycle = cycle + 1;
            compared = compared + 1;
          end
        SKIP: begin
          repeat (value < ${2 * checks.mostSkew + 2} ? value : ${2 * checks.mostSkew + 2}) follow_skews;
          if (late !== 0) fail(late, 1'b0);
          cycle = cycle + value;
        end
        default: begin
          $display("FAIL: word %0d of the data is corrupt", at);
          stop;
        end
      endcase
    end
    ask(FALL);
    if (cycle !== CYCLES || compared !== COMPARED || compared == 0) begin
      $display("FAIL: it compared %0d cycles, and the vector has %0d to compare", compared, COMPARED);
      stop;
    end
${indent(remarks.map((remark) => `$display("%0s", ${quote(remark)});`), 4)}
    $display("PASS: %0d cycles, ${outputs.length} signals", cycle);
    $finish;
  end
endmodule
${checks.mostSkew > 0 ? SKEW_CHECK : ''}
${wiring.padsModule().join('\n')}
// verilator lint_restore
`;
}
