package org.statmux.traces.text;

/** What parts the columns of text, in the order in which they are tried: the rarer inside a field, the earlier. */
enum Separator {
    TAB('\t'),
    SEMICOLON(';'),
    BAR('|'),
    COMMA(','),
    /** Each line is one field. */
    NONE('\n'),
    /** Any run of spaces and tabs. */
    SPACE(' ');

    final char character;

    Separator(char character) {
        this.character = character;
    }

    /** Returns whether a plain space inside a number can be taken to group thousands. */
    boolean allowsSpacedThousands() {
        return this == TAB || this == SEMICOLON || this == BAR;
    }
}
