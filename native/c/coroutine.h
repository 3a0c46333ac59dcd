// Runs firmware on stacks of its own, and turns its crashes into requests.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <vector>

#include "requests.h"

namespace cosim {

constexpr int MAX_ARGUMENTS = 12;
/** Addresses of instructions in the firmware, from its start, innermost first. Zeros fill the rest. */
using CallStack = std::array<uint32_t, 12>;

/** Which coroutine goes on with what answer, and what it asked for next. JavaScript sees a Float64Array. */
struct Mailbox {
  double coroutine, answer, request, a, b, c, site;
};

/** One loaded copy of a firmware. */
struct Program {
  void* library = nullptr;
  uintptr_t loadedAt = 0, codeStart = 0, codeEnd = 0;
  Link link{};
  Mailbox* mailbox = nullptr;
  /** Each call stack that has made a request, by its number, and the reverse. */
  std::vector<CallStack> sites;
  std::map<CallStack, int> siteNumbers;

  bool hasCodeAt(uintptr_t address) const { return address >= codeStart && address < codeEnd; }
};

class Coroutine {
 public:
  explicit Coroutine(Program& program);
  ~Coroutine();
  void prepare(uintptr_t function, const std::array<int64_t, MAX_ARGUMENTS>& arguments);
  /** Runs until the next request. `answer` is the result of the last one. */
  void resume(int64_t answer);

  /** For `Link::ask`. */
  static int64_t ask(Request request, int64_t a, int64_t b, int64_t c);
  /** Copies memory, and returns false if some of it is not there. */
  static bool copy(void* to, const void* from, size_t bytes);

 private:
  static void run();
  static void catchSignals();
  static void onSignal(int signal, void* information, void* context);
  int64_t stop(Request request, int64_t a, int64_t b, int64_t c, const CallStack& stack);
  CallStack walkFrames(uintptr_t instruction, const uintptr_t* frame) const;

  Program& program;
  char* memory;
  void *ownStack = nullptr, *nodesStack = nullptr;
  uintptr_t function = 0;
  std::array<int64_t, MAX_ARGUMENTS> arguments{};
  int64_t answer = 0;
};

}  // namespace cosim
