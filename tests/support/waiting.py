import time


def wait_until(condition, seconds=20, *, pause=0.002, explain=lambda: ""):
    """Return the condition's first true value, or fail with what `explain` then says."""
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, f"the condition never came true {explain()}"
        time.sleep(pause)
    return result
