find_package(Boost 1.74 REQUIRED)
find_package(fmt REQUIRED)
find_package(hwy REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(TBB REQUIRED)
find_package(tomlplusplus REQUIRED)

if(REGGEON_CLI)
  find_package(CLI11 REQUIRED)
  find_package(yaml-cpp REQUIRED)
endif()

if(REGGEON_GENERATOR)
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(GiNaC REQUIRED IMPORTED_TARGET ginac)
  find_package(LLVM 19.1 REQUIRED CONFIG HINTS /usr/lib/llvm-19)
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
