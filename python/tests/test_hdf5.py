"""The command's HDF5 reader gives what h5py gives, or refuses."""

import itertools
import subprocess
from pathlib import Path

import numpy as np
import pytest

h5py = pytest.importorskip("h5py")
JAR = Path(__file__).parents[2] / "cli/target/stiefel.jar"
READER = Path(__file__).with_name("ReadDatasets.java")

SHAPE = (7, 6, 3)
GREATEST = [None, (12, 6, 3), (7, 9, 5), (None, 6, 3), (None, 9, 3),
            (7, None, 3), (7, 6, None), (9, 6, None), (None, None, 3)]
FILTERS = [{}, {"compression": "gzip", "shuffle": True},
           {"compression": "lzf"}, {"fletcher32": True}, {"scaleoffset": 3}]
WRITTEN = [np.s_[:], np.s_[:4], np.s_[4:], np.s_[:, :, 2:]]


def layouts():
    yield {}, np.s_[:]
    for chunks, greatest, more, part, dtype in itertools.product(
            [(1, 1, 1), (2, 4, 2), SHAPE], GREATEST, FILTERS, WRITTEN,
            ["<f8", ">f4"]):
        yield dict(chunks=chunks, maxshape=greatest, dtype=dtype,
                   fillvalue=0.5, **more), part


@pytest.mark.parametrize("libver", ["earliest", "latest"])
def test_every_layout_is_read_as_h5py_reads_it(libver, tmp_path):
    values = np.random.default_rng(1).normal(size=SHAPE)
    expected, must_be_read = [], []
    for number, (options, part) in enumerate(layouts()):
        with h5py.File(tmp_path / f"{number}.h5", "w", libver=libver) as file:
            stored = file.create_dataset("U", SHAPE,
                                         **{"dtype": "f8", **options})
            stored[part] = values[part]
        with h5py.File(tmp_path / f"{number}.h5") as file:
            expected.append(file["U"][()])
        must_be_read.append(
            "scaleoffset" not in options
            and (libver == "earliest" or (
                part == np.s_[:] and options.get("maxshape")
                not in [(None, 9, 3), (9, 6, None)])))
    subprocess.run(["java", "-cp", JAR, READER, tmp_path, str(len(expected))],
                   check=True)
    for number, (options, part) in enumerate(layouts()):
        copy = tmp_path / f"{number}.npy"
        assert copy.exists() or not must_be_read[number], (options, part)
        if copy.exists():
            assert np.array_equal(np.load(copy), expected[number]), (options,
                                                                     part)
