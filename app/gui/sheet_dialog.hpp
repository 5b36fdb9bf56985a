#pragma once

#include "sheet/sheet.hpp"

class QWidget;

namespace knarr::gui {

enum class SheetKind { drawing, net };

/// The paper and the projection that were last chosen. At first, the paper is that of the user's country.
[[nodiscard]] sheet::Options rememberedSheetOptions();

/// Nothing if the user cancels.
[[nodiscard]] std::optional<sheet::Options> askSheetOptions(QWidget& window, SheetKind kind);

} // namespace knarr::gui
