#include "shim.h"

#include <cmath>
#include <cstdio>
#include <cstring>
#include <fstream>
#include <memory>
#include <mutex>
#include <set>
#include <stdexcept>

#include "verilated_syms.h"

namespace cosim {

std::atomic<int> alarms{0};

namespace {

std::atomic<void (*)()> onAlarm{nullptr};
// Verilator's generators all start again whenever any context is seeded.
std::mutex seeding;
thread_local uint64_t printCount = 0;
// Where the netlist that this thread has entered prints.
thread_local std::FILE* enteredOutput = nullptr;
// `$error`, `$fatal` and assertions print their message and then call `vl_stop`.
thread_local std::string lastError;
// While a `MemoryFile` has a copy, the file that it stands for.
thread_local std::string copiedFile;

const char* shownName(const char* file) { return copiedFile.empty() ? file : copiedFile.c_str(); }

[[noreturn]] void failAt(const char* file, int line, const std::string& cause) {
  fail((file && *file ? std::string(shownName(file)) + ":" + std::to_string(line) + ": " + cause : cause).c_str());
}

bool isExcusedCaseCheck(const std::string& message) {
  const auto* context = static_cast<const Context*>(Verilated::threadContextp());
  if (context->time() >= context->caseChecksStart) return false;
  for (const char* words : {", but multiple matches found", ", but non-match found", ", but none matched", "if' statement violated"})
    if (message.find(words) != message.npos) return true;
  return false;
}

Netlist* create(uint64_t seed) {
  std::unique_ptr<Shim> model(newModel());
  model->constructSeeded(seed);
  return model.release();
}

}  // namespace

void fail(const char* cause) { throw std::runtime_error(cause); }

void answerAlarm() { onAlarm.load()(); }

int printList(const char* format, va_list arguments) {
  va_list again;
  va_copy(again, arguments);
  std::string text(std::vsnprintf(nullptr, 0, format, again), '\0');
  va_end(again);
  std::vsnprintf(text.data(), text.size() + 1, format, arguments);
  printCount++;
  const bool isError = text.find("] %Error: ") != text.npos || text.find("] %Fatal: ") != text.npos;
  lastError = isError ? text : "";
  // An assertion's message comes back in the error. The rest avoids stdout, which may be carrying JSON.
  if (!isError || text.find("Assertion failed") == text.npos) {
    std::FILE* output = enteredOutput ? enteredOutput : stderr;
    std::fputs(text.c_str(), output);
    std::fflush(output);
  }
  return static_cast<int>(text.size());
}

int print(const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const int length = printList(format, arguments);
  va_end(arguments);
  return length;
}

MemoryFile::MemoryFile(const std::string& path) : name(path) {
  std::ifstream file(path, std::ios::binary);
  if (!file.seekg(-1, std::ios::end)) return;
  if (const int last = file.get(); last == '\n' || last == EOF) return;
  const std::string text = std::string(std::istreambuf_iterator<char>(file.seekg(0)), {}) + '\n';
  copy = std::tmpfile();
  if (!copy || std::fwrite(text.data(), text.size(), 1, copy) != 1 || std::fflush(copy) != 0) {
    if (copy) std::fclose(copy);
    fail((path + " has no newline at its end, and no copy with one could be made").c_str());
  }
  std::rewind(copy);
  name = "/dev/fd/" + std::to_string(fileno(copy));
  copiedFile = path;
}

MemoryFile::~MemoryFile() {
  if (copy) std::fclose(copy);
  copiedFile.clear();
}

Shim::Shim() {
  enteredOutput = nullptr;
  context.threads(1);
  context.randReset(2);
  context.assertOn(true);
  context.traceEverOn(true);
  context.commandArgs(0, static_cast<const char**>(nullptr));
}

Shim::~Shim() {
  enteredOutput = nullptr;
  if (output != stderr) std::fclose(output);
}

void Shim::printTo(const char* path) {
  if (std::FILE* file = std::fopen(path, "ae")) enteredOutput = output = file;
}

void Shim::enter() {
  Verilated::threadContextp(&context);
  enteredOutput = output;
}

void Shim::reseed(uint64_t seed) {
  // 0 would ask for a seed from the system, and the first few numbers after any seed are poor.
  context.randSeed(static_cast<int>(mix(seed) % INT32_MAX) + 1);
  for (int i = 0; i < 8; i++) vl_rand64();
}

void Shim::constructSeeded(uint64_t seed) {
  const std::lock_guard lock(seeding);
  enter();
  reseed(seed);
  construct();
}

void Shim::evalSeeded(uint64_t time, uint64_t seed) {
  const std::lock_guard lock(seeding);
  reseed(seed);
  eval(time);
}

void* Shim::variable(const char* scope, const char* name) {
  const VerilatedScope* found = context.scopeFind(scope);
  const VerilatedVar* variable = found ? found->varFind(name) : nullptr;
  return variable ? variable->datap() : nullptr;
}

uint64_t Shim::prints() { return printCount; }

double Shim::ticksPerSecond() { return std::pow(10.0, -context.timeprecision()); }

}  // namespace cosim

// See dpi-scopes.h.
extern "C" svScope cosimScopeFromName(const char* name) {
  for (const char* prefix : {"", "TOP.", "cosim_top.pads."}) {
    if (std::strncmp(name, prefix, std::strlen(prefix)) != 0) continue;
    if (const svScope scope = svGetScopeFromName(name + std::strlen(prefix))) return scope;
  }
  return nullptr;
}

extern "C" const char* cosimNameFromScope(svScope scope) {
  static std::mutex mutex;
  static std::set<std::string> names;
  const std::lock_guard lock(mutex);
  return names.insert(std::string("TOP.") + svGetNameFromScope(scope)).first->c_str();
}

void vl_finish(const char* file, int line, const char*) { cosim::failAt(file, line, "$finish"); }

void vl_stop(const char* file, int line, const char*) {
  std::string message;
  message.swap(cosim::lastError);
  if (message.empty()) cosim::failAt(file, line, "$stop");
  if (!cosim::isExcusedCaseCheck(message)) cosim::fail(message.c_str());
}

void vl_fatal(const char* file, int line, const char*, const char* message) { cosim::failAt(file, line, message); }

void vl_warn(const char* file, int line, const char*, const char* message) {
  // A memory that `$readmemh` could not fill would otherwise run on with noise in it.
  if (std::strstr(message, "file not found")) cosim::failAt(file, line, message);
  cosim::print("%%Warning: %s:%d: %s\n", cosim::shownName(file), line, message);
}

extern "C" __attribute__((visibility("default"))) const cosim::Library cosimLibrary{cosim::create, &cosim::alarms,
                                                                                    &cosim::onAlarm};
