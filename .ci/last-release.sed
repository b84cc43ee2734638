# Every change that `.ci/release` makes to the last release's tests. A test may be adapted only if it
# reaches for a hidden item, or expects a refusal or a reading of text that the changelog corrects.

# Hidden items: a constant of `Field`, and the kernels' limits, which were included by path.
/const IS_REFERENCE/d
/^\/\/\/ The API does not tell where the kernels change/,/^mod limits;/d
s/limits::ALL/[23, 31, 32, 40, 47, 50].map(|bits| 1u64 << bits)/

# These two read the source and the manual as text, and call nothing.
/^mod manual;/d
/^\/\/\/ Each line of the manual's examples/,$d

# The stored files must be that release's own.
s|"tests/data"|"tests/last_release/data"|

# Corrected refusals and readings of text.
# An equation and a congruence are read.
/("x^2 = 5", 5, "alone"),/d
/("x + 1 mod 13", 7, "modulus"),/d
# A name such as `z3` could be a power, unless it has an exponent.
s/("z4 + b", "x + b")/("z4^1 + b", "x + b")/
s/("z3 + 1", "x + 1")/("z3^1 + 1", "x + 1")/
s/("z2 + t", "x + t")/("z2^1 + t", "x + t")/
