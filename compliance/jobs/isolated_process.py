"""The far end of `isolation.run_isolated`: work comes on stdin, and messages leave on stdout."""

import os
import pickle
import sys
import traceback
from threading import Thread


def main(megabytes: int) -> None:
    channel = os.fdopen(os.dup(1), "wb")
    # Whatever a library prints must not mix with the messages.
    os.dup2(2, 1)

    def send(kind: str, value: object) -> None:
        channel.write(pickle.dumps((kind, value)))
        channel.flush()

    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (megabytes * 2**20, megabytes * 2**20))
    try:
        work = pickle.load(sys.stdin.buffer)
        Thread(target=_exit_with_the_worker, daemon=True).start()
        send("result", work(lambda done, total: send("progress", (done, total))))
    except Exception as error:
        error.add_note(traceback.format_exc())
        send("error", error)


def _exit_with_the_worker() -> None:
    os.read(0, 1)
    os._exit(1)


if __name__ == "__main__":
    main(int(sys.argv[1]))
