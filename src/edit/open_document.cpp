#include "edit/open_document.hpp"



namespace knarr::edit {

const std::shared_ptr<const construct::Built>& OpenDocument::built(const Snapshot& drawn) const {
    auto& [source, result] = built_.at(drawn == history.current() ? 0 : 1);
    if (source != drawn) {
        result = std::make_shared<const construct::Built>(drawn->recipe.empty() ? construct::Built{*drawn}
                                                                                : build(*drawn, evaluator_));
        source = drawn;
    }
    return result;
}

const model::Kinds& OpenDocument::kinds() const {
    if (kinds_.first != history.current()) {
        kinds_ = {history.current(), model::Kinds(*history.current())};
    }
    return *kinds_.second;
}


} // namespace knarr::edit
