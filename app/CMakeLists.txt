knarr_library(cli USES knarr_interpret knarr_io knarr_solve)
target_compile_definitions(knarr_cli PRIVATE KNARR_VERSION="${PROJECT_VERSION}")
add_executable(knarr-cli cli/main.cpp)
target_link_libraries(knarr-cli PRIVATE knarr_cli knarr_warnings)
