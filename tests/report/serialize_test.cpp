#include "poinsot/serialize.hpp"

#include <gmock/gmock.h>

#include "support/files.hpp"
#include "support/generators.hpp"

namespace poinsot::test {
namespace {

constexpr std::string_view stored_box =
    R"({"format":"poinsot-moments","version":1,"volume":"6","first":{"x":"-3","y":"6","z":"15"},)"
    R"("second":{"xx":"2","yy":"8","zz":"42","xy":"-3","xz":"-15/2","yz":"15"}})";

std::string stored_box_with(std::string_view old, std::string_view replacement) {
  return std::string(stored_box).replace(stored_box.find(old), old.size(), replacement);
}

TEST(Serialize, WritesTheDocumentedForm) {
  EXPECT_EQ(format_moments(box_moments({-1, 0, 1}, {0, 2, 4})), stored_box);
}

RC_GTEST_PROP(Serialize, ReadsBackExactly, ()) {
  const Moments<Rational> moments = (*gen::solid()).moments * power(7, *gen::between(-9000, 9000));
  RC_ASSERT(parse_moments(format_moments(moments)) == moments);
}

TEST(Serialize, ReadsEqualSpellings) {
  for (const std::string& text :
       {stored_box_with("\"8\"", "\"016/02\""), stored_box_with("{", "\xEF\xBB\xBF{\r\n")}) {
    EXPECT_EQ(format_moments(parse_moments(text)), stored_box);
  }
}

TEST(Serialize, NamesWhatIsWrong) {
  const auto expect_refused = [](std::string_view text, const std::string& words) {
    EXPECT_THAT(error_of([&] { parse_moments(text); }), testing::HasSubstr(words)) << text;
  };
  for (std::size_t size = 0; size < stored_box.size(); ++size) {
    expect_refused(stored_box.substr(0, size), "not one whole JSON object");
  }
  expect_refused(std::string(stored_box) + std::string(stored_box), "not one whole JSON object");
  expect_refused(stored_box_with("moments", "corpus"), "format is not poinsot-moments");
  expect_refused(stored_box_with(":1,", ":2,"), "reads version 1, not 2");
  expect_refused(stored_box_with("\"yz\"", "\"zy\""), "is missing");
  expect_refused(stored_box_with("\"yz\"", "\"xx\""), "given twice");
  for (const char* bad : {"8", "null", R"("")", R"("-")", R"("1/0")", R"("1/")", R"("/2")",
                          R"("1/2/3")", R"("1 2")", R"("0.5")", R"("1/-2")"}) {
    expect_refused(stored_box_with("\"8\"", bad), "must be a whole number or a fraction");
  }
}

}  // namespace
}  // namespace poinsot::test
