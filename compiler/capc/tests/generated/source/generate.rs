//! Builds a program by passing the capabilities of nested scopes through random features.
//!
//! A careful program keeps each value inside the scopes whose capabilities it holds, and annotates it truthfully. A
//! reckless one once pretends that a value has lost a capability, takes it out of that scope, and uses it.

use super::choices::Choices;
use super::conversions::{CONVERSIONS, Conversion};
use super::detours::{DETOURS, FAILURES};
use super::file::PLACE;
use super::laundries::LAUNDRIES;
use super::layouts::{EQUAL_TYPES, SUPER_CALLS};
use super::round_trips::ROUND_TRIPS;
use super::scopes::{EXITS, SCOPES};
use super::suspensions::SUSPENSIONS;
use super::template::{NAMES_PER_TEMPLATE, TOP_LEVEL_END, needs_collections, settled};
use super::types::{CONTAINERS, Captures, Container, INT, JOB, LABEL, PORT, Type, annotation, with_captures};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Vocabulary {
    Whole,
    /// Careful programs without the library's collections, whose Core is small enough to check again and again.
    Small,
}

pub struct Generated {
    /// An `Int` on one line, which may use `port`.
    pub body: String,
    /// Its own top-level definitions, each followed by a semicolon.
    pub top_level: String,
    pub is_careful: bool,
    pub may_panic: bool,
}

impl Generated {
    pub fn size(&self) -> usize {
        self.body.len() + self.top_level.len()
    }
}

pub fn program(choices: &mut Choices, vocabulary: Vocabulary) -> Generated {
    let may_lie = vocabulary == Vocabulary::Whole && choices.one_in(2);
    let mut generator = Generator { may_lie, ..Generator::new(choices, vocabulary) };
    let escaped = generator.scope(2);
    let escaped = generator.passed_on(escaped, 1);
    let mut result = generator.use_of(escaped);
    let may_panic = generator.choices.one_in(10);
    if may_panic {
        let (template, holes) = (generator.template(FAILURES, &result.ty), generator.holes(&result, &result.ty));
        result = generator.apply(template, holes);
    }
    let Generator { top_level, has_lied, .. } = generator;
    Generated { body: result.text, top_level, is_careful: !has_lied, may_panic }
}

/// A program that prints what one of the templates gives back. It asserts nothing, so that a mutant shows its number.
pub fn lone_detour(choices: &mut Choices, templates: &[&'static str], vocabulary: Vocabulary) -> Generated {
    let mut generator = Generator::new(choices, vocabulary);
    let again = generator.given_back("number", templates);
    let body = format!("{{ val number = (tick() & 63) + 1; {again} }}");
    Generated { body, top_level: generator.top_level, is_careful: true, may_panic: false }
}

/// `captures` covers both what evaluating it uses and what its value retains, at any depth.
#[derive(Clone)]
struct Term {
    text: String,
    ty: Type,
    captures: Captures,
}

impl Term {
    fn variable(name: &str, ty: Type) -> Term {
        Term { text: name.into(), ty, captures: [name.into()].into() }
    }

    fn named(&self, name: &str) -> Term {
        Term { text: name.into(), ..self.clone() }
    }
}

/// What the placeholders of a template stand for.
#[derive(Clone)]
struct Holes {
    value: Term,
    /// The type that `$T` and `$D` are about, and the one that `$R` is.
    subject: Type,
    result: Type,
    /// A capability that annotations leave out or blur, though not all of them.
    hidden: Option<String>,
    first_name: usize,
    /// What makes its names unique in a file, if some are at the top level.
    name_ending: Option<char>,
    texts: Vec<(char, String)>,
}

struct Generator<'a> {
    choices: &'a mut Choices,
    vocabulary: Vocabulary,
    names: usize,
    variables: Vec<Term>,
    top_level: String,
    may_lie: bool,
    has_lied: bool,
}

