//! Named sets of encoding rules: `encoding-rules.toml`.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use serde::Deserialize;
use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Fate, Loss, codes},
};
use tenon_model::{EncodingRule, EncodingRules, Parts, Tags, XsdParameters, encoding_rules::rule_set_tag};

use super::DataFiles;

const FILE: &str = "encoding-rules.toml";

/// What the user says about the GML encoding, besides the tags of the model.
#[derive(Clone, Debug, Default)]
pub(crate) struct EncodingSettings {
    /// The rule set of all that has no `xsdEncodingRule`.
    pub default_set: Option<String>,
    /// Whether that set also takes the place of every `xsdEncodingRule` but `notEncoded`.
    pub overrides_tags: bool,
    /// These go before the sets of the data files.
    pub sets: IndexMap<String, RuleSet>,
    pub parameters: XsdParameters,
}

/// A rule set as it is written.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct RuleSet {
    pub extends: Option<String>,
    pub rules: Vec<String>,
    /// The rules of the extended set that do not hold.
    pub without: Vec<String>,
    /// Its other names.
    pub aliases: Vec<String>,
    /// A tag of the UML profile of the generator that this set follows. A model that has it was made for
    /// that generator, and means this set where it asks for the one that this extends.
    #[serde(rename = "marked-by")]
    pub marked_by: Option<String>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct RuleFile {
    /// Rules that hold without being named.
    always: Vec<String>,
    sets: IndexMap<String, RuleSet>,
}

/// All rule sets that are known. Of two with one name, the first counts.
pub(crate) struct RuleSets {
    always: Vec<String>,
    sets: Vec<(String, RuleSet)>,
}

impl RuleSets {
    /// A set and those that it extends. One that extends its own name means the next of that name.
    fn lineage(&self, name: &str) -> Result<Vec<&(String, RuleSet)>, String> {
        let mut places: Vec<usize> = Vec::new();
        let mut next = Some(name);
        while let Some(wanted) = next {
            let is_wanted = |place: &usize| {
                let (name, set) = &self.sets[*place];
                let mut names = set.aliases.iter().chain([name]);
                names.any(|name| name.eq_ignore_ascii_case(wanted)) && !places.contains(place)
            };
            let place = (0..self.sets.len()).find(is_wanted).ok_or(wanted)?;
            places.push(place);
            next = self.sets[place].1.extends.as_deref();
        }
        Ok(places.into_iter().map(|place| &self.sets[place]).collect())
    }

    /// Why a set cannot be used, if it cannot.
    pub fn fault_of(&self, name: &str) -> Option<String> {
        self.lineage(name).err().map(|missing| self.unknown(name, &missing).0)
    }

    /// For each name of a set: its names, and then those of the sets that it extends. All are in lower case.
    pub fn lineages(&self) -> FxHashMap<String, Vec<String>> {
        let names_of = |(name, set): &(String, RuleSet)| {
            set.aliases.iter().chain([name]).map(|name| name.to_ascii_lowercase()).collect::<Vec<_>>()
        };
        let mut lineages = FxHashMap::default();
        for name in self.sets.iter().flat_map(names_of) {
            // A set that extends an unknown one is reported where it is applied.
            if let Ok(sets) = self.lineage(&name) {
                lineages.insert(name, sets.into_iter().flat_map(names_of).collect());
            }
        }
        lineages
    }

    /// The rules of a set, or else the name that is not known.
    fn resolve(&self, name: &str, warnings: &mut Vec<Diagnostic>) -> Result<EncodingRules, String> {
        let mut spellings: Vec<&String> = Vec::new();
        for (_, set) in self.lineage(name)?.into_iter().rev() {
            spellings.retain(|spelling| !set.without.contains(spelling) && !set.rules.contains(spelling));
            spellings.extend(&set.rules);
        }
        let mut rules = EncodingRules::default();
        for spelling in spellings {
            match EncodingRule::spelled(spelling) {
                Some(rule) => rules.insert(rule),
                None if self.changes_nothing(spelling) => {}
                None => warnings.push(unsupported_rule(spelling, name)),
            }
        }
        Ok(rules)
    }

    /// Requirements and recommendations check a model, and do not bear on its encoding.
    fn changes_nothing(&self, spelling: &str) -> bool {
        spelling.starts_with("req-")
            || spelling.starts_with("rec-")
            || self.always.iter().any(|rule| rule.eq_ignore_ascii_case(spelling))
    }

    fn unknown(&self, name: &str, missing: &str) -> (String, String) {
        let names: Vec<_> = self.sets.iter().map(|(name, _)| name.as_str()).collect();
        let help =
            format!("the rule sets are {}; `{FILE}` in the `--data` folder adds others", names.join(", "));
        let message = if names.iter().any(|known| known.eq_ignore_ascii_case(missing)) {
            format!("the rule set `{missing}` extends itself")
        } else if name == missing {
            format!("there is no rule set `{name}`")
        } else {
            format!("there is no rule set `{missing}`, which `{name}` extends")
        };
        (message, help)
    }
}

fn unsupported_rule(spelling: &str, set: &str) -> Diagnostic {
    let message = format!("the rule `{spelling}` of `{set}` is not supported");
    let loss = Loss::new(Fate::Lost, "encoding rule", "Tenon does not apply it");
    Diagnostic::warning(&codes::NOT_READ, message).with_loss(loss.such_as(format!("`{spelling}`")))
}

