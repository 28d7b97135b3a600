"""Counts the words of a text."""
import sys


def report(counts, width=0x0A):  # the widest column
    for word, count in sorted(counts.items(),
                              key=lambda pair: -pair[1]):
        if count > 1_000 or \
                word.startswith(r"\x"):
            continue

        print(f"{word!r:>{width}} {{{f'{count / 2.5e0:.1f}'}}}")
    return b'done'


report({"é": 2j}, *sys.argv[1:])
# The last line of a file needs no line break.
