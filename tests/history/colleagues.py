"""Running part of a test under another Unix account."""

import os
import pickle
import pwd

import pytest

needs_root = pytest.mark.skipif(os.geteuid() != 0, reason="only root can become other accounts")
GROUP = 61000
AUTHOR, CHECKER = "daemon", "nobody"
KILLED = "the child was killed before it answered"


def start(user, job, groups=(GROUP,)):
    """Runs it in a child that has become that account. Call what is returned for the answer."""
    account = pwd.getpwnam(user) if isinstance(user, str) else None
    uid, gid = (account.pw_uid, account.pw_gid) if account else (user, user)
    reading, writing = os.pipe()
    if not (child := os.fork()):
        try:
            os.setgroups(groups)
            os.setgid(gid)
            os.setuid(uid)
            os.umask(0o077)
            os.environ.update(USER="root", LOGNAME="root")
            try:
                answer = job()
            except Exception as error:
                answer = f"{type(error).__name__}: {error}"
            os.write(writing, pickle.dumps(answer))
        finally:
            os._exit(0)
    os.close(writing)

    def wait():
        with open(reading, "rb") as pipe:
            answer = pipe.read()
        os.waitpid(child, 0)
        return pickle.loads(answer) if answer else KILLED

    return wait
