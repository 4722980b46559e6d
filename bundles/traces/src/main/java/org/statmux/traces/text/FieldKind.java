package org.statmux.traces.text;

/** What a field of text holds. */
enum FieldKind {
    NUMBER,
    DATE_TIME,
    DATE,
    /** A time of day. */
    CLOCK,
    TEXT;

    static FieldKind of(String field, Separator separator) {
        if (new NumberParser('.', separator).parse(field) || new NumberParser(',', separator).parse(field)) {
            return NUMBER;
        }
        return new DateParser("auto").parse(field.toCharArray(), 0, field.length());
    }

    boolean isValue() {
        return this != TEXT;
    }

    boolean isCalendar() {
        return this != TEXT && this != NUMBER;
    }
}
