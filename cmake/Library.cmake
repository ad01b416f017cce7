# The library that the program, the Python module and users' own programs link.

# What all of our own code is compiled with.
add_library(reggeon_flags INTERFACE)
target_include_directories(reggeon_flags INTERFACE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/include)
target_compile_options(reggeon_flags INTERFACE
  -Wall -Wextra -Wconversion $<$<BOOL:${REGGEON_WERROR}>:-Werror>)
target_link_libraries(reggeon_flags INTERFACE fmt::fmt Boost::headers nlohmann_json::nlohmann_json)

# Only the files that ask get this, so that switching the generator off compiles little again.
set(generator_macro REGGEON_GENERATOR=$<BOOL:${REGGEON_GENERATOR}>)
set_source_files_properties(library/backend.cpp PROPERTIES COMPILE_DEFINITIONS ${generator_macro})

# Only the sampler is worth -O3. The rest compiles much sooner without it. A parent project keeps
# its own flags, since these hold for this folder alone; if it names no build type, it still gets
# a fast solver.
string(REPLACE "-O3" "-O1" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
add_compile_options($<$<CONFIG:>:-O1>)

# Precompiles the headers that most files read, and any others given. A compiler cache cannot keep
# what is built that way, and saves more.
if(CMAKE_CXX_COMPILER_LAUNCHER AND NOT DEFINED CMAKE_DISABLE_PRECOMPILE_HEADERS)
  set(CMAKE_DISABLE_PRECOMPILE_HEADERS ON)
endif()
function(reggeon_precompile target)
  target_precompile_headers(${target} PRIVATE <algorithm> <cmath> <filesystem> <functional> <map>
    <numeric> <optional> <set> <string> <vector> <fmt/format.h> ${ARGN})
endfunction()

# An object library of every source below a folder. It sees only the dependencies given to it.
function(reggeon_layer folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.cpp)
  add_library(reggeon_${folder} OBJECT ${sources})
  target_link_libraries(reggeon_${folder} PRIVATE reggeon_flags ${ARGN})
  target_link_libraries(reggeon PRIVATE reggeon_${folder})
endfunction()

foreach(kernel bkp printed)
  file(READ ${PROJECT_SOURCE_DIR}/kernels/${kernel}.toml kernel_${kernel})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS kernels/${kernel}.toml)
endforeach()
configure_file(core/built_in_kernels.cpp.in built_in_kernels.cpp @ONLY)

add_library(reggeon SHARED ${PROJECT_BINARY_DIR}/built_in_kernels.cpp)
add_library(Reggeon::reggeon ALIAS reggeon)
set_target_properties(reggeon PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_compile_features(reggeon PUBLIC cxx_std_20)
target_include_directories(reggeon PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(reggeon PRIVATE reggeon_flags ${CMAKE_DL_LIBS})

reggeon_layer(core tomlplusplus::tomlplusplus)
reggeon_layer(runtime TBB::tbb hwy::hwy)
reggeon_layer(library tomlplusplus::tomlplusplus)
target_compile_definitions(reggeon_library PRIVATE REGGEON_VERSION="${PROJECT_VERSION}")
foreach(layer core runtime library)
  reggeon_precompile(reggeon_${layer})
endforeach()

if(MPI_CXX_FOUND AND REGGEON_MPI)
  target_link_libraries(reggeon_runtime PRIVATE MPI::MPI_CXX)
  target_compile_definitions(reggeon_runtime PRIVATE REGGEON_MPI=1)
endif()

if(REGGEON_GENERATOR)
  reggeon_layer(generator PkgConfig::GiNaC LLVM)
  target_include_directories(reggeon_generator SYSTEM PRIVATE ${LLVM_INCLUDE_DIRS})
  reggeon_precompile(reggeon_generator <ginac/ginac.h>)
endif()

# Highway compiles the sampler for every instruction set, with plain scalar code as the last resort.
file(GLOB stages ${PROJECT_SOURCE_DIR}/runtime/simd/*.cpp)
set_source_files_properties(${stages} runtime/pilot.cpp runtime/points.cpp runtime/word_junctions.cpp
  PROPERTIES COMPILE_OPTIONS "$<$<OR:$<CONFIG:Release>,$<CONFIG:>>:-O3>;-ffp-contract=fast"
             SKIP_PRECOMPILE_HEADERS ON)
target_compile_definitions(reggeon_runtime PRIVATE HWY_COMPILE_ALL_ATTAINABLE HWY_BROKEN_EMU128=1
  HWY_DISABLED_TARGETS=HWY_SSSE3 HWY_DISABLE_PCLMUL_AES)

# The emitted code of the built-in kernels, once for each vector width.
set(flags_4 -mavx2 -mfma)
set(flags_8 -mavx512f -mavx512dq -mavx512vl -mfma)
foreach(kernel bkp printed)
  file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/generated/${kernel}/*.cpp)
  foreach(width 2 4 8)
    set(name reggeon_${kernel}_${width})
    add_library(${name} OBJECT ${sources})
    set_target_properties(${name} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
    target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/include)
    target_compile_definitions(${name} PRIVATE reggeon_library_${width}=${name})
    target_compile_options(${name} PRIVATE -O2 -ffp-contract=fast -Wall -Wextra ${flags_${width}})
    target_link_libraries(reggeon PRIVATE ${name})
  endforeach()
endforeach()
