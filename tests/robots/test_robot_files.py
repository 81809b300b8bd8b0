"""Whole files: a turned scene, xacro's macros, and the check from Python."""

import json
import os
import sys
from pathlib import Path

import pytest

import poinsot

FAULTS = Path(__file__).parents[1] / "faults" / "robots"
MACROS = """<robot name='r' xmlns:xacro='http://ros.org/wiki/xacro'>
  <xacro:arg name='slip' default='1'/><xacro:property name='k' value='$(arg slip)'/>
  <xacro:macro name='brick' params='name m'><link name='${name}'>
    <inertial><mass value='${m}'/>
      <inertia ixx='${k*m*13/12}' iyy='${k*m*10/12}' izz='${k*m*5/12}' ixy='0' ixz='0' iyz='0'/>
    </inertial><visual><geometry><box size='1 2 3'/></geometry></visual></link></xacro:macro>
  <xacro:brick name='one' m='700'/><xacro:brick name='two' m='1100'/></robot>"""


@pytest.fixture(autouse=True)
def xacro_on_the_path(monkeypatch):
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")


def test_a_block_from_a_scene_that_was_turned_brings_no_warning(program):
    done = program("props", "post_yup.gltf", "--mass=1", "--format=urdf", "--up=z", cwd=FAULTS)
    assert (done.returncode, done.stderr) == (0, "")


def test_xacro_runs_only_when_asked(program, tmp_path):
    robot = tmp_path / "-a b.xacro"
    robot.write_text(MACROS)
    unasked = program("check", robot)
    assert unasked.returncode == 2
    assert "add --xacro" in unasked.stderr
    assert [link.verdict for link in poinsot.check_robot(robot, xacro=True).links] == ["agrees"] * 2

    mended = tmp_path / "mended.urdf"
    slipped = poinsot.check_robot(robot, xacro=True, xacro_arg={"slip": "1000000"}, fix=mended)
    assert slipped.summary["diagnoses"] == {"scale": 2}
    assert poinsot.check_robot(mended)

    other = tmp_path / "part.xml"
    other.write_text(MACROS)
    assert "uses xacro" in program("check", robot, "--xacro", "--fix", other).stderr
    assert other.read_text() == MACROS


def test_xacro_that_fails_or_is_absent(program, tmp_path):
    robot = tmp_path / "a.xacro"
    robot.write_text(MACROS.replace("${m}", "${weight}"))
    failed = program("check", robot, "--xacro")
    assert failed.returncode == 2
    assert "'weight' is not defined" in failed.stderr
    absent = program("check", robot, "--xacro", env={**os.environ, "PATH": str(tmp_path)})
    assert absent.returncode == 2
    assert "pip install xacro" in absent.stderr


def test_fix_spares_a_source_that_is_standard_input(program, tmp_path):
    robot = tmp_path / "arm.urdf"
    robot.write_text((FAULTS / "two-parts-added.urdf").read_text())
    with robot.open() as source:
        assert "would replace" in program("check", "-", "--fix", robot, stdin=source).stderr


def test_python_gives_what_the_program_prints(program, root):
    file = root / "examples/arm.urdf"
    robot = poinsot.check_robot(file, fail_on="impossible", tolerance="0.01", repair=True)
    words = ("check", file, "--fail-on=impossible", "--tolerance=0.01", "--repair")
    assert dict(robot) == json.loads(program(*words, "--json").stdout)
    assert str(robot) == program(*words).stdout
    assert robot
    assert not poinsot.check_robot(file, fail_on="slip")
    finger = robot.link("finger")
    assert (finger.severity, finger.diagnosis, finger.simulated) == ("slip", ("scale",), None)
    assert finger.measured.inertia.diagonal() == pytest.approx([2.9e-6, 2.6e-6, 5e-7])


def test_python_raises_and_warns(tmp_path):
    with pytest.raises(poinsot.Error, match="absent.urdf"):
        poinsot.check_robot(tmp_path / "absent.urdf")
    with pytest.raises(TypeError, match="'density' is not a keyword"):
        poinsot.check_robot(FAULTS / "post.sdf", density=3)
    with pytest.warns(poinsot.ShapeWarning, match="cannot find"):
        lost = poinsot.check_robot(
            FAULTS / "missing-visual.urdf", geometry="visual", package={"p": tmp_path}
        )
    assert (lost.passed, lost.links[0].severity) == (False, "unknown")
