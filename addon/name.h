#pragma once

#include <string>

namespace moshdeck {

// Turns a user's UTF-8 text into a name: one line, trimmed, never empty, and short enough for every protocol.
std::string cleanName(std::string text);

// The names to try in turn when one is taken: N, N_1, N_2 and so on, as is the custom in Spout.
std::string numberedName(const std::string& name, int attempt);

}  // namespace moshdeck
