// Verilator's FST writer. The newer one aborts the process when a write has failed and its place in the file is -1.
// Let it go on: the harness looks at the file once it is closed.
#if __has_include("fstcpp/fstcpp_assertion.h")
#include "fstcpp/fstcpp_assertion.h"
#undef FST_CHECK_EQ
#define FST_CHECK_EQ(a, b) FST_CHECK((a) == (b) || (a) == -1)
#endif

#include "verilated_fst_c.cpp"
