//! Chooses the rows that belong in one chart. Statistical tables hold totals beside their parts, and unlike quantities in
//! one column of values.

use super::candidates::{Candidates, MAX_CATEGORIES};
use super::choice::Choice;
use super::field::{Field, Fields, Role, count_groups};
use super::reshape::{MAX_DERIVED_ROWS, cell_of};
use super::words::{self, Words};
use super::yaml::literal;
use crate::data::Table;
use crate::value::{Map, Name, Value};

/// A source's `filter`, and sentences that tell the reader of it.
pub struct Subset {
    pub filter: Value,
    pub notes: Vec<String>,
}

/// What is done with the rows of one category.
enum Rule<'a> {
    Only(&'a Name),
    Without(Vec<&'a Name>),
}

/// The subset that a table needs. `named` are the columns that flags name, and `given` is the user's own filter.
pub fn choose(table: &Table, fields: &Fields, named: &[Name], given: &Value) -> Option<Subset> {
    let given = if given.is_undefined() { Map::new() } else { given.as_map()?.clone() };
    let chart = Candidates { fields, choice: Choice::default() };
    let open = chart.categories().into_iter().filter(|field| !given.has(&field.name));
    let mut rules: Vec<(&Field, Rule)> =
        open.filter_map(|field| Some((field, rule(&chart, field, named.contains(&field.name))?))).collect();
    // Names and their codes have the same totals.
    rules.dedup_by(|(code, _), (name, _)| code.is_code() && count_groups(&[code, name], fields.rows) == name.count());
    let note = |(field, rule): &(&Field, Rule)| match rule {
        Rule::Only(text) => format!("Only where {} is {text}", field.name),
        Rule::Without(texts) if texts.len() == 1 => format!("Without {}", texts[0]),
        Rule::Without(texts) => format!("Without {} and {} more totals", texts[0], texts.len() - 1),
    };
    (!rules.is_empty())
        .then(|| Subset { filter: filter(table, &rules, given), notes: rules.iter().map(note).collect() })
}

fn rule<'a>(chart: &Candidates<'a>, field: &'a Field, is_named: bool) -> Option<Rule<'a>> {
    let is_variable = field.words.has(words::VARIABLES);
    let (rows, measures, totals) = (chart.fields.rows, chart.measures(), totals(field));
    // In SDMX, the format of statistics offices, the rows of `OBS_VALUE` need not add up or average along any dimension.
    let is_sdmx = measures.first()?.words.0 == ["obs", "value"];
    if !is_variable && !is_sdmx && totals.is_empty() {
        return None;
    }
    // A code beside a name says nothing more about a row.
    let mut others = [chart.categories(), chart.free(&[Role::Date, Role::Year, Role::Step])].concat();
    others.retain(|other| count_groups(&[field, other], rows) > field.count());
    let mut other_categories = others.iter().filter(|other| other.role == Role::Category);
    if is_variable {
        let is_mixed = measures.first()?.words.ends_with("value estimate") && other_categories.next().is_some();
        return field.texts().first().filter(|_| is_mixed && !is_named).map(Rule::Only);
    }
    let is_lesser = !is_named && other_categories.any(|other| other.count() > field.count());
    if is_sdmx && is_lesser && count_groups(&others, rows) < rows {
        let coded_total = field.texts().iter().find(|text| ["T", "_T"].contains(&&***text));
        return totals.first().copied().or(coded_total).or(field.texts().first()).map(Rule::Only);
    }
    let grand_total = *totals.first()?;
    let is_in = |row: usize, texts: &[&Name]| {
        field.column.get(row).as_str().is_some_and(|own| texts.iter().any(|text| ***text == *own))
    };
    // A true total has a row wherever its parts do, which a section of a newspaper called World has not.
    let is_complete =
        (0..rows).filter(|row| is_in(*row, &[grand_total])).count() * 5 >= count_groups(&others, rows) * 4;
    if is_lesser {
        return is_complete.then_some(Rule::Only(grand_total));
    }
    let holds_largest = |measure: &&Field| {
        let largest = Value::from(measure.extent()[1]);
        (0..rows).any(|row| measure.column.get(row) == largest && is_in(row, &totals))
    };
    let is_total = (is_complete || field.count() > MAX_CATEGORIES) && measures.iter().any(holds_largest);
    (is_total && field.count() > totals.len() + 1).then_some(Rule::Without(totals))
}

/// The texts that name a total, the grand total first. Where that is the world, they include groups of countries.
fn totals(field: &Field) -> Vec<&Name> {
    const WHOLES: &str = "total totals all world overall wld both insgesamt gesamt";
    const GROUPS: &str = "world income countries oecd ida ibrd dividend union euro eu excl excluding asia europe oceania \
        americas america africa caribbean small fragile";
    /// The World Bank's codes for groups of countries.
    const GROUP_CODES: &str = "afe afw arb ceb css eap ear eas eca ecs emu euu fcs hic hpc ibd ibt ida idb idx lac lcn \
        ldc lic lmc lmy lte mea mic mna nac oed oss pre pss pst sas ssa ssf sst tea tec tla tmn tsa tss umc";
    /// Columns with more texts than this are names or prose.
    const MAX_TEXTS: usize = 1000;
    if field.count() > MAX_TEXTS {
        return Vec::new();
    }
    // `All ages` is a total in a table with several rows for each name, but in a plain list it may be just a name.
    let repeats = field.count() * 2 <= field.column.len();
    let is_whole = |text: &&Name| {
        let starts_as_total =
            text.to_lowercase().split_once(' ').is_some_and(|(first, _)| ["all", "total"].contains(&first));
        Words::of(text).is(WHOLES) || (repeats && starts_as_total)
    };
    let mut totals: Vec<&Name> = field.texts().iter().filter(is_whole).collect();
    totals.sort_by_key(|text| text.len());
    let has_world = totals.iter().any(|text| Words::of(text).is("world wld"));
    if has_world && field.count() > MAX_CATEGORIES {
        let is_country = |text: &str| text == "South Africa" || text.starts_with("United");
        let is_group = |text: &&Name| {
            let words = Words::of(text);
            (words.has(GROUPS) || words.is(GROUP_CODES)) && !is_whole(text) && !is_country(text)
        };
        totals.extend(field.texts().iter().filter(is_group));
    }
    totals
}

/// A function can say what to leave out, so the spec will still show names that the file gains. Only a map joins the
/// user's own, and is quick on a large file.
fn filter(table: &Table, rules: &[(&Field, Rule)], given: Map) -> Value {
    let leaves_out = rules.iter().any(|(_, rule)| matches!(rule, Rule::Without(_)));
    if leaves_out && given.iter().next().is_none() && table.len() <= MAX_DERIVED_ROWS {
        let test = |(field, rule): &(&Field, Rule)| match rule {
            Rule::Only(text) => format!("{} === {}", cell_of(field), serde_json::json!(&***text)),
            Rule::Without(texts) => {
                let texts: Vec<&str> = texts.iter().map(|text| &***text).collect();
                format!("!{}.includes({})", serde_json::json!(texts), cell_of(field))
            }
        };
        return format!("(row) => {}", rules.iter().map(test).collect::<Vec<_>>().join(" && ")).into();
    }
    let kept = |field: &Field, rule: &Rule| match rule {
        Rule::Only(text) => literal(text),
        Rule::Without(texts) => {
            field.texts().iter().filter(|text| !texts.contains(text)).map(|text| literal(text)).collect()
        }
    };
    rules.iter().fold(given, |filter, (field, rule)| filter.with(field.name.clone(), kept(field, rule))).into()
}
