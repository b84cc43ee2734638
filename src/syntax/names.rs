//! Which names are generators, and which is the variable.
//!
//! A generator answers to its *own* names in any text. It can also *borrow* one name that another
//! system has for it, in a text that calls it nothing else. Any other name is the variable,
//! unless `short_power` finds that it stands for a power.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::fault::quoted;
use super::mentions::{Mention, Place, mentions};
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
    /// The text, less the head of a definition.
    pub text: &'a str,
    pub setting: &'a Setting,
    pub variable: Option<&'a str>,
    /// The `x` of `f(x) =`.
    declared: Option<&'a str>,
    /// Each with the level that it stands for.
    borrowed: Vec<(&'a str, usize)>,
    /// The letters whose powers this text writes without `^`.
    pub power_letters: Vec<&'a str>,
}

impl<'a> Names<'a> {
    pub fn new(text: &'a str, setting: &'a Setting) -> Self {
        let (borrowed, power_letters) = (Vec::new(), Vec::new());
        Self { text, setting, variable: None, declared: None, borrowed, power_letters }
    }

    /// Narrows the text to the `body` of a definition, whose head may have named the variable.
    pub fn define(&mut self, body: &'a str, variable: Option<&'a str>) -> Outcome {
        (self.text, self.declared) = (body, variable);
        variable.map_or(Ok(()), |name| self.declare(name))
    }

    /// Takes the text's word that `name` is the variable.
    pub fn declare(&mut self, name: &'a str) -> Outcome {
        match self.resolve(name)? {
            Meaning::Variable => Ok(()),
            Meaning::Generator(_) => Err(Fault::new(format!(
                "a generator cannot be the variable; write another name for {}",
                quoted(name)
            ))),
        }
    }

    pub fn mentions(&self) -> impl Iterator<Item = Mention<'a>> + use<'a> {
        let declaration = |name| Mention { name, place: Place::Declaration, is_raised: false };
        self.declared.map(declaration).into_iter().chain(mentions(self.text))
    }

    /// What `name` stands for, if that is settled already.
    pub fn known(&self, name: &str) -> Option<Meaning> {
        if self.variable == Some(name) {
            return Some(Meaning::Variable);
        }
        let borrowed = || self.borrowed.iter().find(|(known, _)| *known == name);
        self.owner(name).or_else(|| borrowed().map(|&(_, level)| level)).map(Meaning::Generator)
    }

