//! Distinct points, prepared once for evaluation, interpolation and the search for roots.
