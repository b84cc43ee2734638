//! Which names are generators, and which is the variable.

use alloc::format;
use alloc::string::String;

use super::fault::quoted;
use super::{Fault, Outcome, Setting};

/// Other spellings of the first generators.
const GREEK: [[&str; 3]; 3] =
    [["α", r"\alpha", "alpha"], ["β", r"\beta", "beta"], ["γ", r"\gamma", "gamma"]];

pub(super) enum Meaning {
    Variable,
    Generator(usize),
}

pub(super) struct Names<'a> {
    setting: &'a Setting,
    variable: Option<&'a str>,
}

impl<'a> Names<'a> {
    pub fn new(setting: &'a Setting) -> Self {
        Self { setting, variable: None }
    }

    /// The first name that is no generator becomes the variable.
    pub fn resolve(&mut self, name: &'a str) -> Outcome<Meaning> {
        if self.variable == Some(name) {
            return Ok(Meaning::Variable);
        }
        if let Some(level) = self.level(name) {
            return Ok(Meaning::Generator(level));
        }
        if let Some(objection) = self.objection(name) {
            let hint = self.setting.generators.first().map_or_else(String::new, |generator| {
                format!("; the field's generator is {}", quoted(&generator.name))
            });
            return Err(Fault::new(format!("{} {objection}{hint}", quoted(name))));
        }
        self.variable = Some(name);
        Ok(Meaning::Variable)
    }

    fn level(&self, name: &str) -> Option<usize> {
        let generators = &self.setting.generators;
        generators.iter().position(|generator| generator.name == name).or_else(|| {
            let level = GREEK.iter().position(|spellings| spellings.contains(&name))?;
            (!generators.get(level)?.is_named).then_some(level)
        })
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
            _ if name.ends_with(".1") && !generators.is_empty() => {
                "could be the variable or the generator, so give each a name".into()
            }
            Some(first) => format!("is a second variable, after {}", quoted(first)),
            None => return None,
        })
    }
}
