import signal
import subprocess
import threading

import pytest
from support import COMMAND, device, edit, text_of, write

TABLE = "Radio,Frequency (MHz),EIRP (dBm),Tolerance (dB)\n{},2402,10,1"


@pytest.mark.parametrize("target", ["job/report.yaml", "job"])
def test_it_rebuilds_on_every_kind_of_save_and_survives_errors(tmp_path, target):
    lab = write(tmp_path / "labs/lab.yaml", {"name": "First Lab"})
    table = write(tmp_path / "job/t.csv", TABLE.format("Alpha"))
    path = write(tmp_path / "job/report.yaml", device(radios="t.csv", lab="../labs/lab.yaml"))
    with subprocess.Popen(
        [*COMMAND, "build", tmp_path / target, "--watch"], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    ) as process:
        # Only so that a hang ends as a failure.
        guard = threading.Timer(300, process.kill)
        guard.start()

        def after(words):
            assert any(words in line for line in process.stdout)
            return text_of(tmp_path / "job/T-1.pdf")

        try:
            assert "Alpha" in after("Watching")
            write(tmp_path / "job/saving.tmp", TABLE.format("Beta")).replace(table)
            assert "Beta" in after("Pass")
            edit(path, "20 cm", "20")
            assert "Beta" in after("no unit")
            edit(path, '"20"', '"30 cm"')
            assert "30 cm" in after("Pass")
            edit(lab, "First", "Second")
            assert "Second Lab" in after("Pass")
            process.send_signal(signal.SIGINT)
            assert process.wait() == 0
        finally:
            guard.cancel()
            process.kill()
