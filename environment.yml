# All that reggeon needs from conda-forge, except GiNaC and CLN: see docs/installing.md.
name: reggeon
channels:
  - conda-forge
  - nodefaults
dependencies:
  # The solver
  - binutils
  - gcc
  - gxx
  - cmake >=3.25
  - ninja
  - cli11
  - fmt
  - libboost-headers
  - libhwy
  - nlohmann_json
  - tbb-devel
  - tomlplusplus
  - yaml-cpp
  - gnuplot
  - mpich
  # The generator
  - llvmdev
  - pkg-config
  - gmp
  - zlib
  # The Python module
  - python >=3.10
  - numpy
  - pip
  - pybind11
  - scikit-build-core
  # The tests
  - catch2
  - clangxx
  - git
  - gsl
  - make
  - matplotlib-base
  - pytest
  - pyyaml
  - sympy
