//! The text of a column's cells, before their type is known.

use std::rc::Rc;

use super::TextCells;
use crate::data::Column;

/// A text for each row. Rows may share a text, which is then parsed only once.
#[derive(Clone, Default)]
pub struct ColumnCells {
    texts: TextCells,
    /// For each row, the index of its text; `None` if row `i` has text `i`.
    codes: Option<Rc<Vec<u32>>>,
}

impl From<TextCells> for ColumnCells {
    fn from(texts: TextCells) -> ColumnCells {
        ColumnCells { texts, codes: None }
    }
}

impl ColumnCells {
    /// `texts` must be in the order in which `codes` first use them.
    pub fn coded(texts: TextCells, codes: Vec<u32>) -> ColumnCells {
        ColumnCells { texts, codes: Some(Rc::new(codes)) }
    }

    pub fn len(&self) -> usize {
        self.codes.as_ref().map_or(self.texts.len(), |codes| codes.len())
    }

    pub fn get(&self, row: usize) -> &str {
        self.texts.get(self.codes.as_ref().map_or(row, |codes| codes[row] as usize))
    }

    /// Each row's text.
    pub fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.len()).map(|row| self.get(row))
    }

    /// Every text at least once, in order of first appearance.
    pub fn texts(&self) -> &TextCells {
        &self.texts
    }

    /// What `parse` gives for each row. It is called with a text and the first row that shares it.
    pub fn map<T: Clone>(&self, mut parse: impl FnMut(usize, &str) -> T) -> impl Iterator<Item = T> {
        let mut known: Vec<T> = Vec::new();
        (0..self.len()).map(move |row| {
            let Some(code) = self.codes.as_ref().map(|codes| codes[row] as usize) else {
                return parse(row, self.texts.get(row));
            };
            if code == known.len() {
                known.push(parse(row, self.texts.get(code)));
            }
            known[code].clone()
        })
    }

    /// The same rows, with each text replaced by the one that `push` adds.
    pub fn rewritten(&self, mut push: impl FnMut(&str, &mut TextCells)) -> ColumnCells {
        let mut texts = TextCells::default();
        self.texts.iter().for_each(|text| push(text, &mut texts));
        ColumnCells { texts, codes: self.codes.clone() }
    }

    /// A column of the names that `name_of` gives the texts, in which `None` is a gap.
    pub fn to_column(&self, name_of: fn(&str) -> Option<&str>) -> Column {
        match (Column::from_texts(self.texts.iter().map(name_of)), &self.codes) {
            (Column::Texts { codes: of_text, names }, Some(codes)) => {
                let is_same = names.len() == of_text.len();
                let recoded = || Rc::new(codes.iter().map(|code| of_text[*code as usize]).collect());
                Column::Texts { codes: if is_same { Rc::clone(codes) } else { recoded() }, names }
            }
            (column, _) => column,
        }
    }
}
