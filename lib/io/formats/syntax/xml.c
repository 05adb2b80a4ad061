#include "io/formats/syntax/xml.h"

#include "io/formats/syntax/references.h"
#include "io/formats/syntax/xml_tag.h"
#include "io/names/name_key.h"

#include <stdio.h>

static enum status refuse_reference(const struct xml *xml, struct text text) {
    text.length = MIN(text.length, (size_t)LONGEST_REFERENCE);
    const char *semicolon = memchr(text.bytes, ';', text.length);
    return WINDOW_REFUSE(&xml->window,
                         "'%s' is none of XML's own references: write & as &amp; (the entities of "
                         "a DTD are never expanded)",
                         shown(semicolon ? text_between(text.bytes, semicolon + 1) : text).text);
}

// Tabs and line ends in a value stand for spaces.
static enum status decode_value(struct xml *xml, struct text *value) {
    char *out = window_writable(&xml->window, value->bytes);
    for (const char *at = value->bytes, *end = at + value->length; at < end;) {
        if (*at == '&') {
            const size_t used = decode_reference(text_between(at, end), &out);
            if (used == 0)
                return refuse_reference(xml, text_between(at, end));
            at += used;
        } else {
            at += at[0] == '\r' && at[1] == '\n';
            *out++ = (char)(is_space(*at) ? ' ' : *at);
            at++;
        }
    }
    *value = text_between(value->bytes, out);
    return STATUS_OK;
}

static enum status open_element(struct xml *xml, const struct tag_scan *scan) {
    if (xml->depth == MAX_NESTING)
        return window_refuse_depth(&xml->window);
    if (scan->name.length > MAX_XML_NAME)
        return WINDOW_REFUSE(&xml->window, "an element's name is longer than the limit of %d bytes",
                             MAX_XML_NAME);
    if (xml->depth == 0 && xml->has_root)
        return WINDOW_REFUSE(&xml->window, "<%s> follows the end of the document",
                             shown(scan->name).text);
    for (size_t i = 0; scan->needs_decoding && !xml->window.is_sample && i < xml->attribute_count;
         i++)
        TRY(decode_value(xml, &xml->attributes[i].value));
    struct open_element *element = &xml->open[xml->depth++];
    element->length = (unsigned char)scan->name.length;
    copy_token(element->name, scan->name);
    xml->has_root = true;
    xml->name = scan->local_name;
    xml->event = XML_START;
    return STATUS_OK;
}

static struct text innermost_name(const struct xml *xml) {
    const struct open_element *element = &xml->open[xml->depth - 1];
    return (struct text){element->name, element->length};
}

static enum status close_element(struct xml *xml, struct text name) {
    if (xml->depth == 0)
        return WINDOW_REFUSE(&xml->window, "</%s> closes nothing", shown(name).text);
    if (!text_equals(name, innermost_name(xml)))
        return WINDOW_REFUSE(&xml->window, "</%s> comes before <%s> is closed", shown(name).text,
                             shown(innermost_name(xml)).text);
    xml->depth--;
    xml->event = XML_END;
    return STATUS_OK;
}

// Takes the end tag that is due, if it has a short name and no blanks.
static ALWAYS_INLINE bool take_plain_end_tag(struct xml *xml) {
    const char *at = xml->window.at;
    if (at[1] != '/' || xml->depth == 0)
        return false;
    const struct text name = innermost_name(xml);
    if (name.length > sizeof(uint64_t) || at[2 + name.length] != '>' ||
        first_bytes(at + 2, name.length) != first_bytes(name.bytes, name.length))
        return false;
    xml->window.at += strlen("</>") + name.length;
    xml->depth--;
    xml->event = XML_END;
    return true;
}

static enum status take_tag(struct xml *xml) {
    struct window *window = &xml->window;
    for (;;) {
        const bool closes = window->at[1] == '/';
        struct tag_scan scan = {.at = window->at + 1 + closes, .line = window->line};
        const char *expected = NULL;
        if (!closes)
            expected = scan_start_tag(xml, &scan);
        else if (!scan_name(&scan, &scan.name, &scan.local_name) || !scan_mark(&scan, '>'))
            expected = "a name and '>'";
        if (UNLIKELY(expected && scan.at == window->end)) {
            TRY(window_slide(window, "a tag"));
            continue;
        }
        xml->tag_begin = window->at;
        xml->tag_line = window->line;
        xml->window_changes_at_tag = window->changes;
        window->at = scan.at;
        window->line = scan.line;
        if (expected)
            return window_expected(window, expected);
        return closes ? close_element(xml, scan.name) : open_element(xml, &scan);
    }
}

// Content that is too long is cut short by an ellipsis, so that it cannot pass for a number.
static void keep_content(struct xml *xml, struct text piece) {
    for (size_t i = 0; xml->keeps_content && i < piece.length; i++) {
        if (xml->content_length < LONGEST_XML_CONTENT) {
            xml->content[xml->content_length] = piece.bytes[i];
            xml->content_length += xml->content_length > 0 || !is_space(piece.bytes[i]);
        } else if (!is_space(piece.bytes[i])) {
            memset(xml->content + LONGEST_XML_CONTENT - 3, '.', 3);
        }
    }
}

static enum status take_reference(struct xml *xml) {
    struct window *window = &xml->window;
    TRY(window_show(window, LONGEST_REFERENCE));
    char decoded[LONGEST_REFERENCE], *out = decoded;
    const size_t used = decode_reference(text_between(window->at, window->end), &out);
    if (used == 0)
        return refuse_reference(xml, text_between(window->at, window->end));
    keep_content(xml, text_between(decoded, out));
    window->at += used;
    return STATUS_OK;
}

