# The targets that test and lint; included by the Makefile.
.PHONY: test check unit unit-sanitized command-tests lint format

UNIT_NAMES = $(basename $(notdir $(wildcard tests/unit/*.c)))
UNIT_PROGRAMS = $(UNIT_NAMES:%=$(BUILD)/unit/%)
UNIT_SUPPORT = $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard tests/unit/support/*.c))
SANITIZE = -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all

$(BUILD)/obj/tests/%.o: WARNINGS = -Wall -Wextra

$(BUILD)/unit/%: $(BUILD)/obj/tests/unit/%.o $(UNIT_SUPPORT) $(LIBRARY)
	@mkdir -p $(@D)
	$(LINK) -o $@ $^ $(LIBS)

test check: unit unit-sanitized command-tests

unit: $(UNIT_NAMES:%=unit-%)

# `make unit-NAME` runs tests/unit/NAME.c; `make sanitized-NAME` does so under ASan and UBSan.
unit-%: $(BUILD)/unit/%
	@$<

sanitized-%:
	@$(MAKE) --no-print-directory BUILD=$(BUILD)/sanitized CFLAGS='$(SANITIZE)' unit-$*

unit-sanitized:
	@$(MAKE) --no-print-directory BUILD=$(BUILD)/sanitized CFLAGS='$(SANITIZE)' unit

command-tests: $(PROGRAMS)
	bats tests

C_FILES = $(shell find cmd lib tests -name '*.[ch]')

format:
	clang-format -i $(C_FILES)

# `make tidy/lib/base/sort.c` checks one file.
tidy/%.c:
	clang-tidy --quiet $*.c -- $(BASE_FLAGS) -DCAPACITY_BITS=64
