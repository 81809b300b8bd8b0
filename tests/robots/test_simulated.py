"""MuJoCo's compiler judges `simulated`, and the robots that --fix writes."""

import json
import shutil
from pathlib import Path

import mujoco
import pytest
from compiled import error_of

FAULTS = Path(__file__).parents[1] / "faults" / "robots"
# MuJoCo diagonalizes a tensor by iteration, and stops short of full precision.
MUJOCO_ERROR = 1e-5
# A lopsided, crooked L in quadrilaterals, and a far tetrahedron as a second object.
CROOKED = """o first
v 0 0 0\nv 3 0 0\nv 3 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0
v 0 0 1\nv 3 0 1.5\nv 3 1.25 1\nv 1 1 1\nv 1 2 1.25\nv 0 2 1
f 1 4 3 2\nf 1 6 5 4\nf 7 8 9 10\nf 7 10 11 12
f 1 2 8 7\nf 2 3 9 8\nf 3 4 10 9\nf 4 5 11 10\nf 5 6 12 11\nf 6 1 7 12
"""
SECOND = (
    "g second\nv 5 0 0\nv 6 0 0\nv 5 1 0\nv 5 0 1\nf 13 15 14\nf 13 14 16\nf 13 16 15\nf 14 15 16\n"
)


@pytest.fixture
def compare(program, tmp_path):
    """Holds every body against MuJoCo, and returns the links."""

    def run(bodies, heading="", mesh=CROOKED):
        (tmp_path / "m.obj").write_text(mesh)
        robot = tmp_path / "robot.xml"
        robot.write_text(f"<mujoco>{heading}<worldbody>{bodies}</worldbody></mujoco>")
        return assert_simulated(program, robot)

    return run


def assert_simulated(program, robot):
    links = json.loads(program("check", robot, "--json").stdout)["links"]
    model = mujoco.MjModel.from_xml_path(str(robot))
    assert len(links) == model.nbody - 1
    for index, link in enumerate(links, 1):
        assert error_of(link["simulated"], model.body(index)) < MUJOCO_ERROR, link
    return links


def says(link, words):
    return any(words in note for note in link["notes"])


@pytest.mark.parametrize("mode", ["legacy", "convex", "exact", "shell"])
@pytest.mark.parametrize("mesh", [CROOKED, CROOKED + SECOND], ids=["one", "two"])
def test_each_mode_of_mesh_inertia(compare, mode, mesh):
    compare(
        "<body><geom type='mesh' mesh='m' euler='10 20 30' pos='1 0 2'/></body>"
        "<body><geom type='mesh' mesh='m' mass='3'/><geom size='.1' pos='0 1 0'/></body>",
        f"<default><mesh inertia='{mode}'/></default><asset>"
        "<mesh file='m.obj' scale='.5 -.25 1' refpos='1 2 3' refquat='1 2 3 4'/></asset>",
        mesh,
    )


def test_a_mesh_that_is_no_solid_is_still_simulated(compare):
    (link,) = compare(
        "<body><geom type='mesh' mesh='m'/></body>",
        "<asset><mesh file='m.obj'/></asset>",
        CROOKED.replace("f 6 1 7 12", ""),
    )
    assert link["measured"] is None


@pytest.mark.parametrize("kind", ["sphere", "capsule", "cylinder", "ellipsoid", "box"])
@pytest.mark.parametrize("to_box", ["true", "false"])
def test_hollow_and_fitted_primitives(compare, kind, to_box):
    compare(
        f"<body><geom type='{kind}' size='.1 .2 .4' shellinertia='true' euler='1 20 3'/></body>"
        f"<body><geom type='{kind}' mesh='m' fitscale='1.5' pos='1 0 0' euler='1 20 3'/></body>",
        f"<compiler fitaabb='{to_box}'/><asset><mesh file='m.obj'/></asset>",
    )


