#include "io/account.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void account_choice(struct account *account, enum choice choice, const char *format, ...) {
    char *text = account->choices[choice];
    size_t used = strlen(text);
    if (used > 0 && used + 1 < MESSAGE_ROOM)
        text[used++] = ',';
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + used, MESSAGE_ROOM - used, format, arguments);
    va_end(arguments);
}

void account_doubt(struct account *account, uint64_t line, const char *format, ...) {
    if (account->doubt_count == MOST_DOUBTS)
        return;
    struct problem *doubt = &account->doubts[account->doubt_count++];
    doubt->line = line;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(doubt->text, sizeof doubt->text, format, arguments);
    va_end(arguments);
}
