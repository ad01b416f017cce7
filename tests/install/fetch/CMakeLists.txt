cmake_minimum_required(VERSION 3.25)
project(Parent LANGUAGES CXX)

set(flags_before "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_RELEASE} ${CMAKE_BUILD_TYPE}")
cmake_path(SET root NORMALIZE ${CMAKE_CURRENT_SOURCE_DIR}/../../..)
include(FetchContent)
FetchContent_Declare(Reggeon SOURCE_DIR ${root})
FetchContent_MakeAvailable(Reggeon)

add_executable(odderon ${root}/examples/cpp/odderon.cpp)
target_link_libraries(odderon PRIVATE Reggeon::reggeon)

get_target_property(options odderon COMPILE_OPTIONS)
if(options OR NOT flags_before STREQUAL "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_RELEASE} ${CMAKE_BUILD_TYPE}")
  message(FATAL_ERROR "Reggeon changed the flags of its parent.")
endif()