// Stops at a '<' or at the end of the input.
static enum status pass_text(struct xml *xml) {
    struct window *window = &xml->window;
    for (;;) {
        const char *at = window->at;
        uint64_t line = window->line;
        for (; *at != '<' && *at != '&' && *at != '\0'; at++)
            line += *at == '\n';
        keep_content(xml, text_between(window->at, at));
        window->at = at;
        window->line = line;
        if (*at == '<' || (at == window->end && window->is_last))
            return STATUS_OK;
        if (*at == '\0' && at < window->end)
            return WINDOW_REFUSE(window, "a NUL byte, which no text holds");
        TRY(*at == '&' ? take_reference(xml) : window_slide(window, ""));
    }
}

static bool take_opening(struct window *window, const char *opening) {
    const bool is_there =
        text_starts_alike(text_between(window->at, window->end), text_of(opening));
    window->at += is_there ? strlen(opening) : 0;
    return is_there;
}

static enum status pass_cdata(struct xml *xml) {
    struct window *window = &xml->window;
    for (;; window->at++) {
        TRY(window_show(window, strlen("]]>")));
        if (window->at == window->end)
            return window_slide(window, "a CDATA section");
        if (*window->at == ']' && take_opening(window, "]]>"))
            return STATUS_OK;
        keep_content(xml, (struct text){window->at, 1});
        window->line += *window->at == '\n';
    }
}

// Passes <!DOCTYPE ...>, with the declarations inside it. Only their strings, comments and
// instructions can hold a '<' or '>' that has no partner.
static enum status pass_doctype(struct window *window) {
    static const char inside[] = "the DTD";
    for (size_t unclosed = 1; unclosed > 0;) {
        TRY(window_show(window, strlen("<!--")));
        const char byte = *window->at;
        if (window->at == window->end)
            return window_slide(window, inside);
        if (take_opening(window, "<!--")) {
            TRY(window_skip_past(window, "-->", inside));
        } else if (take_opening(window, "<?")) {
            TRY(window_skip_past(window, "?>", inside));
        } else if (take_opening(window, "\"") || take_opening(window, "'")) {
            TRY(window_skip_past(window, byte == '"' ? "\"" : "'", inside));
        } else {
            unclosed = unclosed + (byte == '<') - (byte == '>');
            window->line += *window->at++ == '\n';
        }
    }
    return STATUS_OK;
}

// Passes whatever starts with <! or <?.
static enum status pass_other_markup(struct xml *xml) {
    struct window *window = &xml->window;
    if (take_opening(window, "<!--"))
        return window_skip_past(window, "-->", "a comment");
    if (take_opening(window, "<?"))
        return window_skip_past(window, "?>", "an instruction");
    if (xml->depth > 0 && take_opening(window, "<![CDATA["))
        return pass_cdata(xml);
    if (!xml->has_root && take_opening(window, "<!DOCTYPE"))
        return pass_doctype(window);
    return window_expected(window, "a tag or a comment");
}

static enum status end_document(struct xml *xml) {
    xml->event = XML_DONE;
    if (xml->depth == 0)
        return xml->has_root ? STATUS_OK : window_expected(&xml->window, "an element");
    char inside[sizeof(struct excerpt) + 2];
    snprintf(inside, sizeof inside, "<%s>", shown(innermost_name(xml)).text);
    return window_slide(&xml->window, inside);
}

enum status xml_next(struct xml *xml) {
    struct window *window = &xml->window;
    if (xml->is_empty_tag) {
        xml->is_empty_tag = false;
        xml->depth--;
        xml->event = XML_END;
        return STATUS_OK;
    }
    for (;;) {
        TRY(xml->depth > 0 ? pass_text(xml) : window_skip_spaces(window));
        if (window->at == window->end)
            return end_document(xml);
        if (*window->at != '<')
            return window_expected(window, xml->has_root ? "nothing after the document" : "a tag");
        TRY(window_show(window, strlen("<![CDATA[")));
        if (LIKELY(window->at[1] != '!' && window->at[1] != '?'))
            return take_plain_end_tag(xml) ? STATUS_OK : take_tag(xml);
        TRY(pass_other_markup(xml));
    }
}

enum status xml_skip_element(struct xml *xml) {
    for (const size_t depth = xml->depth; xml->depth >= depth;)
        TRY(xml_next(xml));
    return STATUS_OK;
}

enum status xml_read_content(struct xml *xml, struct text *content) {
    const char *begin = xml->window.at;
    const uint64_t changes = xml->window.changes;
    xml->content_length = 0;
    for (const size_t depth = xml->depth; xml->depth >= depth;) {
        xml->keeps_content = xml->depth == depth;
        TRY(xml_next(xml));
    }
    xml->keeps_content = false;
    while (xml->content_length > 0 && is_space(xml->content[xml->content_length - 1]))
        xml->content_length--;
    *content = (struct text){xml->content, xml->content_length};
    const bool is_plain =
        xml->window.changes == changes && begin + content->length < xml->window.at &&
        begin[content->length] == '<' && memcmp(begin, content->bytes, content->length) == 0 &&
        begin[content->length + 1] == '/';
    xml->plain_content = (struct text){is_plain ? begin : NULL, content->length};
    return STATUS_OK;
}
