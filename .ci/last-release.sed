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