impl<'a> Generator<'a> {
    fn new(choices: &'a mut Choices, vocabulary: Vocabulary) -> Self {
        let variables = vec![Term::variable("port", Type::Leaf(&PORT))];
        Generator {
            choices,
            vocabulary,
            names: 0,
            variables,
            top_level: String::new(),
            may_lie: false,
            has_lied: false,
        }
    }

    fn fresh(&mut self) -> String {
        self.names += 1;
        format!("v{}", self.names)
    }

    fn holes(&mut self, value: &Term, result: &Type) -> Holes {
        self.names += NAMES_PER_TEMPLATE;
        let (subject, result) = (value.ty.clone(), result.clone());
        let first_name = self.names - NAMES_PER_TEMPLATE;
        Holes { value: value.clone(), subject, result, hidden: None, first_name, name_ending: None, texts: Vec::new() }
    }

    fn expand(&mut self, template: &str, holes: &Holes) -> String {
        let mut text = String::new();
        let mut chars = template.chars();
        while let Some(c) = chars.next() {
            if c == '$'
                && let Some(hole) = chars.next()
            {
                text.push_str(&self.fill(hole, holes));
            } else {
                text.push(c);
            }
        }
        text
    }

    fn fill(&mut self, hole: char, holes: &Holes) -> String {
        match hole {
            '$' => "$".into(),
            'v' => holes.value.text.clone(),
            '1'..='9' => {
                let number = holes.first_name + hole as usize - '0' as usize;
                format!("n{number}{}", String::from_iter(holes.name_ending))
            }
            'U' => self.use_of(holes.value.clone()).text,
            'V' => {
                let name = self.fill('1', holes);
                self.use_of(holes.value.named(&name)).text
            }
            'D' => self.default(&holes.subject, &holes.believed()),
            'T' | 'W' | 'R' | '^' | '>' | 'C' => {
                let captures = match &holes.hidden {
                    Some(_) if self.choices.one_in(5) => ["cap".into()].into(),
                    Some(_) if !self.choices.one_in(3) => holes.believed(),
                    _ => holes.value.captures.clone(),
                };
                match hole {
                    'T' => annotation(&holes.subject, &captures, &captures),
                    'W' => annotation(&holes.subject, &["cap".into()].into(), &captures),
                    'R' => annotation(&holes.result, &captures, &captures),
                    _ => with_captures(&format!("${hole}"), &captures),
                }
            }
            _ => holes.texts.iter().find(|(name, _)| *name == hole).expect("each hole has a text").1.clone(),
        }
    }

    fn default(&mut self, ty: &Type, captures: &Captures) -> String {
        match ty {
            Type::Leaf(leaf) => leaf.default.expect("only templates that fit are picked").into(),
            Type::Container(container, content, fixed) => {
                let captures = container.content_captures(fixed, captures);
                let value = Term { text: self.default(content, &captures), ty: (**content).clone(), captures };
                let holes = self.holes(&value, ty);
                self.expand(container.wraps[0], &holes)
            }
        }
    }

