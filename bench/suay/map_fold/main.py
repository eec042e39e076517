"""Maps a closure over 1,000 numbers and folds the results, N times over."""

from functools import reduce

NUMBERS = list(range(1000))


def one_round(k: int) -> int:
    return reduce(lambda total, x: total + x, list(map(lambda x: x * k + 1, NUMBERS)), 0)


print(sum(one_round(k) for k in range(int(input()))))
