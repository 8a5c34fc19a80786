#include "formats/sheet/container/xml.hpp"

#include <expat.h>
#include <fmt/core.h>

#include <exception>
#include <memory>
#include <new>

#include "base/text.hpp"

namespace distmatch::table {
namespace {

constexpr int deepest_nesting = 64;

std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

// Exceptions must not cross expat's C frames: they are parked here and thrown again outside.
struct XmlWalk {
  XML_Parser parser;
  const OpenTag& open;
  const CloseTag& close;
  std::string text;
  int depth = 0;
  std::exception_ptr error;

  template <class Step>
  static void guard(void* data, Step step) {
    auto& walk = *static_cast<XmlWalk*>(data);
    if (walk.error) return;
    try {
      step(walk);
    } catch (...) {
      walk.error = std::current_exception();
      XML_StopParser(walk.parser, XML_FALSE);
    }
  }

  void attach() {
    XML_SetUserData(parser, this);
    XML_SetStartElementHandler(parser, [](void* data, const char* name, const char** attributes) {
      guard(data, [&](XmlWalk& walk) {
        if (++walk.depth > deepest_nesting) fail_damaged("its XML is nested too deeply");
        walk.open({local_name(name), attributes, walk.text});
        walk.text.clear();
      });
    });
    XML_SetEndElementHandler(parser, [](void* data, const char* name) {
      guard(data, [&](XmlWalk& walk) {
        --walk.depth;
        if (walk.close) walk.close(local_name(name), walk.text);
        walk.text.clear();
      });
    });
    XML_SetCharacterDataHandler(parser, [](void* data, const char* characters, int size) {
      guard(data, [&](XmlWalk& walk) { walk.text.append(characters, size); });
    });
    XML_SetStartDoctypeDeclHandler(parser, [](void* data, const char*, const char*, const char*, int) {
      guard(data, [](XmlWalk&) { fail_damaged("its XML declares a document type"); });
    });
  }
};

}  // namespace

std::string_view Element::operator[](std::string_view attribute) const {
  for (const char** pair = attributes; *pair != nullptr; pair += 2) {
    if (local_name(pair[0]) == attribute) return pair[1];
  }
  return {};
}

void parse_xml(const Zip& zip, const std::string& part, const OpenTag& open, const CloseTag& close) {
  const std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser(XML_ParserCreate(nullptr),
                                                                       XML_ParserFree);
  if (!parser) throw std::bad_alloc();
  XmlWalk walk{parser.get(), open, close};
  walk.attach();
  const auto feed = [&](std::string_view block, XML_Bool is_last) {
    if (XML_Parse(parser.get(), block.data(), static_cast<int>(block.size()), is_last) == XML_STATUS_OK)
      return;
    if (walk.error) std::rethrow_exception(walk.error);
    fail_damaged(fmt::format("{}: {}", quote(part), XML_ErrorString(XML_GetErrorCode(parser.get()))));
  };
  zip.unpack(part, [&](std::string_view block) { feed(block, XML_FALSE); });
  feed("", XML_TRUE);
}

}  // namespace distmatch::table
