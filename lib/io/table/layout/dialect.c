// A delimiter's score is the mean over the rows of how sound each comes out, a row with an unusual
// number of fields scoring 0. Of equal scores the first delimiter tried wins, which is the tab:
// our own output quotes just the names that would lower its score.
#include "io/table/layout/dialect.h"

// Only the order of these matters, and that TORN < MARKED <= SOUND / 2: a delimiter that parts half
// of the rows soundly beats blanks, and the other rows are then reported as faulty.
enum soundness {
    TORN = 25,      // a field is a piece of something, or several things
    MARKED = 50,    // parted by blanks, though it holds tabs, commas or semicolons
    SUSPECT = 90,   // a field seems to hide a weight or an arrow
    PLAUSIBLE = 95, // marked, but the blanks give numbers where numbers belong
    SOUND = 100,
};

enum {
    JUDGED_FIELDS = 3
};

static bool has_any(struct text text, const char *bytes) {
    for (; *bytes; bytes++)
        if (text_contains(text, *bytes))
            return true;
    return false;
}

static bool has_open_bracket(struct text text) {
    ptrdiff_t depth = 0;
    for (size_t at = 0; at < text.length; at++) {
        const char byte = text.bytes[at];
        depth += (byte == '(' || byte == '[' || byte == '{') -
                 (byte == ')' || byte == ']' || byte == '}');
    }
    return depth != 0;
}

static bool holds_several_numbers(struct text text) {
    const struct text first = take_word(&text), second = take_word(&text);
    return is_number(first) && is_number(second) && is_numeric_text(text);
}

static bool ends_in_punctuation(struct text text) {
    return text.length > 0 && strchr(",;", text.bytes[text.length - 1]);
}

static bool ends_in_spaced_number(struct text text) {
    const char *space = memrchr(text.bytes, ' ', text.length);
    return space && is_number(text_between(space + 1, text.bytes + text.length));
}

static bool is_torn(struct field field, size_t column, char delimiter) {
    if (field.quoted)
        return false;
    if (holds_several_numbers(field.text))
        return true;
    if (delimiter == '\t')
        return column == 0 && ends_in_punctuation(field.text);
    return ends_in_punctuation(field.text) || has_open_bracket(field.text);
}

// The marks between the first fields, or in them; those in quotes or brackets do not count.
static bool has_loose_mark(const struct field *fields, struct text line) {
    for (size_t column = 0; column < JUDGED_FIELDS; column++) {
        const struct text text = fields[column].text;
        if (!fields[column].quoted && text.length > 0 && !strchr("({", text.bytes[0]) &&
            has_any(text, ",;"))
            return true;
    }
    return text_contains(line, '\t');
}

// As `a->b 3`, or an arrow between names with spaces.
static bool hides_arrow(const struct sample *sample, size_t row, const struct field *fields) {
    const struct text arrow = find_arrow(sample_row_text(sample, row));
    if (!arrow.bytes || fields[0].quoted)
        return false;
    if (arrow.bytes < fields[1].text.bytes)
        return !find_arrow(fields[1].text).bytes;
    const struct text fourth = sample_field(sample, row, 3).text;
    return is_blank(arrow.bytes[-1]) && is_blank(arrow.bytes[arrow.length]) &&
           (arrow.bytes != fields[1].text.bytes ||
            (fourth.length > 0 && !is_number(fourth) && fourth.bytes[0] != '{'));
}

static enum soundness judge_blank_row(const struct sample *sample, size_t row,
                                      const struct field *fields) {
    const struct text line = sample_row_text(sample, row);
    if (hides_arrow(sample, row, fields))
        return SUSPECT;
    if (!fields[0].quoted && memmem(line.bytes, line.length, " | ", 3))
        return MARKED;
    if (!has_loose_mark(fields, line))
        return SOUND;
    const bool weighs = is_number(fields[2].text) || text_starts_with(fields[2].text, "{");
    return is_numeric_text(line) || (sample->columns == 3 && weighs) ? PLAUSIBLE : MARKED;
}

static enum soundness judge_row(const struct sample *sample, size_t row) {
    const char delimiter = sample->delimiter;
    struct field fields[JUDGED_FIELDS];
    for (size_t column = 0; column < JUDGED_FIELDS; column++) {
        fields[column] = sample_field(sample, row, column);
        if (is_torn(fields[column], column, delimiter))
            return TORN;
    }
    if (delimiter == BLANKS)
        return judge_blank_row(sample, row, fields);
    // Two tabs in a row line the columns up, as a rule.
    if (delimiter == '\t')
        return fields[0].text.length > 0 && field_is_empty(fields[1], '\t') ? TORN : SOUND;
    if (delimiter == ARROWS)
        return fields[2].text.length > 0 ? PLAUSIBLE : TORN;
    return delimiter == '|' || ends_in_spaced_number(fields[2].text) ? SUSPECT : SOUND;
}

// The first row is often a title or a header, and so counts a little less.
static double score(const struct sample *sample) {
    double sum = 0, total = 0;
    for (size_t row = 0; row < sample->row_count; row++) {
        const double share = row == 0 ? 3 : 4;
        sum += sample_row_fits(sample, row) ? share * (double)judge_row(sample, row) : 0;
        total += share;
    }
    return total > 0 ? sum / total : 0;
}

static size_t count_rows(const struct sample *sample, bool (*test)(const struct sample *, size_t)) {
    size_t count = 0;
    for (size_t row = 0; row < sample->row_count; row++)
        count += sample_row_fits(sample, row) && test(sample, row);
    return count;
}

static bool has_weight(const struct sample *sample, size_t row) {
    return is_number(sample_field(sample, row, 2).text);
}

static bool is_torn_row(const struct sample *sample, size_t row) {
    return sample->delimiter != '\t' && judge_row(sample, row) == TORN;
}

enum dialect_fit choose_dialect(struct sample *sample, struct text text, size_t least_columns) {
    static const char delimiters[] = {'\t', ';', ',', TUPLES, BLANKS, ARROWS, '|'};
    struct sample blanks, tried;
    sample_split(&blanks, text, BLANKS, false);
    *sample = blanks;
    double best = 0;
    for (size_t index = 0; index < COUNT_OF(delimiters) && best < SOUND; index++) {
        sample_split(&tried, text, delimiters[index], false);
        const double earned = score(&tried) / (tried.columns < least_columns ? 2 : 1);
        if (earned > best) {
            best = earned;
            *sample = tried;
        }
    }
    if (2 * count_rows(sample, is_torn_row) > sample->row_count)
        return DIALECT_TEARS_FIELDS;
    // All but a header, perhaps.
    const size_t weighted = count_rows(&blanks, has_weight) + (blanks.fitting > 1);
    return sample->columns == 2 && blanks.columns == 3 && blanks.fitting >= sample->fitting &&
                   weighted >= blanks.fitting
               ? DIALECT_HIDES_WEIGHTS
               : DIALECT_CLEAR;
}
