# Each layer is a target that sees its own headers, those of the layers that it names, and no others.
# So a forbidden include is a header that the compiler does not find.

# What all of our own code is compiled with.
add_library(reggeon_flags INTERFACE)
target_include_directories(reggeon_flags INTERFACE ${PROJECT_SOURCE_DIR}/include)
target_compile_options(reggeon_flags INTERFACE
  -Wall -Wextra -Wconversion $<$<BOOL:${REGGEON_WERROR}>:-Werror>)
target_link_libraries(reggeon_flags INTERFACE reggeon_fmt Boost::headers nlohmann_json::nlohmann_json)

# Tests and the benchmark may look into any layer.
add_library(reggeon_all_headers INTERFACE)
target_include_directories(reggeon_all_headers INTERFACE ${PROJECT_SOURCE_DIR})

# GiNaC and CLN lie among the system's headers, where only another header can hide them.
add_library(reggeon_no_algebra INTERFACE)
foreach(header ginac/ginac.h ginac/ex.h cln/cln.h)
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/layers/no_algebra/${header}
       CONTENT "#error only generator/ may use GiNaC and CLN\n")
endforeach()
target_include_directories(reggeon_no_algebra INTERFACE ${PROJECT_BINARY_DIR}/layers/no_algebra)

# reggeon_NAME_headers makes a folder visible under its path from the root, through a link.
function(reggeon_headers folder)
  cmake_path(GET folder FILENAME name)
  set(link ${PROJECT_BINARY_DIR}/layers/${name}/${folder})
  cmake_path(GET link PARENT_PATH parent)
  file(MAKE_DIRECTORY ${parent})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${link} SYMBOLIC)
  add_library(reggeon_${name}_headers INTERFACE)
  target_include_directories(reggeon_${name}_headers INTERFACE ${PROJECT_BINARY_DIR}/layers/${name})
endfunction()

# Lets a target include the headers of the layers named.
function(reggeon_may_use target)
  list(TRANSFORM ARGN REPLACE ".+" "reggeon_\\0_headers" OUTPUT_VARIABLE headers)
  target_link_libraries(${target} PRIVATE reggeon_flags ${headers})
  if(NOT target STREQUAL reggeon_generator)
    target_link_libraries(${target} PRIVATE reggeon_no_algebra)
  endif()
endfunction()

# Precompiles the headers that most files read, and any others given. A compiler cache cannot keep
# what is built that way, and saves more.
if(CMAKE_CXX_COMPILER_LAUNCHER AND NOT DEFINED CMAKE_DISABLE_PRECOMPILE_HEADERS)
  set(CMAKE_DISABLE_PRECOMPILE_HEADERS ON)
endif()
function(reggeon_precompile target)
  target_precompile_headers(${target} PRIVATE <algorithm> <cmath> <filesystem> <functional> <map>
    <numeric> <optional> <set> <string> <vector> <fmt/format.h> ${ARGN})
endfunction()

# reggeon_layer(FOLDER [USES layer...] [LINKS library...] [PRECOMPILE header...]): every source
# below the folder, as a part of the library.
function(reggeon_layer folder)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "" "USES;LINKS;PRECOMPILE")
  cmake_path(GET folder FILENAME name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.cpp)
  add_library(reggeon_${name} OBJECT ${sources})
  reggeon_headers(${folder})
  reggeon_may_use(reggeon_${name} ${name} ${layer_USES})
  target_link_libraries(reggeon_${name} PRIVATE ${layer_LINKS})
  target_link_libraries(reggeon PRIVATE reggeon_${name})
  list(LENGTH sources count)
  if(count GREATER 3)
    reggeon_precompile(reggeon_${name} ${layer_PRECOMPILE})
  endif()
endfunction()
