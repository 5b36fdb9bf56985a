/// For the leak sanitizer: Open CASCADE never frees its tables.
extern "C" const char*
__lsan_default_suppressions() { // NOLINT(bugprone-reserved-identifier,readability-identifier-naming)
    return "leak:libTK\n";
}
