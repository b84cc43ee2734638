//! `Points` and `root_of_unity`.
