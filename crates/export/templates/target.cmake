# Made by dotpanel export. Do not edit it.
#
#   include(this file)
#   target_link_libraries(firmware PRIVATE dotpanel::prefix)

if(NOT TARGET dotpanel::prefix)
  add_library(dotpanel::prefix STATIC IMPORTED GLOBAL)
  set_target_properties(dotpanel::prefix PROPERTIES
    IMPORTED_LOCATION "${CMAKE_CURRENT_LIST_DIR}/libprefix.a"
    INTERFACE_INCLUDE_DIRECTORIES "${CMAKE_CURRENT_LIST_DIR}")
  # Leaves out the functions that the firmware does not call.
  if(APPLE)
    set_property(TARGET dotpanel::prefix PROPERTY INTERFACE_LINK_OPTIONS "-Wl,-dead_strip")
  elseif(NOT MSVC)
    set_property(TARGET dotpanel::prefix PROPERTY INTERFACE_LINK_OPTIONS "-Wl,--gc-sections")
  endif()
endif()
