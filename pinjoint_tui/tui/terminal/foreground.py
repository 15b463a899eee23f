"""Whether the terminal is ours, or a job-control shell has taken it back."""

import os


def in_foreground() -> bool:
    try:
        return os.tcgetpgrp(0) in (os.getpgrp(), 0)
    except OSError:  # not our controlling terminal, or gone: no shell to give way to
        return True
