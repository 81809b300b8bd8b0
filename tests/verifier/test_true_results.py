"""What poinsot prints is proved, on the corpus and on real meshes."""

import json
from concurrent.futures import ThreadPoolExecutor

import pytest
from verifying import CORE, TETRAHEDRON, assert_proved, verify, written


@pytest.mark.parametrize("kind", ["obj", "stl"])
def test_the_whole_corpus(program, tmp_path, kind):
    """Version 2 holds version 1."""
    assert program("corpus", tmp_path, "--corpus-version", 2, "--mesh-format", kind).returncode == 0
    manifest = json.loads((tmp_path / "manifest.json").read_text())
    meshes = [tmp_path / case["file"] for case in manifest["cases"]]
    results = program("props", "--json", *meshes).stdout.splitlines()
    assert len(meshes) > 150
    for case, mesh, result in zip(manifest["cases"], meshes, results, strict=True):
        if (kind, case["family"]) == ("obj", "polygons"):
            assert "only triangles" in verify(mesh, result).err
            assert program("validate", mesh, "--save", tmp_path / "saved.obj").returncode == 0
            assert_proved(tmp_path / "saved.obj", result)
        else:
            assert_proved(mesh, result)

    assert_proved(meshes[0], manifest["cases"][0], {"exact.inertia", "bounds.area"})
    leaky = [c for c in manifest["invalid"] if c["finding"] in ("open", "inconsistent-orientation")]
    assert leaky
    for case in leaky:
        answer = verify(tmp_path / case["file"], results[0])
        assert (answer.status, answer.out) == (1, "refuted: the mesh is not closed\n"), case


def test_every_real_mesh(program, data, tmp_path):
    """As it stands if the verifier can read it and nothing was welded, and otherwise as saved."""

    def route(name):
        mesh, saved = data / name, tmp_path / (name.replace("/", "-") + ".obj")
        done = program("props", "--json", "--checks", "topology", mesh, "--save", saved)
        if done.returncode != 0:
            return "no result"
        if "rounded to doubles" in done.stderr:
            mesh, saved = saved, saved.with_suffix(".again.obj")
            done = program("props", "--json", "--checks", "topology", mesh, "--save", saved)
        answer = verify(mesh, done.stdout)
        welded = any(found["kind"] == "welded" for found in json.loads(done.stdout)["findings"])
        if answer.status == 2 or welded:
            assert answer.status != 0, name
            assert_proved(saved, done.stdout)
            return "saved"
        assert answer.status == 0 and answer.listed("proved") >= CORE, (name, answer)
        return "direct" if mesh.is_relative_to(data) else "rounded"

    files = [*data.glob("meshes/**/*.*"), *data.glob("bodies/*.*")]
    names = [str(file.relative_to(data)) for file in sorted(files)]
    with ThreadPoolExecutor(2) as pool:
        routes = list(pool.map(route, names))
    print({kind: routes.count(kind) for kind in set(routes)})
    assert routes.count("direct") >= 20 and routes.count("saved") >= 20


@pytest.mark.parametrize(
    "options",
    [
        "--scale 0.001 --density 2700",
        "--scale 2,-1/3,0.7 --about 1,-2,1/7",
        "--scale -1,-1,3 --mass 3/2 --about origin",
        "--scale -1e-110",
        "--scale 1e-63",
        "--scale 1e200",
        "--read-as float32",
        "--read-as float64 --scale 0.1",
        "--digits 1",
        "--digits 1000",
        "--method tonon",
        "--repair",
    ],
)
def test_options(program, tmp_path, options):
    mesh = written(tmp_path, TETRAHEDRON.replace("v 1 0 0", "v 1.1 0.3 -1e-40"))
    result = program("props", "--json", "--order", 3, *options.split(), mesh).stdout
    assert_proved(mesh, result, CORE | {"moments", "exact.moments", "exact.central_moments"})


def test_the_highest_order(program, tmp_path):
    mesh = written(tmp_path, TETRAHEDRON)
    result = program("props", "--json", "--order", 50, mesh).stdout
    assert_proved(mesh, result, {"moments", "exact.moments", "exact.central_moments"})


@pytest.mark.parametrize("name", ["t-junction.obj", "binary-says-solid.stl", "far.obj"])
def test_small_cases(program, cases, name):
    assert_proved(cases / name, program("props", "--json", cases / name).stdout)


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("bracket.obj", ""),
        ("torn-bracket.obj", "--repair"),
        ("two-blocks.obj", "--as union --scale -2"),
        ("bracket.obj", "--as hull"),
        ("wedges.dae", ""),
        ("wedges.dae", "--up y --scale 1,2,3"),
        ("wedge.msh", ""),
        ("moonlet.tab", ""),
    ],
)
def test_other_files_go_through_save(program, root, tmp_path, name, options):
    source, saved = root / "examples" / name, tmp_path / "saved.obj"
    result = program("props", "--json", source, *options.split(), "--save", saved).stdout
    assert ("note:" in assert_proved(saved, result).out) == bool(options)
    assert verify(source, result).status != 0


def test_every_key_is_listed_once(program, tmp_path):
    mesh = written(tmp_path, TETRAHEDRON)
    result = json.loads(program("props", "--json", "--equivalent", "--bodies", mesh).stdout)
    result |= {"from_the_future": [{"volume": 7}], "centroid": [*result["centroid"], 9]}
    keys = {key for key in result if key not in ("exact", "bounds")}
    keys |= {f"{part}.{key}" for part in ("exact", "bounds") for key in result[part]}
    answer = verify(mesh, result)
    assert answer.listed("proved") == CORE - {"centroid"}
    assert answer.listed("not checked") == keys - answer.listed("proved")
