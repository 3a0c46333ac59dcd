#include "coroutine.h"

#include <execinfo.h>
#include <setjmp.h>
#include <signal.h>
#include <sys/mman.h>
#include <ucontext.h>

#include <cstring>
#include <mutex>
#include <new>

// swapcontext would make two system calls for each access.
extern "C" void cosim_switch_stacks(void** from, void* to);
asm(R"(
  .text
  .hidden cosim_switch_stacks
cosim_switch_stacks:
  .irp r, rbp, rbx, r12, r13, r14, r15
  pushq %\r
  .endr
  movq %rsp, (%rdi)
  movq %rsi, %rsp
  .irp r, r15, r14, r13, r12, rbx, rbp
  popq %\r
  .endr
  ret
)");

/** A place for a debugger's breakpoint, with the failed firmware still on the stack. */
extern "C" __attribute__((visibility("default"), noinline)) void cosim_failed() { asm(""); }

namespace cosim {
namespace {

constexpr size_t STACK_BYTES = 8 << 20, GUARD_BYTES = 1 << 20, SIGNAL_STACK_BYTES = 256 << 10;
constexpr size_t MAPPED_BYTES = GUARD_BYTES + STACK_BYTES + GUARD_BYTES;
constexpr int SAVED_REGISTERS = 6;
constexpr int CRASH_SIGNALS[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP};

thread_local Coroutine* running = nullptr;
/** Where to go on, while this thread touches memory that may not be there. */
thread_local sigjmp_buf* rescue = nullptr;
struct sigaction nodesActions[NSIG];

template <typename Action>
bool survives(Action action) {
  sigjmp_buf here;
  if (sigsetjmp(here, 0)) return rescue = nullptr, false;
  rescue = &here;
  asm volatile("" ::: "memory");
  action();
  asm volatile("" ::: "memory");
  rescue = nullptr;
  return true;
}

void passToNode(int signal, siginfo_t* information, void* context) {
  const struct sigaction& action = nodesActions[signal];
  if (action.sa_handler == SIG_IGN) return;
  if (action.sa_handler == SIG_DFL) return sigaction(signal, &action, nullptr), (void)raise(signal);
  if (action.sa_flags & SA_SIGINFO) action.sa_sigaction(signal, information, context);
  else action.sa_handler(signal);
}

}  // namespace

Coroutine::Coroutine(Program& program) : program(program) {
  catchSignals();
  memory = static_cast<char*>(mmap(nullptr, MAPPED_BYTES, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0));
  if (memory == MAP_FAILED || mprotect(memory + GUARD_BYTES, STACK_BYTES, PROT_READ | PROT_WRITE)) throw std::bad_alloc();
}

Coroutine::~Coroutine() { munmap(memory, MAPPED_BYTES); }

void Coroutine::prepare(uintptr_t function, const std::array<int64_t, MAX_ARGUMENTS>& arguments) {
  this->function = function;
  this->arguments = arguments;
  // As if `run`, called from address 0, had switched away. The room above takes a small overrun of an array.
  auto* top = reinterpret_cast<uintptr_t*>(memory + GUARD_BYTES + STACK_BYTES - 4096);
  *--top = 0;
  *--top = reinterpret_cast<uintptr_t>(&run);
  for (int i = 0; i < SAVED_REGISTERS; i++) *--top = 0;
  ownStack = top;
}

void Coroutine::run() {
  Coroutine& self = *running;
  const auto& v = self.arguments;
  const auto call = reinterpret_cast<int (*)(...)>(self.function);
  const int result = call(v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7], v[8], v[9], v[10], v[11]);
  self.stop(RETURNED, result, 0, 0, {});
}

void Coroutine::resume(int64_t answer) {
  this->answer = answer;
  running = this;
  cosim_switch_stacks(&nodesStack, ownStack);
  running = nullptr;
}

int64_t Coroutine::ask(Request request, int64_t a, int64_t b, int64_t c) {
  if (!running) return 0;
  if (request == FAILED) cosim_failed();
  const auto* frame = static_cast<const uintptr_t*>(__builtin_frame_address(0));
  return running->stop(request, a, b, c, request == PRINT ? CallStack{} : running->walkFrames(0, frame));
}

