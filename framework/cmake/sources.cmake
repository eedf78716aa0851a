# Adds the sources in these folders, which are relative to an include directory, to a target. COLD
# code runs once a command, so a short build is worth more than its speed.
#
# With DEFT_UNITY a folder is compiled as one file, in a quarter of the time, so its private names
# must differ. Highway's kernels include themselves and stay apart, and so does a slow main.cpp.
# Clang's analyzer looks into the sources that a file includes only if it is called UnifiedSource.
function(deft_sources target)
  cmake_parse_arguments(folders "" "" "HOT;COLD" ${ARGN})
  foreach(folder IN LISTS folders_HOT folders_COLD)
    file(GLOB files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${folder}/*.cpp)
    set(sources "")
    set(includes "")
    foreach(file IN LISTS files)
      file(STRINGS ${file} is_kernel REGEX "define HWY_TARGET_INCLUDE")
      if(is_kernel)
        list(APPEND kernels ${file})
      endif()
      if(DEFT_UNITY AND NOT is_kernel AND NOT file MATCHES "/main.cpp$")
        string(APPEND includes "#include \"${file}\"\n")
      else()
        list(APPEND sources ${file})
      endif()
    endforeach()
    if(includes)
      string(REPLACE / - name UnifiedSource/${folder}.cpp)
      file(CONFIGURE OUTPUT ${name} CONTENT "${includes}")
      list(APPEND sources ${CMAKE_CURRENT_BINARY_DIR}/${name})
    endif()
    target_sources(${target} PRIVATE ${sources})
    if(folder IN_LIST folders_COLD)
      list(REMOVE_ITEM sources ${kernels} "")
      set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
    endif()
  endforeach()
  # A kernel inlines thousands of temporary vectors. If AddressSanitizer had to follow the scope of
  # each, one file would take a quarter of an hour to compile.
  if(kernels AND CMAKE_CXX_FLAGS_DEBUG MATCHES "-fsanitize=[^ ]*address")
    set_source_files_properties(${kernels} PROPERTIES
      COMPILE_OPTIONS $<$<CONFIG:Debug>:-fno-sanitize-address-use-after-scope>)
  endif()
endfunction()
