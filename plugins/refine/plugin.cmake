find_package(Boost CONFIG REQUIRED COMPONENTS context)
pkg_check_modules(nlopt REQUIRED IMPORTED_TARGET nlopt)
set(libraries PkgConfig::nlopt Boost::context)
