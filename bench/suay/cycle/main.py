"""A loop of N steps that folds its counter into a checksum."""


def checksum(steps: int) -> int:
    total = 0
    for i in range(1, steps + 1):
        total = (total * 31 + i) % 1000003
    return total


print(checksum(int(input())))
