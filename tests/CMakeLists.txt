find_package(GTest REQUIRED)
include(GoogleTest)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(knarr_test_support STATIC ${support})
knarr_batches(knarr_test_support 48000)
target_include_directories(knarr_test_support PUBLIC .)
target_link_libraries(knarr_test_support PUBLIC knarr_drawing fmt::fmt)
target_compile_definitions(knarr_test_support PUBLIC KNARR_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

function(knarr_tests name)
    cmake_parse_arguments(ARG "" "" "FOLDERS;USES;PROPERTIES" ${ARGN})
    list(TRANSFORM ARG_FOLDERS APPEND /*.cpp)
    file(GLOB sources CONFIGURE_DEPENDS ${ARG_FOLDERS})
    add_executable(${name} ${sources})
    # The time goes into the engines, which stay optimised; optimising the tests would only slow the build.
    target_compile_options(${name} PRIVATE -O0 -Wall -Wextra -Wno-missing-field-initializers
                                           $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
    target_link_libraries(${name} PRIVATE ${ARG_USES} knarr_test_support GTest::gtest)
    target_precompile_headers(${name} PRIVATE ${standard_headers} <random> <gtest/gtest.h>)
    knarr_batches(${name} 48000)
    add_dependencies(${name} helpers)
    gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 PROPERTIES ${ARG_PROPERTIES})
endfunction()

knarr_tests(knarr-engine-tests FOLDERS geometry lp model helper drawing solve interpret ranges construct solid leeway lift io sheet
            workshop cli edit character
            USES knarr_cli knarr_commands knarr_lp Eigen3::Eigen open_cascade GTest::gtest_main)

# Links only in the fuzz preset, where libFuzzer supplies main.
add_executable(knarr-fuzz EXCLUDE_FROM_ALL fuzz/readers.cpp)
target_link_libraries(knarr-fuzz PRIVATE knarr_io knarr_construct)
add_dependencies(knarr-fuzz helpers)
target_link_options(knarr-fuzz PRIVATE -fsanitize=fuzzer)

if(NOT KNARR_SANITIZE)
    find_package(Qt6 REQUIRED COMPONENTS Test)
    knarr_tests(knarr-scenarios FOLDERS scenarios USES knarr_gui Qt6::Test PROPERTIES RESOURCE_LOCK display)
    target_compile_definitions(knarr-scenarios PRIVATE KNARR_PROGRAM="$<TARGET_FILE:knarr>")
    target_precompile_headers(knarr-scenarios PRIVATE <QMainWindow> <QTest>)
    add_dependencies(knarr-scenarios knarr)
    foreach(scale 1.5 2)
        add_test(NAME Workbench.PicksAtScale${scale} COMMAND knarr-scenarios --gtest_filter=Workbench.WhatIsDrawn*)
        set_tests_properties(Workbench.PicksAtScale${scale} PROPERTIES ENVIRONMENT QT_SCALE_FACTOR=${scale}
                                                                       RESOURCE_LOCK display)
    endforeach()
    add_test(NAME FileDialogs.UnderGtk COMMAND knarr-scenarios --gtest_filter=FileDialogs.*)
    set_tests_properties(FileDialogs.UnderGtk PROPERTIES ENVIRONMENT KNARR_GTK_DIALOGS=1 RESOURCE_LOCK display)

    add_test(NAME SetUp.InstallsOnlyWhatIsLacking COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/setup/packages_test.sh)
    add_test(NAME SetUp.RegistersItsFileTypes COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/setup/mime_test.sh)

    find_package(benchmark REQUIRED)
    find_library(SLVS slvs)
    if(SLVS)
        file(GLOB benchmarks CONFIGURE_DEPENDS bench/*.cpp)
        add_executable(knarr-bench EXCLUDE_FROM_ALL ${benchmarks})
        target_link_libraries(knarr-bench PRIVATE knarr_commands knarr_render knarr_test_support benchmark::benchmark
                                                  open_cascade ${SLVS})
    endif()
endif()
