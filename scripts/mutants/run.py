"""Changes the source in small ways, and fails if no test notices a change that tests/mutants/ does
not explain. It goes on from what build/mutants/ holds: remove that folder to start afresh."""

import argparse
import json
import math
import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from array import array
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field

from listing import BUILD, Mutant, is_chosen, proposed, read_lists
from plant import SITES, build, copy

TREE = BUILD / "tree"
OUTCOMES = BUILD / "outcomes.json"


@dataclass
class Test:
    program: str
    name: str
    seconds: float = 0.0
    # How often it passes each site without a mutant.
    counts: dict[int, int] = field(default_factory=dict)


def call(command: list[str], mutant: int, limit: float) -> tuple[int | None, bytes, list[int]]:
    """The status, or None for a timeout; the output; and how often each site was passed."""
    with tempfile.NamedTemporaryFile() as counts:
        counts.truncate(4 * SITES)
        env = os.environ | {"MUTANT": str(mutant), "MUTANT_COUNTS": counts.name}
        # The switches make the frames larger.
        env |= {"RUST_MIN_STACK": str(1 << 26), "RUST_BACKTRACE": "0"}
        # The limit is on the processor's time, so that a busy machine catches no mutant.
        command = [
            "prlimit",
            f"--cpu={math.ceil(limit)}",
            "--core=0",
            f"--data={1 << 33}",
            *command,
        ]
        pipes = subprocess.PIPE, subprocess.DEVNULL
        child = subprocess.Popen(
            command, cwd=TREE, env=env, stdout=pipes[0], stderr=pipes[1], start_new_session=True
        )
        try:
            output = child.communicate(timeout=120 + 10 * limit)[0]
        except subprocess.TimeoutExpired:
            os.killpg(child.pid, signal.SIGKILL)
            output = child.communicate()[0]
        status = None if child.returncode == -signal.SIGKILL else child.returncode
        return status, output, [] if mutant else array("I", counts.read()).tolist()


def measure(test: Test) -> bool:
    start = time.monotonic()
    status, _, counts = call([test.program, "--exact", test.name], 0, 30)
    test.seconds = time.monotonic() - start
    test.counts = {site: count for site, count in enumerate(counts) if count}
    if status != 0:
        print(f"Left out, since it fails or is too slow with the switches: {test.name}")
    return status == 0


def hunt(
    mutant: Mutant, tests: list[Test], sites: dict[str, int], kills: Counter[str], seconds: float
) -> str:
    """Runs the tests that reach the mutant, the likeliest first, for about so many seconds."""
    # A constant has no site. Any test may reach it, and those of its file are the likeliest.
    own = [sites[mutant.key]] if mutant.key in sites else []
    near = [site for key, site in sites.items() if key.startswith(mutant.file)]

    def promise(test: Test) -> float:
        passes = sum(test.counts.get(site, 0) for site in own or near) + (not own)
        kin = 1 + 4 * kills[mutant.file + test.name]
        return float(kin * passes**0.25 / (test.seconds + 0.02))

    reaching = sorted(filter(promise, tests), key=promise, reverse=True)
    for test in reaching:
        if test.seconds > seconds and test is not reaching[0]:
            continue
        seconds -= test.seconds
        command = [test.program, "--exact", test.name]
        status = call(command, mutant.number, 0.5 + 10 * test.seconds)[0]
        if status != 0:
            kills[mutant.file + test.name] += 1
            return f"{'timeout' if status is None else 'caught'} by {test.name}"
    return "survived" if reaching else "unreached"


def prepare(mutants: list[Mutant], outcomes: dict[str, str]) -> tuple[list[str], dict[str, int]]:
    """Builds until no mutant is left that the compiler refuses."""
    while True:
        viable = [mutant for mutant in mutants if outcomes.get(mutant.key) != "unviable"]
        sites = copy(TREE, viable)
        programs, blamed, errors = build(TREE)
        if not errors:
            return programs, sites
        if not blamed:
            sys.exit(errors)
        outcomes |= {mutant.key: "unviable" for mutant in viable if mutant.number in blamed}
        OUTCOMES.write_text(json.dumps(outcomes, indent=0))


