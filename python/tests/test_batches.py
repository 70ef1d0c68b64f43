"""Batches: the lanes against the golden model, types, threads and memory."""

import subprocess
import sys

import numpy as np
import pytest
from common import RANDOM, noisy

import fpgen
from fpgen import _frames

FIELDS = ["bits", "ok", "passes", "rnti", "rival"]

# Each code, with a noise at which some of its frames fail.
CODES = [
    ({"n": 64, "k": 30, "crc": "crc6"}, 0.95),
    ({"k": 30, "e": 90, "crc": 0x107, "crc_init": "ones", "list": 4, "systematic": True}, 0.95),
    ({"n": 64, "k": 24, "crc": "crc11", "retries": 9}, 0.95),
    ({"nr": "dci", "k": 30, "e": 108, "rnti": 0x4601, "list": 2}, 0.95),
    ({"nr": "dci", "k": 8, "e": 700, "rnti": "any", "list": 16}, 3.2),
    ({"nr": "dci", "k": 30, "e": 108, "rnti": 9, "retries": 5}, 0.95),
    ({"nr": "pbch", "cell_id": 77, "list": 2}, 2.7),
    ({"nr": "uci", "k": 12, "e": 40}, 0.95),
    ({"nr": "uci", "k": 19, "e": 300, "list": 8}, 2.4),
    ({"nr": "uci", "k": 361, "e": 1101, "list": 2}, 1.05),
]


@pytest.mark.filterwarnings("ignore:--rnti any", "ignore:.*magnitude below")
@pytest.mark.parametrize(("options", "sigma"), CODES)
def test_a_batch_in_lanes_equals_single_frames_on_the_golden_model(options, sigma):
    code = fpgen.Code(**options)
    messages, llrs = noisy(code, 700, sigma)
    llrs[7, : code.e // 2] = 0
    llrs[14] = 0
    assert np.array_equal(code.encode(messages)[::7], [code.encode(own) for own in messages[::7]])
    batch = code.decode(llrs)
    assert 0.02 < batch.ok.mean() < 0.98
    singles = [code.decode(frame) for frame in llrs[::7]]
    for key in FIELDS:
        wanted = [getattr(own, key) for own in singles]
        found = getattr(batch, key)
        assert wanted[0] is None if found is None else np.array_equal(found[::7], wanted), key


def test_the_lanes_find_the_rivals_and_the_rntis_that_the_golden_model_does():
    size = {"nr": "dci", "k": 40, "e": 216, "list": 8}
    messages, llrs = noisy(fpgen.Code(**size, rnti=0xC601), 400, 1.2)
    ours = fpgen.Code(**size, rnti=0x4601)
    rivals = ours.decode(llrs).rival
    assert rivals.any()
    assert np.array_equal(rivals, [ours.decode(frame).rival for frame in llrs])
    anyones = fpgen.Code(**size, rnti="any").decode(llrs)
    is_right = (anyones.bits == messages).all(1)
    assert is_right.mean() > 0.5 and np.median(anyones.rnti[is_right]) == 0xC601


def test_any_shape_dtype_and_order_give_the_same(monkeypatch):
    monkeypatch.setattr(_frames, "PIECE", 200)
    code = fpgen.Code(n=32, k=20)
    messages, llrs = noisy(code, 48, 0.6)
    wanted = code.decode(llrs).bits
    wide = np.repeat(llrs, 2, axis=1)[:, ::2]
    types = ["i2", "i4", ">i4", "i8", "f2", "f4", "f8", np.longdouble]
    for form in [wide, np.asfortranarray(llrs), llrs.tolist(), *map(llrs.astype, types)]:
        assert np.array_equal(code.decode(form).bits, wanted)
    nested = code.decode(np.asfortranarray(llrs.reshape(2, 3, 8, 32)))
    assert nested.ok.shape == (2, 3, 8) and np.array_equal(nested.bits.reshape(48, 20), wanted)
    assert code.decode(llrs[:0]).bits.shape == (0, 20)
    assert np.array_equal(
        code.decode(llrs.astype(int) * 1000).bits, code.decode(np.sign(llrs) * 15).bits
    )
    for kind in [bool, "u1", "i1", "u2", "u8", "f2", "f4", ">f8"]:
        assert np.array_equal(code.encode(messages.astype(kind).T.copy().T), code.encode(messages))


@pytest.mark.parametrize("kind", ["f4", "f8"])
def test_scaled_llrs_round_halves_away_from_zero_and_saturate(kind):
    code = fpgen.Code(n=64, k=40, channel_bits=8)
    scale = 3.7
    halves = (RANDOM.integers(-4, 4, size=(600, 64)) + 0.5) / scale
    llrs = np.nextafter(halves.astype(kind), RANDOM.choice([-9, 9], halves.shape).astype(kind))
    llrs[::3] = halves[::3]
    llrs[::5, 3] = [np.inf, -1e30] * 60
    products = llrs.astype("f8").clip(-99, 99) * scale
    fractions, wholes = np.modf(products)
    whole = (wholes + np.trunc(2 * fractions)).clip(-128, 127).astype(np.int8)
    with pytest.warns(UserWarning, match="give a larger scale"):
        assert np.array_equal(code.decode(llrs, scale=scale).bits, code.decode(whole).bits)


@pytest.mark.parametrize(("wrong", "cause"), [(np.nan, "not a number"), (0.5, "no whole number")])
def test_a_fault_deep_in_a_batch_is_refused(wrong, cause):
    code = fpgen.Code(n=256, k=100)
    messages, llrs = noisy(code, 9000, 0.7)
    llrs, messages = llrs.astype("f4"), messages.astype("f4")
    llrs[8000, 77] = messages[8000, 77] = wrong
    with pytest.raises(ValueError, match=cause):
        code.decode(llrs)
    with pytest.raises(ValueError, match="only 0 and 1"):
        code.encode(messages)


def test_threads_change_no_result_and_no_warning():
    code = fpgen.Code(n=256, k=100, crc="crc6")
    messages, llrs = noisy(code, 20_000, 1.0)
    assert np.array_equal(code.encode(messages, threads=1), code.encode(messages, threads=3))
    llrs[::1000] = 0
    with pytest.warns(UserWarning, match="of 20 frames round to 0") as caught:
        one, three = (code.decode(llrs * 2.0 + 0.1, scale=0.4, threads=own) for own in [1, 3])
    assert str(caught[0].message) == str(caught[-1].message)
    assert np.array_equal(one.bits, three.bits) and np.array_equal(one.ok, three.ok)
    with pytest.raises(ValueError, match="positive whole number"):
        code.decode(llrs, threads=0)


def test_a_batch_is_never_converted_as_a_whole():
    script = """
import resource, numpy as np, fpgen
code = fpgen.Code(n=1024, k=32)
llrs = np.empty((50_000, 1024), "%s")
llrs[:] = 9 - 18 * code.encode(np.ones(32)).astype(int)
code.decode(llrs[:9], scale=1)
before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
code.decode(llrs, scale=1, threads=2)
print((resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before) * 1024 / llrs.nbytes)
"""
    for kind in ["i2", "f2"]:
        growth = subprocess.check_output([sys.executable, "-c", script % kind], text=True)
        assert float(growth) < 0.4, kind
