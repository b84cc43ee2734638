//! Which names are generators, and which is the variable.
//!
//! A generator answers to its *own* names in any text. It can also *borrow* one name that another
//! system has for it, in a text that calls it nothing else. Any other name is the variable.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::fault::quoted;
use super::mentions::{Place, mentions};
use super::{Fault, Outcome, Setting};

/// Other spellings of the first generators.
const GREEK: [[&str; 3]; 3] =
    [["α", r"\alpha", "alpha"], ["β", r"\beta", "beta"], ["γ", r"\gamma", "gamma"]];

const REMEDY: &str = "say which name is the generator's by `with_generator_name`";

pub(super) enum Meaning {
    Variable,
    Generator(usize),
}

pub(super) struct Names<'a> {
    text: &'a str,
    setting: &'a Setting,
    variable: Option<&'a str>,
    /// Each with the level that it stands for.
    borrowed: Vec<(&'a str, usize)>,
}

impl<'a> Names<'a> {
    pub fn new(text: &'a str, setting: &'a Setting) -> Self {
        Self { text, setting, variable: None, borrowed: Vec::new() }
    }

    /// The first name that is no generator becomes the variable.
    pub fn resolve(&mut self, name: &'a str) -> Outcome<Meaning> {
        if self.variable == Some(name) {
            return Ok(Meaning::Variable);
        }
        let borrowed = || self.borrowed.iter().find(|(known, _)| *known == name);
        if let Some(level) = self.owner(name).or_else(|| borrowed().map(|&(_, level)| level)) {
            return Ok(Meaning::Generator(level));
        }
        if let Some(level) = self.borrower(name)? {
            self.borrowed.push((name, level));
            return Ok(Meaning::Generator(level));
        }
        if let Some(objection) = self.objection(name) {
            let hint = self.setting.generators.first().map_or_else(String::new, |generator| {
                let ours = quoted(&generator.name);
                format!("; the field's generator is {ours}, and `with_generator_name` changes that")
            });
            return Err(Fault::new(format!("{} {objection}{hint}", quoted(name))));
        }
        self.variable = Some(name);
        Ok(Meaning::Variable)
    }

    /// The level whose own name this is.
    pub fn owner(&self, name: &str) -> Option<usize> {
        let generators = &self.setting.generators;
        generators.iter().position(|generator| generator.name == name).or_else(|| {
            let level = GREEK.iter().position(|spellings| spellings.contains(&name))?;
            (!generators.get(level)?.is_named).then_some(level)
        })
    }

    /// The level that Sage or Magma may call by this name, unless the user has named it.
    fn namesake(&self, name: &str) -> Option<usize> {
        let generators = &self.setting.generators;
        let level = match sage_degree(name) {
            _ if name == "i" => generators.iter().position(|generator| generator.is_imaginary)?,
            _ if name.ends_with(".1") && generators.len() == 1 => 0,
            Some(degree) if degree == generators.first()?.degree => 0,
            _ => return None,
        };
        (!generators[level].is_named).then_some(level)
    }

    /// The level that a new name stands for in this text, if any.
    fn borrower(&self, name: &str) -> Outcome<Option<usize>> {
        if self.is_in_modulus(name) {
            return self.polmod_level(name).map(Some);
        }
        let Some(level) = self.namesake(name) else {
            return self.refuse_absolute_generator(name).map(|()| None);
        };
        let is_tower = self.setting.generators.len() > 1;
        let (mut rival, mut is_alone) = (None, true);
        for (other, place) in mentions(self.text) {
            match place {
                Place::Declaration if other == name => return Ok(None),
                Place::Declaration => {}
                _ if other == name => {}
                Place::Modulus if !is_tower => return Ok(None),
                _ if self.owner(other) == Some(level) => return Ok(None),
                _ if self.namesake(other) == Some(level) => rival = rival.or(Some(other)),
                _ => is_alone = false,
            }
        }
        match rival {
            Some(other) => Err(either_way(name, other)),
            // Magma prints this for every ring that has no name, even for two in one polynomial.
            None if name == "$.1" && is_alone && self.setting.has_variable => {
                Err(Fault::new(format!("`$.1` could be the variable or the generator; {REMEDY}")))
            }
            None => Ok(Some(level)),
        }
    }

    /// Sage's generator of a whole field is that of no level of a tower.
    fn refuse_absolute_generator(&self, name: &str) -> Outcome {
        let is_settled =
            |(other, place)| place == Place::Declaration || self.owner(other).is_some();
        if self.is_unnamed_tower()
            && sage_degree(name) == Some(self.setting.degree)
            && !mentions(self.text).any(is_settled)
        {
            let name = quoted(name);
            return Err(Fault::new(format!(
                "{name} could be Sage's generator, not ours; {REMEDY}"
            )));
        }
        Ok(())
    }

    fn is_unnamed_tower(&self) -> bool {
        let generators = &self.setting.generators;
        generators.len() > 1 && generators.iter().any(|generator| !generator.is_named)
    }

    fn is_in_modulus(&self, name: &str) -> bool {
        !self.setting.generators.is_empty()
            && self.text.contains("Mod")
            && mentions(self.text).any(|mention| mention == (name, Place::Modulus))
    }

    /// As in PARI, the name in a polmod's modulus is the generator throughout the text.
    fn polmod_level(&self, name: &str) -> Outcome<usize> {
        if self.setting.generators.len() > 1 {
            let name = quoted(name);
            return Err(Fault::new(format!("{name} could be any level of the tower; {REMEDY}")));
        }
        let is_rival = |&(other, place): &(&str, Place)| {
            other != name && (place == Place::Modulus || self.owner(other).is_some())
        };
        mentions(self.text).find(is_rival).map_or(Ok(0), |(other, _)| Err(either_way(name, other)))
    }

    /// Why a new name cannot be the variable.
    fn objection(&self, name: &str) -> Option<String> {
        let generators = &self.setting.generators;
        let is_generator = |c: &u8| generators.iter().any(|g| g.name.as_bytes() == [*c]);
        let others = name.bytes().filter(|c| !is_generator(c)).count();
        Some(match self.variable {
            _ if name == "mod" => "is not read; leave the modulus out, or write Mod(n, p)".into(),
            _ if !self.setting.has_variable => "has no meaning in an element of the field".into(),
            _ if name.len() > 1 && others <= 1 && name.bytes().all(|c| c.is_ascii_alphabetic()) => {
                "could be a name or a product, so write `*` between factors".into()
            }
            _ if name.ends_with(".1") && self.is_unnamed_tower() => {
                "could be the variable or the generator of any level".into()
            }
            Some(first) => format!("is a second variable, after {}", quoted(first)),
            None => return None,
        })
    }
}

/// The 5 of `z5`, or of `z_{5}` as it is in LaTeX.
fn sage_degree(name: &str) -> Option<usize> {
    let digits = name.strip_prefix('z')?;
    digits.strip_prefix("_{").and_then(|rest| rest.strip_suffix('}')).unwrap_or(digits).parse().ok()
}

fn either_way(name: &str, other: &str) -> Fault {
    let (name, other) = (quoted(name), quoted(other));
    Fault::new(format!("either {name} or {other} could be the generator; {REMEDY}"))
}