int64_t Coroutine::stop(Request request, int64_t a, int64_t b, int64_t c, const CallStack& stack) {
  const auto [site, isNew] = program.siteNumbers.try_emplace(stack, program.sites.size());
  if (isNew) program.sites.push_back(stack);
  *program.mailbox = {0, 0, double(request), double(a), double(b), double(c), double(site->second)};
  cosim_switch_stacks(&ownStack, nodesStack);
  return answer;
}

CallStack Coroutine::walkFrames(uintptr_t instruction, const uintptr_t* frame) const {
  CallStack stack{};
  size_t depth = 0;
  if (instruction) stack[depth++] = instruction - program.loadedAt;
  const auto* low = reinterpret_cast<const uintptr_t*>(memory + GUARD_BYTES);
  const auto* high = low + STACK_BYTES / sizeof *low - 1;
  for (; depth < stack.size() && frame >= low && frame < high; frame = reinterpret_cast<const uintptr_t*>(*frame)) {
    // A return address may belong to the next line.
    if (program.hasCodeAt(frame[1])) stack[depth++] = frame[1] - 1 - program.loadedAt;
    low = frame + 1;
  }
  return stack;
}

bool Coroutine::copy(void* to, const void* from, size_t bytes) {
  return survives([&] { std::memmove(to, from, bytes); });
}

void Coroutine::catchSignals() {
  // A full stack leaves a handler no room.
  thread_local std::vector<char> signalStack;
  stack_t present;
  if (sigaltstack(nullptr, &present) == 0 && (present.ss_flags & SS_DISABLE)) {
    signalStack.resize(SIGNAL_STACK_BYTES);
    const stack_t ours{signalStack.data(), 0, SIGNAL_STACK_BYTES};
    sigaltstack(&ours, nullptr);
  }
  static std::once_flag once;
  std::call_once(once, [] {
    // Its first use loads a library, which a signal handler must not do.
    void* unused;
    backtrace(&unused, 1);
    struct sigaction action {};
    action.sa_sigaction = [](int signal, siginfo_t* information, void* context) { onSignal(signal, information, context); };
    // The handler never returns after a crash, so it must block nothing.
    action.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER;
    for (const int signal : CRASH_SIGNALS) sigaction(signal, &action, &nodesActions[signal]);
  });
}

void Coroutine::onSignal(int signal, void* information, void* context) {
  if (rescue) siglongjmp(*rescue, 1);
  if (!running) return passToNode(signal, static_cast<siginfo_t*>(information), context);
  Coroutine& self = *running;
  const Program& program = self.program;
  const greg_t* registers = static_cast<ucontext_t*>(context)->uc_mcontext.gregs;
  const auto* frame = reinterpret_cast<const uintptr_t*>(registers[REG_RBP]);
  char* address = static_cast<char*>(static_cast<siginfo_t*>(information)->si_addr);
  CallStack stack{};
  if (program.hasCodeAt(registers[REG_RIP])) {
    stack = self.walkFrames(registers[REG_RIP], frame);
  } else if (signal == SIGSEGV && address == reinterpret_cast<char*>(registers[REG_RIP])) {
    // A call through a bad pointer has pushed its return address, and no more.
    uintptr_t caller = 0;
    copy(&caller, reinterpret_cast<void*>(registers[REG_RSP]), sizeof caller);
    stack = self.walkFrames(program.hasCodeAt(caller) ? caller - 1 : 0, frame);
  } else {
    // System libraries keep no frame pointers.
    void* found[64] = {};
    survives([&] { backtrace(found, std::size(found)); });
    size_t depth = 0;
    for (void* each : found) {
      const auto returnsTo = reinterpret_cast<uintptr_t>(each);
      if (depth < stack.size() && program.hasCodeAt(returnsTo)) stack[depth++] = returnsTo - 1 - program.loadedAt;
    }
  }
  const bool isOverflow = signal == SIGSEGV && address >= self.memory && address < self.memory + GUARD_BYTES;
  self.stop(CRASHED, signal, reinterpret_cast<int64_t>(address), isOverflow, stack);
}

}  // namespace cosim
