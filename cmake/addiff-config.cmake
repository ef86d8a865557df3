# find_package(addiff) gives the target addiff::addiff. It is static, so it needs the libraries it was built with.
include(${CMAKE_CURRENT_LIST_DIR}/Dependencies.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/addiff-targets.cmake)
