/// For the leak sanitizer: Open CASCADE and fontconfig never free their tables.
extern "C" const char*
__lsan_default_suppressions() { // NOLINT(bugprone-reserved-identifier,readability-identifier-naming)
    return "leak:libTK\nleak:libfontconfig\n";
}
