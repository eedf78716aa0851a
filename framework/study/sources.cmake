add_library(deft_study STATIC)
deft_sources(deft_study HOT study/analysis study/experiment
  COLD study/conformance study/data study/data/${DEFT_TRANSFERS} study/report study/reproduction
  study/schema study/search_report study/tuning)
target_include_directories(deft_study PUBLIC .)
target_compile_definitions(deft_study
  PUBLIC DEFT_VERSION="${PROJECT_VERSION}" PRIVATE DEFT_PLUGIN_DIR="${DEFT_PLUGIN_DIR}")
target_link_libraries(deft_study
  PUBLIC deft::plugin fmt::fmt nlohmann_json::nlohmann_json
  PRIVATE Boost::headers SQLite3::SQLite3 TBB::tbb Threads::Threads ${CMAKE_DL_LIBS}
          $<TARGET_NAME_IF_EXISTS:CURL::libcurl> $<TARGET_NAME_IF_EXISTS:OpenSSL::Crypto>)

add_library(deft_cluster STATIC)
deft_sources(deft_cluster COLD study/cluster)
target_link_libraries(deft_cluster PUBLIC deft_study)
if(DEFT_MPI)
  pkg_check_modules(mpi IMPORTED_TARGET ompi-c)
  if(mpi_FOUND)
    target_compile_definitions(deft_cluster PRIVATE DEFT_WITH_MPI OMPI_SKIP_MPICXX)
    target_link_libraries(deft_cluster PRIVATE PkgConfig::mpi)
  endif()
endif()
