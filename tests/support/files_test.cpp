// Symbolic links, and what reaches the disk.
#include "support/files.hpp"
#include "tests/harness/shell.hpp"

#include <reggeon/reggeon.hpp>

#include <catch2/catch.hpp>

using namespace reggeon;
using Catch::Contains;
namespace fs = std::filesystem;

TEST_CASE("a link is followed even if its target is not there yet") {
  const test::Folder folder;
  const fs::path& here = folder.path();
  REQUIRE(folder
              .run("mkdir -p home scratch/deep; ln -s ../scratch/deep home/near\n"
                   "ln -s near/second home/out; ln -s ../result scratch/deep/second\n"
                   "ln -s ../scratch/new/ home/figures")
              .status == 0);
  CHECK(same_file(here / "home/out", here / "scratch/result"));
  check_writable(here / "home/out");
  for (const char* contents : {"first", "second"}) {
    write_file(here / "home/out", contents);
    CHECK(folder.read("scratch/result") == contents);
  }
  remove_file(here / "home/out");
  CHECK_FALSE(fs::exists(here / "scratch/result"));
  prepare_folder(here / "home/figures/run");
  CHECK(fs::is_directory(here / "scratch/new/run"));
  for (const char* link : {"home/out", "scratch/deep/second", "home/figures"}) {
    CHECK(fs::is_symlink(here / link));
  }
}

TEST_CASE("a link that leads nowhere is refused and kept") {
  const std::string target = GENERATE("out", "missing/out", "missing/../out");
  const test::Folder folder;
  const fs::path out = folder.path() / "out";
  fs::create_symlink(target, out);
  CHECK_THROWS_AS(check_writable(out), InputError);
  CHECK_THROWS_AS(write_file(out, "text"), Error);
  CHECK(fs::read_symlink(out) == target);
}

TEST_CASE("a link to the shell's own log adds to it") {
  const test::Outcome outcome =
      test::run("ln -s /dev/stdout out; echo earlier; reggeon tree --rungs 1 --output out");
  CHECK_THAT(outcome.out, Catch::StartsWith("earlier\n") && Contains("diagrams"));
}

TEST_CASE("a file is synced before it is renamed, and its folder afterwards") {
  const test::Folder folder;
  folder.write("spy.cpp", R"cpp(
    #include <errno.h>
    #include <fcntl.h>
    #include <stdio.h>
    #include <stdlib.h>
    #include <sys/stat.h>
    extern "C" int fsync(int number) {
      struct stat synced, wanted;
      fstat(number, &synced);
      stat("results", &wanted);
      const bool is_folder = synced.st_ino == wanted.st_ino;
      printf(is_folder ? "folder " : "file ");
      errno = atoi(getenv("ANSWER"));
      return is_folder && errno != 0 ? -1 : 0;
    }
    extern "C" int rename(const char* from, const char* to) noexcept {
      printf("rename ");
      return renameat(AT_FDCWD, from, AT_FDCWD, to);
    })cpp");
  REQUIRE(folder.run("mkdir results; g++ -shared -fPIC spy.cpp -o spy.so").status == 0);
  const auto write = [&](int answer) {
    return folder.run("LD_PRELOAD=./spy.so ANSWER=" + std::to_string(answer) +
                      " reggeon tree --rungs 1 --output results/tree");
  };
  CHECK(write(0).out == "file rename folder ");
  CHECK(write(EINVAL).status == 0);
  CHECK(write(EIO).status == 1);
}
