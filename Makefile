# LLVM=19 builds against LLVM 19 instead. ARGS are passed to `aula run`, or to the benchmark.
LLVM ?= 22
FILE ?= examples/guardedusb/queens.gusb
INSTALL_ROOT ?= $(or $(CARGO_INSTALL_ROOT),$(CARGO_HOME),$(HOME)/.cargo)

FEATURES := --locked --no-default-features --features llvm$(LLVM)
NEED := scripts/need
TARGET := $(or $(CARGO_TARGET_DIR),target)
AULA := $(TARGET)/release/aula
COMPILER_PACKAGES := build-essential llvm-$(LLVM)-dev libpolly-$(LLVM)-dev libzstd-dev zlib1g-dev libffi-dev libxml2-dev

.PHONY: run build test lint install packages

run: build ## Compile and run FILE
	@$(AULA) run $(ARGS) "$(FILE)"

build: packages ## Leave the compiler in target/release/aula
	cargo build --release $(FEATURES)

test: build ## Run every test
	@$(NEED) gdb valgrind graphviz
	cargo test --release $(FEATURES)

lint: packages ## Check formatting, and lint with warnings denied
	cargo fmt --all --check
	rustfmt --check --edition 2024 runtime/lib.rs
	cargo clippy --all-targets $(FEATURES) -- -D warnings
	clippy-driver runtime/lib.rs --edition 2024 --crate-type staticlib -C panic=abort --emit metadata --out-dir $(TARGET)/runtime-lint -D warnings

install: build
	install -D -t "$(INSTALL_ROOT)/bin" $(AULA)

packages:
	@$(NEED) $(COMPILER_PACKAGES)
	@command -v cargo > /dev/null || { echo "aula needs Rust 1.95 or later; see https://rustup.rs" >&2; exit 1; }
