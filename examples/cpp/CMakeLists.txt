cmake_minimum_required(VERSION 3.25)
project(Odderon LANGUAGES CXX)

find_package(Reggeon 1 REQUIRED)

add_executable(odderon odderon.cpp)
target_link_libraries(odderon PRIVATE Reggeon::reggeon)
