#include "haycheck/properties/isolation/registers.h"

#include <gtest/gtest.h>

#include <vector>

namespace {

/// As Linux lays them out on aarch64: the vector registers, the syndrome, and an empty record.
bool says_write(std::uint64_t syndrome, std::uint64_t mark = 0x45535201) {
  constexpr std::uint64_t vectors_size = 528;
  std::vector<std::uint64_t> records(512);
  records[0] = 0x46508001 | vectors_size << 32U;
  records[vectors_size / 8] = mark | std::uint64_t{16} << 32U;
  records[vectors_size / 8 + 1] = syndrome;
  return haycheck_syndrome_says_write(reinterpret_cast<const unsigned char*>(records.data()),
                                      8 * records.size()) != 0;
}

TEST(Registers, TheSyndromeOfAarch64TellsAWriteFromARead) {
  EXPECT_TRUE(says_write(0x9200004f));
  EXPECT_FALSE(says_write(0x92000007));
  EXPECT_FALSE(says_write(0x92000147)) << "cleaning a cache line sets the same bit";
  EXPECT_FALSE(says_write(0x8200004f)) << "an instruction was fetched";
  EXPECT_FALSE(says_write(0x9200004f, 0x53564501)) << "the record is another one";
}

}  // namespace
