#pragma once

#include "commands/first_model.hpp"
#include "gui/workspace.hpp"

#include <QLabel>

namespace knarr::gui {

/// The steps of the guided first model, ticked off as they are done. It is hidden while there is no guide.
class GuideBox : public QLabel {
public:
    explicit GuideBox(Workspace& workspace);

private:
    void refresh();

    Workspace* workspace_;
};

} // namespace knarr::gui
