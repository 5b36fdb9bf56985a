#include "helper/serving.hpp"
#include "occt/answers.hpp"

int main() {
    using namespace knarr;
    helper::serve("knarr-kernel", [](std::string_view message) {
        return helper::answerOneOf<helper::ReadStep, helper::WriteStep, helper::MeshShape, helper::MakeExact,
                                   helper::StretchShape>(message,
                                                         [](const auto& request) { return occt::answer(request); });
    });
}