    /// The first name that is no generator becomes the variable.
    pub fn resolve(&mut self, name: &'a str) -> Outcome<Meaning> {
        if let Some(meaning) = self.known(name) {
            return Ok(meaning);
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

    /// Whether this is a generator's own name, or one that it can borrow.
    pub fn may_be_generator(&self, name: &str) -> bool {
        self.owner(name).or_else(|| self.foreign_level(name)).is_some()
    }

    /// The level that Sage, Magma or Oscar may call by this name, unless the user has named it.
    fn foreign_level(&self, name: &str) -> Option<usize> {
        let generators = &self.setting.generators;
        let level = match sage_degree(name) {
            _ if name == "i" => generators.iter().position(|generator| generator.is_imaginary)?,
            _ if (name == "o" || name.ends_with(".1")) && generators.len() == 1 => 0,
            Some(degree) if degree == generators.first()?.degree => 0,
            _ => return None,
        };
        (!generators[level].is_named).then_some(level)
    }

    /// The level that a new name stands for in this text, if any.
    pub fn borrower(&self, name: &str) -> Outcome<Option<usize>> {
        if self.is_in_modulus(name) {
            return self.polmod_level(name).map(Some);
        }
        let Some(level) = self.foreign_level(name) else {
            return self.refuse_absolute_generator(name).map(|()| None);
        };
        let is_tower = self.setting.generators.len() > 1;
        // The name is not borrowed if the text declares it as the variable, or has a surer name for
        // the generator. A rival is another name that the generator could borrow just as well.
        let (mut rival, mut is_alone) = (None, true);
        for Mention { name: other, place, .. } in self.mentions() {
            match place {
                Place::Declaration if other == name => return Ok(None),
                Place::Declaration => {}
                _ if other == name => {}
                Place::Modulus if !is_tower => return Ok(None),
                _ if self.owner(other) == Some(level) => return Ok(None),
                _ if self.foreign_level(other) == Some(level) => rival = rival.or(Some(other)),
                _ => is_alone = false,
            }
        }
        match rival {
            Some(other) => Err(either_way(name, other, REMEDY)),
            // Magma prints this for every ring that has no name, even for two in one polynomial.
            None if name == "$.1" && is_alone && self.setting.has_variable => {
                Err(Fault::new(format!("`$.1` could be the variable or the generator; {REMEDY}")))
            }
            None => Ok(Some(level)),
        }
    }

    /// Sage and Oscar name the generator of the whole field, which is that of no level of a tower.
    fn refuse_absolute_generator(&self, name: &str) -> Outcome {
        let system = match sage_degree(name) {
            Some(degree) if degree == self.setting.degree => "Sage",
            _ if name == "o" => "Oscar",
            _ => return Ok(()),
        };
        let is_settled = |m: Mention| m.place == Place::Declaration || self.owner(m.name).is_some();
        if self.is_unnamed_tower() && !self.mentions().any(is_settled) {
            return Err(Fault::new(format!(
                "`{name}` could be the variable or {system}'s generator, which no level of a tower \
                 has; write `x` for the variable, or build the field in one step on {system}'s modulus"
            )));
        }
        Ok(())
    }

    fn is_unnamed_tower(&self) -> bool {
        let generators = &self.setting.generators;
        generators.len() > 1 && generators.iter().any(|generator| !generator.is_named)
    }

    /// The name in the first polmod's modulus.
    pub fn polmod_name(&self) -> Option<&'a str> {
        self.mentions().find(|m| m.place == Place::Modulus).map(|m| m.name)
    }

    fn is_in_modulus(&self, name: &str) -> bool {
        !self.setting.generators.is_empty()
            && self.text.contains("Mod")
            && self.mentions().any(|m| m.name == name && m.place == Place::Modulus)
    }

    /// As in PARI, the name in a polmod's modulus is the generator throughout the text.
    fn polmod_level(&self, name: &str) -> Outcome<usize> {
        if self.setting.generators.len() > 1 {
            let name = quoted(name);
            return Err(Fault::new(format!("{name} could be any level of the tower; {REMEDY}")));
        }
        let others = || self.mentions().filter(|other| other.name != name);
        if let Some(other) = others().find(|other| other.place == Place::Modulus) {
            return Err(either_way(name, other.name, "write the same name in every `Mod`"));
        }
        let own = others().find(|other| self.owner(other.name).is_some());
        own.map_or(Ok(0), |other| Err(either_way(name, other.name, REMEDY)))
    }

    /// Why a new name cannot be the variable.
    fn objection(&self, name: &str) -> Option<String> {
        let generators = &self.setting.generators;
        let is_generator = |c: &u8| generators.iter().any(|g| g.name.as_bytes() == [*c]);
        // `ax`, `a3x2` and `x3x2` have at most one letter that is no generator's, so they could be
        // products. A letter may recur only among powers, which leaves `xx` a name.
        let letters = || name.bytes().filter(u8::is_ascii_alphabetic);
        let mut others: Vec<u8> = letters().filter(|c| !is_generator(c)).collect();
        if name.contains(|c: char| c.is_ascii_digit()) {
            others.dedup();
        }
        let may_be_product = name.bytes().all(|c| c.is_ascii_alphanumeric())
            && letters().count() > 1
            && others.len() <= 1;
        Some(match self.variable {
            _ if !self.setting.has_variable => "has no meaning in an element of the field".into(),
            _ if may_be_product => {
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

fn either_way(name: &str, other: &str, remedy: &str) -> Fault {
    let (name, other) = (quoted(name), quoted(other));
    Fault::new(format!("either {name} or {other} could be the generator; {remedy}"))
}
