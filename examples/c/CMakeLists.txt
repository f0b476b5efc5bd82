cmake_minimum_required(VERSION 3.13)
project(oven C)

include(panel/oven.cmake)

add_executable(oven main.c board_avr.c)
set_target_properties(oven PROPERTIES C_STANDARD 99 SUFFIX .elf)
target_compile_options(oven PRIVATE -Wall -Wextra -pedantic)
target_link_libraries(oven PRIVATE dotpanel::oven)
