"""Recursive calls: the Nth Fibonacci number."""


def fib(k: int) -> int:
    return k if k < 2 else fib(k - 1) + fib(k - 2)


print(fib(int(input())))
