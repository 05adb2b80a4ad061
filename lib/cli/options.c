#include "cli/options.h"

#include "base/memory.h"
#include "cli/cli.h"
#include "io/number/number.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    HELP_COLUMN = 28,
    HELP_WIDTH = 80,
    HELP_TEXT_ROOM = 512
};

struct parser {
    const struct option *const *tables;
    char **next, **end;
};

static void list_add(struct string_list *list, const char *item) {
    list->items = cli_allocated(memory_resize(list->items, list->count + 1, sizeof *list->items));
    list->items[list->count++] = item;
}

static void join_words(const char *const *words, char *text, size_t room) {
    size_t used = 0;
    for (size_t i = 0; words[i] && used < room; i++) {
        const char *joint = i == 0 ? "" : words[i + 1] ? ", " : " or ";
        used += (size_t)snprintf(text + used, room - used, "%s%s", joint, words[i]);
    }
}

static int read_word(const struct option *option, const char *value) {
    for (int i = 0; option->words[i]; i++)
        if (strcmp(option->words[i], value) == 0)
            return i;
    char known[HELP_TEXT_ROOM] = "";
    join_words(option->words, known, sizeof known);
    cli_usage_error("--%s takes %s, not '%s'", option->name, known, value);
}

static uint64_t read_integer(const struct option *option, const char *value) {
    const uint64_t most = option->most ? option->most : UINT64_MAX;
    uint64_t integer;
    if (parse_count(text_of(value), &integer) && integer >= option->least && integer <= most &&
        (integer < UINT64_MAX || strcmp(value, "18446744073709551615") == 0))
        return integer;
    if (option->most)
        cli_usage_error("--%s takes a whole number from %" PRIu64 " to %" PRIu64 ", not '%s'",
                        option->name, option->least, most, value);
    cli_usage_error("--%s takes a whole number from %" PRIu64 " up, within 64 bits, not '%s'",
                    option->name, option->least, value);
}

static struct decimal read_decimal(const struct option *option, const char *value) {
    struct decimal number;
    if (parse_decimal(value, strlen(value), '.', &number) >= NUMBER_OUT_OF_RANGE ||
        number.exponent == DECIMAL_NAN ||
        (option->real && !__builtin_isfinite(decimal_to_double(number))))
        cli_usage_error("--%s takes a number, not '%s'", option->name, value);
    return number;
}

static void choose(const struct parser *parser, const struct option *option) {
    for (const struct option *const *table = parser->tables; *table; table++)
        for (const struct option *other = *table; other->name; other++)
            if (other->choice == option->choice && other->chosen == *option->choice &&
                other->chosen != option->chosen)
                cli_usage_error("--%s and --%s exclude each other", other->name, option->name);
    *option->choice = option->chosen;
}

static void set_value(const struct option *option, const char *value) {
    if (option->text)
        *option->text = value;
    if (option->list)
        list_add(option->list, value);
    if (option->integer)
        *option->integer = read_integer(option, value);
    if (option->real)
        *option->real = decimal_to_double(read_decimal(option, value));
    if (option->decimal)
        *option->decimal = read_decimal(option, value);
    if (option->word)
        *option->word = read_word(option, value);
}

// `attached` is the value that came in the same argument, if any.
static void apply(struct parser *parser, const struct option *option, const char *attached) {
    if (attached && !option->argument)
        cli_usage_error("--%s takes no value", option->name);
    if (option->argument && !attached && parser->next == parser->end)
        cli_usage_error("--%s needs a value: %s", option->name, option->argument);
    if (option->argument)
        set_value(option, attached ? attached : *parser->next++);
    if (option->given)
        *option->given = true;
    if (option->choice)
        choose(parser, option);
}

// Abbreviations are not taken: a new option would break the scripts that used them.
static const struct option *find(const struct parser *parser, struct text name, bool is_letter) {
    for (const struct option *const *table = parser->tables; *table; table++)
        for (const struct option *option = *table; option->name; option++)
            if (is_letter ? option->letter == name.bytes[0]
                          : text_equals(text_of(option->name), name))
                return option;
    cli_usage_error("unknown option %s%.*s", is_letter ? "-" : "--", (int)name.length, name.bytes);
}

static void parse_long(struct parser *parser, const char *name) {
    const size_t length = strcspn(name, "=");
    apply(parser, find(parser, (struct text){name, length}, false),
          name[length] ? name + length + 1 : NULL);
}

static void parse_letters(struct parser *parser, const char *letters) {
    for (; *letters; letters++) {
        const struct option *option = find(parser, (struct text){letters, 1}, true);
        apply(parser, option, option->argument && letters[1] ? letters + 1 : NULL);
        if (option->argument)
            return;
    }
}

void options_parse(const struct option *const *tables, int argc, char **argv,
                   struct string_list *operands) {
    struct parser parser = {tables, argv + MIN(argc, 1), argv + argc};
    bool options_ended = false;
    while (parser.next < parser.end) {
        const char *argument = *parser.next++;
        if (options_ended || argument[0] != '-' || argument[1] == '\0')
            list_add(operands, argument);
        else if (strcmp(argument, "--") == 0)
            options_ended = true;
        else if (argument[1] == '-')
            parse_long(&parser, argument + 2);
        else
            parse_letters(&parser, argument + 1);
    }
    if (operands->count == 0)
        list_add(operands, "-");
}

// Fills the help column with the words of `text`; the line so far is `column` bytes long.
static void put_wrapped(struct buffer *buffer, struct text text, size_t column) {
    bool starts_line = true;
    for (struct text word; (word = take_word(&text)).length > 0; starts_line = false) {
        if (starts_line ? column + 2 > HELP_COLUMN : column + 1 + word.length > HELP_WIDTH) {
            buffer_put_char(buffer, '\n');
            column = 0;
        }
        do
            buffer_put_char(buffer, ' ');
        while (++column < HELP_COLUMN);
        buffer_put(buffer, word.bytes, word.length);
        column += word.length;
    }
    buffer_put_char(buffer, '\n');
}

void options_describe(const struct option *table, const char *const *unlisted,
                      struct buffer *buffer) {
    for (const struct option *option = table; option->name; option++) {
        if (unlisted && text_among(text_of(option->name), unlisted) >= 0)
            continue;
        char text[2 * HELP_TEXT_ROOM], words[HELP_TEXT_ROOM] = "";
        const char letter[] = {'-', option->letter, ',', '\0'};
        snprintf(text, sizeof text, "  %3s --%s%s%s", option->letter ? letter : "", option->name,
                 option->argument ? " " : "", option->argument ? option->argument : "");
        buffer_put_string(buffer, text);
        const size_t column = strlen(text);
        if (option->words)
            join_words(option->words, words, sizeof words);
        snprintf(text, sizeof text, "%s%s%s", option->help, option->words ? ": " : "", words);
        put_wrapped(buffer, text_of(text), column);
    }
}
