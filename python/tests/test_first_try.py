"""The lines that users of other toolboxes write first are right, or say what is wrong."""

import copy
import inspect
import multiprocessing
import pickle
import shutil

import numpy as np
import pytest
from common import RANDOM, noisy

import fpgen
from fpgen import _core

pytestmark = pytest.mark.filterwarnings("error")

CODE = fpgen.Code(n=64, k=32)
MESSAGES = RANDOM.integers(2, size=(40, CODE.k))
SENT = CODE.encode(MESSAGES)
SYMBOLS = 1.0 - 2.0 * SENT
NOISE = RANDOM.normal(0, 0.5, SENT.shape)
FADING = RANDOM.rayleigh(0.7, SENT.shape)


@pytest.mark.parametrize(
    "wrapped",
    [
        1 - 2 * SENT,
        1 - 2 * SENT + NOISE,
        2 * SENT - 1 + NOISE,
        -8 * (1 - 2 * SENT + NOISE),
        8 * (1 - 2 * SENT) + 8 * NOISE,
        FADING * (FADING * (1 - 2 * SENT) + NOISE),
        (1 - 2 * SENT + NOISE)[0],
    ],
)
@pytest.mark.parametrize("how", [{"float": True}, {"scale": 9}, {"scale": "auto"}])
def test_symbols_that_have_wrapped_around_are_told(wrapped, how):
    with pytest.warns(UserWarning) as caught:
        CODE.decode(wrapped, **how)
    assert "uint8" in str(caught[0].message)


@pytest.mark.parametrize("hard", [SENT, SENT.astype("f4"), 0.1 + 0.8 * SENT])
def test_bits_and_probabilities_are_no_llrs(hard):
    with pytest.warns(UserWarning, match="hard bits"):
        CODE.decode(hard, float=True)


def test_true_llrs_get_no_warning():
    known = SYMBOLS + NOISE
    known[:, ::3] = 1000
    for llrs in [SYMBOLS, SYMBOLS + NOISE, 1 + NOISE, FADING * (FADING + NOISE), known]:
        CODE.decode(llrs, float=True)
    assert (CODE.decode(SYMBOLS, scale=CODE.input_scale).bits == MESSAGES).all()


def test_among_arrays_a_result_is_its_bits():
    result = CODE.decode(SYMBOLS, float=True)
    assert not (result != MESSAGES).any() and not (MESSAGES != result).any()
    assert (result == MESSAGES.tolist()).all() and np.array_equal(result, MESSAGES)
    assert np.mean(result == 1) == np.mean(result) == MESSAGES.mean()
    assert not (MESSAGES ^ result).any()
    assert result not in [None, CODE.decode(SYMBOLS, float=True)] and result in {result}


def test_a_frame_in_a_column_comes_back_as_a_column():
    column = CODE.encode(MESSAGES[:1].T)
    assert np.array_equal(column, SENT[:1].T)
    assert np.array_equal(CODE.decode(1.0 - 2.0 * column, float=True).bits, MESSAGES[:1].T)
    with pytest.raises(ValueError, match="transpose"):
        CODE.encode(MESSAGES.T)


def test_frozen_sets_and_rankings_may_be_arrays():
    plain = fpgen.Code(n=32, k=12, construction="plain", ranking="pw")
    frozen, info = plain.frozen_positions, plain.info_positions
    assert sorted([*frozen, *info]) == list(range(32))
    mask = np.isin(np.arange(32), frozen)
    weights = [sum(2 ** (bit / 4) for bit in range(5) if at >> bit & 1) for at in range(32)]
    for options in [
        *({"frozen": own} for own in [frozen, frozen.tolist(), set(frozen), frozen[:, None] * 1.0]),
        *({"frozen": own} for own in [mask, mask.astype(int).tolist()]),
        {"frozen": frozen + 1, "frozen_base": 1},
        {"frozen": info, "frozen_means": "info"},
        {"k": 12, "construction": "plain", "ranking": np.argsort(weights)},
        {"k": 12, "construction": "plain", "ranking": np.argsort(weights)[::-1].tolist()},
    ]:
        assert np.array_equal(fpgen.Code(n=32, **options).info_positions, info), options
    with pytest.warns(UserWarning, match="the reliable positions are the frozen ones"):
        fpgen.Code(n=32, frozen=info)
    with pytest.raises(ValueError, match="the frozen set: entry 3: index 40 is out of range"):
        fpgen.Code(n=32, frozen=[0, 1, 40])
    with pytest.raises(ValueError, match="frozen_file"):
        fpgen.Code(n=32, frozen="set.txt")
    with pytest.warns(UserWarning, match="grafted"):
        assert len(fpgen.Code(layout="bch7:16 rate1:16").frozen_positions) == 9


