cmake_minimum_required(VERSION 3.25)
# LLVM's package files probe with the C compiler.
project(Reggeon VERSION 1.0.0 LANGUAGES C CXX
        DESCRIPTION "Solves the BKP equation for reggeized gluons by quasi-Monte Carlo")

option(REGGEON_GENERATOR "Build the generator, which needs GiNaC and LLVM" ON)
option(REGGEON_MPI "Use MPI if it is found" ON)
option(REGGEON_CLI "Build the program" ${PROJECT_IS_TOP_LEVEL})
option(REGGEON_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(REGGEON_BENCH "Build the benchmark, which needs GSL" OFF)
option(REGGEON_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

include(cmake/Dependencies.cmake)
include(cmake/Library.cmake)
if(REGGEON_CLI)
  add_subdirectory(cli)
endif()

if(REGGEON_TESTS AND REGGEON_CLI)
  enable_testing()
  add_subdirectory(tests)
endif()
