"""Installs the build, moves it, and uses it from other CMake projects."""

import os
import subprocess

import pytest

BUILD = os.path.dirname(os.environ["POINSOT_PROGRAM"])


def run(*words, **settings):
    done = subprocess.run(
        list(map(str, words)), capture_output=True, text=True, check=False, **settings
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("install")
    run("cmake", "--install", BUILD, "--prefix", folder / "first")
    return (folder / "first").rename(folder / "moved here")


def configure(source, build, prefix, *words):
    return run("cmake", "-S", source, "-B", build, "-GNinja", f"-Dpoinsot_ROOT={prefix}", *words)


def test_the_installed_files(prefix, root):
    assert "verdict" in run(prefix / "bin/poinsot", "props", root / "examples/bracket.obj")
    for name in [
        "man/man1/poinsot.1",
        "bash-completion/completions/poinsot",
        "fish/vendor_completions.d/poinsot.fish",
        "zsh/site-functions/_poinsot",
    ]:
        assert "density" in (prefix / "share" / name).read_text()
    for file in prefix.rglob("*.cmake"):
        assert str(root) not in file.read_text()


@pytest.mark.skipif(not os.path.exists(f"{BUILD}/poinsot-verify"), reason="it was not built")
def test_the_installed_verifier(prefix, root, tmp_path):
    mesh = tmp_path / "saved.obj"
    result = run(
        prefix / "bin/poinsot", "props", "--json", root / "examples/box.obj", "--save", mesh
    )
    assert "exact.inertia" in run(prefix / "bin/poinsot-verify", mesh, "-", input=result)
    assert "RESULT.json" in (prefix / "share/man/man1/poinsot-verify.1").read_text()


def test_the_installed_examples_build_and_run(prefix, tmp_path):
    source = prefix / "share/doc/poinsot/examples"
    assert "Leaving out" not in configure(source, tmp_path, prefix)
    run("cmake", "--build", tmp_path, "--parallel", "2")
    output = run("ctest", "--test-dir", tmp_path, "--verbose")
    assert "volume 1, Ixx 0.4875" in output
    assert "mass 2700, Ixx 5265/4" in output
    assert "centroid x 103/66" in output and "mass 116050" in output
    assert "0.000166667 +- 2.03541e-19" in output
    assert "volumes 1 and 1/3" in output
    assert "[  PASSED  ] 2 tests" in output


def write_project(folder, *lines):
    head = ["cmake_minimum_required(VERSION 3.25)", "project(user CXX)"]
    (folder / "CMakeLists.txt").write_text("\n".join([*head, *lines]))


def test_core_needs_no_other_package(prefix, root, tmp_path):
    write_project(
        tmp_path,
        # From here on, no library or header can be found.
        "set(CMAKE_FIND_ROOT_PATH nowhere)",
        "set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)",
        "set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)",
        "find_package(poinsot QUIET)",
        'message(STATUS "whole: ${poinsot_FOUND} ${poinsot_NOT_FOUND_MESSAGE}")',
        "find_package(poinsot 0.1 REQUIRED COMPONENTS core)",
        f'add_executable(user "{root}/examples/core_formula.cpp")',
        "target_link_libraries(user poinsot::core)",
    )
    assert "whole: 0 Poinsot cannot find libgmp" in configure(tmp_path, tmp_path / "build", prefix)
    run("cmake", "--build", tmp_path / "build")
    headers = run("ninja", "-C", tmp_path / "build", "-t", "deps")
    assert "moments.hpp" in headers and "CGAL" not in headers and "boost" not in headers
    assert run(tmp_path / "build/user") == "volume 1, Ixx 0.4875\n"


def test_core_alone_can_be_fetched(root, tmp_path):
    write_project(
        tmp_path,
        "include(FetchContent)",
        "set(POINSOT_CORE_ONLY ON)",
        "set(CMAKE_DISABLE_FIND_PACKAGE_CGAL ON)",
        f'FetchContent_Declare(poinsot SOURCE_DIR "{root}")',
        "FetchContent_MakeAvailable(poinsot)",
        f'add_executable(user "{root}/examples/core_formula.cpp")',
        "target_link_libraries(user poinsot::core)",
    )
    run("cmake", "-S", tmp_path, "-B", tmp_path / "build", "-GNinja")
    run("cmake", "--build", tmp_path / "build")
    assert run(tmp_path / "build/user") == "volume 1, Ixx 0.4875\n"


@pytest.mark.parametrize(
    ("hiding", "words"),
    [
        ("-DCMAKE_DISABLE_FIND_PACKAGE_CGAL=ON", ["CGAL 5.5,", "libcgal-dev"]),
        ("-DPOINSOT_mpfr_LIBRARY=", ["mpfr.h", "libmpfr-dev"]),
    ],
)
def test_a_missing_dependency_is_named_with_its_package(root, tmp_path, hiding, words):
    command = ["cmake", "-S", root, "-B", tmp_path, "-GNinja", hiding]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode != 0
    assert all(word in " ".join(done.stderr.split()) for word in words), done.stderr