def test_a_number_is_no_length_of_a_crc():
    for eleven in [11, 11.0, np.int64(11), np.array(11)]:
        with pytest.warns(UserWarning, match="3 check bits.*crc11"):
            fpgen.Code(n=64, k=24, crc=eleven)
    for length, name in [(6, "crc6"), (16, "crc16"), (24, "crc24c"), ("11", "crc11")]:
        with pytest.raises(ValueError, match=f"of that length, give.*{name}"):
            fpgen.Code(n=64, k=24, crc=length)
    for polynomial in ["0xb", 0x13, 0x107, "CRC11"]:
        fpgen.Code(n=64, k=24, crc=polynomial)


def test_sizes_may_be_whole_floats():
    assert fpgen.Code(n=2.0**6, k=np.float32(64 * 0.5), list=np.array(1)).k == 32
    with pytest.raises(ValueError, match="21.5.*whole number"):
        fpgen.Code(n=64, k=21.5)


def test_encoding_for_any_rnti_is_told():
    with pytest.warns(UserWarning, match="encoded for RNTI 0"):
        fpgen.Code(nr="dci", k=12, e=108, rnti="any").encode(np.ones(12))


def decoded(code, llrs):
    return code.decode(llrs).bits


@pytest.mark.filterwarnings("ignore:.*both.npz")
def test_a_code_outlives_its_files(tmp_path):
    plain = fpgen.Code(n=32, k=12, construction="plain")
    plain.unroll(tmp_path / "design")
    np.savetxt(tmp_path / "set.txt", plain.frozen_positions, "%d")
    np.savez(tmp_path / "both", order=[*plain.frozen_positions, *plain.info_positions], x=[1, 2])
    frozen = plain.frozen_positions
    codes = [
        fpgen.Code(design=tmp_path / "design"),
        fpgen.Code(n=32, frozen_file=tmp_path / "set.txt"),
        fpgen.Code(k=12, construction="plain", ranking_file=f"{tmp_path}/both.npz:order"),
        fpgen.Code(n=32, frozen=frozen),
    ]
    frozen[:] = 0
    shutil.rmtree(tmp_path)
    _, llrs = noisy(plain, 50, 0.9)
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        for code in codes:
            wanted = decoded(code, llrs)
            assert np.array_equal(pool.apply_async(decoded, (code, llrs)).get(60), wanted)
            for twin in [copy.copy(code), copy.deepcopy(code), pickle.loads(pickle.dumps(code))]:
                assert np.array_equal(decoded(twin, llrs), wanted) and repr(twin) == repr(code)


def test_a_pickle_of_an_earlier_release_opens():
    stored = b"cfpgen._code\n_restore\n((dVn\nI8\nsVk\nI4\nstR."
    assert repr(pickle.loads(stored)) == "Code(n=8, k=4)"


def test_hardware_that_decodes_differently_is_told(tmp_path):
    with pytest.warns(UserWarning, match=r"Code\(\.\.\., target='xilinx'\)\.unroll"):
        fpgen.Code(n=128, k=80).unroll(tmp_path, target="xilinx")
    code = fpgen.Code(n=128, k=80, target="xilinx")
    _, llrs = noisy(code, 2000, 0.7)
    assert np.array_equal(decoded(fpgen.Code(design=tmp_path), llrs), decoded(code, llrs))
    code.unroll(tmp_path, target="xilinx")


def test_the_5g_cores_model_needs_no_directory(tmp_path):
    size = {"nr": "dci", "k": 40, "e": 216, "rnti": 7}
    assert fpgen.Code(**size).hardware.startswith("an unrolled decoder for asic, with one path")
    for paths in [None, 2]:
        fpgen.nr(tmp_path, list=paths)
        model = fpgen.Code(**size, core=True, list=paths)
        built = fpgen.Code(**size, design=tmp_path)
        assert (model.hardware, model.input_scale) == (built.hardware, built.input_scale)
        _, llrs = noisy(model, 200, 1.4)
        own, theirs = model.decode(llrs), built.decode(llrs)
        assert np.array_equal(own.bits, theirs.bits) and np.array_equal(own.metric, theirs.metric)
    with pytest.raises(ValueError, match="--nr"):
        fpgen.Code(n=8, k=4, core=True)


@pytest.mark.parametrize(
    ("call", "function", "more"),
    [
        ("code", fpgen.Code.__init__, {"frozen"}),
        ("simulate", fpgen.Code.simulate, set()),
        ("unroll", fpgen.Code.unroll, {"target", "part"}),
        ("recursive", fpgen.recursive, set()),
        ("nr", fpgen.nr, set()),
    ],
)
def test_every_option_is_a_typed_and_documented_keyword(call, function, more):
    parameters = inspect.signature(function).parameters.values()
    keywords = {own.name for own in parameters if own.kind == own.KEYWORD_ONLY}
    assert keywords == {name for name, _ in _core.keywords(call)} | more
    assert all(name in function.__doc__ for name in keywords)
