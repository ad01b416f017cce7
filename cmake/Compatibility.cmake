# All that depends on a dependency's version, or on the system. The sources test for no version:
# where a library has changed, a header in compatibility/ stands before its own and undoes that.
set(compatibility ${CMAKE_CURRENT_LIST_DIR}/compatibility)

# In a search path for libraries, the folder of the file that searches.
set(own_folder $ORIGIN)
if(APPLE)
  set(own_folder @loader_path)
endif()

add_library(reggeon_fmt INTERFACE)
target_link_libraries(reggeon_fmt INTERFACE fmt::fmt)
if(fmt_VERSION VERSION_GREATER_EQUAL 11)
  target_include_directories(reggeon_fmt INTERFACE ${compatibility}/fmt-11)
endif()

add_library(reggeon_catch INTERFACE)
target_link_libraries(reggeon_catch INTERFACE Catch2::Catch2)
if(Catch2_VERSION VERSION_GREATER_EQUAL 3)
  target_include_directories(reggeon_catch INTERFACE ${compatibility}/catch2-3)
endif()

add_library(reggeon_yaml INTERFACE)
target_link_libraries(reggeon_yaml INTERFACE
  $<IF:$<TARGET_EXISTS:yaml-cpp::yaml-cpp>,yaml-cpp::yaml-cpp,yaml-cpp>)

# Each release of Highway knows more instruction sets. It compiles for those that REGGEON_FOR_WIDTH
# chooses from and no others, with plain scalar code as the last resort.
add_library(reggeon_highway INTERFACE)
target_link_libraries(reggeon_highway INTERFACE hwy::hwy)
target_compile_definitions(reggeon_highway INTERFACE HWY_COMPILE_ALL_ATTAINABLE HWY_BROKEN_EMU128=1
  "HWY_DISABLED_TARGETS=~(HWY_SCALAR|HWY_SSE4|HWY_AVX2|HWY_AVX3|HWY_NEON)" HWY_DISABLE_PCLMUL_AES)
# Highway turns this on for its NEON code by a pragma, which GCC does not apply to implicit
# constructors. No instruction of it is used.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64)" AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  target_compile_options(reggeon_highway INTERFACE -march=armv8-a+crypto -Wno-psabi)
endif()
