"""A stand-in for `lp`, alone on the PATH, so that no test can reach a real printer."""

import sys

import pytest

needs_lp = pytest.mark.skipif(sys.platform == "win32", reason="Windows prints without lp")


def install_printer(monkeypatch, folder, status=0):
    """The job lands in `job.pdf`, and its options in `options`. With no status: no printer."""
    monkeypatch.setenv("PATH", str(folder))
    if status is not None:
        script = folder / "lp"
        script.write_text(
            f"#!{sys.executable}\nimport pathlib, sys\n"
            "here = pathlib.Path(__file__).parent\n"
            "(here / 'job.pdf').write_bytes(sys.stdin.buffer.read())\n"
            "(here / 'options').write_text(' '.join(sys.argv[1:]))\n"
            f"sys.exit({status})\n"
        )
        script.chmod(0o700)
