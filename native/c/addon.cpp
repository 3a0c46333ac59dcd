// Loads firmware and runs its coroutines for JavaScript. ts/bench/c/addon.ts describes the class.
#include <dlfcn.h>
#include <link.h>
#include <napi.h>
#include <sys/mman.h>

#include <memory>
#include <utility>

#include "coroutine.h"

namespace cosim {
namespace {

constexpr size_t HEAP_BYTES = 1 << 30;
/** Far from any address that a program can use. */
constexpr uint64_t NO_BASE = 1ull << 62;

int64_t integer(const Napi::Value& value) { return value.As<Napi::Number>().Int64Value(); }

class Firmware : public Napi::ObjectWrap<Firmware> {
 public:
  static Napi::Function define(Napi::Env env) {
    return DefineClass(env, "Firmware",
                       {InstanceMethod<&Firmware::symbol>("symbol"), InstanceMethod<&Firmware::link>("link"),
                        InstanceMethod<&Firmware::start>("start"),
                        InstanceMethod<&Firmware::site>("site"), InstanceMethod<&Firmware::addressOf>("addressOf"),
                        InstanceMethod<&Firmware::copy>("copy"), InstanceMethod<&Firmware::close>("close")});
  }

  explicit Firmware(const Napi::CallbackInfo& call) : ObjectWrap(call) {
    program.library = dlopen(call[0].As<Napi::String>().Utf8Value().c_str(), RTLD_NOW | RTLD_LOCAL);
    if (!program.library) throw Napi::Error::New(call.Env(), dlerror());
    dlinfo(program.library, RTLD_DI_LINKMAP, &map);
    program.loadedAt = map->l_addr;
    dl_iterate_phdr(findCode, &program);
    void* heap = mmap(nullptr, HEAP_BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (heap == MAP_FAILED) throw Napi::Error::New(call.Env(), "There is no memory for the firmware's heap.");
    const uint64_t base = call[1].IsNumber() ? integer(call[1]) : NO_BASE;
    program.link = {base, &Coroutine::ask, static_cast<char*>(heap), static_cast<char*>(heap) + HEAP_BYTES};
    program.mailbox = reinterpret_cast<Mailbox*>(call[2].As<Napi::Float64Array>().Data());
    napi_value function;
    napi_create_function(call.Env(), "resume", NAPI_AUTO_LENGTH, resume, this, &function);
    call.This().As<Napi::Object>()["resume"] = function;
  }

 private:
  static int findCode(dl_phdr_info* library, size_t, void* data) {
    Program& program = *static_cast<Program*>(data);
    if (library->dlpi_addr != program.loadedAt) return 0;
    for (int i = 0; i < library->dlpi_phnum; i++) {
      const auto& segment = library->dlpi_phdr[i];
      if (segment.p_type != PT_LOAD || !(segment.p_flags & PF_X)) continue;
      program.codeStart = program.loadedAt + segment.p_vaddr;
      program.codeEnd = program.codeStart + segment.p_memsz;
    }
    return 1;
  }

  Napi::Value symbol(const Napi::CallbackInfo& call) {
    void* address = dlsym(program.library, call[0].As<Napi::String>().Utf8Value().c_str());
    Dl_info found;
    void* entry = nullptr;
    // dlsym also looks in the system's libraries.
    if (!address || !dladdr1(address, &found, &entry, RTLD_DL_SYMENT) || found.dli_fname != map->l_name || !entry)
      return call.Env().Undefined();
    Napi::Object result = Napi::Object::New(call.Env());
    result["address"] = double(reinterpret_cast<uintptr_t>(address));
    result["bytes"] = double(static_cast<Elf64_Sym*>(entry)->st_size);
    result["isFunction"] = program.hasCodeAt(reinterpret_cast<uintptr_t>(address));
    return result;
  }

  Napi::Value link(const Napi::CallbackInfo& call) {
    return Napi::Number::New(call.Env(), reinterpret_cast<uintptr_t>(&program.link));
  }

  void start(const Napi::CallbackInfo& call) {
    const size_t index = integer(call[0]);
    if (index == coroutines.size()) coroutines.push_back(std::make_unique<Coroutine>(program));
    std::array<int64_t, MAX_ARGUMENTS> arguments{};
    const auto given = call[2].As<Napi::BigInt64Array>();
    std::copy_n(given.Data(), std::min(given.ElementLength(), arguments.size()), arguments.begin());
    coroutines.at(index)->prepare(integer(call[1]), arguments);
  }

  // It runs for every access, and a method with arguments would take twice as long to call.
  static napi_value resume(napi_env env, napi_callback_info call) {
    void* data;
    napi_get_cb_info(env, call, nullptr, nullptr, nullptr, &data);
    Firmware& self = *static_cast<Firmware*>(data);
    Mailbox& mailbox = *self.program.mailbox;
    self.coroutines.at(mailbox.coroutine)->resume(mailbox.answer);
    return nullptr;
  }

  Napi::Value site(const Napi::CallbackInfo& call) {
    Napi::Array addresses = Napi::Array::New(call.Env());
    for (const uint32_t address : program.sites.at(integer(call[0])))
      if (address) addresses[addresses.Length()] = double(address);
    return addresses;
  }

  Napi::Value addressOf(const Napi::CallbackInfo& call) {
    return Napi::Number::New(call.Env(), reinterpret_cast<uintptr_t>(call[0].As<Napi::Uint8Array>().Data()));
  }

  Napi::Value copy(const Napi::CallbackInfo& call) {
    void *to = reinterpret_cast<void*>(integer(call[0])), *from = reinterpret_cast<void*>(integer(call[1]));
    return Napi::Boolean::New(call.Env(), Coroutine::copy(to, from, integer(call[2])));
  }

  void close(const Napi::CallbackInfo&) {
    if (!program.library) return;
    coroutines.clear();
    dlclose(std::exchange(program.library, nullptr));
    munmap(program.link.heap, HEAP_BYTES);
  }

  Program program;
  link_map* map = nullptr;
  std::vector<std::unique_ptr<Coroutine>> coroutines;
};

Napi::Object initialise(Napi::Env env, Napi::Object exports) {
  exports["Firmware"] = Firmware::define(env);
  return exports;
}

}  // namespace
}  // namespace cosim

using cosim::initialise;
NODE_API_MODULE(firmware, initialise)
