# LLVM=19 builds against LLVM 19 instead. ARGS go to `aula run`, `aula ide` or the benchmark.
LLVM ?= 22
FILE ?= examples/guardedusb/queens.gusb
AUDITS ?= 300000
PROGRAMS ?= 10000
SEED ?= 0
INSTALL_ROOT ?= $(or $(CARGO_INSTALL_ROOT),$(CARGO_HOME),$(HOME)/.cargo)

FEATURES := --locked --no-default-features --features llvm$(LLVM)
RUNTIME_ROOTS := runtime/lib.rs runtime/standalone/lib.rs
NEED := scripts/need
TARGET := $(abspath $(or $(CARGO_TARGET_DIR),target))
AULA := $(TARGET)/release/aula
PAGE := $(TARGET)/dist/aula.html
# Where the browser's tests and benchmark find the two.
BUILT := AULA="$(AULA)" AULA_PAGE="$(PAGE)"

.PHONY: run build test test-core test-compiler test-ide test-page page wasm lint install ide build-ide bench fuzz plant dist check-install
.PHONY: engine vscode check-vscode code-server compiler-packages web-packages vscode-packages browser-packages

run: build
	@"$(AULA)" run $(ARGS) "$(FILE)"

build: compiler-packages
	cargo build --release $(FEATURES)

ide: build build-ide
	"$(AULA)" ide $(ARGS)

build-ide: web-packages
	cargo build --release --locked --package aula-ide

engine:
	@$(NEED) binutils wasi-libc
	CARGO_TARGET_DIR="$(TARGET)/wasm" scripts/cargo-wasm build --locked --package aula-engine --profile page

page: engine web-packages
	scripts/notices page > "$(TARGET)/wasm/NOTICES"
	cd ide/web && npm run page -- \
		"$(TARGET)/wasm/wasm32-unknown-unknown/page/aula_engine.wasm" "$(TARGET)/wasm/NOTICES" "$(PAGE)"

vscode: engine web-packages vscode-packages
	scripts/notices vscode > "$(TARGET)/wasm/NOTICES-vscode"
	cd ide/vscode && AULA_TARGET="$(TARGET)" npm run package -- "$(TARGET)/wasm/NOTICES-vscode"

install: build build-ide
	install -D -t "$(INSTALL_ROOT)/bin" "$(AULA)" "$(AULA)-ide"
	$(MAKE) page && install -D -m 644 -t "$(INSTALL_ROOT)/share/aula" "$(PAGE)" \
		|| echo "aula is installed, but without aula.html, which only \`aula exercise\` needs" >&2

test: test-compiler test-ide test-page

# The fast loop: it needs no LLVM. `test-compiler` runs these tests too.
test-core:
	cargo test --locked --no-default-features --test core $(ARGS)

# Building the page is what shows that the core needs no system.
wasm: page

test-compiler: compiler-packages
	@$(NEED) gdb valgrind qemu-user graphviz bsdutils time python3 7zip xz-utils clang-$(LLVM) llvm-$(LLVM) llvm-$(LLVM)-runtime
	cargo test --release $(FEATURES)

# `cargo build` would compile aula again, since the tests' dependencies switch on more features.
test-ide: compiler-packages browser-packages build-ide page
	cargo test --release $(FEATURES) --no-run
	cd ide/web && $(BUILT) npm test

test-page: compiler-packages browser-packages page
	$(BUILT) cargo test --release $(FEATURES) --test suite -- --ignored page::
	cd ide/web && $(BUILT) BACKEND=file npm test
	cd ide/web && $(BUILT) BACKEND=static npm test

check-vscode: compiler-packages browser-packages code-server vscode
	cargo test --release $(FEATURES) --no-run
	cd ide/vscode && AULA_TARGET="$(TARGET)" $(BUILT) npm test

# The runtime is no cargo package, so cargo's own commands do not reach all of it.
lint: compiler-packages web-packages vscode-packages
	cargo fmt --all --check
	rustfmt --check --edition 2024 $(RUNTIME_ROOTS)
	cargo clippy --all-targets $(FEATURES) -- -D warnings
	CLIPPY_CONF_DIR=.ci/core cargo clippy --lib --locked --no-default-features -p aula -p aula-engine -- -D warnings
	cargo clippy --all-targets --locked --package aula-ide -- -D warnings
	for root in $(RUNTIME_ROOTS); do \
		clippy-driver $$root --edition 2024 --crate-type lib -C panic=abort \
			--emit metadata --out-dir "$(TARGET)/runtime-lint" -D warnings || exit; \
	done
	@$(NEED) shellcheck
	shellcheck scripts/* .ci/run
	cd ide/web && npm run lint
	cd ide/vscode && npm run lint

bench: compiler-packages page
	@$(NEED) clang-22 time chromium
	cargo bench $(FEATURES) --bench against-c -- $(ARGS)
	case "$(ARGS)" in "" | *page*) cd ide/web && $(BUILT) npm run bench ;; esac

fuzz: compiler-packages
	AULA_FUZZ_SEED=$(SEED) AULA_FUZZ_AUDITS=$(AUDITS) AULA_FUZZ_PROGRAMS=$(PROGRAMS) \
		cargo test --release $(FEATURES) --test core --test suite -- --nocapture audit:: differential::

plant:
	AULA_RULES="$(RULES)" cargo test --locked --no-default-features --test core -- --ignored --nocapture planting

dist: compiler-packages page vscode
	@$(NEED) xz-utils
	scripts/dist "$(TARGET)" $(LLVM) $(FEATURES)

check-install: dist
	@$(NEED) git
	scripts/check-archive "$(TARGET)"/dist/*.tar.xz
	scripts/check-install $(FEATURES)

compiler-packages:
	@$(NEED) build-essential musl-dev llvm-$(LLVM)-dev libpolly-$(LLVM)-dev libzstd-dev zlib1g-dev libffi-dev libxml2-dev
	@command -v cargo > /dev/null || { echo "aula needs Rust 1.95 or later; install it with rustup" >&2; exit 1; }

browser-packages:
	@$(NEED) chromium firefox-esr webkit2gtk-driver xvfb xauth fonts-dejavu-core

code-server: vscode-packages
	scripts/code-server "$(TARGET)/code-server"

web-packages: ide/web/node_modules/.package-lock.json
vscode-packages: ide/vscode/node_modules/.package-lock.json

# No package's own script is needed, and one of vsce's would download a signing tool.
ide/%/node_modules/.package-lock.json: ide/%/package-lock.json
	@command -v npm > /dev/null || $(NEED) nodejs npm
	cd ide/$* && npm ci --ignore-scripts --no-audit --no-fund
