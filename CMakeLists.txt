cmake_minimum_required(VERSION 3.25)

find_program(CCACHE ccache)
if(CCACHE)
    # Without these, ccache passes over whatever uses a precompiled header.
    set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_SLOPPINESS=pch_defines,time_macros ${CCACHE})
endif()

project(Knarr VERSION 0.1.0 LANGUAGES CXX)

option(KNARR_SANITIZE "Build only the engine and its tests, under the address and undefined-behaviour sanitizers" OFF)
option(KNARR_BATCHES "Compile the files of a folder together; off, each shows that it includes what it needs" ON)
option(KNARR_TESTS "Build the tests and offer the benchmarks" ON)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/bin)
add_compile_options(-pipe -fno-semantic-interposition -fno-math-errno)

find_program(MOLD mold)
if(MOLD)
    add_link_options(-fuse-ld=mold)
endif()

if(KNARR_SANITIZE)
    add_compile_options(-Og -g1 -fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
    add_link_options(-fsanitize=address,undefined)
endif()

find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(EXPAT REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Qt6 6.4 REQUIRED COMPONENTS Core Gui Widgets OpenGL OpenGLWidgets Svg)
find_package(Threads REQUIRED)
find_library(GLPK glpk REQUIRED)
find_library(GMP gmp REQUIRED)
find_library(MPFR mpfr REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(IMAGING REQUIRED IMPORTED_TARGET lept libexif)
pkg_check_modules(CAIRO REQUIRED IMPORTED_TARGET pangocairo)
pkg_check_modules(ZIP REQUIRED IMPORTED_TARGET libzip)

# By hand, since Open CASCADE's own package file asks for the development files of all its modules.
add_library(open_cascade INTERFACE)
find_path(OPEN_CASCADE_HEADERS Standard.hxx PATH_SUFFIXES opencascade REQUIRED)
target_include_directories(open_cascade SYSTEM INTERFACE ${OPEN_CASCADE_HEADERS})
# Before version 7.8, STEP came in two libraries with other names.
find_library(TKDESTEP_LIBRARY TKDESTEP)
if(TKDESTEP_LIBRARY)
    set(step_parts TKDESTEP)
else()
    set(step_parts TKSTEP TKSTEPBase)
endif()
foreach(part ${step_parts} TKXSBase TKMesh TKBO TKShHealing TKPrim TKTopAlgo TKGeomAlgo TKBRep TKGeomBase TKG3d TKG2d
             TKMath TKernel)
    find_library(${part}_LIBRARY ${part} REQUIRED)
    target_link_libraries(open_cascade INTERFACE ${${part}_LIBRARY})
endforeach()

add_library(knarr_warnings INTERFACE)
target_compile_options(knarr_warnings INTERFACE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wsign-conversion -Wold-style-cast -Wnon-virtual-dtor
    -Woverloaded-virtual -Wimplicit-fallthrough -Werror
    # Designated initialisers leave members at their defaults on purpose.
    -Wno-missing-field-initializers
    # GCC 12 sees faults inside std::optional and std::string that are not there.
    $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized -Wno-restrict>)

# Files of one folder are compiled in batches, which parse and instantiate what they share only once. A batch is kept
# small, as one edit recompiles it. Files that include a heavy library get batches of their own.
function(knarr_batches target batch_bytes)
    get_target_property(sources ${target} SOURCES)
    list(FILTER sources INCLUDE REGEX "\\.cpp$")
    foreach(source IN LISTS sources)
        # By the folder under src, app or tests.
        cmake_path(ABSOLUTE_PATH source)
        cmake_path(RELATIVE_PATH source OUTPUT_VARIABLE group)
        string(REGEX REPLACE "/.*" "" group ${group})
        file(STRINGS ${source} heavy REGEX "^#include (<(CGAL|CLI|Eigen|nlohmann)/|.*/depth_space.hpp)" LIMIT_COUNT 1)
        if(heavy)
            string(APPEND group _heavy)
        endif()
        if(NOT DEFINED bytes_${group})
            set(bytes_${group} 0)
        endif()
        math(EXPR batch "${bytes_${group}} / ${batch_bytes}")
        file(SIZE ${source} size)
        math(EXPR bytes_${group} "${bytes_${group}} + ${size}")
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group}_${batch})
    endforeach()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${KNARR_BATCHES} UNITY_BUILD_MODE GROUP)
endfunction()

set(standard_headers <algorithm> <array> <chrono> <cmath> <filesystem> <functional> <future> <map> <memory> <numeric>
                     <optional> <set> <span> <string> <thread> <unordered_map> <unordered_set> <variant> <vector>)
file(CONFIGURE OUTPUT standard_headers.cpp CONTENT "")
add_library(knarr_standard_headers OBJECT ${CMAKE_BINARY_DIR}/standard_headers.cpp)
target_link_libraries(knarr_standard_headers PRIVATE fmt::fmt knarr_warnings)
target_precompile_headers(knarr_standard_headers PRIVATE ${standard_headers} <fmt/core.h>)

# One folder is one target: knarr_library(NAME [GLUE] [USES public...] [HIDES private...] [PRECOMPILES headers...]).
# GLUE has no loop that matters, and is optimised less, which builds it sooner.
function(knarr_library name)
    cmake_parse_arguments(ARG "GLUE" "" "USES;HIDES;PRECOMPILES" ${ARGN})
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/${name}/*.cpp)
    list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
    add_library(knarr_${name} STATIC ${sources})
    target_include_directories(knarr_${name} PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
    target_link_libraries(knarr_${name} PUBLIC ${ARG_USES} PRIVATE ${ARG_HIDES} fmt::fmt knarr_warnings)
    knarr_batches(knarr_${name} 64000)
    if(ARG_GLUE AND NOT KNARR_SANITIZE)
        target_compile_options(knarr_${name} PRIVATE -Og)
    endif()
    if(ARG_PRECOMPILES)
        target_precompile_headers(knarr_${name} PRIVATE ${standard_headers} ${ARG_PRECOMPILES})
    else()
        target_precompile_headers(knarr_${name} REUSE_FROM knarr_standard_headers)
    endif()
endfunction()

add_subdirectory(src)
add_subdirectory(app)
if(KNARR_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
if(NOT KNARR_SANITIZE)
    include(resources/package/package.cmake)
endif()
