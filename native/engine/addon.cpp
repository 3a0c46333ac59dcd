// The engine as JavaScript sees it. ts/harness/design/engine/addon.ts gives the types.
#define NODE_ADDON_API_CPP_EXCEPTIONS_ALL
#include <napi.h>

#include <cstring>
#include <utility>

#include "runner.h"

namespace cosim {
namespace {

using Call = const Napi::CallbackInfo&;

template <class Record>
void copyRecords(const Napi::Int32Array& words, size_t length, std::vector<Record>& records) {
  if (length > words.ElementLength()) throw std::runtime_error("a trace is longer than its array");
  const auto* first = reinterpret_cast<const Record*>(words.Data());
  records.assign(first, first + length * sizeof(int32_t) / sizeof(Record));
}

Plan readPlan(const Napi::Object& object) {
  Plan plan;
  plan.library = object.Get("library").ToString();
  const auto locations = object.Get("locations").As<Napi::Array>();
  for (uint32_t i = 0; i < locations.Length(); i++) {
    const auto entry = locations.Get(i).ToObject();
    plan.locations.push_back({entry.Get("port").ToNumber(), entry.Get("scope").ToString(), entry.Get("name").ToString()});
  }
  const auto pieces = object.Get("pieces").As<Napi::Int32Array>();
  copyRecords(pieces, pieces.ElementLength(), plan.pieces);
  const auto faults = object.Get("faults").As<Napi::Array>();
  for (uint32_t i = 0; i < faults.Length(); i++) plan.faults.push_back(faults.Get(i).ToString());
  plan.inputSlots = object.Get("inputSlots").ToNumber();
  plan.outputSlots = object.Get("outputSlots").ToNumber();
  plan.clockHz = object.Get("clockHz").ToNumber();
  const auto clocks = object.Get("clocks").As<Napi::Array>();
  for (uint32_t i = 0; i < clocks.Length(); i++) {
    const auto clock = clocks.Get(i).ToObject();
    plan.clocks.push_back({static_cast<uint64_t>(clock.Get("hz").ToNumber().Int64Value()), clock.Get("degrees").ToNumber()});
  }
  const auto pins = object.Get("lowHalfPins").As<Napi::Array>();
  if (pins.Length() > 0) plan.lowHalfPins.resize(plan.outputSlots);
  for (uint32_t i = 0; i < pins.Length(); i++) {
    const auto pin = pins.Get(i).ToObject();
    plan.lowHalfPins.at(pin.Get("slot").ToNumber().Uint32Value()) = {pin.Get("bits").ToNumber(), pin.Get("zBits").ToNumber(),
                                                                     pin.Get("name").ToString()};
  }
  plan.checksAnyLowChange = object.Get("checksAnyLowChange").ToBoolean();
  plan.mayFallFirst = object.Get("mayFallFirst").ToBoolean();
  plan.hasDelays = object.Get("hasDelays").ToBoolean();
  plan.usesRandomness = object.Get("usesRandomness").ToBoolean();
  plan.callsForeignCode = object.Get("callsForeignCode").ToBoolean();
  return plan;
}

Options readOptions(const Napi::Object& object) {
  return {static_cast<uint64_t>(object.Get("seed").ToNumber().Int64Value()), object.Get("skipSettled").ToBoolean(),
          object.Get("samplesEveryCycle").ToBoolean(), object.Get("limitMs").ToNumber(),
          object.Get("waves").ToString(), object.Get("coverage").ToString(), object.Get("plusargs").ToString(),
          object.Get("output").ToString()};
}

class Instance : public Napi::ObjectWrap<Instance> {
 public:
  // The instances of one JavaScript thread, by `id`. Null where one has been collected.
  using Registry = std::vector<Instance*>;

  static Napi::Function define(Napi::Env env) {
    env.SetInstanceData(new std::shared_ptr<Registry>(new Registry));
    const Napi::Function made =
        DefineClass(env, "Instance",
                    {InstanceMethod<&Instance::submit>("submit"), InstanceMethod<&Instance::isReady>("isReady"),
                     InstanceMethod<&Instance::collect>("collect"), InstanceMethod<&Instance::step>("step"),
                     InstanceMethod<&Instance::result>("result"), InstanceMethod<&Instance::runBare>("runBare"),
                     InstanceMethod<&Instance::status>("status"), InstanceMethod<&Instance::close>("close"),
                     InstanceMethod<&Instance::openMailbox>("openMailbox"), InstanceMethod<&Instance::retune>("retune"),
                     InstanceMethod<&Instance::glitches>("glitches"), InstanceMethod<&Instance::openMemory>("openMemory"),
                     InstanceMethod<&Instance::expect>("expect")});
    auto methods = made.Get("prototype").As<Napi::Object>();
    methods["runAhead"] = quickFunction<&Instance::runAhead>(env);
    methods["runByHand"] = quickFunction<&Instance::runByHand>(env);
    return made;
  }

