//! Orders, logarithms and primitive elements.
