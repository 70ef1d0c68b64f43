"""Ctrl-C ends every long call, and the command."""

import signal
import subprocess
import threading

import numpy as np
import pytest
from common import COMMAND

import fpgen


@pytest.fixture(autouse=True)
def ctrl_c_interrupts():
    """A shell starts a job in the background with SIGINT ignored, and Python then leaves it so."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def interrupted(work):
    """Sends Ctrl-C from another thread, which can run only if the call has released the GIL."""
    threading.Timer(0.3, signal.pthread_kill, [threading.get_ident(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        work()


def test_decoding_and_simulating_are_interrupted():
    code = fpgen.Code(n=1024, k=512, list=32)
    interrupted(lambda: code.decode(np.ones((50_000, 1024), np.int8), float=True))
    interrupted(lambda: fpgen.Code(n=64, k=8).simulate(20, frames=1e13))


def test_an_interrupted_generator_writes_nothing(tmp_path):
    code = fpgen.Code(n=2048, k=1700)
    interrupted(lambda: code.unroll(tmp_path / "design"))
    assert not list(tmp_path.iterdir())


def test_the_command_ends_without_a_traceback():
    line = [*COMMAND, *"bler --n 64 --k 8 --ebn0 20 --frames 1e13".split()]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(line, text=True, **pipes) as process:
        assert "BLER" in process.stdout.readline().upper()
        process.send_signal(signal.SIGINT)
        messages = process.communicate()[1]
    assert messages == "interrupted: the last point has the frames so far\n"
    assert process.returncode == 0
