#include "name.h"

#include <algorithm>

namespace moshdeck {
namespace {

// Spout is the tightest: a name, its number and the suffixes of its locks must fit in 256 bytes.
constexpr size_t kMaxBytes = 200;

bool isControl(unsigned char byte) {
  return byte < 0x20 || byte == 0x7f;
}

bool continuesCharacter(unsigned char byte) {
  return (byte & 0xc0) == 0x80;
}

}  // namespace

std::string cleanName(std::string text) {
  std::replace_if(text.begin(), text.end(), isControl, ' ');
  text.erase(0, text.find_first_not_of(' '));
  if (text.size() > kMaxBytes) {
    size_t end = kMaxBytes;
    while (end > 0 && continuesCharacter(text[end])) end--;
    text.resize(end);
  }
  text.erase(text.find_last_not_of(' ') + 1);
  return text.empty() ? "Moshdeck" : text;
}

std::string numberedName(const std::string& name, int attempt) {
  return attempt == 0 ? name : name + '_' + std::to_string(attempt);
}

}  // namespace moshdeck
