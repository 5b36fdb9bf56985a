#include "helper/serving.hpp"
#include "typeset/answers.hpp"

int main() {
    using namespace knarr;
    helper::serve("knarr-typeset", [](std::string_view message) {
        return helper::answerOneOf<helper::WritePdf>(message,
                                                     [](const auto& request) { return typeset::answer(request); });
    });
}
