# The targets that test, lint, fuzz and measure; included by the Makefile.
.PHONY: test check test-programs test-threads unit-programs lint lint-types lint-tidy format \
        fuzz fuzzers bench

# The slow targets use every CPU unless the caller chose a -j.
JOBS = --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j$(shell getconf _NPROCESSORS_ONLN))

$(BUILD)/obj/tests/%.o: WARNINGS = -Wall -Wextra -Wno-psabi

# Property tests. `make unit-NAME` runs tests/unit/NAME.c; `make sanitized-NAME` does so under
# ASan and UBSan.
UNIT_NAMES = $(basename $(notdir $(wildcard tests/unit/*.c)))
UNIT_SUPPORT = $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard tests/unit/support/*.c))
SANITIZE = -O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all
SANITIZED = BUILD=$(BUILD)/sanitized CFLAGS='$(SANITIZE)'

$(BUILD)/unit/%: $(BUILD)/obj/tests/unit/%.o $(UNIT_SUPPORT) $(LIBRARY)
	@mkdir -p $(@D)
	$(LINK) -o $@ $^ $(LIBS)

unit-programs: $(UNIT_NAMES:%=$(BUILD)/unit/%)

unit-%: $(BUILD)/unit/%
	@$<

sanitized-%:
	@$(MAKE) --no-print-directory $(SANITIZED) unit-$*

# The commands again, with the calls that tests/faults/inject.c can make fail.
WRAPPED = posix_memalign mmap mremap read pread write pthread_create

$(BUILD)/faulty/%: $(BUILD)/obj/cmd/%.o $(BUILD)/obj/tests/faults/inject.o $(LIBRARY)
	@mkdir -p $(@D)
	$(LINK) $(WRAPPED:%=-Wl,--wrap=%) -o $@ $^ $(LIBS)

test-programs: all unit-programs $(COMMANDS:%=$(BUILD)/faulty/%)

HAS_SANITIZERS = $(shell mkdir -p $(BUILD) && echo 'int main(void) { return 0; }' | \
    $(CC) $(SANITIZE) -x c -o $(BUILD)/probe - 2>/dev/null && $(BUILD)/probe && echo yes)

# The bats files that run under the sanitizers too. strassen.bats would take minutes there, so that
# command has its turn in threads.bats.
SANITIZED_BATS = $(patsubst %,tests/%.bats,$(filter-out strassen,$(COMMANDS)) threads tables dot \
    other-tools)

test check:
	@echo 'Building the commands and the tests'
	@$(MAKE) $(JOBS) -s test-programs
	@+$(if $(HAS_SANITIZERS),$(MAKE) $(JOBS) -s $(SANITIZED) all unit-programs, \
	    echo '$(CC) has no sanitizers here: the property tests run without them')
	@tests/run $(BUILD) tests/*.bats $(UNIT_NAMES:%=$(BUILD)/unit/%) \
	    $(if $(HAS_SANITIZERS),$(UNIT_NAMES:%=$(BUILD)/sanitized/unit/%) \
	        $(SANITIZED_BATS:%=sanitized:%))

test-threads:
	@$(MAKE) $(JOBS) -s BUILD=$(BUILD)/threaded CFLAGS='-O1 -g1 -fsanitize=thread' all
	@tests/run $(BUILD)/threaded tests/threads.bats

# Linters. `make tidy/lib/base/sort.c` checks one file.
C_SOURCES = $(shell find cmd lib tests -name '*.c')
FORMATTED = $(shell find cmd lib tests -name '*.[ch]' -o -name '*.cpp')
SCRIPTS = .ci/run $(shell find cmd tests -name '*.bash' -o -name '*.bats' -o -type f -perm -u+x ! -name '*.py')
PRODUCT_SOURCES = $(wildcard cmd/*.c) $(LIB_SOURCES)

lint:
	@clang-format --dry-run --Werror $(FORMATTED)
	@shellcheck -x $(SCRIPTS)
	@mandoc -T lint -W warning man/*.[157]
	@for page in man/*.[157]; do ! groff -mdoc -Tutf8 -ww -z $$page 2>&1 | grep . || exit; done
	@tests/check-layers
	@$(MAKE) $(JOBS) -s -k lint-types lint-tidy
	@echo 'The linters found nothing'

lint-types: types-gcc types-clang

types-%:
	$* $(BASE_FLAGS) $(WARNINGS) -Werror -fsyntax-only -DCAPACITY_BITS=64 $(PRODUCT_SOURCES)
	$* $(BASE_FLAGS) $(WARNINGS) -Werror -fsyntax-only -DCAPACITY_BITS=32 $(WIDTH_SOURCES)
	$* $(BASE_FLAGS) $(WARNINGS) -Werror -fsyntax-only -DCAPACITY_BITS=128 $(WIDTH_SOURCES)

lint-tidy: $(C_SOURCES:%=tidy/%)

# The analyser gives up on a function sooner than it would, or the run takes ten times as long.
TIDY_BUDGET = -Xclang -analyzer-config -Xclang max-nodes=10000

tidy/%.c:
	clang-tidy --quiet $*.c -- $(BASE_FLAGS) -DCAPACITY_BITS=64 -fno-caret-diagnostics $(TIDY_BUDGET)

format:
	@clang-format -i $(FORMATTED)

# libFuzzer targets; see tests/README.md.
FUZZ_SECONDS ?= 600
FUZZ_TARGETS ?= auto edges dimacs metis mtx adj dot matrix distances dense npy graphml gexf gml \
                json pajek tntp stp tsplib sif tsort make points methods
FUZZ_FLAGS = $(SANITIZE) -fsanitize=fuzzer-no-link

$(BUILD)/fuzzer-%: $(BUILD)/obj/tests/fuzz/%.o $(UNIT_SUPPORT) $(LIBRARY)
	$(LINK) -fsanitize=fuzzer -o $@ $^ $(LIBS)

fuzzers: $(patsubst tests/fuzz/%.c,$(BUILD)/fuzzer-%,$(wildcard tests/fuzz/*.c))

fuzz:
	@$(MAKE) $(JOBS) -s BUILD=$(BUILD)/fuzz CC=clang CFLAGS='$(FUZZ_FLAGS)' fuzzers
	tests/fuzz/run $(BUILD)/fuzz $(FUZZ_SECONDS) $(FUZZ_TARGETS)

# See tests/bench/README.md.
bench: all
	CC='$(CC)' tests/bench/run $(BUILD) $(WORKLOADS)
