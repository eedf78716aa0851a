# Finds the libraries, and names all that are missing at once. Each list of packages in the Makefile
# and in environment.yml has them all.
set(missing "")

macro(deft_find name)
  find_package(${name} ${ARGN} QUIET)
  if(NOT ${name}_FOUND)
    list(APPEND missing ${name})
  endif()
endmacro()

macro(deft_find_module target name)
  if(PkgConfig_FOUND)
    pkg_check_modules(${target} QUIET IMPORTED_TARGET ${name})
  endif()
  if(NOT ${target}_FOUND)
    list(APPEND missing ${name})
  endif()
endmacro()

deft_find(PkgConfig)
deft_find(Boost CONFIG COMPONENTS context)
deft_find(Eigen3 NO_MODULE)
deft_find(fmt)
deft_find(nlohmann_json)
deft_find(pugixml)
deft_find(TBB)
deft_find(yaml-cpp)
deft_find_module(highway libhwy)
deft_find_module(nlopt nlopt)
deft_find_module(pcre2 libpcre2-8)
if(DEFT_PROGRAM)
  deft_find(CLI11)
  deft_find(SQLite3 3.35)
  if(Boost_VERSION VERSION_LESS 1.88) # later ones have SHA-256
    deft_find(OpenSSL COMPONENTS Crypto)
  endif()
endif()
if(DEFT_TESTS)
  deft_find(doctest)
endif()

# The subfolders of this name hold the code that downloads and unpacks.
if(SKBUILD)
  set(DEFT_TRANSFERS with_python)
else()
  set(DEFT_TRANSFERS with_libraries)
  deft_find(LibArchive)
  if(DEFT_PROGRAM)
    deft_find(CURL 7.85)
  endif()
endif()

if(missing)
  list(JOIN missing ", " missing)
  message(FATAL_ERROR "deft needs these libraries with their headers: ${missing}.\n"
    "The conda environment in ${PROJECT_SOURCE_DIR}/environment.yml has them all, and needs no root:\n"
    "  conda env create -f environment.yml && conda activate deft")
endif()

if(NOT TARGET yaml-cpp::yaml-cpp) # before yaml-cpp 0.8
  add_library(yaml-cpp::yaml-cpp ALIAS yaml-cpp)
endif()
if(TARGET SQLite::SQLite3 AND NOT TARGET SQLite3::SQLite3) # before CMake 4.3
  add_library(SQLite3::SQLite3 ALIAS SQLite::SQLite3)
endif()

# glibc has iconv itself, but an environment may put libiconv's header before glibc's.
include(CheckCXXSourceCompiles)
check_cxx_source_compiles("#include <iconv.h>\nint main() { return iconv_close(nullptr); }"
  DEFT_ICONV_IS_IN_LIBC)
if(NOT DEFT_ICONV_IS_IN_LIBC)
  find_library(DEFT_ICONV iconv REQUIRED)
endif()
find_package(Threads REQUIRED)

# Three vector targets on x86: AVX-512, AVX2 and the baseline. The kernels keep vectors in arrays,
# which Arm's sizeless ones do not allow.
add_library(deft_highway INTERFACE)
target_link_libraries(deft_highway INTERFACE PkgConfig::highway)
target_compile_definitions(deft_highway INTERFACE
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SSE4|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128)")
