//! From syndromes to the places of the errors, or to the elements of a set.

use std::{ffi::c_void, ptr::null};

use berlekamp_rabin::{rand_core::Rng, *};

use crate::Race;

type Handle = *mut c_void;
unsafe extern "C" {
    fn init_bch(m: i32, t: i32, modulus: u32) -> Handle;
    fn decode_bch(
        bch: Handle,
        data: *const u8,
        len: u32,
        received: *const u8,
        computed: *const u8,
        syndromes: *const u32,
        places: *mut u32,
    ) -> i32;
    fn init_rs_char(
        bits: i32,
        modulus: i32,
        first_root: i32,
        step: i32,
        checks: i32,
        pad: i32,
    ) -> Handle;
    fn encode_rs_char(rs: Handle, data: *const u8, checks: *mut u8);
    fn decode_rs_char(rs: Handle, word: *mut u8, erasures: *mut i32, count: i32) -> i32;
    fn minisketch_create(bits: u32, implementation: u32, capacity: usize) -> Handle;
    fn minisketch_add_uint64(sketch: Handle, element: u64);
    fn minisketch_decode(sketch: Handle, most: usize, elements: *mut u64) -> isize;
}

const CARRYLESS: u32 = 1;

pub fn run(race: &mut Race, rng: &mut SeededRng) {
    for (m, modulus, bytes, t) in
        [2, 4, 8, 24, 64].map(|t| (13, 0x201b, 512, t)).into_iter().chain([(15, 0x8003, 2048, 40)])
    {
        bch(race, rng, m, modulus, bytes, t);
    }
    for errors in [2, 16] {
        reed_solomon(race, rng, errors);
    }
    let gf32 = BinaryField::<u32>::new(&Poly::from_mask(1 << 32 | 141)).unwrap();
    let gf64 = BinaryField::<u64>::new(&Poly::from_mask(1 << 64 | 27)).unwrap();
    for size in [2, 4, 16, 128] {
        reconcile(race, rng, &gf32, size);
    }
    for size in [4, 64] {
        reconcile(race, rng, &gf64, size);
    }
}

/// The i < len for which a^i is a root, ascending.
fn locate<F: Field>(
    field: &F,
    a: &F::Elem,
    len: usize,
) -> impl Fn(&Poly<F>) -> Vec<usize> + use<F> {
    let points = Points::powers(field, a, len).unwrap();
    move |f| points.roots(f).unwrap()
}

/// The values at a^0 … a^(len − 1).
fn evaluate<F: Field>(
    field: &F,
    a: &F::Elem,
    len: usize,
) -> impl Fn(&Poly<F>) -> Vec<F::Elem> + use<F> {
    let points = Points::powers(field, a, len).unwrap();
    move |f| points.eval(f).unwrap()
}

fn sorted<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort_unstable();
    items
}

fn distinct(rng: &mut SeededRng, count: usize, below: u64) -> Vec<u64> {
    let mut items = Vec::new();
    while items.len() < count {
        let item = rng.next_u64() % below;
        if !items.contains(&item) {
            items.push(item);
        }
    }
    items
}

/// The sums of the first `count` powers, from the first up.
fn power_sums<F: Field>(field: &F, items: &[F::Elem], count: usize) -> Vec<F::Elem> {
    let sum = |i: usize| {
        items.iter().fold(field.zero(), |sum, x| field.add(&sum, &field.pow(x, &i.into())))
    };
    (1..=count).map(sum).collect()
}

fn bch(race: &mut Race, rng: &mut SeededRng, m: usize, modulus: u32, bytes: usize, t: usize) {
    let field = BinaryField::<u16>::new(&Poly::from_mask(modulus.into())).unwrap();
    let (a, len) = (field.generator(), 8 * bytes + m * t);
    let word = |_| {
        let errors: Vec<_> =
            distinct(rng, t, len as u64).iter().map(|&i| field.pow(&a, &i.into())).collect();
        let syndromes = power_sums(&field, &errors, 2 * t);
        (syndromes.iter().map(|&s| u32::from(s)).collect::<Vec<_>>(), syndromes)
    };
    let words: Vec<_> = (0..64).map(word).collect();
    let (peer, places) =
        (unsafe { init_bch(m as i32, t as i32, modulus) }, locate(&field, &a, len));
    let linux = |(syndromes, _): &(Vec<u32>, _)| {
        let mut found = [0; 64];
        let count = unsafe {
            decode_bch(
                peer,
                null(),
                bytes as u32,
                null(),
                null(),
                syndromes.as_ptr(),
                found.as_mut_ptr(),
            )
        };
        sorted(found[..count as usize].iter().map(|&bit| len - 1 - (bit ^ 7) as usize).collect())
    };
    race.row(
        &format!("decode bch {m} bits, {t} errors"),
        "Linux",
        &words,
        linux,
        |(_, syndromes)| places(&berlekamp_massey(&field, syndromes)),
    );
}

