//! Races `berlekamp_massey` and `resultant` against FLINT and NTL, and prints a Markdown table.
//!
//! Run `benches/peers/setup` once, and then `cargo bench --bench euclid [-- SIZE…]`. Size n means a
//! recurrence of order n from 2n terms, or two polynomials of degree n. The answers must agree.

mod common;

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use berlekamp_rabin::{BinaryField, Field, Poly, SeededRng, berlekamp_massey};
use common::{MERSENNE31, P64, gf, seconds};

const SIZES: [usize; 3] = [16, 1_000, 100_000];

/// A peer is stopped after this long, and its time is then given as a lower bound.
const PEER_SECONDS: u32 = 30;

/// Small inputs come in batches with about this total size, so that no branch is learnt by heart.
const BATCH: usize = 4_096;

const SCRATCH: &str = env!("CARGO_TARGET_TMPDIR");

/// Compiles `euclid.cpp` against NTL and the FLINT that `benches/peers/setup` built.
fn build_peers() -> PathBuf {
    let cache =
        || std::env::home_dir().expect("a home directory").join(".cache/berlekamp-rabin/peers");
    let home = std::env::var_os("PEERS_HOME").map_or_else(cache, PathBuf::from);
    let builds = fs::read_dir(home.join("flint-target/release/build")).into_iter().flatten();
    let mut outputs = builds.flatten().map(|build| build.path().join("out"));
    let flint = outputs.find(|out| out.join("lib/libflint.a").exists());
    let flint = flint.expect("FLINT is missing: run benches/peers/setup");

    let program = Path::new(SCRATCH).join("euclid-peers");
    let mut compiler = Command::new("g++");
    compiler.args(["-std=c++17", "-O2", "-march=native", "-w", "benches/euclid.cpp", "-I"]);
    compiler.args([flint.join("include"), flint.join("lib/libflint.a")]).arg("-o").arg(&program);
    compiler.args(["-lntl", "-lmpfr", "-lgmp", "-lpthread"]);
    assert!(compiler.status().expect("g++ is missing").success());
    program
}

/// The peer's seconds for each input, or `None` if it ran out of time.
fn run_peer(program: &Path, args: [&str; 4], inputs: &Path, digest: u64) -> Option<f64> {
    let mut command = Command::new("timeout");
    command.arg(PEER_SECONDS.to_string()).arg(program).args(args);
    let output = command.stdin(File::open(inputs).unwrap()).output().unwrap();
    if output.status.code() == Some(124) {
        return None;
    }
    let text = String::from_utf8(output.stdout).unwrap();
    let (time, theirs) = text.trim().split_once(' ').expect("the peer failed");
    assert_eq!(theirs.parse(), Ok(digest), "the answers differ for {args:?}");
    Some(time.parse().unwrap())
}

/// Our seconds for the whole batch, and the XOR of the resultants or of the constant terms.
fn run_ours<F: Field>(field: &F, job: &str, n: usize, elems: &[F::Elem]) -> (f64, u64) {
    let digest = |sum: u64, a: F::Elem| sum ^ field.elem_to_u64(&a).unwrap();
    if job == "resultant" {
        let polys: Vec<_> =
            elems.chunks(n + 1).map(|c| Poly::new(field.clone(), c.into())).collect();
        seconds(|| polys.chunks(2).map(|f| f[0].resultant(&f[1]).unwrap()).fold(0, digest))
    } else {
        let solve = |terms: &[F::Elem]| berlekamp_massey(field, &terms[..2 * n]).coeff(0);
        seconds(|| elems.chunks(2 * n + 2).map(solve).fold(0, digest))
    }
}

/// Prints a row for each job and size, and gives their ratios.
fn race<F: Field>(
    program: &Path,
    field: F,
    name: &str,
    peers: &[&str],
    sizes: &[usize],
) -> Vec<f64> {
    let label = if field.degree() == 1 { field.order().to_string() } else { "binary".into() };
    let (inputs, mut ratios) = (Path::new(SCRATCH).join("euclid-inputs"), Vec::new());
    for job in ["recurrence", "resultant"] {
        for &n in sizes {
            let (count, mut rng) = ((BATCH / n).max(1), SeededRng::new(n as u64));
            let elems: Vec<_> = (0..count * (2 * n + 2)).map(|_| field.random(&mut rng)).collect();
            let words: Vec<_> = elems.iter().map(|a| field.index_of(a).to_string()).collect();
            fs::write(&inputs, words.join(" ")).unwrap();

            let (batch, digest) = run_ours(&field, job, n, &elems);
            let timed = peers.iter().map(|peer| {
                let time = run_peer(program, [peer, job, &label, &n.to_string()], &inputs, digest);
                let bound = (f64::from(PEER_SECONDS) / count as f64, "over ");
                (time.map_or(bound, |time| (time, "")), peer.to_uppercase())
            });
            let ((theirs, over), peer) = timed.min_by(|a, b| a.0.0.total_cmp(&b.0.0)).unwrap();
            let ours = batch / count as f64;
            let (ratio, [theirs, ours]) = (theirs / ours, [theirs, ours].map(duration));
            println!(
                "| {job} | {name} | {n} | {peer} {over}{theirs} | {ours} | {over}{ratio:.1} |"
            );
            ratios.push(ratio);
        }
    }
    ratios
}

fn duration(seconds: f64) -> String {
    match seconds {
        ..1e-3 => format!("{:.2} µs", seconds * 1e6),
        1e-3..1.0 => format!("{:.2} ms", seconds * 1e3),
        _ => format!("{seconds:.2} s"),
    }
}

fn main() {
    let chosen: Vec<usize> = std::env::args().filter_map(|arg| arg.parse().ok()).collect();
    let (program, sizes) = (build_peers(), if chosen.is_empty() { &SIZES[..] } else { &chosen });
    println!("| job | field | size | fastest peer | ours | ratio |\n{}|", "| --- ".repeat(6));
    // NTL has word arithmetic only up to 60 bits, and FLINT has no Berlekamp–Massey over GF(2^32).
    let ratios = [
        race(&program, gf(MERSENNE31), "2^31 − 1", &["flint", "ntl"], sizes),
        race(&program, gf(P64), "2^64 − 59", &["flint"], sizes),
        race(&program, BinaryField::<u32>::with_degree(32).unwrap(), "GF(2^32)", &["ntl"], sizes),
    ]
    .concat();
    let mean = ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64;
    println!("\nGeometric mean {:.1}×.", mean.exp());
}
