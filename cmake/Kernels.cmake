# The code that is compiled once for each vector width, and the texts that are built in.

set(widths 2)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  list(APPEND widths 4 8)
endif()
set(flags_4 -mavx2 -mfma)
set(flags_8 -mavx512f -mavx512dq -mavx512vl -mfma)

function(reggeon_at_width name width)
  add_library(${name} OBJECT ${ARGN})
  set_target_properties(${name} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/include)
  target_compile_options(${name} PRIVATE -O2 -ffp-contract=fast -Wall -Wextra ${flags_${width}})
  target_link_libraries(reggeon PRIVATE ${name})
endfunction()

# A file as a string literal of C++.
function(reggeon_embed path variable)
  file(READ ${PROJECT_SOURCE_DIR}/${path} text)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
  set(${variable} "R\"embedded(${text})embedded\"" PARENT_SCOPE)
endfunction()

if(REGGEON_GENERATOR)
  # The functions that the JIT calls. The generator's own target has the narrowest width.
  set(routines generator/backends/routine_addresses.cpp)
  set_source_files_properties(${routines} PROPERTIES COMPILE_OPTIONS "-O2;-ffp-contract=fast"
                              SKIP_PRECOMPILE_HEADERS ON)
  foreach(width IN LISTS widths)
    if(width GREATER 2)
      reggeon_at_width(reggeon_routines_${width} ${width} ${routines})
      target_link_libraries(reggeon_routines_${width} PRIVATE reggeon_generator_headers)
    endif()
  endforeach()

  set(lanes_headers "")
  foreach(header coefficients real elementary special)
    reggeon_embed(include/reggeon/lanes/${header}.hpp literal)
    string(APPEND lanes_headers "${literal},\n")
  endforeach()
  configure_file(generator/backends/lanes_headers.cpp.in lanes_headers.cpp @ONLY)
  target_sources(reggeon_generator PRIVATE ${PROJECT_BINARY_DIR}/lanes_headers.cpp)
endif()