def report(chosen: list[Mutant], mutants: list[Mutant], outcomes: dict[str, str]) -> bool:
    proofs, reasons = read_lists()
    tally, passed = Counter[tuple[str, str]](), True
    for mutant in mutants:
        kind = outcomes.get(mutant.key, "unrun").split()[0]
        if kind not in ("caught", "timeout", "unviable"):
            if mutant.key in reasons:
                kind = reasons[mutant.key].split(":")[0]
            else:
                print(f"{kind} {mutant.file}:{mutant.line} {mutant.name}")
                passed = False
        tally["proofs" if mutant.file in proofs else "sample", kind] += 1
    files, keys = {mutant.file for mutant in mutants}, {mutant.key for mutant in chosen}
    for key in reasons:
        if key.split()[0] in files and (
            key not in keys or outcomes.get(key, "").startswith("caught")
        ):
            print(f"needs no reason: {key}")
    for (group, kind), count in sorted(tally.items()):
        print(f"{group:8}{kind:12}{count:6}")
    return passed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", default="", help="a pattern for the mutants, as `file name`")
    parser.add_argument("--tests", default="", help="a pattern for the tests to run")
    parser.add_argument("--seconds", type=float, default=60, help="of tests for each mutant")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--all", action="store_true", help="also run the explained survivors")
    parser.add_argument(
        "--no-constants", action="store_true", help="skip those that need a build each"
    )
    parser.add_argument("--report", action="store_true", help="only show the outcomes so far")
    options = parser.parse_args()

    proofs, reasons = read_lists()
    chosen = [mutant for mutant in proposed() if is_chosen(mutant, proofs)]
    mutants = [mutant for mutant in chosen if re.search(options.only, mutant.key)]
    outcomes: dict[str, str] = json.loads(OUTCOMES.read_text()) if OUTCOMES.exists() else {}
    if options.report:
        sys.exit(not report(chosen, mutants, outcomes))
    programs, sites = prepare(chosen, outcomes)
    tests = [
        Test(program, name)
        for program in programs
        for name in re.findall(r"(\S+): test", call([program, "--list"], 0, 30)[1].decode())
        if re.search(options.tests, name) and name != "on_every_backend"
    ]
    kills = Counter[str]()

    def settle(mutant: Mutant) -> str:
        before = outcomes.get(mutant.key, "")
        if before.startswith(("caught", "timeout", "unviable")):
            return before
        if mutant.key not in sites:
            return before or "constant"
        if mutant.key in reasons and not options.all:
            return before or "unrun"
        after = hunt(mutant, tests, sites, kills, options.seconds)
        return before if (before, after) == ("survived", "unreached") else after

    with ThreadPoolExecutor(options.jobs) as pool:
        tests = [test for test, passes in zip(tests, list(pool.map(measure, tests))) if passes]
        for mutant, outcome in zip(mutants, pool.map(settle, mutants)):
            if outcomes.get(mutant.key) != outcome:
                outcomes[mutant.key] = outcome
                OUTCOMES.write_text(json.dumps(outcomes, indent=0))

    viable = [mutant for mutant in chosen if mutant.key in sites]
    for mutant in mutants:
        is_open = outcomes[mutant.key] in ("constant", "survived", "unreached")
        is_wanted = options.all or mutant.key not in reasons
        if is_open and is_wanted and mutant.key not in sites and not options.no_constants:
            copy(TREE, viable, mutant)
            outcomes[mutant.key] = (
                "unviable" if build(TREE)[2] else hunt(mutant, tests, sites, kills, options.seconds)
            )
            OUTCOMES.write_text(json.dumps(outcomes, indent=0))
    sys.exit(not report(chosen, mutants, outcomes))


if __name__ == "__main__":
    main()