/// RS(255, 223), from the received word to the corrected one.
fn reed_solomon(race: &mut Race, rng: &mut SeededRng, errors: usize) {
    let peer = unsafe { init_rs_char(8, 0x11d, 0, 1, 32, 0) };
    let word = |_| {
        let mut word = [0u8; 255];
        rng.fill_bytes(&mut word[..223]);
        let start = word.as_mut_ptr();
        unsafe { encode_rs_char(peer, start, start.add(223)) };
        distinct(rng, errors, 255)
            .iter()
            .for_each(|&i| word[i as usize] ^= 1 + (rng.next_u32() % 255) as u8);
        word
    };
    let words: Vec<_> = (0..64).map(word).collect();
    let libfec = |word: &[u8; 255]| {
        let mut word = *word;
        unsafe { decode_rs_char(peer, word.as_mut_ptr(), std::ptr::null_mut(), 0) };
        word
    };
    let field = BinaryField::<u8>::new(&Poly::from_mask(0x11d)).unwrap();
    let a = field.generator();
    let powers: Vec<u8> = (0..255u32).map(|i| field.pow(&a, &i.into())).collect();
    let (syndromes, places) = (evaluate(&field, &a, 32), locate(&field, &a, 255));
    race.row(&format!("decode rs(255, 223), {errors} errors"), "libfec", &words, libfec, |word| {
        let mut word = *word;
        let sums =
            syndromes(&Poly::new(field.clone(), word.iter().rev().copied().collect::<Vec<_>>()));
        let locator = berlekamp_massey(&field, &sums);
        // Σ sums[i] / x^(i+1) = numerator / locator, whose residue at a^i is the error in place i.
        let count = locator.coeffs().len() - 1;
        let series =
            Poly::new(field.clone(), sums[..count].iter().rev().copied().collect::<Vec<_>>());
        let numerator = Poly::new(field.clone(), (&locator * &series).coeffs()[count..].to_vec());
        let slope = locator.derivative();
        for i in places(&locator) {
            word[254 - i] ^=
                field.div(&numerator.eval(&powers[i]), &slope.eval(&powers[i])).unwrap();
        }
        word
    });
}

/// A PinSketch at its capacity, from its odd power sums to its elements.
fn reconcile<F: Field>(race: &mut Race, rng: &mut SeededRng, field: &F, size: usize) {
    let bits = field.degree() as u32;
    let sketch = |_| {
        let items: Vec<u64> =
            distinct(rng, size, u64::MAX >> (64 - bits)).iter().map(|item| item + 1).collect();
        let peer = unsafe { minisketch_create(bits, CARRYLESS, size) };
        assert!(!peer.is_null(), "minisketch needs the carry-less product");
        items.iter().for_each(|&item| unsafe { minisketch_add_uint64(peer, item) });
        let items: Vec<_> = items.iter().map(|&item| field.elem_from_u64(item).unwrap()).collect();
        (peer, power_sums(field, &items, 2 * size).into_iter().step_by(2).collect::<Vec<_>>())
    };
    let sketches: Vec<_> = (0..(256 / size).max(4)).map(sketch).collect();
    let minisketch = |&(peer, _): &(Handle, _)| {
        let mut items = vec![0; size];
        unsafe { minisketch_decode(peer, size, items.as_mut_ptr()) };
        sorted(items)
    };
    race.row(
        &format!("decode sketch {bits} bits, {size} items"),
        "minisketch",
        &sketches,
        minisketch,
        |(_, odd)| {
            let mut sums = Vec::with_capacity(2 * size);
            for (i, sum) in odd.iter().enumerate() {
                sums.push(sum.clone());
                sums.push(field.square(&sums[i]));
            }
            berlekamp_massey(field, &sums)
                .roots()
                .unwrap()
                .iter()
                .map(|item| field.elem_to_u64(item).unwrap())
                .collect()
        },
    );
}
