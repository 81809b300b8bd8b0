"""MuJoCo's own loader judges the inertial blocks, and how MJCF is read."""

import json

import mujoco
import numpy as np
import pytest
from compiled import tensor_of

BODIES = {
    "mjcf": "<mujoco><worldbody><body name='arm'><joint/>{}</body></worldbody></mujoco>",
    "urdf": """<robot name='r'><link name='base'/><link name='arm'>{}</link>
      <joint name='j' type='continuous'><parent link='base'/><child link='arm'/></joint></robot>""",
}
# Legs of 1, 2 and 3 at mass 5, by Dirichlet's integrals.
TETRA = 5 * np.array([[39, 2, 3], [2, 30, 6], [3, 6, 15]]) / 80
# MuJoCo diagonalizes a tensor by iteration, and stops short of full precision.
MUJOCO_ERROR = 1e-6


def pasted(program, kind, *words):
    block = program("props", *words, "--format", kind).stdout
    return mujoco.MjModel.from_xml_string(BODIES[kind].format(block)).body("arm")


def assert_same_body(body, mass, centroid, inertia):
    assert body.mass[0] == pytest.approx(mass, rel=MUJOCO_ERROR)
    assert np.abs(body.ipos - centroid).max() < MUJOCO_ERROR
    assert np.abs(tensor_of(body) - inertia).max() < MUJOCO_ERROR * np.abs(inertia).max()


@pytest.mark.parametrize("kind", BODIES)
def test_a_block_compiles_to_the_true_body(program, cases, kind):
    body = pasted(program, kind, cases / "tetra.obj", "--mass", "5")
    assert_same_body(body, 5, [0.25, 0.5, 0.75], TETRA)


@pytest.mark.parametrize("kind", BODIES)
def test_the_block_of_a_flat_body_is_not_rejected(program, cases, kind):
    body = pasted(program, kind, cases / "tetra.obj", "--mass", "5", "--scale", "1,1,1e-12")
    assert_same_body(body, 5, [0.25, 0.5, 0], np.array([[12, 2, 0], [2, 3, 0], [0, 0, 15]]) / 16)


@pytest.mark.parametrize(
    "placement",
    [
        "euler='10 20 30'",
        "quat='1 2 3 4'",
        "axisangle='1 2 3 40'",
        "xyaxes='1 1 0 0 1 1'",
        "zaxis='1 -2 3'",
    ],
)
@pytest.mark.parametrize("sequence", ["xyz", "ZYX"])
def test_geoms_are_placed_and_weighed_as_mujoco_does(program, cases, tmp_path, placement, sequence):
    robot = tmp_path / "arm.xml"
    robot.write_text(f"""<mujoco><compiler eulerseq='{sequence}' meshdir='{cases}'/>
      <default><default class='heavy'><geom density='8000'/></default></default>
      <asset><mesh name='m' file='tetra.obj' scale='.25 -.5 .125' inertia='exact'/></asset>
      <worldbody><body name='arm'><joint/>
        <geom type='box' size='.1 .2 .3' pos='.5 0 .1' {placement} class='heavy'/>
        <geom type='capsule' size='.05' fromto='0 0 0 .3 .4 .5' mass='20'/>
        <frame pos='0 .2 0' {placement}>
          <geom type='cylinder' size='.1 .3' pos='0 0 1'/>
          <geom type='ellipsoid' size='.1 .2 .4' euler='5 0 15'/>
          <geom type='mesh' mesh='m'/>
        </frame>
      </body></worldbody></mujoco>""")
    (link,) = json.loads(program("check", robot, "--json").stdout)["links"]
    ours = link["measured"]
    body = mujoco.MjModel.from_xml_path(str(robot)).body("arm")
    assert_same_body(body, ours["mass"], ours["centroid"], np.array(ours["inertia"]))
