# cmake-js builds one PART at a time. The first three are the same for every design and are built once:
#   runtime    Verilator's runtime and the shim, and a precompiled header
#   waves      Verilator's FST writer
#   coverage   Verilator's coverage counters
#   design     a netlist, in NETLIST, linked with those parts into a library that the engine loads
cmake_minimum_required(VERSION 3.16)
project(cosim_design CXX)

set(CMAKE_CXX_FLAGS "${USER_FLAGS}")
set(CMAKE_CXX_FLAGS_RELEASE "")
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY ${OUTPUT})
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${OUTPUT})
set(verilator ${VERILATOR_ROOT}/include)
set(flags -std=gnu++17 -fPIC -pthread -w -fvisibility=hidden -fno-stack-protector -ffunction-sections
    -I${CMAKE_SOURCE_DIR} -I${verilator} -I${verilator}/vltstd)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # Without this, each design's library would share Verilator's inline statics with all the others.
  list(APPEND flags -fno-gnu-unique)
  if(CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
    list(APPEND flags -fcf-protection=none)
  endif()
endif()
add_compile_options(${flags})

if(NOT PART STREQUAL "design")
  set(runtime shim.cpp ${verilator}/verilated.cpp ${verilator}/verilated_dpi.cpp
      ${verilator}/verilated_threads.cpp ${verilator}/verilated_probdist.cpp)
  set(waves waves.cpp)
  set(coverage ${verilator}/verilated_cov.cpp)
  add_library(${PART} STATIC ${${PART}})
  target_compile_options(${PART} PRIVATE -O1 -include shim.h)

  if(PART STREQUAL "runtime" AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    separate_arguments(own_flags UNIX_COMMAND "${CMAKE_CXX_FLAGS}")
    add_custom_target(header ALL COMMAND ${CMAKE_CXX_COMPILER} ${own_flags} ${flags} -O1 -x c++-header
                      ${CMAKE_SOURCE_DIR}/shim.h -o ${OUTPUT}/shim.h.gch VERBATIM)
  endif()
  return()
endif()

file(GLOB hot ${NETLIST}/hot*.cpp)
file(GLOB cold ${NETLIST}/cold*.cpp)
file(GLOB foreign ${NETLIST}/foreign*.cpp)
if(TIMING)
  list(APPEND hot ${verilator}/verilated_timing.cpp)
  add_compile_options(-std=gnu++20 -include ${CMAKE_SOURCE_DIR}/timing.h)
endif()
add_library(design MODULE ${hot} ${cold} ${foreign})
# The build reads the sizes of stack frames, since one that is too large would end the process.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" OR CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 14)
  target_compile_options(design PRIVATE -fstack-usage)
endif()
set_target_properties(design PROPERTIES PREFIX "" SUFFIX ".so")
target_include_directories(design PRIVATE ${PARTS}/runtime ${NETLIST})
# Not Verilator's own VM_TRACE: defining a macro that its headers test would void the precompiled one.
target_compile_definitions(design PRIVATE COSIM_WAVES=${WAVES} COSIM_COVERAGE=${COVERAGE})
set_source_files_properties(${hot} ${foreign} PROPERTIES COMPILE_OPTIONS ${OPTIMIZE})
if(OPTIMIZE STREQUAL "-O2")
  # GCC 12 crashes at -O2 with the header from -O1.
  set_source_files_properties(${hot} ${foreign} PROPERTIES COMPILE_DEFINITIONS COSIM_NO_PCH)
endif()
set_source_files_properties(${cold} PROPERTIES COMPILE_OPTIONS -Og)

if(WAVES)
  target_link_libraries(design ${PARTS}/waves/libwaves.a z)
  # Newer releases have an FST writer of their own, without a copy of LZ4.
  if(EXISTS ${verilator}/fstcpp)
    target_link_libraries(design lz4)
  endif()
endif()
if(COVERAGE)
  target_link_libraries(design ${PARTS}/coverage/libcoverage.a)
endif()
target_link_libraries(design ${PARTS}/runtime/libruntime.a -pthread)
if(APPLE)
  target_link_options(design PRIVATE -Wl,-dead_strip)
else()
  # A DPI import with no C++ behind it must fail the build, not the run.
  target_link_options(design PRIVATE -Wl,--gc-sections -Wl,--no-undefined)
  # Clang leaves a call to it in Verilator's runtime.
  if(NOT CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    target_link_libraries(design atomic)
  endif()
endif()
