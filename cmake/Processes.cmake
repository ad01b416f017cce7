# Every file of processes/ is built into the library, under its name.
file(GLOB processes CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/processes
     ${PROJECT_SOURCE_DIR}/processes/*.toml)
list(TRANSFORM processes REPLACE "[.]toml$" "")
set(process_entries "")
foreach(process IN LISTS processes)
  reggeon_embed(processes/${process}.toml literal)
  string(APPEND process_entries "\n      {\"${process}\", ${literal}},")
endforeach()
configure_file(model/built_in_processes.cpp.in built_in_processes.cpp @ONLY)
target_sources(reggeon PRIVATE ${PROJECT_BINARY_DIR}/built_in_processes.cpp)
