"""Arithmetic against Python's fractions, and the rounded functions against mpmath, on seeded random input."""
import operator
import random
from fractions import Fraction

import mpmath

from tests.support import WedgeTest

mpmath.mp.prec = 600
OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv, "%": operator.mod}


def real(fraction):
    return mpmath.mpf(fraction.numerator) / fraction.denominator


def rounded(value, bits=53):
    with mpmath.workprec(bits):
        size = +abs(value)
    return int(mpmath.sign(value)) * Fraction(int(size.man)) * Fraction(2) ** int(size.exp)


class Maths(WedgeTest):
    def check(self, cases):
        self.write("a.wedge", "".join(f"PRINT exact({text})\n" for text, _ in cases))
        printed = self.output("", "a.wedge")
        self.assertEqual(len(printed), len(cases))
        for (text, value), line in zip(cases, printed):
            self.assertEqual(Fraction(line), value, text)

    def test_expressions_on_both_sides_of_a_machine_word(self):
        chance = random.Random(2)

        def expression(depth):
            if depth == 0:
                value = chance.choice((1, -1)) * (2 ** chance.choice((0, 1, 3, 31, 32, 62, 63)) + chance.randint(-2, 2))
                return f"({value})", Fraction(value)
            (left, a), (right, b) = expression(chance.randrange(depth)), expression(chance.randrange(depth))
            mark = chance.choice("+-*/%" if b else "+-*")
            return f"({left} {mark} {right})", OPERATORS[mark](a, b)

        cases = [expression(5) for _ in range(3000)]
        self.check(cases)
        pairs = list(zip(cases, cases[1:]))
        self.write("b.wedge", "".join(f"PRINT {a} < {b}, {a} >= {b}, {a} * 3 / 3 == {a}\n" for (a, _), (b, _) in pairs))
        self.assertEqual(self.output("", "b.wedge"), [f"{a < b} {a >= b} True".lower() for (_, a), (_, b) in pairs])

    def test_functions_are_correctly_rounded(self):
        chance = random.Random(3)
        cases = []
        for _ in range(150):
            x = Fraction(chance.randrange(1, 10**9), 10**9 + 7)
            y = Fraction(chance.randrange(-10**6, 10**6), 1009) * Fraction(10) ** chance.choice((0, 0, -30))
            angle = mpmath.radians(real(y))
            for text, value in (
                    (f"sin({y})", mpmath.sin(angle)), (f"cos({y})", mpmath.cos(angle)), (f"tan({y})", mpmath.tan(angle)),
                    (f"sqrt({x})", mpmath.sqrt(real(x))), (f"exp({y})", mpmath.exp(real(y))),
                    (f"log({x})", mpmath.log(real(x))), (f"({x})^({y}/7)", real(x) ** real(y / 7)),
                    (f"asin(-{x})", mpmath.degrees(mpmath.asin(-real(x)))),
                    (f"acos({x})", mpmath.degrees(mpmath.acos(real(x)))),
                    (f"atan({y})", mpmath.degrees(mpmath.atan(real(y)))),
                    (f"atan2({y}, -{x})", mpmath.degrees(mpmath.atan2(real(y), -real(x))))):
                cases.append((text, rounded(value)))
        self.check(cases)

    def test_arguments_at_the_edge(self):
        tiny = Fraction(1, 10**60)
        self.check([("tan(90 - 1e-60)", rounded(mpmath.tan(mpmath.radians(real(90 - tiny))))),
                    ("tan(1e40 + 1/3)", rounded(mpmath.tan(mpmath.radians(real(10**40 + Fraction(1, 3)))))),
                    ("log(1 + 1e-60)", rounded(mpmath.log(real(1 + tiny)))),
                    ("acos(1 - 1e-60)", rounded(mpmath.degrees(mpmath.acos(real(1 - tiny))))),
                    ("(1 + 1e-9)^1e9", rounded(real(1 + Fraction(1, 10**9)) ** 10**9, 256)),
                    ("(-7/3)^2001", rounded(real(Fraction(-7, 3)) ** 2001, 256))])
