//! The words of a column's name, and what common English words say about the column.

use crate::format::{MONTH_NAMES, WEEKDAY_NAMES};
use crate::spec::is_listed;

/// Last words of the names of numbers that identify something.
const IDS: &str = "id ids index idx rownames rowname row rowid unnamed no nr code key rank ranking zip zipcode \
    postcode fips isbn sku pid port phone name status version uuid tz account acct symbol ref reference invoice";
pub const COORDINATES: &str = "lat latitude lon lng long longitude easting northing";
pub const YEARS: &str = "year yr jahr año ano anno année annee jaar år rok season";
pub const TIMES: &str = "date time timestamp ts datetime created updated modified at epoch unix datum fecha";
/// Numbers that count off a calendar or the progress of a run.
pub const STEPS: &str = "month mon mo quarter qtr week weekday day date hour minute decade period step epoch iteration iter \
    timepoint timestep frame round generation episode";
/// The measure that a file is most likely about.
pub const MAIN: &str =
    "value mean amount total sales revenue count quantity qty bytes close price betrag montant importe bedrag";
/// Measures that add up.
pub const TOTALS: &str = "amount total sales revenue count qty quantity units profit cost costs spend expenses gross \
    births deaths cases people population visits views clicks downloads orders passengers votes bytes n freq frequency \
    precipitation rainfall sold pop users sessions pageviews impressions requests debit credit betrag umsatz anzahl \
    montant importe ventas bedrag";
/// Measures that add up over places or groups, but not over time.
pub const STOCKS: &str = "pop population balance gdp stock inventory subscribers followers employees cumulative";
/// Measures that do not add up.
pub const RATES: &str = "rate ratio percent percentage pct share per mean average avg median price score rating temp \
    temperature age index speed latency duration height weight mass length salary humidity pressure delay unit max min";
/// Measures that only say how uncertain another is.
pub const ERRORS: &str = "err se sem sd std stdev stddev ci moe lo hi lower upper";
/// Quantities. Columns that name different ones do not belong on one scale.
pub const QUANTITIES: &str = "temp temperature precipitation rain wind humidity pressure price volume rate ratio per \
    percent pct share count size pop population age height weight mass speed income total gap change margin units qty \
    quantity depth magnitude";
/// Columns whose values name different quantities, as in a table in long form.
pub const VARIABLES: &str = "variable metric indicator measure parameter element unit";

/// The words of a name in lower case. They are split at punctuation and where a capital follows a small letter.
#[derive(Clone, Debug)]
pub struct Words(pub Vec<String>);

impl Words {
    pub fn of(name: &str) -> Words {
        let spaced = with_spaces(name).to_lowercase();
        let words = spaced.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty());
        Words(words.map(str::to_owned).collect())
    }

    /// Its words that are in one of the lists above.
    pub fn among<'a>(&'a self, list: &'a str) -> impl Iterator<Item = &'a String> {
        self.0.iter().filter(|word| is_listed(word, list))
    }

    pub fn has(&self, list: &str) -> bool {
        self.among(list).next().is_some()
    }

    /// Whether it has a word of the list, alone or at the end of a compound such as `totalvotes` or `unitprice`.
    pub fn has_ending(&self, list: &str) -> bool {
        const NOT_COMPOUNDS: &str = "account discount operating";
        // Shorter words end too many others.
        let is_compound = |word: &str| list.split_whitespace().any(|end| end.len() > 4 && word.ends_with(end));
        self.has(list) || self.0.iter().any(|word| is_compound(word) && !is_listed(word, NOT_COMPOUNDS))
    }

    pub fn ends_with(&self, list: &str) -> bool {
        self.0.last().is_some_and(|word| is_listed(word, list))
    }

    /// Whether it is the name of an id: `zip`, `id_user`, `userid` or `flight number`.
    pub fn names_id(&self) -> bool {
        const NOT_IDS: &str = "paid unpaid valid invalid covid acid liquid solid bid mid grid hybrid humid avoid";
        let last = self.0.last().map_or("", |word| word.trim_end_matches(char::is_numeric));
        let ends_in_id =
            ["id", "nr", "code", "fips"].iter().any(|end| last.ends_with(end)) && !is_listed(last, NOT_IDS);
        let is_numbering = self.0.len() == 2 && self.ends_with("number") && !self.has(TOTALS);
        (!last.is_empty() && is_listed(last, IDS)) || self.has("id rank") || ends_in_id || is_numbering
    }

    /// Whether it is a single word of the list.
    pub fn is(&self, list: &str) -> bool {
        self.0.len() == 1 && self.has(list)
    }
}

/// The name with spaces for underscores, and between the words of `camelCase`.
pub fn with_spaces(name: &str) -> String {
    let mut spaced = String::new();
    for letter in name.chars() {
        if letter.is_uppercase() && spaced.ends_with(char::is_lowercase) {
            spaced.push(' ');
        }
        spaced.push(if letter == '_' { ' ' } else { letter });
    }
    spaced
}

/// Whether the text is the English name of a month, or its first three letters.
pub fn is_month(text: &str) -> bool {
    is_one_of(text, &MONTH_NAMES)
}

pub fn is_weekday(text: &str) -> bool {
    is_one_of(text, &WEEKDAY_NAMES)
}

fn is_one_of(text: &str, names: &[&str]) -> bool {
    text.len() >= 3 && names.iter().any(|name| name.get(..text.len()).is_some_and(|own| own.eq_ignore_ascii_case(text)))
}
