PREFIX ?= $(HOME)/.cargo
PROFILE ?= release
TOOLS = target/tools
CLI_CRATES = annotate-snippets|clap|clap_complete|clap_mangen|httparse|indicatif|notify|signal-hook|tungstenite

.PHONY: build install dist test fuzz golden gallery bench bench-preview lint lint-library lint-scripts

build:
	cargo build --release

# Installs into $(PREFIX)/bin.
install:
	cargo install --locked --path . --root "$(PREFIX)"

# The release archive and the wheel, in target/dist. It needs Python.
dist:
	python3 -m venv $(TOOLS)/python
	$(TOOLS)/python/bin/pip install --quiet --disable-pip-version-check 'maturin>=1.12,<2'
	$(TOOLS)/python/bin/python -B release/build.py $(PROFILE)

test:
	cargo test

# Feeds chartgen generated and mutated specs, data files and command lines for FUZZ_SECONDS (600).
# Inputs that fail are kept in target/tmp.
fuzz:
	cargo test --test cli generated::fuzz -- --ignored --nocapture

# Accepts what the examples draw now. Look at the pictures before committing them.
golden:
	cargo run --quiet -- test --update --prune

# Races the peers that bench/setup has installed. For example: make bench BENCH='--only line-1m --runs 9'
bench: build
	python3 -B bench/run.py target/release/chartgen $(BENCH)

# Times the preview in Chromium, from a move of the pointer to its picture.
bench-preview: build
	python3 -B bench/preview.py target/release/chartgen

lint: lint-library
	cargo fmt --check
	cargo clippy --all-targets -- -D warnings
	RUSTDOCFLAGS="-D warnings" cargo doc --no-deps --lib

# Without the `cli` feature, the library must build and must not depend on the command's crates.
lint-library:
	cargo clippy --lib --no-default-features -- -D warnings
	tree=$$(cargo tree --no-default-features --edges normal,build --prefix none) && \
		! echo "$$tree" | grep -E '^($(CLI_CRATES)) '

# The linters of the other languages. They need shellcheck, Node and Python.
lint-scripts:
	shellcheck $$(git grep -l '^#!/usr/bin/env bash')
	npm install --silent --no-package-lock --prefix $(TOOLS) oxlint@1 typescript@5
	$(TOOLS)/node_modules/.bin/oxlint --deny-warnings $$(git ls-files '*.js' '*.mjs' '*.jsx')
	$(TOOLS)/node_modules/.bin/tsc --noEmit --allowJs --checkJs --strict --target es2023 --module es2022 src/cli/preview/page/*.js
	python3 -m venv $(TOOLS)/python
	$(TOOLS)/python/bin/pip install --quiet --disable-pip-version-check 'ruff==0.*' 'mypy>=1,<3'
	$(TOOLS)/python/bin/ruff format --config bench/pyproject.toml --check bench release tests/pandas
	$(TOOLS)/python/bin/ruff check --config bench/pyproject.toml bench release tests/pandas
	$(TOOLS)/python/bin/mypy --config-file bench/pyproject.toml bench release tests/pandas

# The films that the README, the cookbook and the gallery show. Their stills are the goldens.
gallery: build
	for name in bar-race gapminder tour; do \
		target/release/chartgen render specs/$$name.yaml -f anim.svg -o docs/pictures/$$name@anim.svg || exit; \
	done
	for name in brush-and-zoom letters weather; do \
		target/release/chartgen render specs/$$name.yaml -o docs/pictures/$$name.gif || exit; \
	done
