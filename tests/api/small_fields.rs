//! Fields of up to 2^16 elements.
