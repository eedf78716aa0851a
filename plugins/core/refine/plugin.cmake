set(libraries Eigen3::Eigen PkgConfig::nlopt Boost::context)
set(subfolders least_squares)
