# The library that the program, the Python module and users' own programs link.
include(${CMAKE_CURRENT_LIST_DIR}/Layers.cmake)

# Only the files that ask get this, so that switching the generator off compiles little again.
set(generator_macro REGGEON_GENERATOR=$<BOOL:${REGGEON_GENERATOR}>)
set_source_files_properties(api/audit.cpp api/backend.cpp api/emit.cpp
  PROPERTIES COMPILE_DEFINITIONS ${generator_macro})

# Only the samplers are worth -O3. The rest compiles much sooner without it. A parent project keeps
# its own flags, since these hold for this folder alone; if it names no build type, it still gets
# a fast solver.
string(REPLACE "-O3" "-O1" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
add_compile_options($<$<CONFIG:>:-O1>)

add_library(reggeon SHARED)
add_library(Reggeon::reggeon ALIAS reggeon)
set_target_properties(reggeon PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_compile_features(reggeon PUBLIC cxx_std_20)
target_include_directories(reggeon PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(reggeon PRIVATE ${CMAKE_DL_LIBS})
reggeon_may_use(reggeon model)

reggeon_layer(support LINKS tomlplusplus::tomlplusplus)
reggeon_layer(model USES support LINKS tomlplusplus::tomlplusplus)
reggeon_layer(runtime/exact)
reggeon_layer(runtime/execution USES support model LINKS TBB::tbb Threads::Threads)
reggeon_layer(runtime/sampling USES support model execution LINKS reggeon_highway)
reggeon_layer(runtime/orders USES support model execution sampling LINKS reggeon_highway)
reggeon_layer(runtime/walkers USES support model execution sampling LINKS reggeon_highway)
reggeon_layer(api USES support model generator exact execution sampling orders walkers
              LINKS tomlplusplus::tomlplusplus)
target_compile_definitions(reggeon_api PRIVATE REGGEON_VERSION="${PROJECT_VERSION}")
# What the program and the Python module may include.
set(front_layers api support model exact execution)

if(MPI_CXX_FOUND AND REGGEON_MPI)
  target_link_libraries(reggeon_execution PRIVATE MPI::MPI_CXX)
  target_compile_definitions(reggeon_execution PRIVATE REGGEON_MPI=1)
endif()

if(REGGEON_GENERATOR)
  reggeon_layer(generator USES support model LINKS PkgConfig::GiNaC LLVM PRECOMPILE <ginac/ginac.h>)
  target_include_directories(reggeon_generator SYSTEM PRIVATE ${LLVM_INCLUDE_DIRS})
else()
  reggeon_headers(generator)
endif()

file(GLOB hot_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/runtime/*/simd/*.cpp)
set_source_files_properties(${hot_sources} runtime/orders/pilot.cpp runtime/orders/word_junctions.cpp
  runtime/orders/cutoff.cpp runtime/orders/guided_ladder.cpp runtime/sampling/plane_density.cpp
  runtime/sampling/points.cpp runtime/walkers/cancellation.cpp runtime/walkers/closing.cpp
  runtime/walkers/collection.cpp runtime/walkers/population.cpp
  PROPERTIES COMPILE_OPTIONS "$<$<OR:$<CONFIG:Release>,$<CONFIG:>>:-O3>;-ffp-contract=fast"
             SKIP_PRECOMPILE_HEADERS ON)
