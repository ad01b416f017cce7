# Tests below generator/ and manual/ need GiNaC and LLVM; the others also run in a build without them.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *_test.cpp harness/*.cpp)
if(NOT REGGEON_GENERATOR)
  list(FILTER sources EXCLUDE REGEX "/tests/(generator|manual)/")
endif()

add_executable(reggeon_tests ${sources})
target_link_libraries(reggeon_tests PRIVATE reggeon_commands reggeon_all_headers reggeon_catch Threads::Threads
                      $<$<BOOL:${REGGEON_GENERATOR}>:PkgConfig::GiNaC>)
target_compile_options(reggeon_tests PRIVATE -O0)
reggeon_precompile(reggeon_tests <catch2/catch.hpp>)
set_source_files_properties(harness/main.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
target_compile_definitions(reggeon_tests PRIVATE ${generator_macro}
  REGGEON_PROGRAM="$<TARGET_FILE:reggeon_program>" REGGEON_SOURCE="${PROJECT_SOURCE_DIR}")
add_dependencies(reggeon_tests reggeon_program)

# Programs that the tests run, under names that are the same on every system.
function(reggeon_test_tool name command)
  file(CONFIGURE OUTPUT staged/${name} CONTENT "#!/bin/sh\n@command@ \"$@\"\n" @ONLY)
  file(COPY ${CMAKE_CURRENT_BINARY_DIR}/staged/${name} DESTINATION tools
       FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE)
endfunction()
find_program(Python_EXECUTABLE python3 HINTS /usr/bin)
find_program(REGGEON_CLANG NAMES clang++-19 clang++-${LLVM_VERSION_MAJOR} clang++ NAMES_PER_DIR NO_CACHE)
reggeon_test_tool(python3 "exec '${Python_EXECUTABLE}'")
reggeon_test_tool(clang++ "exec '${REGGEON_CLANG}'")
reggeon_test_tool(mpi-here
  "MPIEXEC='${MPIEXEC_EXECUTABLE}' exec '${CMAKE_CURRENT_SOURCE_DIR}/harness/mpi-here'")

include(Catch)
catch_discover_tests(reggeon_tests)

add_subdirectory(install)
add_subdirectory(layers)

# scripts/sanitize builds the fuzz targets. This only tells the linter how they are compiled.
file(GLOB fuzz_sources CONFIGURE_DEPENDS fuzz/*.cpp)
add_library(reggeon_fuzz OBJECT EXCLUDE_FROM_ALL ${fuzz_sources})
target_link_libraries(reggeon_fuzz PRIVATE reggeon_flags reggeon_all_headers Threads::Threads)
target_compile_definitions(reggeon_fuzz PRIVATE REGGEON_SOURCE="${PROJECT_SOURCE_DIR}")