  explicit Instance(Call call)
      : ObjectWrap(call), open(std::make_unique<Runner>(readPlan(call[0].ToObject()), readOptions(call[1].ToObject()))) {
    id = std::find(registry->begin(), registry->end(), nullptr) - registry->begin();
    if (id == registry->size()) registry->emplace_back();
    (*registry)[id] = this;
    call.This().As<Napi::Object>()["id"] = static_cast<double>(id);
  }

  ~Instance() override { (*registry)[id] = nullptr; }

 private:
  static std::shared_ptr<Registry>& registryOf(Napi::Env env) { return *env.GetInstanceData<std::shared_ptr<Registry>>(); }

  Runner& runner() {
    if (!open) throw std::runtime_error("the simulator is closed");
    return *open;
  }

  Job& fillJob(Call call) {
    Job& job = runner().job;
    copyRecords(call[0].As<Napi::Int32Array>(), call[1].As<Napi::Number>().Uint32Value(), job.stimulus);
    job.cycles = call[2].As<Napi::Number>().Uint32Value();
    job.stops = nullptr;
    job.retunes = std::exchange(retunes, {});
    return job;
  }

  void retune(Call call) {
    const auto whole = [&](int index) { return static_cast<uint64_t>(call[index].As<Napi::Number>().Int64Value()); };
    retunes.push_back({whole(2), whole(1), static_cast<uint32_t>(whole(0))});
  }

  Napi::Value glitches(Call call) {
    const std::vector<Change>& found = runner().job.glitches;
    if (found.empty()) return call.Env().Undefined();
    auto words = Napi::Int32Array::New(call.Env(), found.size() * sizeof(Change) / sizeof(int32_t));
    std::memcpy(words.Data(), found.data(), words.ByteLength());
    return words;
  }

  // Copies the observed trace if it fits. Returns its length, complemented if the RTL stopped.
  Napi::Value deliver(const Napi::Value& target) {
    const Job& job = runner().job;
    auto words = target.As<Napi::Int32Array>();
    const size_t bytes = job.observed.size() * sizeof(Change);
    const double length = bytes / sizeof(int32_t);
    if (bytes > 0 && length <= words.ElementLength()) std::memcpy(words.Data(), job.observed.data(), bytes);
    return Napi::Number::New(target.Env(), job.failure.empty() ? length : -length - 1);
  }

  void expect(Call call) {
    copyRecords(call[0].As<Napi::Int32Array>(), call[1].As<Napi::Number>().Uint32Value(), runner().job.expected);
  }

  void submit(Call call) {
    fillJob(call);
    runner().submit();
  }

  Napi::Value isReady(Call call) { return Napi::Boolean::New(call.Env(), runner().isReady()); }

  Napi::Value collect(Call call) {
    runner().collect();
    return deliver(call[0]);
  }

  Napi::Value step(Call call) {
    fillJob(call);
    runner().step();
    return deliver(call[3]);
  }

  Napi::Value result(Call call) { return deliver(call[0]); }

  Napi::Value runBare(Call call) {
    return Napi::Number::New(call.Env(), runner().machine().runBare(fillJob(call), call[3].ToBoolean()));
  }

  // Keeps an array alive, and gives its memory.
  template <class Record>
  Record* share(const Napi::Value& array, size_t leastRecords) {
    auto words = array.As<Napi::Int32Array>();
    if (words.ByteLength() < leastRecords * sizeof(Record)) throw std::runtime_error("a shared array is too short");
    sharedArrays.push_back(Napi::Persistent(array.As<Napi::Object>()));
    return reinterpret_cast<Record*>(words.Data());
  }

  // For a call in every cycle. V8 calls a function directly only if it is the same one for all instances, and an `id` as
  // its argument costs far less than unwrapping `this`.
  template <void (Instance::*method)()>
  static Napi::Function quickFunction(Napi::Env env) {
    const auto callback = [](napi_env env, napi_callback_info info) -> napi_value {
      size_t count = 1;
      napi_value argument;
      void* registry;
      uint32_t id = UINT32_MAX;
      napi_get_cb_info(env, info, &count, &argument, nullptr, &registry);
      napi_get_value_uint32(env, argument, &id);
      try {
        (static_cast<Registry*>(registry)->at(id)->*method)();
      } catch (const std::exception& error) {
        napi_throw_error(env, nullptr, error.what());
      }
      return nullptr;
    };
    napi_value made;
    NAPI_THROW_IF_FAILED(env, napi_create_function(env, nullptr, 0, callback, registryOf(env).get(), &made), {});
    return {env, made};
  }

