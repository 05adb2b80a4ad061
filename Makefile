# Builds the six commands into build/bin. Needs GNU make and a C11 compiler for a 64-bit target.
VERSION = 0.1.0
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
MANPREFIX ?= $(PREFIX)/share/man
COMPLETIONDIR ?= $(PREFIX)/share/bash-completion/completions
CFLAGS ?= -O3 -g
BUILD ?= build

WARNINGS = -Wall -Wextra -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes \
           -Wcast-qual -Wwrite-strings -Wformat=2 -Wvla -Wundef
BASE_FLAGS = -std=c11 -D_GNU_SOURCE -DEDGEKIT_VERSION='"$(VERSION)"' -Ilib -pthread
COMPILE = $(CC) $(BASE_FLAGS) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP
LINK = $(CC) $(CFLAGS) $(LDFLAGS) -pthread
LIBS = -lm $(LDLIBS)

COMMANDS = $(basename $(notdir $(wildcard cmd/*.c)))
PROGRAMS = $(COMMANDS:%=$(BUILD)/bin/%)
LIBRARY = $(BUILD)/libedgekit.a

# A source named *.wide.c is compiled once for each width of capacity.
WIDTHS = 32 64 128
LIB_SOURCES := $(sort $(wildcard lib/*/*.c lib/*/*/*.c lib/*/*/*/*.c))
WIDTH_SOURCES := $(filter %.wide.c,$(LIB_SOURCES))
LIB_OBJECTS = $(patsubst %.c,$(BUILD)/obj/%.o,$(filter-out $(WIDTH_SOURCES),$(LIB_SOURCES))) \
              $(foreach w,$(WIDTHS),$(WIDTH_SOURCES:%.c=$(BUILD)/obj/%.$(w).o))

.PHONY: all clean install uninstall dist
.SECONDARY:
.DELETE_ON_ERROR:

all: $(PROGRAMS)

$(BUILD)/bin/%: $(BUILD)/obj/cmd/%.o $(LIBRARY)
	@mkdir -p $(@D)
	$(LINK) -o $@ $^ $(LIBS)

# Made afresh, so that it keeps nothing of a source that is gone.
$(LIBRARY): $(LIB_OBJECTS)
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	$(COMPILE) -c -o $@ $<

define width_rule
$$(BUILD)/obj/%.$(1).o: %.c
	@mkdir -p $$(@D)
	$$(COMPILE) -DCAPACITY_BITS=$(1) -c -o $$@ $$<
endef
$(foreach w,$(WIDTHS),$(eval $(call width_rule,$(w))))

MAN_PAGES = $(notdir $(wildcard man/*.[157]))
man_path = $(DESTDIR)$(MANPREFIX)/man$(subst .,,$(suffix $(1)))/$(1)

install: all
	mkdir -p "$(DESTDIR)$(BINDIR)" "$(DESTDIR)$(COMPLETIONDIR)" \
	    $(foreach section,1 5 7,"$(DESTDIR)$(MANPREFIX)/man$(section)")
	install -m 755 $(PROGRAMS) "$(DESTDIR)$(BINDIR)"
	$(foreach page,$(MAN_PAGES),install -m 644 man/$(page) "$(call man_path,$(page))" &&) true
	for command in $(COMMANDS); do \
	    install -m 644 cmd/completion.bash "$(DESTDIR)$(COMPLETIONDIR)/$$command" || exit; done

uninstall:
	rm -f $(foreach page,$(MAN_PAGES),"$(call man_path,$(page))") $(foreach command,$(COMMANDS), \
	    "$(DESTDIR)$(BINDIR)/$(command)" "$(DESTDIR)$(COMPLETIONDIR)/$(command)")

RELEASE = edgekit-$(VERSION)

dist:
	rm -rf $(BUILD)/$(RELEASE)
	mkdir -p $(BUILD)/$(RELEASE)
	cp -R Makefile README.md cmd lib man tests formats .ci .clang-format .clang-tidy .gitignore \
	    $(BUILD)/$(RELEASE)
	tar -C $(BUILD) -czf $(BUILD)/$(RELEASE).tar.gz $(RELEASE)
	rm -rf $(BUILD)/$(RELEASE)

clean:
	rm -rf $(BUILD)

include tests/rules.mk

-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
