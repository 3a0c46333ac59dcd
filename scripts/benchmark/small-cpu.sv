// RV32I without byte accesses, fences and traps. Its memory is outside, and answers in the cycle of the address.
module small_cpu (
    input  logic        clk,
    input  logic        reset,
    output logic [31:0] address,
    output logic        write,
    output logic [31:0] write_data,
    input  logic [31:0] read_data
);
  localparam logic [6:0] LUI = 7'h37, AUIPC = 7'h17, JAL = 7'h6f, JALR = 7'h67, BRANCH = 7'h63;
  localparam logic [6:0] LOAD = 7'h03, STORE = 7'h23, IMMEDIATE = 7'h13, REGISTER = 7'h33;

  enum logic [1:0] {FETCH, DECODE, EXECUTE, ACCESS} state;
  logic [31:0] registers[32];
  logic [31:0] pc, word, a, b, immediate, result, next_pc;
  logic is_taken;

  wire [6:0] opcode = word[6:0];
  wire [2:0] kind = word[14:12];
  wire [31:0] operand = opcode == IMMEDIATE ? immediate : b;
  wire is_less = $signed(a) < $signed(operand), is_below = a < operand;

  always_comb begin
    case (kind)
      0: result = opcode == REGISTER && word[30] ? a - operand : a + operand;
      1: result = a << operand[4:0];
      2: result = 32'(is_less);
      3: result = 32'(is_below);
      4: result = a ^ operand;
      5: result = word[30] ? $unsigned($signed(a) >>> operand[4:0]) : a >> operand[4:0];
      6: result = a | operand;
      7: result = a & operand;
    endcase
    is_taken = kind[0] ^ (kind[2] ? (kind[1] ? is_below : is_less) : a == b);
    next_pc  = pc + 4;
    case (opcode)
      LUI: result = immediate;
      AUIPC: result = pc + immediate;
      JAL: {result, next_pc} = {next_pc, pc + immediate};
      JALR: {result, next_pc} = {next_pc, (a + immediate) & ~32'd1};
      BRANCH: if (is_taken) next_pc = pc + immediate;
      default: ;
    endcase
  end

  always_ff @(posedge clk) begin
    write <= 0;
    case (state)
      FETCH: {word, state} <= {read_data, DECODE};
      DECODE: begin
        a <= word[19:15] == 0 ? 0 : registers[word[19:15]];
        b <= word[24:20] == 0 ? 0 : registers[word[24:20]];
        case (opcode)
          LUI, AUIPC: immediate <= {word[31:12], 12'd0};
          JAL: immediate <= {{12{word[31]}}, word[19:12], word[20], word[30:21], 1'b0};
          BRANCH: immediate <= {{20{word[31]}}, word[7], word[30:25], word[11:8], 1'b0};
          STORE: immediate <= {{20{word[31]}}, word[31:25], word[11:7]};
          default: immediate <= {{20{word[31]}}, word[31:20]};
        endcase
        state <= EXECUTE;
      end
      EXECUTE: begin
        pc <= next_pc;
        if (opcode == LOAD || opcode == STORE) begin
          {address, write, write_data, state} <= {a + immediate, opcode == STORE, b, ACCESS};
        end else begin
          if (opcode != BRANCH) registers[word[11:7]] <= result;
          {address, state} <= {next_pc, FETCH};
        end
      end
      ACCESS: begin
        if (opcode == LOAD) registers[word[11:7]] <= read_data;
        {address, state} <= {pc, FETCH};
      end
    endcase
    if (reset) {pc, address, write, state} <= {65'd0, FETCH};
  end
endmodule
