# Made by dotpanel export. Do not edit it.
# With add_subdirectory, it gives the target dotpanel::NAME for each libNAME.a here.

file(GLOB libraries CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_LIST_DIR}" "lib*.a")
foreach(library IN LISTS libraries)
  string(REGEX REPLACE "^lib(.*)\\.a$" "\\1.cmake" file "${library}")
  include("${CMAKE_CURRENT_LIST_DIR}/${file}" OPTIONAL)
endforeach()
