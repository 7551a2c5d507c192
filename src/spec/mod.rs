//! YAML and JSON to checked nodes; themes; the schema.
