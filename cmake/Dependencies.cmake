# A conda environment's compiler goes with that environment's libraries, and not with the system's.
set(conda "$ENV{CONDA_PREFIX}")
cmake_path(IS_PREFIX conda ${CMAKE_CXX_COMPILER} compiler_in_conda)
if(conda AND compiler_in_conda)
  list(APPEND CMAKE_PREFIX_PATH ${conda})
endif()

# Where Boost is only headers, as in conda, it has no package file.
find_package(Boost 1.74 QUIET CONFIG)
if(NOT Boost_FOUND)
  find_path(REGGEON_BOOST_DIR boost/version.hpp REQUIRED)
  add_library(Boost::headers INTERFACE IMPORTED)
  target_include_directories(Boost::headers INTERFACE ${REGGEON_BOOST_DIR})
endif()
find_package(fmt REQUIRED)
find_package(hwy REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(TBB REQUIRED)
find_package(tomlplusplus REQUIRED)

if(REGGEON_CLI)
  find_package(CLI11 REQUIRED)
  find_package(yaml-cpp REQUIRED)
  if(REGGEON_TESTS)
    find_package(Catch2 REQUIRED)
  endif()
endif()

if(REGGEON_GENERATOR)
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(GiNaC REQUIRED IMPORTED_TARGET ginac)
  # Debian and Ubuntu keep several side by side: the one that scripts/install-packages brings, or
  # else the newest.
  file(GLOB llvm_folders /usr/lib/llvm-*)
  list(SORT llvm_folders COMPARE NATURAL ORDER DESCENDING)
  find_package(LLVM REQUIRED CONFIG HINTS /usr/lib/llvm-19 ${llvm_folders})
endif()

if(REGGEON_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI COMPONENTS CXX)
endif()

if(REGGEON_PYTHON)
  # Debian's NumPy belongs to Debian's Python, which need not be the first on the PATH. An active
  # virtual or conda environment, or -DPython_EXECUTABLE=..., chooses another.
  if(NOT DEFINED Python_EXECUTABLE AND NOT DEFINED Python_ROOT_DIR AND EXISTS /usr/bin/python3
     AND NOT DEFINED ENV{VIRTUAL_ENV} AND NOT DEFINED ENV{CONDA_PREFIX})
    set(Python_EXECUTABLE /usr/bin/python3)
  endif()
  find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
  set(PYBIND11_NOPYTHON ON)
  find_package(pybind11 2.10 REQUIRED CONFIG)
endif()
