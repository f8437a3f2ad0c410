#pragma once

namespace daha {

/// Names the application and installs the translations for the user's language, for the core's messages too.
/// Call it once there is an application object, before anything else.
void startUp();

} // namespace daha
