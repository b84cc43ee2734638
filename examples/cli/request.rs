//! The arguments of `roots` and `factor`.

use std::ffi::OsString;

use berlekamp_rabin::BigPrimeField;
use berlekamp_rabin::num_bigint::BigUint;

use super::console::Outcome;
use super::input::Source;

pub const ARGUMENTS: &str = "\
  FIELD              a prime P of up to 4096 bits, or P^K; P is in decimal, in hex after 0x,
                     or an expression, as in \"2^216*3^137 - 1\" and \"(2^127 - 1)^2\"
  POLYNOMIAL         such as \"x^2 - 5\"; in GF(P^K), the generator is written a,
                     or as Sage, Magma, PARI or GAP prints it
  --file PATH        read the polynomial from a file in UTF-8 or UTF-16; with neither
                     POLYNOMIAL nor --file, it is read from standard input
  --modulus MODULUS  the irreducible polynomial of degree K that defines GF(P^K), or its bit
                     mask if P is 2; the default is that of `sparse_irreducible`, and
                     `conway` gives the one that those systems use";

pub struct Request {
    pub prime: BigUint,
    /// `None` for the prime field.
    pub extension: Option<Extension>,
    pub source: Source,
}

pub struct Extension {
    pub degree: usize,
    pub modulus: Option<String>,
}

impl Request {
    pub fn parse(arguments: Vec<OsString>) -> Outcome<Self> {
        let (mut positional, mut file, mut modulus) = (Vec::new(), None, None);
        let mut arguments = arguments.into_iter();
        while let Some(argument) = arguments.next() {
            let argument = unicode(argument)?;
            let (name, attached) = match argument.split_once('=') {
                Some((name, value)) => (name, Some(value.into())),
                None => (argument.as_str(), None),
            };
            // One dash starts a polynomial, not an option.
            let option = match name {
                "--file" => &mut file,
                "--modulus" => &mut modulus,
                "--" => continue,
                _ if name.starts_with("--") => {
                    return Err(format!("{name} is not an option").into());
                }
                _ => {
                    positional.push(argument);
                    continue;
                }
            };
            let value =
                attached.or_else(|| arguments.next()).ok_or(format!("{name} needs a value"))?;
            if option.replace(value).is_some() {
                return Err(format!("{name} is given twice").into());
            }
        }

        let source = match (&positional[..], file) {
            ([], _) => return Err("the field is missing".into()),
            ([_], None) => Source::StandardInput,
            ([_], Some(path)) => Source::File(path.into()),
            ([_, text], None) => Source::Argument(text.clone()),
            ([_, _], Some(_)) => return Err("give a polynomial or --file, not both".into()),
            _ => return Err("too many arguments; put the polynomial in quotes".into()),
        };
        let field = &positional[0];
        let (prime, degree) = prime_power(field)
            .map_err(|error| format!("`{field}` is not a field P or P^K: {error}"))?;
        let modulus = modulus.map(unicode).transpose()?;
        let extension = (degree > 1 || modulus.is_some()).then_some(Extension { degree, modulus });
        Ok(Self { prime, extension, source })
    }
}

fn prime_power(text: &str) -> Outcome<(BigUint, usize)> {
    // No prime is a power, so a text that is one number or bracket to a power is P^K.
    let is_atom = |base: &str| match base.strip_prefix('(') {
        Some(rest) => {
            let mut depth = 1;
            let closes = |c| {
                depth += i32::from(c == '(') - i32::from(c == ')');
                depth == 0
            };
            rest.find(closes).is_some_and(|end| end + 1 == rest.len())
        }
        None => base.chars().all(char::is_alphanumeric),
    };
    let power = text.rsplit_once('^').filter(|(base, _)| is_atom(base.trim()));
    let power = power.and_then(|(base, degree)| Some((base, degree.trim().parse().ok()?)));
    match power.unwrap_or((text, 1)) {
        (_, 0) => Err("K must be at least 1".into()),
        (prime, degree) => Ok((prime.parse::<BigPrimeField<64>>()?.modulus().clone(), degree)),
    }
}

fn unicode(argument: OsString) -> Result<String, String> {
    argument.into_string().map_err(|argument| format!("{argument:?} is not valid Unicode"))
}