  void openMailbox(Call call) {
    const size_t slots = runner().machine().outputSlots;
    mailbox = share<Mailbox>(call[0], 1);
    inbox = share<Change>(call[1], 0);
    inboxWords = call[1].As<Napi::Int32Array>().ElementLength();
    outbox = share<Change>(call[2], 0);
    outboxChanges = call[2].As<Napi::Int32Array>().ByteLength() / sizeof(Change);
    hasTrueTimes = call[5].ToBoolean();
    stops.watched = share<uint32_t>(call[3], slots);
    stops.mustFloat = share<uint32_t>(call[4], slots);
  }

  void runAhead() {
    Job& job = runner().job;
    if (mailbox->stimulusWords > inboxWords) throw std::runtime_error("a trace is longer than its array");
    job.stimulus.assign(inbox, inbox + mailbox->stimulusWords * sizeof(int32_t) / sizeof(Change));
    job.cycles = mailbox->mostCycles;
    stops.atAnyChange = mailbox->stopsAtAnyChange;
    job.stops = &stops;
    job.hasTrueTimes = hasTrueTimes;
    job.retunes.clear();
    job.retunes.swap(retunes);
    runner().step();
    if (job.observed.size() <= outboxChanges) std::copy(job.observed.begin(), job.observed.end(), outbox);
    mailbox->observedWords = job.observed.size() * sizeof(Change) / sizeof(int32_t);
    mailbox->cyclesRun = job.failure.empty() ? job.cycles : 0;
  }

  // Gives a view on the words that hold the pieces, and for each piece its word there and its shift.
  Napi::Value openMemory(Call call) {
    hand = share<HandMailbox>(call[0], 1);
    std::vector<Piece> pieces;
    copyRecords(call[1].As<Napi::Int32Array>(), call[1].As<Napi::Int32Array>().ElementLength(), pieces);
    std::vector<Bits> bits;
    for (const Piece& piece : pieces) bits.push_back(runner().machine().bitsOf(piece));
    const auto [first, last] = std::minmax_element(bits.begin(), bits.end(), [](auto& a, auto& b) { return a.word < b.word; });
    auto places = Napi::Int32Array::New(Env(), 2 * bits.size());
    for (size_t i = 0; i < bits.size(); i++) {
      places[2 * i] = bits[i].word - first->word;
      places[2 * i + 1] = bits[i].shift;
    }
    auto opened = Napi::Object::New(Env());
    opened["buffer"] = Napi::ArrayBuffer::New(Env(), first->word, (last->word - first->word + 1) * sizeof(uint32_t));
    opened["places"] = places;
    return opened;
  }

  void runByHand() {
    Runner& running = runner();
    Job& job = running.job;
    job.cycles = hand->cycles;
    job.wasPoked = std::exchange(hand->wasPoked, 0);
    job.wasEdgePoked = std::exchange(hand->wasEdgePoked, 0);
    running.step();
    hand->hasStopped = !job.failure.empty();
  }

  Napi::Value status(Call call) {
    auto status = Napi::Object::New(call.Env());
    status["cycle"] = static_cast<double>(runner().machine().cycle());
    status["skippedCycles"] = static_cast<double>(runner().machine().skippedCycles());
    status["countedCycles"] = static_cast<double>(runner().machine().countedCycles());
    status["failure"] = runner().job.failure;
    return status;
  }

  Napi::Value close(Call call) {
    const std::unique_ptr<Runner> closing = std::move(open);
    return Napi::String::New(call.Env(), closing ? closing->close() : "");
  }

  const std::shared_ptr<Registry> registry = registryOf(Env());
  size_t id;
  std::vector<Napi::ObjectReference> sharedArrays;
  Mailbox* mailbox = nullptr;
  Change *inbox = nullptr, *outbox = nullptr;
  size_t inboxWords = 0, outboxChanges = 0;
  bool hasTrueTimes = false;
  HandMailbox* hand = nullptr;
  // For the next job.
  std::vector<Retune> retunes;
  Stops stops;
  // Last, so that its thread ends before the rest goes.
  std::unique_ptr<Runner> open;
};

Napi::Object initialise(Napi::Env env, Napi::Object exports) {
  exports["Instance"] = Instance::define(env);
  return exports;
}

}  // namespace
}  // namespace cosim

using cosim::initialise;
NODE_API_MODULE(engine, initialise)
