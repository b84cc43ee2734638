//! Tests through the public API. They form one program, so that each field is compiled once.

mod adapters;
mod big_prime;
mod binary;
mod bridge;
mod common;
mod congruence;
mod conway;
mod element;
mod embedding;
mod euclid;
mod extension;
mod factor;
mod generators;
mod irreducibles;
mod laws;
mod manual;
mod own_field;
mod poly;
mod prepared;
mod radical;
mod roots;
mod serde;
mod shapes;
mod text;
mod units;
