find_package(Eigen3 REQUIRED NO_MODULE)
set(libraries Eigen3::Eigen)