@pytest.mark.parametrize(
    "setting",
    [
        "",
        "inertiafromgeom='true'",
        "inertiafromgeom='false'",
        "inertiagrouprange='1 2'",
        "boundmass='20' boundinertia='2.5'",
        "settotalmass='7'",
        "discardvisual='true'",
    ],
)
def test_the_compilers_settings(compare, setting):
    compare(
        """<body pos='1 2 3'><geom size='.1' group='1' contype='0' conaffinity='0'/>
          <geom type='box' size='.1 .2 .3' pos='1 0 0'/><geom size='.3' group='6'/>
          <body><inertial pos='0 1 0' mass='2' diaginertia='2 3 4' euler='10 20 30'/>
            <geom size='.2' group='2'/></body>
          <body><inertial pos='0 1 0' mass='2' diaginertia='1 1 3'/></body>
          <frame class='foam'><body><geom size='.2'/></body></frame>
          <body pos='0 0 1'/></body>""",
        f"<compiler balanceinertia='true' {setting}/>"
        "<default><default class='foam'><geom density='50'/></default></default>",
    )


def test_a_departure_from_the_solid_is_noted(compare):
    body = "<body><geom type='mesh' mesh='m'/></body>"
    asset = "<asset><mesh file='m.obj' inertia='{}'/></asset>"
    channel = (FAULTS / "channel.obj").read_text()
    assert says(compare(body, asset.format("legacy"), channel)[0], "legacy")
    assert not says(compare(body, asset.format("exact"), channel)[0], "MuJoCo")
    assert says(compare(body, asset.format("legacy"), CROOKED + SECOND)[0], "first object")


def test_a_body_is_weighed_twice_only_if_both_pictures_have_mass(compare):
    body = "<body><geom size='1'/><geom size='{}' contype='0' conaffinity='0' {}/></body>"
    pairs = [(1, ""), (1.05, ""), (1, "mass='0'"), (1, "mass='1e-8'"), (1, "pos='3 0 0'")]
    links = compare("".join(body.format(*pair) for pair in pairs))
    assert [says(link, "twice") for link in links] == [True, True, False, False, False]


def test_a_real_arm(program, data):
    links = assert_simulated(program, data / "meshes/robots/low_cost_robot/scene.xml")
    assert says(links[0], "MuJoCo will simulate")


@pytest.mark.parametrize("kind", ["urdf", "xml"])
def test_mujoco_loads_what_fix_writes(program, tmp_path, kind):
    shutil.copy(FAULTS / "channel.obj", tmp_path)
    robot, mended = tmp_path / f"robot.{kind}", tmp_path / f"mended.{kind}"
    robot.write_text(
        """<robot name='r'><link name='base'/><link name='arm'><inertial><mass value='2'/>
          <inertia ixx='1' iyy='1' izz='3' ixy='0' ixz='0' iyz='0'/></inertial>
          <collision><origin rpy='.1 .2 .3'/><geometry><mesh filename='channel.obj'/></geometry>
          </collision></link><joint name='j' type='continuous'><parent link='base'/>
          <child link='arm'/></joint></robot>"""
        if kind == "urdf"
        else """<mujoco><asset><mesh file='channel.obj'/></asset><worldbody><body name='arm'>
          <joint/><frame euler='5 6 7' pos='1 0 0'>
          <inertial pos='0 0 0' euler='1 2 3' mass='2' diaginertia='1 1 3'/></frame>
          <geom type='mesh' mesh='channel' euler='10 20 30'/></body></worldbody></mujoco>"""
    )
    with pytest.raises(ValueError, match="A \\+ B >= C"):
        mujoco.MjModel.from_xml_path(str(robot))
    before = json.loads(program("check", robot, "--json", "--fix", mended).stdout)
    assert [link["name"] for link in before["fix"]["changed"]] == ["arm"]
    body = mujoco.MjModel.from_xml_path(str(mended)).body("arm")
    assert error_of(before["links"][-1]["measured"], body) < MUJOCO_ERROR
    assert program("check", mended, "--tolerance", "1e-12").returncode == 0
