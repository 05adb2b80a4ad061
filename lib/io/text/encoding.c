#include "io/text/encoding.h"

#define SIGNATURE(bytes)                                                                           \
    { bytes, sizeof(bytes) - 1 }

static const struct {
    struct text signature;
    const char *verdict;
} foreign_data[] = {
    {SIGNATURE("\x1f\x8b"), "gzip data: pipe it through zcat"},
    {SIGNATURE("\x1f\x9d"), "compress data: pipe it through zcat"},
    {SIGNATURE("\xfd\x37zXZ"), "xz data: pipe it through xzcat"},
    {SIGNATURE("\x28\xb5\x2f\xfd"), "zstd data: pipe it through zstdcat"},
    {SIGNATURE("\x04\x22\x4d\x18"), "lz4 data: pipe it through lz4cat"},
    {SIGNATURE("PK\3\4"), "a zip archive or a workbook: unpack it, or save the sheet as CSV"},
    {SIGNATURE("7z\xbc\xaf"), "a 7-Zip archive: unpack it first"},
    {SIGNATURE("\xd0\xcf\x11\xe0"), "an Excel workbook: save the sheet as CSV"},
    {SIGNATURE("PAR1\x15"), "Parquet data: export it as CSV"},
    {SIGNATURE("\x89HDF"), "HDF5 data: export it as text"},
    {SIGNATURE("%PDF-"), "a PDF document, not a graph"},
    {SIGNATURE("\x93NUMPY"), "NumPy data: leave out -f, or give -f npy"},
    {SIGNATURE("\xff\xfe\0\0"), "UTF-32 text: pipe it through iconv -f UTF-32 -t UTF-8"},
    {SIGNATURE("\0\0\xfe\xff"), "UTF-32 text: pipe it through iconv -f UTF-32 -t UTF-8"},
};

static bool has_at(struct text text, size_t offset, struct text signature) {
    return text.length >= offset + signature.length &&
           memcmp(text.bytes + offset, signature.bytes, signature.length) == 0;
}

bool has_utf16_mark(struct text start) {
    return has_at(start, 0, text_of("\xff\xfe")) || has_at(start, 0, text_of("\xfe\xff"));
}

enum status refuse_binary(struct text start, struct problem *problem) {
    enum {
        BZIP2_BLOCK_AT = 4,
        TAR_MAGIC_AT = 257
    };
    start.length = MIN(start.length, (size_t)ENCODING_PROBE_BYTES);
    for (size_t i = 0; i < COUNT_OF(foreign_data); i++)
        if (has_at(start, 0, foreign_data[i].signature))
            return problem_set(problem, 0, "%s", foreign_data[i].verdict);
    if (has_at(start, 0, text_of("BZh")) && has_at(start, BZIP2_BLOCK_AT, text_of("1AY&SY")))
        return problem_set(problem, 0, "bzip2 data: pipe it through bzcat");
    if (has_utf16_mark(start) || !text_contains(start, '\0'))
        return STATUS_OK;
    if (has_at(start, TAR_MAGIC_AT, text_of("ustar")))
        return problem_set(problem, 0, "a tar archive: pipe it through tar -xO FILE");
    if (start.length >= 4 && !start.bytes[0] == !start.bytes[2] &&
        !start.bytes[1] == !start.bytes[3] && !start.bytes[0] != !start.bytes[1])
        return problem_set(problem, 0,
                           "UTF-16 without its mark: pipe it through iconv -f UTF-16%s -t UTF-8",
                           start.bytes[0] ? "LE" : "BE");
    const char *nul = memchr(start.bytes, '\0', start.length);
    return problem_set(problem, 1 + count_lines(text_between(start.bytes, nul)),
                       "binary data (a NUL byte), not text");
}

static uint32_t unit_at(struct text utf16, size_t offset) {
    const unsigned char *pair = (const unsigned char *)utf16.bytes + offset;
    const bool little_endian = utf16.bytes[0] == '\xff';
    return (uint32_t)pair[little_endian] << 8 | pair[!little_endian];
}

char *put_utf8(char *out, uint32_t code) {
    static const unsigned char leads[] = {0, 0xc0, 0xe0, 0xf0};
    int followers = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *out++ = (char)(leads[followers] | code >> 6 * followers);
    while (followers-- > 0)
        *out++ = (char)(0x80 | (code >> 6 * followers & 0x3f));
    return out;
}

enum status decode_utf16(struct text utf16, char *target, size_t *length, struct problem *problem) {
    enum {
        HIGH_HALF = 0xd800,
        LOW_HALF = 0xdc00,
        HALF_SIZE = 0x400
    };
    char *out = target;
    size_t at = 2;
    for (; at + 2 <= utf16.length; at += 2) {
        uint32_t code = unit_at(utf16, at);
        if (code - HIGH_HALF < HALF_SIZE && at + 4 <= utf16.length &&
            unit_at(utf16, at + 2) - LOW_HALF < HALF_SIZE) {
            at += 2;
            code = 0x10000 + (code - HIGH_HALF) * HALF_SIZE + unit_at(utf16, at) - LOW_HALF;
        }
        if (code == 0 || code - HIGH_HALF < 2 * HALF_SIZE)
            break;
        out = put_utf8(out, code);
    }
    *length = (size_t)(out - target);
    if (at == utf16.length)
        return STATUS_OK;
    return problem_set(problem, 1 + count_lines(text_between(target, out)), "broken UTF-16 text");
}
