#!/usr/bin/env python3
"""Times `tdn deadlock` on dining philosophers, against SPIN on the same machine.

Times are of the processor, so that other work disturbs them less. SPIN's is that of its search
alone, without generating and compiling the verifier; that of tdn is from the Ada text on.
"""

import json
import os
import re
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
SMALL, LARGE = 12, 50
WANTED_RATIO = 100


def timed(words: list[str], folder: Path) -> tuple[str, float]:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run(words, cwd=folder, capture_output=True, text=True, check=False)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    if done.returncode > 1:
        sys.exit(f"{' '.join(words)} exited with {done.returncode}\n{done.stderr}")
    return done.stdout, after.ru_utime - before.ru_utime + after.ru_stime - before.ru_stime


def show(tool: str, diners: int, verdict: str, states: int, seconds: float) -> None:
    print(f"{tool:5} {diners:3} diners  {verdict:9}{states:9} states {seconds:8.3f} s", flush=True)


def run_spin(folder: Path) -> float:
    subprocess.run(["spin", f"-DDINERS={SMALL}", "-a", HERE / "dinner.pml"], cwd=folder, check=True)
    subprocess.run([*os.environ.get("CC", "cc").split(), "-O2", "-DSAFETY", "-o", "pan", "pan.c"],
                   cwd=folder, check=True)
    text, seconds = timed(["./pan", "-m3000000"], folder)
    states = re.search(r"(\d+) states, stored", text)
    if not states or "errors: 0" not in text or "not completed" in text or "too small" in text:
        sys.exit(f"SPIN did not prove it free:\n{text}")
    show("SPIN", SMALL, "free", int(states[1]), seconds)
    return seconds


def run_tdn(tdn: Path, folder: Path, diners: int, wanted: str) -> float:
    text = (HERE / "dinner.adb").read_text().replace(":= 12;", f":= {diners};")
    (folder / "dinner.adb").write_text(text.replace(":= True;", f":= {wanted == 'free'};"))
    output, seconds = timed([str(tdn), "deadlock", "dinner.adb", "--format", "json"], folder)
    report = json.loads(output)
    show("tdn", diners, report["verdict"], report["states"], seconds)
    if report["verdict"] != wanted:
        sys.exit(f"the verdict should be {wanted}")
    return seconds


def main() -> int:
    tdn = Path(sys.argv[1] if len(sys.argv) > 1 else HERE / "../../build/tdn").resolve()
    with tempfile.TemporaryDirectory(prefix="tdn-bench-") as name:
        folder = Path(name)
        small = run_tdn(tdn, folder, SMALL, "free")
        large = run_tdn(tdn, folder, LARGE, "free")
        run_tdn(tdn, folder, LARGE, "deadlock")
        spin = run_spin(folder)
    print(f"with {SMALL} diners tdn is {spin / small:.0f} times as fast (wanted: {WANTED_RATIO})")
    print(f"with {LARGE} it takes {large / spin:.0%} of SPIN's time for {SMALL} (wanted: less)")
    return 0 if spin >= WANTED_RATIO * small and large < spin else 1


if __name__ == "__main__":
    sys.exit(main())
