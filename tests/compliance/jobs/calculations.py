"""Work for an isolated process, which imports this module without Django."""

import os
import time


def add_up(progress, numbers):
    print("A library's chatter")
    progress(2, 3)
    return sum(numbers)


def refuse(progress):
    raise ValueError("The hull has a hole.")


def hoard(progress):
    return len(bytearray(400 * 2**20))


def crash(progress):
    os.abort()


def linger(progress, pid_file):
    pid_file.write_text(str(os.getpid()))
    progress(1, 2)
    time.sleep(120)
