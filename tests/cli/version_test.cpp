#include "poinsot/version.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "io/file_bytes.hpp"
#include "support/files.hpp"

namespace poinsot::test {
namespace {

static_assert(POINSOT_VERSION_AT_LEAST(0, 1));
static_assert(!POINSOT_VERSION_AT_LEAST(POINSOT_VERSION_MAJOR, POINSOT_VERSION_MINOR + 1));
static_assert(!POINSOT_VERSION_AT_LEAST(POINSOT_VERSION_MAJOR + 1, 0));

TEST(Version, OfTheHeadersIsTheProgramsAndTheCitations) {
  const std::string version = fmt::format("{}.{}.{}\n", POINSOT_VERSION_MAJOR,
                                          POINSOT_VERSION_MINOR, POINSOT_VERSION_PATCH);
  EXPECT_THAT(run_poinsot({"--version"}).out, testing::EndsWith(version));
  EXPECT_THAT(read_bytes(source_file("CITATION.cff")), testing::HasSubstr("\nversion: " + version));
}

}  // namespace
}  // namespace poinsot::test
