# All that deft needs, from conda-forge, for a machine without root or apt:
#   conda env create -f environment.yml && conda activate deft
name: deft
channels: [conda-forge, nodefaults]
dependencies:
  # With this version of glibc, what is built here also runs on RHEL 8.
  - sysroot_linux-64 =2.28
  - gxx
  - binutils
  - cmake >=3.25
  - make
  - ninja
  - pkg-config
  - ca-certificates
  - cli11
  - doctest
  - eigen
  - fmt
  - libarchive
  - libboost-devel
  - libcurl
  - libhwy
  - libsqlite
  - nlohmann_json
  - nlopt
  - openmpi
  - openssl
  - pcre2
  - pugixml
  - tbb-devel
  - yaml-cpp
  - python >=3.10,<3.15
  # For the tests.
  - ngspice-exe
  - zsh
