#pragma once

#include "model/document.hpp"

#include <functional>
#include <memory>
#include <stop_token>

namespace knarr::interpret {

/// What kind of object to favour: two faces on every edge, one or two, or any number.
enum class Bias { solid, shell, neutral };

/// The user's word on how many faces an edge has (thesis 3.2.2).
struct EdgeRule {
    enum class Kind { sheath, reject };

    Kind kind = Kind::sheath;
    model::EdgeId edge{};
    std::size_t faceCount = 0; ///< A sheath keeps this number; a rejection forbids it.
};

struct Options {
    Bias bias = Bias::solid;
    bool blind = false; ///< Ignore what the drawing marks as hidden.
    std::vector<EdgeRule> rules;
    /// Steps of search allowed for each reading; the default is some seconds' work.
    std::size_t workLimit = 40'000'000;
    /// Called now and then, on the searching thread, with the share of the limit that is used.
    std::function<void(double)> onProgress;
};

/// One way to put faces on the drawing, with geometry that is planar and looks as drawn.
struct Reading {
    model::Document document;             ///< Without a drawing. Faces that were there before keep their ids.
    double cost = 0;                      ///< In the points of thesis 3.3.1.
    std::vector<model::EdgeId> openEdges; ///< Those with fewer than two faces.
    std::size_t searchedEdges = 0;        ///< Fewer than all, if the edit was local.
    bool provenCheapest = true;           ///< False if the limit on work cut the search short.
    std::string constraintProblem;        ///< Why the user's constraints do not hold in it, if they do not.
};

/// Why there is no further reading, and where.
struct Fault {
    enum class Kind { noLoops, contradiction, noMore, tooHard, cancelled };

    Kind kind = Kind::noMore;
    std::string message; ///< What is wrong and what to try.
    std::vector<model::VertexId> vertices;
    std::vector<model::Stretch> stretches;
};

/// Yields the readings of a drawing one at a time, cheapest first, each once.
class Interpreter {
public:
    Interpreter(model::Document document, Options options);
    Interpreter(const Interpreter&) = delete;
    Interpreter& operator=(const Interpreter&) = delete;
    ~Interpreter();

    /// Nothing if there is none; `fault` then says why.
    [[nodiscard]] std::optional<Reading> next(const std::stop_token& stop = {});
    [[nodiscard]] const Fault& fault() const;

private:
    class Ladder;
    std::unique_ptr<Ladder> ladder_;
};

} // namespace knarr::interpret