    fn template(&mut self, templates: &[&'static str], subject: &Type) -> &'static str {
        let fitting: Vec<_> = templates.iter().copied().filter(|text| self.fits(text, subject)).collect();
        self.choices.pick(fitting)
    }

    fn can_say(&self, template: &str) -> bool {
        self.vocabulary == Vocabulary::Whole || !needs_collections(template)
    }

    fn fits(&self, template: &str, subject: &Type) -> bool {
        self.can_say(template) && (subject.has_default() || !template.contains("$D"))
    }

    /// Expands a template. The value is given a name first, unless it is needed just once and by chance.
    fn apply(&mut self, template: &str, mut holes: Holes) -> Term {
        let template = settled(template, self.choices);
        let mut template = template.as_str();
        if let Some((definitions, rest)) = template.split_once(TOP_LEVEL_END) {
            (template, holes.name_ending) = (rest, Some(PLACE));
            let definitions = self.expand(definitions, &holes);
            self.top_level.extend([&definitions, "; "]);
        }
        let value = holes.value.text.clone();
        let is_needed_once =
            template.matches("$v").count() == 1 && !template.contains("$U") && !template.contains("$$");
        let is_inline = value.chars().all(char::is_alphanumeric) || (is_needed_once && !self.choices.one_in(2));
        let text = if is_inline {
            self.expand(template, &holes)
        } else {
            holes.value.text = self.fresh();
            format!("{{ val {} = {value}; {} }}", holes.value.text, self.expand(template, &holes))
        };
        let text = if text.starts_with(['{', 'n']) { format!("({text})") } else { text };
        Term { text, captures: holes.believed(), ty: holes.result }
    }

    /// An `Int` that is computed with all that the value retains.
    fn use_of(&mut self, mut value: Term) -> Term {
        loop {
            let Type::Leaf(leaf) = value.ty else {
                value = self.unwrap(value, None);
                continue;
            };
            let (template, holes) = (self.template(leaf.uses, &value.ty), self.holes(&value, &Type::Leaf(&INT)));
            let used = self.apply(template, holes);
            return if self.choices.one_in(8) { self.detour(used) } else { used };
        }
    }

    /// Computes an `Int` again by a roundabout way, and asserts that it is the same.
    fn detour(&mut self, number: Term) -> Term {
        let name = self.fresh();
        let templates = self.choices.pick([DETOURS, DETOURS, DETOURS, DETOURS, EQUAL_TYPES, SUPER_CALLS, SUSPENSIONS]);
        let again = self.given_back(&name, templates);
        Term { text: format!("({{ val {name} = ({} & 63) + 1; agree({name}, {again}) }})", number.text), ..number }
    }

    /// Takes the small `Int` of this name through one of the templates.
    fn given_back(&mut self, name: &str, templates: &[&'static str]) -> String {
        let small = Term { text: name.into(), ty: Type::Leaf(&INT), captures: Captures::new() };
        let (template, holes) = (self.template(templates, &small.ty), self.holes(&small, &small.ty));
        self.apply(template, holes).text
    }

    fn unwrap(&mut self, value: Term, hidden: Option<String>) -> Term {
        let Type::Container(container, content, _) = &value.ty else { return value };
        let holes = Holes { subject: (**content).clone(), hidden, ..self.holes(&value, content) };
        let template = self.template(container.unwraps, content);
        self.apply(template, holes)
    }

    fn convert(&mut self, value: Term, conversions: &[Conversion], hidden: Option<String>) -> Term {
        let fits = |Conversion(from, to, template): &&Conversion| {
            from.is_none_or(|from| value.ty.is(from)) && self.can_say(template) && self.can_say(to.text)
        };
        let fitting: Vec<_> = conversions.iter().filter(fits).collect();
        let Conversion(_, to, template) = self.choices.pick(fitting);
        let holes = Holes { hidden, ..self.holes(&value, &Type::Leaf(to)) };
        self.apply(template, holes)
    }

    /// Passes a value through one feature.
    fn step(&mut self, value: Term, hidden: Option<String>) -> Term {
        let (template, result) = match self.choices.below(8) {
            0..=2 => (self.template(ROUND_TRIPS, &value.ty), value.ty.clone()),
            3 | 4 => {
                let can_open = |container: &&Container| {
                    let can_make = self.can_say(container.text) && self.can_say(container.wraps[0]);
                    can_make && container.unwraps.iter().any(|text| self.fits(text, &value.ty))
                };
                let container = self.choices.pick(CONTAINERS.iter().filter(can_open).collect::<Vec<_>>());
                let ty = Type::Container(container, value.ty.clone().into(), value.captures.clone());
                (self.template(container.wraps, &value.ty), ty)
            }
            5 if matches!(value.ty, Type::Container(..)) => return self.unwrap(value, hidden),
            _ => return self.convert(value, CONVERSIONS, hidden),
        };
        let holes = Holes { hidden, ..self.holes(&value, &result) };
        self.apply(template, holes)
    }

    fn passed_on(&mut self, value: Term, most_steps: usize) -> Term {
        (0..self.choices.below(most_steps + 1)).fold(value, |value, _| self.step(value, None))
    }

    fn tracked(&mut self, depth: usize) -> Term {
        let value = match self.choices.below(if depth == 0 { 4 } else { 7 }) {
            4 | 5 => self.scope(depth - 1),
            6 => {
                let [first, second] = [(); 2].map(|()| self.tracked(depth - 1)).map(|value| self.use_of(value));
                let text = format!("(() => {} + {})", first.text, second.text);
                Term { text, ty: Type::Leaf(&JOB), captures: &first.captures | &second.captures }
            }
            _ if self.variables.is_empty() => {
                Term { text: "(() => tick())".into(), ty: Type::Leaf(&JOB), captures: Captures::new() }
            }
            _ => self.choices.pick(self.variables.iter().rev()).clone(),
        };
        self.passed_on(value, 2)
    }

    /// Opens a scope, works in it, and takes a value out of it.
    fn scope(&mut self, depth: usize) -> Term {
        let scope = self.choices.pick(SCOPES);
        let exits = EXITS.iter().filter(|exit| !(exit.inside.starts_with("return") && scope.text.contains("def ")));
        let exits: Vec<_> = exits.filter(|exit| self.can_say(exit.outside)).collect();
        let exit = if scope.lends == &LABEL || self.choices.one_in(2) { Some(self.choices.pick(exits)) } else { None };
        let is_for_pure_jobs = exit.is_some_and(|exit| exit.is_for_pure_jobs);
        let lent = Term::variable(&self.fresh(), Type::Leaf(scope.lends));
        let outer = self.variables.clone();

        let (mut statements, mut used) = (String::new(), Captures::new());
        let mut payload = if self.may_lie && !self.has_lied && !self.choices.one_in(4) {
            self.has_lied = true;
            let (holder, name) = (self.passed_on(lent.clone(), 2), self.fresh());
            let disguised = match self.choices.below(5) {
                0 => Term { captures: Captures::new(), ..holder },
                1 | 2 => self.step(holder, Some(lent.text.clone())),
                _ => self.convert(holder, LAUNDRIES, Some(lent.text.clone())),
            };
            statements = format!("val {name} = {}; ", disguised.text);
            self.passed_on(disguised.named(&name), 1)
        } else {
            self.variables.push(lent.clone());
            if !self.choices.one_in(4) {
                let work = self.tracked(depth);
                let work = self.use_of(work);
                (statements, used) = (format!("ticks += {} % 7; ", work.text), work.captures);
            }
            self.variables = if is_for_pure_jobs { Vec::new() } else { outer.clone() };
            self.tracked(depth)
        };
        self.variables = outer;
        if !payload.ty.has_default() || (is_for_pure_jobs && !payload.ty.is(&JOB)) {
            payload = self.convert(payload, &CONVERSIONS[..1], None);
        }

        let mut holes = self.holes(&payload, &payload.ty);
        let mut scope_holes = self.holes(&payload, &payload.ty);
        let body = match exit {
            None => format!("{{ {statements}{} }}", payload.text),
            Some(exit) => {
                scope_holes.subject = Type::Leaf(&INT);
                format!("{{ {statements}{}; 0 }}", self.expand(exit.inside, &holes))
            }
        };
        scope_holes.texts = vec![('c', lent.text.clone()), ('B', body)];
        holes.texts = vec![('S', self.expand(scope.text, &scope_holes))];
        let text = format!("({})", self.expand(exit.map_or("$S", |exit| exit.outside), &holes));
        used.remove(&lent.text);
        Term { text, captures: &payload.captures | &used, ..payload }
    }
}

impl Holes {
    fn believed(&self) -> Captures {
        self.value.captures.iter().filter(|&name| Some(name) != self.hidden.as_ref()).cloned().collect()
    }
}
