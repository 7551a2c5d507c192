//! Mutations: props that events lay over single elements.
//!
//! `store` holds those in force. `apply` turns a mutation as the user writes it into changes to the store, and
//! `external` does so for `externalEventMutations`.

mod apply;
mod base_props;
mod external;
mod store;

pub use apply::{MutationSource, Mutator};
pub use external::AppliedExternalMutations;
pub use store::{MutationLayer, MutationStore};
