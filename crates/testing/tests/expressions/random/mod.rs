//! Panels of random expressions, and what those must give. `cargo xtask firmware` runs them too.

mod bounds;
mod exact;
mod generate;
mod tree;

use bounds::Analysis;
use dotpanel_compiler::model::{self, Model};
use dotpanel_compiler::{Source, model_of};
use dotpanel_runtime::memory::ABSENT;
use exact::Exact;
pub use exact::Words;
use fastrand::Rng;
use generate::Generator;
use num_traits::ToPrimitive;
pub use tree::{Kind, TEXTS, Variable};

/// The variables of a panel. The stored ones come first, and then the computed ones that others use.
#[derive(Clone)]
pub struct Sheet {
    pub variables: Vec<Variable>,
    /// How many of them can be operands.
    operands: usize,
}

impl Variable {
    /// The same in the compiler's `model`.
    pub fn within<'m>(&self, model: &'m Model) -> &'m model::Variable {
        let name = format!("{}{}", if self.is_field { "packs." } else { "" }, self.name);
        model.declared().find(|it| it.name == name).expect("it is declared")
    }
}

impl Sheet {
    /// Random variables with `count` expressions, less those that outgrow 64 bits. The second has
    /// those of them that need only 32. An error is about a refusal, bounds or bits.
    pub fn random(rng: &mut Rng, count: usize) -> Result<[Sheet; 2], String> {
        let mut generator = Generator::new(rng);
        for (name, is_field) in [("total", true), ("part", false)] {
            let operand = generator.computed(name, is_field, 1);
            if Analysis::new(&generator.variables).bits(&operand) < i32::BITS {
                generator.variables.push(operand);
            }
        }
        let results = (0..count)
            .map(|nth| generator.computed(&format!("r{nth}"), nth % 8 == 7, 1 + nth as u8 % 3));
        let (results, operands) = (Vec::from_iter(results), generator.variables.len());
        let all = Sheet { variables: [generator.variables, results].concat(), operands };
        let source = all.source();
        let (model, faults) = model_of(&source);
        let model = model.ok_or_else(|| source.render(&faults, false))?;
        let mut sheets = [(); 2].map(|()| Sheet { variables: Vec::new(), operands });
        for (nth, variable) in all.variables.iter().enumerate() {
            let start = source.text().find(&format!("{:?}: ", variable.name)).unwrap_or(0);
            let line = start..start + variable.to_string().len();
            let fault = faults.iter().find(|it| line.contains(&it.span.start));
            let bits = match fault {
                Some(fault) if fault.problem.message.contains("64 bits") => Ok(i64::BITS),
                Some(fault) => Err(fault.render(&source, false)),
                None => all.bits_within(variable, &model),
            };
            let enough = Analysis::new(&all.variables).bits(variable);
            let bits = bits.and_then(|bits| {
                match [i32::BITS, i64::BITS].map(|it| enough < it && it <= bits) {
                    [false, false] => Ok(bits),
                    _ => Err(format!("it takes {bits} bits and a sign, where {enough} would do")),
                }
            });
            let bits = bits.map_err(|why| format!("{why}\n{}", all.only(nth).source().text()))?;
            let fitting = sheets.iter_mut().zip([i64::BITS, i32::BITS]).filter(|it| bits < it.1);
            fitting.for_each(|(sheet, _)| sheet.variables.push(variable.clone()));
        }
        Ok(sheets)
    }

    /// The bits that the compiler takes for `variable`, if its bounds are as tight as a textbook's.
    fn bits_within(&self, variable: &Variable, model: &Model) -> Result<u32, String> {
        let (own, textbook) =
            (variable.within(model), Analysis::new(&self.variables).variable(variable).range);
        if let (model::Kind::Number(it), Some((min, max))) = (&own.kind, textbook) {
            let [low, high] = [it.min, it.max].map(|end| exact::decimal(end.into(), it.decimals));
            if low < min || high > max {
                return Err(format!("its bounds are {low} to {high}, not {min} to {max}"));
            }
        }
        let model::Source::Computed(term) = &own.source else { return Ok(0) };
        Ok(term.extents().peak.max(1).ilog2() + 1)
    }

    /// With no result but `var`.
    fn only(&self, var: usize) -> Sheet {
        let kept =
            self.variables.iter().enumerate().filter(|it| it.0 < self.operands || it.0 == var);
        Sheet { variables: kept.map(|it| it.1.clone()).collect(), ..*self }
    }