fn all_tags(parts: &mut Parts) -> impl Iterator<Item = &mut Tags> {
    let packages = parts.packages.iter_mut().map(|package| &mut package.tags);
    let classifiers = parts.classifiers.iter_mut().map(|classifier| &mut classifier.tags);
    packages.chain(classifiers).chain(parts.properties.iter_mut().map(|property| &mut property.tags))
}

impl DataFiles {
    /// Those of the settings, of the user's folder, and the built-in ones.
    pub fn rule_sets(&self) -> Result<RuleSets, Error> {
        let mut known =
            RuleSets { always: Vec::new(), sets: self.encoding.sets.clone().into_iter().collect() };
        let built_in = Self::default();
        let layers = if self.folder.is_some() { vec![self, &built_in] } else { vec![&built_in] };
        for data_files in layers {
            if let Some((file, _)) = data_files.read::<RuleFile>(FILE)? {
                known.always.extend(file.always);
                known.sets.extend(file.sets);
            }
        }
        known.sets.dedup_by(|later, earlier| later.0 == earlier.0 && later.1.rules == earlier.1.rules);
        Ok(known)
    }

    /// The user's settings, with the set of another generator if the model was made for that.
    fn settings_for_generator(
        &self,
        parts: &mut Parts,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<EncodingSettings, Error> {
        let mut settings = self.encoding.clone();
        let is_settled = match &settings.default_set {
            // A configuration is ShapeChange's own.
            Some(_) => !settings.overrides_tags,
            None => parts.packages.first().is_none_or(|root| root.tags.get(Tags::DEFAULT_RULE_SET).is_some()),
        };
        if is_settled || !parts.profile.states_encoding {
            return Ok(settings);
        }
        for (name, set) in self.rule_sets()?.sets {
            let (Some(marker), Some(base)) = (&set.marked_by, &set.extends) else { continue };
            let is_asked_for = match &self.encoding.default_set {
                Some(chosen) => chosen.eq_ignore_ascii_case(base),
                None => all_tags(parts).any(|tags| tags.is(Tags::XSD_ENCODING_RULE, base)),
            };
            if is_asked_for && all_tags(parts).any(|tags| tags.get(marker).is_some()) {
                let message =
                    format!("the model has the tag `{marker}`, so `{base}` is taken to mean `{name}`");
                let help =
                    format!("for `{base}` as it stands, give --xsd-rules a set of your own that extends it");
                let loss = Loss::new(Fate::Guessed, "rule set", "the model was made for another generator");
                warnings.push(Diagnostic::warning(&codes::NOT_READ, message).with_help(help).with_loss(loss));
                settings.default_set = Some(name);
                settings.overrides_tags = true;
                break;
            }
        }
        Ok(settings)
    }

    /// Writes the settings, and the rules of each set that the model names, into its root package.
    pub fn apply_encoding(&self, parts: &mut Parts) -> Result<Vec<Diagnostic>, Error> {
        let mut warnings = Vec::new();
        let settings = &self.settings_for_generator(parts, &mut warnings)?;
        let Some(root) = parts.packages.first_mut() else { return Ok(warnings) };
        settings.parameters.store(&mut root.tags);
        if let Some(name) = &settings.default_set {
            root.tags.set(Tags::DEFAULT_RULE_SET, name);
        }
        let mut uses = IndexMap::<String, usize>::new();
        if let Some(name) = root.tags.get(Tags::DEFAULT_RULE_SET) {
            uses.insert(name.into(), 1);
        }
        let is_no_set = |tags: &Tags| {
            tags.is(Tags::XSD_ENCODING_RULE, Tags::NOT_ENCODED)
                || tags.is(Tags::XSD_ENCODING_RULE, Tags::AS_READ)
        };
        for tags in all_tags(parts).filter(|tags| !is_no_set(tags)) {
            if settings.overrides_tags {
                tags.remove(Tags::XSD_ENCODING_RULE);
            } else if let Some(name) = tags.get(Tags::XSD_ENCODING_RULE) {
                *uses.entry(name.into()).or_default() += 1;
            }
        }
        if uses.is_empty() {
            return Ok(warnings);
        }
        let known = self.rule_sets()?;
        let tags = &mut parts[Parts::ROOT].tags;
        for (name, count) in uses {
            let tag = rule_set_tag(&name);
            let is_chosen = settings.default_set.as_ref() == Some(&name);
            // What Tenon's XMI holds goes before the data files.
            if let Some(stored) = tags.get(&tag).filter(|_| !is_chosen && settings.sets.is_empty()) {
                let unknown = stored.split_whitespace().filter(|word| EncodingRule::spelled(word).is_none());
                warnings.extend(unknown.map(|spelling| unsupported_rule(spelling, &name)));
                continue;
            }
            match known.resolve(&name, &mut warnings) {
                Ok(rules) => tags.set(tag, rules.to_text()),
                Err(missing) => {
                    let (message, help) = known.unknown(&name, &missing);
                    if is_chosen {
                        return Err(Diagnostic::error(&codes::USAGE, message).with_help(help).into());
                    }
                    let loss =
                        Loss::new(Fate::Guessed, "rule set", "it is not known, so the default is taken");
                    let loss = loss.times(count).such_as(format!("`{name}`"));
                    warnings
                        .push(Diagnostic::warning(&codes::NOT_READ, message).with_help(help).with_loss(loss));
                }
            }
        }
        Ok(warnings)
    }
}
