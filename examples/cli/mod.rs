//! What `roots` and `factor` share: choosing a field, reading a polynomial and showing progress.

mod console;
mod input;
mod request;

use std::ops::ControlFlow;
use std::process::ExitCode;
use std::time::Duration;

use berlekamp_rabin::{
    BigPrimeField, BinaryField, Error, ExtensionField, Field, Options, Poly, PrimeField, Progress,
    RuntimePrimeField, conway_polynomial, sparse_irreducible,
};
use console::Outcome;
use indicatif::{ProgressBar, ProgressStyle};
use input::Source;
use request::{ARGUMENTS, Extension, Request};

/// A job that ends sooner than this shows no progress bar.
const PATIENCE: Duration = Duration::from_millis(500);

/// The length of a full bar.
const STEPS: u64 = 1000;

/// What a command does with a polynomial over any field.
pub trait Job {
    const NAME: &str;
    const SUMMARY: &str;

    /// The lines to print.
    fn run<F: Field>(f: &Poly<F>, options: &Options<'_>) -> Result<Vec<String>, Error>;
}

pub fn main<J: Job>() -> ExitCode {
    let usage = format!("usage: {} FIELD [POLYNOMIAL] [--file PATH] [--modulus MODULUS]", J::NAME);
    console::run(&format!("{usage}\n\n{}\n\n  {ARGUMENTS}", J::SUMMARY), |arguments| {
        in_field::<J>(Request::parse(arguments).map_err(|error| format!("{error}\n\n{usage}"))?)
    })
}

/// Each type of field compiles the whole job again, so a few sizes stand for all.
fn in_field<J: Job>(Request { prime, extension, source }: Request) -> Outcome<Vec<String>> {
    let word = || Outcome::Ok(RuntimePrimeField::new(u64::try_from(&prime)?)?);
    let Some(extension) = extension else {
        return match prime.bits() {
            ..=64 => solve::<J, _>(word()?, &source),
            65..=256 => solve::<J, _>(BigPrimeField::<4>::new(&prime)?, &source),
            257..=1024 => solve::<J, _>(BigPrimeField::<16>::new(&prime)?, &source),
            _ => solve::<J, _>(BigPrimeField::<64>::new(&prime)?, &source),
        };
    };
    match prime.bits() {
        _ if prime == 2u32.into() && extension.degree <= 128 => {
            let modulus = extension.modulus_over(PrimeField::<2>)?;
            solve::<J, _>(BinaryField::<u128>::new(&modulus)?, &source)
        }
        ..=64 => solve::<J, _>(extension.over(word()?)?, &source),
        65..=256 => solve::<J, _>(extension.over(BigPrimeField::<4>::new(&prime)?)?, &source),
        257..=1024 => solve::<J, _>(extension.over(BigPrimeField::<16>::new(&prime)?)?, &source),
        bits => Err(format!("this example takes P^K for P of up to 1024 bits, not {bits}").into()),
    }
}

impl Extension {
    fn over<F: Field>(&self, base: F) -> Outcome<ExtensionField<F>> {
        Ok(ExtensionField::new(&self.modulus_over(base)?)?)
    }

    fn modulus_over<F: Field>(&self, base: F) -> Outcome<Poly<F>> {
        let text = match self.modulus.as_deref() {
            None => return Ok(sparse_irreducible(&base, self.degree)?),
            Some("conway") => return Ok(conway_polynomial(&base, self.degree)?),
            Some(text) => text,
        };
        let modulus = match console::hex(text).filter(|_| base.order() == 2u32.into()) {
            Some(mask) => {
                let bits: Vec<_> = (0..mask.bits()).map(|bit| mask.bit(bit).into()).collect();
                Poly::from_integers(base, &bits)
            }
            None => Poly::parse(base, text).map_err(|error| format!("in the modulus, {error}"))?,
        };
        match (modulus.degree().unwrap_or(0), self.degree) {
            (degree, k) if degree == k => Ok(modulus),
            (degree, k) => {
                Err(format!("the modulus has degree {degree}, but P^K has K = {k}").into())
            }
        }
    }
}

fn solve<J: Job, F: Field>(field: F, source: &Source) -> Outcome<Vec<String>> {
    let f = Poly::parse(field, &source.read()?)?;
    // The bar draws nothing until it is first moved, and never unless on a terminal.
    let style = ProgressStyle::with_template("{wide_bar} {percent:>3}% {elapsed}")?;
    let bar = ProgressBar::new(STEPS).with_style(style);
    let show = |progress: Progress| {
        if bar.elapsed() > PATIENCE {
            bar.set_position((progress.fraction() * STEPS as f64) as u64);
        }
        ControlFlow::Continue(())
    };
    let options = if bar.is_hidden() { Options::new() } else { Options::new().on_progress(&show) };
    let lines = J::run(&f, &options);
    bar.finish_and_clear();
    Ok(lines?)
}
