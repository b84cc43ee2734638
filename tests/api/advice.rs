//! The advice of each error works when it is followed.
