# Written by `reggeon emit`. Do not edit.
cmake_minimum_required(VERSION 3.18)
project(ReggeonKernel LANGUAGES CXX)

set(sources
  loops.cpp
  registry.cpp)

# The installed headers, or those beside the program on the PATH, or -DREGGEON_INCLUDE_DIR=...
find_program(REGGEON_PROGRAM reggeon)
get_filename_component(bin "${REGGEON_PROGRAM}" REALPATH)
get_filename_component(bin "${bin}" DIRECTORY)
find_path(REGGEON_INCLUDE_DIR reggeon/lanes.hpp HINTS ${bin}/../include ${bin}/../../include
          REQUIRED)

# The vector widths to compile for; by default the widest that this machine has. With "2;4;8" the
# library runs on any x86-64 machine, at its best width. Other processors have the width 2.
set(cpu_flags "")
if(EXISTS /proc/cpuinfo AND NOT CMAKE_CROSSCOMPILING)
  file(STRINGS /proc/cpuinfo cpu_flags REGEX "^flags" LIMIT_COUNT 1)
endif()
set(widest 2)
if(cpu_flags MATCHES " avx512dq")
  set(widest 8)
elseif(cpu_flags MATCHES " avx2" AND cpu_flags MATCHES " fma")
  set(widest 4)
endif()
set(REGGEON_WIDTHS ${widest} CACHE STRING "Any of 2, 4 and 8")
set(flags_4 -mavx2 -mfma)
set(flags_8 -mavx512f -mavx512dq -mavx512vl -mfma)

add_library(kernel MODULE)
target_link_libraries(kernel PRIVATE m)
foreach(width IN LISTS REGGEON_WIDTHS)
  add_library(width${width} OBJECT ${sources})
  set_target_properties(width${width} PROPERTIES POSITION_INDEPENDENT_CODE ON
                        CXX_VISIBILITY_PRESET hidden)
  target_compile_features(width${width} PRIVATE cxx_std_17)
  target_compile_options(width${width} PRIVATE -O2 -ffp-contract=fast ${flags_${width}})
  target_include_directories(width${width} PRIVATE ${REGGEON_INCLUDE_DIR})
  target_link_libraries(kernel PRIVATE width${width})
endforeach()