    pub fn source(&self) -> Source {
        let [plain, fields] = [false, true].map(|is_field| {
            let own = self.variables.iter().filter(|it| it.is_field == is_field);
            own.map(|it| format!("    {it}\n")).collect::<String>()
        });
        let (count, texts) = (tree::RECORDS, TEXTS.concat());
        let text = format!(
            "Ui(size: (16, 1), vars: {{\n{plain}\"packs\": Records(count: {count}, fields: {{\n\
             {fields}}})}}, screens: {{\"home\": Screen(body: Label(text: {texts:?}))}})"
        );
        Source::new("random.ron", &text)
    }

    /// Words for the stored variables. Unless `in_range`, firmware has set some to anything.
    pub fn words(&self, rng: &mut Rng, in_range: bool) -> Words {
        let mut word = |variable: &Variable| match variable.kind {
            Kind::Number { optional: true, .. } if rng.u8(..5) == 0 => ABSENT,
            Kind::Number { range: Some((min, max)), .. } => {
                let any = rng.i32(..) >> rng.u8(..32);
                let (near, is_wild) = (rng.i32(-2..=2), !in_range && rng.u8(..3) == 0);
                let word = match rng.u8(..8) {
                    0 => min.saturating_add(near),
                    1 => max.saturating_add(near),
                    2 => near,
                    3 => [i32::MIN, i32::MAX][rng.usize(..2)],
                    _ if is_wild => any,
                    _ => rng.i32(min..=max),
                };
                // The setter of a field clamps.
                if is_wild && !variable.is_field { word } else { word.clamp(min, max) }
            }
            Kind::Choice(options) => rng.usize(..options.len()) as i32,
            Kind::Text => rng.usize(..TEXTS.len()) as i32,
            _ => rng.i32(..).rem_euclid(2),
        };
        let each = self
            .variables
            .iter()
            .map(|it| (0..it.count()).filter(|_| it.value.is_none()).map(|_| word(it)).collect());
        each.collect()
    }

    /// Checks what has been `read` of each computed variable, and counts the numbers that were exact.
    /// With `words` that are not `in_range`, a number may have no value instead.
    pub fn check(&self, words: &Words, in_range: bool, read: &Words) -> Result<usize, String> {
        // An operand that has no value then is absent to those that read it.
        let mut readings = vec![words.clone()];
        for var in (0..self.operands).filter(|&it| !in_range && words[it].is_empty()) {
            for mut reading in readings.clone() {
                reading[var] = read[var].clone();
                // What it is in a record beyond the array cannot be read.
                let beyond = match self.variables[var].kind {
                    _ if !self.variables[var].is_field => Vec::new(),
                    Kind::Bool => vec![0, 1],
                    Kind::Choice(options) => Vec::from_iter(0..options.len() as i32),
                    _ => vec![ABSENT],
                };
                for word in beyond {
                    readings.push_mut(reading.clone())[var].push(word);
                }
                readings.push(reading);
            }
        }
        let mut exact = 0;
        for (var, variable) in self.variables.iter().enumerate().filter(|it| it.1.value.is_some()) {
            for record in 0..variable.count() {
                let wanted = |words| {
                    let it = Exact { variables: &self.variables, words, record: Some(record) };
                    it.word(var).map_or(Some(ABSENT), |it| it.to_i32())
                };
                let word = read[var][usize::from(record)];
                let mut others = readings.iter().filter(|it| it[var].is_empty());
                let is_exact = others.any(|it| wanted(it) == Some(word));
                exact += usize::from(is_exact && word != ABSENT);
                let is_allowed = match variable.kind {
                    Kind::Choice(options) => (0..options.len() as i32).contains(&word),
                    Kind::Bool => matches!(word, 0 | 1),
                    _ => word == ABSENT,
                };
                if !is_exact && (in_range || !is_allowed) {
                    let named = self.variables.iter().map(|it| &it.name).zip(words);
                    return Err(format!(
                        "`{}` is {word} in record {record}, not {:?}, with {:?} in\n{}",
                        variable.name,
                        wanted(words),
                        Vec::from_iter(named.filter(|it| !it.1.is_empty())),
                        self.only(var).source().text()
                    ));
                }
            }
        }
        Ok(exact)
    }
}
