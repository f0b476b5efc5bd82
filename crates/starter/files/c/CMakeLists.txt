cmake_minimum_required(VERSION 3.13)
project(firmware C)

if(NOT EXISTS "${CMAKE_CURRENT_LIST_DIR}/panel/panel.cmake")
  message(FATAL_ERROR "Export the panel first:\n"
    "  dotpanel export ui/panel.ron --for c --target host -o panel")
endif()
include(panel/panel.cmake)

add_executable(firmware src/main.c src/board_host.c)
set_target_properties(firmware PROPERTIES C_STANDARD 99)
target_link_libraries(firmware PRIVATE dotpanel::panel)
