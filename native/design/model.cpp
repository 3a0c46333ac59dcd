// The half of a netlist that needs the design's own headers. Compiled in one unit with the netlist's hot
// files, which the generated `hot0.cpp` includes after this one.
#include "Vdesign.h"
#include "Vdesign__Syms.h"
#include "shim.h"
#include "unknown-cycles.h"

#if COSIM_WAVES
#include "verilated_fst_c.h"
#endif
#if COSIM_COVERAGE
#include "verilated_cov.h"
#endif

namespace cosim {
namespace {

class Model final : public Shim {
 public:
  ~Model() override {
    closeWaves();
    delete top;
  }

  void construct() override { top = new Vdesign(&context, ""); }

  void eval(uint64_t time) override {
    context.time(time);
    top->eval_step();
  }

  uint64_t nextEvent() override { return top->eventsPending() ? top->nextTimeSlot() : UINT64_MAX; }

  uint64_t unknownCycles() override { return COSIM_UNKNOWN_CYCLES; }

  void drawUnknowns(uint64_t seed) override {
    if (mix(~seed) % COSIM_UNKNOWN_PERIOD != 0) return;
    Vdesign__Syms* const symbols = top->rootp->vlSymsp;
    Draw draw(seed);
#include "unknowns.inc"
  }

  void runFinalBlocks() override { top->final(); }

  void* port(size_t index) override {
    void* const ports[] = {
#include "ports.inc"
    };
    return ports[index];
  }

  uint8_t* lastClockLevel() override {
    return
#include "clock.inc"
        ;
  }

  Bytes state() override {
    const Vdesign__Syms* symbols = top->rootp->vlSymsp;
    return {reinterpret_cast<const uint8_t*>(symbols), sizeof *symbols};
  }

  std::vector<Counter> counters() override {
    Vdesign__Syms* const symbols = top->rootp->vlSymsp;
    return {
#include "counters.inc"
    };
  }

#if COSIM_WAVES
  void openWaves(const char* path) override {
    waves = new VerilatedFstC;
    top->trace(waves, 99);
    waves->open(path);
  }

  void dumpWaves() override {
    waves->dump(context.time());
    hasDumped = true;
  }

  void closeWaves() override {
    // The newer FST writer aborts on a file with no time in it.
    if (waves && !hasDumped) dumpWaves();
    if (waves) waves->close();
    delete waves;
    waves = nullptr;
  }
#else
  void openWaves(const char*) override { fail("this build has no tracing"); }
  void dumpWaves() override {}
  void closeWaves() override {}
#endif

#if COSIM_COVERAGE
  void writeCoverage(const char* path) override { context.coveragep()->write(path); }
#else
  void writeCoverage(const char*) override { fail("this build has no coverage"); }
#endif

 private:
  Vdesign* top = nullptr;
#if COSIM_WAVES
  VerilatedFstC* waves = nullptr;
  bool hasDumped = false;
#endif
};

}  // namespace

Shim* newModel() { return new Model; }

}  // namespace cosim
