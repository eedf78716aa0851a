# Adds the sources in these folders to a target. COLD code runs once a command, so a short build is
# worth more than its speed.
function(deft_sources target)
  cmake_parse_arguments(folders "" "" "HOT;COLD" ${ARGN})
  foreach(folder IN LISTS folders_HOT folders_COLD)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    target_sources(${target} PRIVATE ${sources})
    if(folder IN_LIST folders_COLD)
      set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
    endif()
  endforeach()
endfunction()
