//! Reports a CRC polynomial's factors, its period and whether it is primitive.
//!
//! ```text
//! cargo run --release --example crc -- 0x104c11db7
//! cargo run --release --example crc -- 32 reversed 0xedb88320
//! ```

#[path = "cli/console.rs"]
mod console;

use std::process::ExitCode;

use berlekamp_rabin::num_bigint::BigUint;
use berlekamp_rabin::{Error, Poly, is_primitive, order_of_x};
use console::Outcome;

const USAGE: &str = "\
usage: crc MASK
       crc WIDTH normal|reversed|koopman VALUE

Reports a CRC polynomial's factors, its period and whether it is primitive. These are all CRC-32:

  crc 0x104c11db7              every term: bit i stands for x^i
  crc 32 normal 0x04c11db7     without the top term
  crc 32 reversed 0xedb88320   the normal form, read from the other end
  crc 32 koopman 0x82608edb    without the constant term: bit i stands for x^(i+1)";

fn main() -> ExitCode {
    console::run(USAGE, |arguments| {
        let arguments: Vec<_> = arguments.iter().map(|text| text.to_string_lossy()).collect();
        match &arguments[..] {
            [mask] => report(&hex(mask)?),
            [width, form, value] => report(&full_mask(width, form, value)?),
            _ => Err(format!("expected one argument or three\n\n{USAGE}").into()),
        }
    })
}

fn report(mask: &BigUint) -> Outcome<Vec<String>> {
    let f = Poly::from_big_mask(mask);
    let width = f.degree().filter(|&degree| degree > 0).ok_or("a CRC has a width of 1 or more")?;
    let or_reason = |answer: Result<String, Error>| match answer {
        Ok(answer) => answer,
        Err(error @ Error::LimitExceeded { .. }) => format!("unknown: {error}"),
        Err(error) => format!("none: {error}"),
    };
    let primitive = is_primitive(&f).map(|primitive| if primitive { "yes" } else { "no" }.into());
    Ok(vec![
        format!("polynomial: {f}"),
        format!("mask:       {mask:#x}"),
        format!("width:      {width}"),
        format!("factors:    {}", f.factor()?),
        format!("period:     {}", or_reason(order_of_x(&f).map(|period| period.to_string()))),
        format!("primitive:  {}", or_reason(primitive)),
    ])
}

/// Restores the term that a published form leaves out.
fn full_mask(width: &str, form: &str, text: &str) -> Outcome<BigUint> {
    let width = width.parse::<u16>().ok().filter(|&width| width > 0).map(u64::from);
    let (width, value) =
        (width.ok_or("the width is a number of bits from 1 to 65535")?, hex(text)?);
    if value.bits() > width {
        return Err(format!("{text} has more than {width} bits; a full mask takes no width").into());
    }
    let one = BigUint::from(1u32);
    match form.to_lowercase().as_str() {
        "normal" => Ok(value | one << width),
        "reversed" => Ok((0..width).fold(one, |mask, bit| mask * 2u32 + u32::from(value.bit(bit)))),
        "koopman" if value.bits() == width => Ok(value << 1 | one),
        "koopman" => {
            Err(format!("{text} lacks its top term: Koopman's form has {width} bits").into())
        }
        _ => Err(format!("`{form}` is not a form; write normal, reversed or koopman").into()),
    }
}

fn hex(text: &str) -> Outcome<BigUint> {
    Ok(console::hex(text).ok_or(format!("`{text}` is not a mask; write it in hex after 0x"))?)
}
