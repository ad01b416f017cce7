file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(reggeon_bench ${sources})
target_link_libraries(reggeon_bench PRIVATE reggeon_commands reggeon_all_headers GSL::gsl PkgConfig::GiNaC
                      Threads::Threads)
target_compile_definitions(reggeon_bench PRIVATE REGGEON_PROGRAM="$<TARGET_FILE:reggeon_program>"
  REGGEON_SOURCE="${PROJECT_SOURCE_DIR}" REGGEON_COMPILER="${CMAKE_CXX_COMPILER}")
add_dependencies(reggeon_bench reggeon_program)

# The baseline gets every optimisation that keeps its results.
set_source_files_properties(baseline.cpp PROPERTIES COMPILE_OPTIONS "-O3;-march=native;-fno-math-errno")
