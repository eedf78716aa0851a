find_package(Boost CONFIG REQUIRED COMPONENTS context)
pkg_check_modules(nlopt REQUIRED IMPORTED_TARGET nlopt)
find_package(Eigen3 REQUIRED NO_MODULE)
set(libraries Eigen3::Eigen PkgConfig::nlopt Boost::context)
