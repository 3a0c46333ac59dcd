// Included just before the netlist's files. Verilator 5.006 drops the last word of a `$readmemh` file that does
// not end in a line break, so it is given a copy that does.
#pragma once

#include "shim.h"

namespace cosim {

template <class Argument>
decltype(auto) withLastLine(Argument&& argument) {
  if constexpr (std::is_same_v<std::decay_t<Argument>, std::string>) return MemoryFile(argument);
  else return std::forward<Argument>(argument);
}

template <class... Arguments>
void readMemory(Arguments&&... arguments) {
  VL_READMEM_N(withLastLine(std::forward<Arguments>(arguments))...);
}

}  // namespace cosim

#define VL_READMEM_N cosim::readMemory
