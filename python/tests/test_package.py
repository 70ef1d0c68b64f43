import importlib
import subprocess
import sys
from pathlib import Path

import numpy as np
import py3gpp
import pytest
from common import RANDOM, command, noisy

import fpgen


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda code: fpgen.Code(n=100, k=4), "power of two"),
        (lambda code: fpgen.Code(n=8, k=4, colour=1), "--colour"),
        (lambda code: fpgen.Code(n=8, k=4, retries=3), "need a CRC"),
        (lambda code: fpgen.Code(design="nowhere"), "nowhere"),
        (lambda code: code.encode([0, 1, 2, 1]), "only 0 and 1"),
        (lambda code: code.decode(np.ones((8, 3))), "must be 8 long"),
        (lambda code: code.decode([0.5] * 8), "no whole number"),
        (lambda code: code.decode([np.nan] * 8, float=True), "not a number"),
        (lambda code: code.decode([1j] * 8), "real numbers"),
        (lambda code: code.decode([1] * 8, scale=-1), "positive"),
        (lambda code: code.decode([1] * 8, scale=2, float=True), "not both"),
        (lambda code: fpgen.Code(n=8, k=4, list=2).predict(3), "one path"),
    ],
)
def test_bad_arguments_name_their_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call(fpgen.Code(n=8, k=4))


def test_doubtful_input_warns():
    with pytest.warns(UserWarning, match="round to 0"):
        fpgen.Code(n=8, k=4).decode([0.1] * 8, scale=1)
    with pytest.warns(UserWarning, match="give a larger scale"):
        fpgen.Code(n=64, k=48).decode([1, -1] * 32)
    with pytest.warns(UserWarning, match="--nodes soft has no effect"):
        fpgen.Code(n=64, k=48, construction="plain", nodes="soft")
    with pytest.warns(UserWarning, match="wrong word"):
        fpgen.Code(n=64, k=30, crc="crc6", retries=60)


def test_designs_are_those_of_the_command(tmp_path):
    fpgen.Code(n=64, k=40, target="xilinx").unroll(tmp_path / "own", name="mine")
    command(f"unroll --n=64 --k=40 --target=xilinx --name=mine -o {tmp_path}/other")
    subprocess.run(
        ["diff", "-r", "-I", "fpgen unroll", tmp_path / "own", tmp_path / "other"], check=True
    )
    assert "N from 32 to 64" in fpgen.recursive(tmp_path / "flexible", n_max=64)
    fpgen.nr(tmp_path / "nr", profile="small")
    sent = fpgen.Code(nr="dci", k=40, e=216, rnti=77).encode(np.ones(40))
    code = fpgen.Code(design=tmp_path / "nr", nr="dci", k=40, e=216, rnti="any")
    result = code.decode(0.01 - 0.02 * sent, scale="auto")
    assert (result.ok, result.rnti, result.metric, result.bits.sum()) == (True, 77, 0, 40)


def test_a_design_with_a_monitor_counts_the_signs_that_are_flipped(tmp_path):
    code = fpgen.Code(n=256, k=100)
    code.unroll(tmp_path, monitor=True)
    messages = RANDOM.integers(2, size=(6, code.k))
    llrs = 9 - 18 * code.encode(messages).astype(np.int8)
    for frame, row in enumerate(llrs):
        row[:frame] //= -9
    result = fpgen.Code(design=tmp_path).decode(llrs)
    assert np.array_equal(result.bits, messages)
    assert list(result.flips) == [0, 1, 2, 3, 4, 5]
    assert code.decode(llrs).flips is None


def test_a_receiver_gets_the_rival_the_limit_and_a_warning_of_weak_frames(tmp_path):
    fpgen.nr(tmp_path, profile="small")
    ours = fpgen.Code(design=tmp_path, nr="dci", k=40, e=216, rnti=0x4601)
    theirs = fpgen.Code(design=tmp_path, nr="dci", k=40, e=216, rnti=0xC601)
    result = ours.decode(noisy(theirs, 300, 0.9)[1])
    assert result.ok.sum() > 5 and np.array_equal(result.rival, result.ok)

    short = fpgen.Code(design=tmp_path, nr="uci", k=16, e=108)
    limit = short.metric_limit(1e-2)
    assert f'"metric_limit": {limit}' in command(
        f"construct --design {tmp_path} --nr uci --k 16 --e 108 --false-alarm 1e-2 --json"
    )
    with pytest.warns(UserWarning, match="too weak"):
        assert short.decode(np.ones(108, np.int8), scale="auto").rival is None


def test_py3gpp_encodes_the_broadcast_block_alike():
    mib = RANDOM.integers(2, size=24)
    frame_number, half_frame, cell = 0b1010, 1, 967
    sent = py3gpp.nrBCH(mib, frame_number, half_frame, 8, 0, cell)
    block = [*mib, 1, 0, 1, 0, half_frame, 0, 0, 0]
    assert np.array_equal(fpgen.Code(nr="pbch", cell_id=cell).encode(block), sent)


def test_the_prediction_follows_the_simulation():
    code = fpgen.Code(n=128, k=96)
    assert 0.7 < code.predict(5.5) / code.simulate(5.5, errors=400)["bler"] < 1.4


def test_samples_of_white_noise_predict_what_its_ebn0_does():
    code = fpgen.Code(n=128, k=96)
    bits = RANDOM.integers(2, size=(8000, code.e))
    llrs = RANDOM.normal(1 - 2 * bits, np.sqrt(code.e / (2 * code.k) / 10**0.65))
    for ber in (False, True):
        sampled = code.predict(llrs=llrs, bits=bits, scale=code.input_scale, ber=ber)
        assert 0.7 < sampled / code.predict(6.5, ber=ber) < 1.4
    for cause, wrong in {
        "give a scale": {"llrs": llrs, "bits": bits},
        "positive one must mean bit 0": {"llrs": -llrs, "bits": bits, "scale": 9},
        "too few": {"llrs": 1 - 2 * bits, "bits": bits},
        "have the shape": {"llrs": llrs, "bits": bits[1:], "scale": 9},
        "symbols of 3 bits": {"llrs": llrs, "bits": bits, "scale": 9, "bits_per_symbol": 3},
        "either an Eb/N0": {"ebn0_db": 5, "llrs": llrs, "bits": bits},
    }.items():
        with pytest.raises(ValueError, match=cause):
            code.predict(**wrong)


def test_samples_of_pam4_predict_its_simulation():
    script = Path(__file__).parents[2] / "examples/pam4.py"
    assert subprocess.run([sys.executable, script, "9", "300"]).returncode == 0


def test_py3gpp_decodes_our_pbch():
    payload = RANDOM.integers(2, size=32)
    llrs = 1.0 - 2.0 * fpgen.Code(nr="pbch").encode(payload)
    mother = py3gpp.nrRateRecoverPolar(llrs, 56, 512, False, discardRepetition=False)
    bits = py3gpp.nrPolarDecode(mother, 56, 864, 8)
    assert np.array_equal(bits[:32], payload) and not np.any(py3gpp.nrCRCDecode(bits, "24C")[1])


def test_the_blind_search_scrambles_as_py3gpp_does(monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parents[2] / "examples/pdcch")
    slot = importlib.import_module("slot")
    assert np.array_equal(slot.scrambling(1728), py3gpp.nrPRBS(slot.CELL, 1728))
