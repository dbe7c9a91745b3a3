import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import threading
import time
from datetime import timedelta
from importlib import metadata
from pathlib import Path

import pytest

import valvepoint as vp

ENDLESS = {"algorithm": "sqpso", "options": {"iterations": 10**8}}


def press_ctrl_c(after):
    vp.solve("valve-3")
    threading.Timer(after, os.kill, (os.getpid(), signal.SIGINT)).start()


def is_listening(address):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", int(address.split(":")[1]))) == 0


def test_streams_every_iteration_with_a_bar(capsys):
    run = vp.stream("valve-13", algorithm="sqpso", max_iterations=30, interval=0, progress=True)
    reports = list(run)
    assert [report.iteration for report in reports] == list(range(1, 31))
    assert run.result.cost == pytest.approx(reports[-1].cost)
    assert f"cost={reports[-1].cost:.2f}" in capsys.readouterr().err


def test_a_stop_or_a_break_keeps_the_best():
    stopped = vp.stream("valve-13", **ENDLESS)
    stopped.stop()
    assert stopped.result.stopped_by == "request"
    left = vp.stream("valve-13", **ENDLESS)
    for _ in left:
        break
    assert vp.verify("valve-13", left.result).feasible


def test_ctrl_c_keeps_the_best():
    press_ctrl_c(1)
    with pytest.warns(UserWarning, match="interrupted"):
        result = vp.solve("valve-40", **ENDLESS)
    assert (result.status, result.stopped_by) == ("feasible", "request")


def test_ctrl_c_keeps_the_finished_part_of_a_study():
    press_ctrl_c(2)
    with pytest.warns(UserWarning, match="interrupted"):
        comparison = vp.compare("valve-13", ["sqpso"], trials=50_000)
    assert comparison.interrupted and len(comparison.trials) > 0


def test_jobs():
    running, queued = vp.submit("valve-13", **ENDLESS), vp.submit("valve-3")
    next(status for status in running.watch() if status.progress)
    assert (queued.status().state, queued.cancel().state) == ("queued", "cancelled")
    with pytest.raises(vp.ValvepointError, match="cancelled"):
        queued.result()
    running.cancel()
    assert running.result().status == "feasible"
    assert vp.submit("valve-3").result().status == "optimal"


def test_stops_its_server_when_closed_or_killed():
    with vp.Client() as client:
        client.cases()
        address = client._server.address
        with pytest.raises(vp.UnavailableError, match="token"):
            vp.Client(address).cases()
    assert not is_listening(address)

    script = (
        "import os, valvepoint as vp; vp.cases(); print(vp._shared._server.address, flush=True); os._exit(1)"
    )
    address = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout.strip()
    deadline = time.monotonic() + 20
    while is_listening(address):
        assert time.monotonic() < deadline
        time.sleep(0.1)


def test_says_why_the_command_did_not_start(tmp_path):
    with pytest.raises(vp.UnavailableError, match=r"did not start.*--nope"):
        vp.Client(flags=["--nope"]).cases()
    (tmp_path / "text").touch(0o755)
    with pytest.raises(vp.UnavailableError, match="did not start"):
        vp.Client(command=tmp_path / "text").cases()


@pytest.fixture
def nearby(monkeypatch, tmp_path):
    """A command above the working folder, which says that it ran, and no other but the clone's."""
    command = tmp_path / "node_modules/.bin/valvepoint"
    command.parent.mkdir(parents=True)
    command.write_text("#!/bin/sh\necho nearby >&2\n")
    command.chmod(0o755)
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin/node").symlink_to(shutil.which("node"))
    monkeypatch.delenv("VALVEPOINT_COMMAND")
    monkeypatch.setenv("PATH", str(tmp_path / "bin"))
    monkeypatch.chdir(tmp_path / "bin")
    return command


def test_prefers_its_own_clone_to_a_command_in_the_working_folder(nearby):
    with vp.Client() as client:
        assert client.solve("valve-3").status == "optimal"


def test_passes_over_a_command_that_another_user_may_have_planted(nearby, monkeypatch, tmp_path):
    monkeypatch.setattr(metadata, "distribution", lambda _: metadata.Distribution.at(tmp_path))
    with pytest.raises(vp.UnavailableError, match="did not start: nearby"):
        vp.Client().cases()

    tmp_path.chmod(0o777)
    # Only root could give the folder away.
    lstat = Path.lstat
    strangers = os.stat_result((0, 0, 0, 0, os.getuid() + 1, 0, 0, 0, 0, 0))
    monkeypatch.setattr(Path, "lstat", lambda path: strangers if path.name == "node_modules" else lstat(path))
    with pytest.raises(vp.UnavailableError, match=r"npm install.* was not run"):
        vp.Client().cases()


def test_keeps_a_time_limit_of_a_month_or_more():
    for limit in (30 * 86_400, timedelta(days=400)):
        result = vp.solve("valve-13", algorithm="sqpso", max_iterations=300, time_limit=limit)
        assert (result.stopped_by, result.iterations) == ("iterations", 300)


def self_signed(folder, name):
    cert, key = folder / f"{name}.pem", folder / f"{name}.key"
    request = (
        f"openssl req -x509 -newkey rsa:2048 -nodes -subj /CN={name} -addext subjectAltName=IP:127.0.0.1"
    )
    subprocess.run([*request.split(), "-keyout", key, "-out", cert], check=True, capture_output=True)
    return cert, key


def test_connects_with_a_token_over_mutual_tls_or_says_why_not(tmp_path):
    cert, key = self_signed(tmp_path, "ours")
    other_cert, other_key = self_signed(tmp_path, "other")
    serve = [
        os.environ["VALVEPOINT_COMMAND"],
        "serve",
        "--port",
        "0",
        "--json",
        "--until-stdin-ends",
        "--token",
        "secret",
    ]
    tls = ["--tls-cert", cert, "--tls-key", key, "--tls-client-ca", cert]
    with subprocess.Popen([*serve, *tls], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:
        address = json.loads(server.stdout.readline())["address"]
        with vp.Client(address, token="secret", ca=cert, cert=cert, key=key) as client:
            assert client.solve("valve-3").status == "optimal"
            assert client.job(client.submit("valve-3").id).result().status == "optimal"
        for files, words in [
            ({"ca": cert, "cert": other_cert, "key": other_key}, "rejects this client's certificate"),
            ({"ca": cert}, "requires a client certificate"),
            ({"ca": other_cert}, "its certificate is not trusted"),
            ({"ca": cert, "cert": cert, "key": other_key}, "the key is the certificate's"),
            ({}, "if it uses TLS"),
        ]:
            with pytest.raises(vp.UnavailableError, match=words):
                vp.Client(address, token="secret", **files).cases()


def test_keeps_a_token_from_travelling_in_the_clear():
    with pytest.raises(vp.InputError, match="unencrypted"):
        vp.Client("dispatch.invalid:1", token="secret")
