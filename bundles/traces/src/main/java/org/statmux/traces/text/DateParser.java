package org.statmux.traces.text;

import java.time.DateTimeException;
import java.time.LocalDate;

/**
 * Parses dates and times of day in their usual spellings, to seconds and a fraction. One parser reads one column, and
 * learns from it whether the day or the month comes first. The JDK's formatters are too slow for millions of rows.
 */
final class DateParser {
    /** Says that dates already read with the day first turn out to have the month first. */
    static final class MonthFirstException extends RuntimeException {}

    private static final String MONTHS = "janfebmaraprmayjunjulaugsepoctnovdec";
    private static final int DAY = 86_400;

    private String order;
    private int firstUnsureDate;
    private boolean hasUnsureChange;
    private int cachedDate = -1;
    private long cachedDay;
    private int zoneName;
    private boolean hasZoneChange;

    private char[] text = new char[0];
    private int at;
    private int end;
    private int digits;
    private long seconds;
    private double fraction;

    /** Creates a parser for a value of {@link TextOptions#DATE_ORDER}. */
    DateParser(String order) {
        this.order = order;
    }

    long seconds() {
        return seconds;
    }

    double fraction() {
        return fraction;
    }

    /** Returns whether the time between some of the dates so far depends on an order that none of them settles. */
    boolean isAmbiguous() {
        return hasUnsureChange && order.equals("auto");
    }

    /** Returns whether the times so far name more than one zone, such as CET and CEST, without an offset. */
    boolean hasZoneChange() {
        return hasZoneChange;
    }

    /** Returns what the text is: a date, a time of day, both, or none of them. */
    FieldKind parse(char[] characters, int from, int to) {
        text = characters;
        at = from;
        end = to;
        seconds = 0;
        fraction = 0;
        take('[');
        int start = at;
        boolean isClock = number(2) >= 0 && take(':');
        at = start;
        if (isClock) {
            return clock() ? FieldKind.CLOCK : FieldKind.TEXT;
        }
        if (!date()) {
            return FieldKind.TEXT;
        }
        if (at == end) {
            return FieldKind.DATE;
        }
        return (take('T') || take(':') || take('_') || skip(", ")) && clock() ? FieldKind.DATE_TIME : FieldKind.TEXT;
    }

    private boolean date() {
        int named = monthName();
        if (named > 0) {
            skip(". ");
            int day = number(2);
            return skip(", ") && setDate(year(), named, day);
        }
        int first = number(4);
        boolean isYearFirst = digits == 4;
        char mark = at < end ? text[at++] : '?';
        if (first < 0 || digits == 3 || "-/. ".indexOf(mark) < 0) {
            return false;
        }
        named = monthName();
        int second = named > 0 ? named : number(2);
        if (!take(mark) || (mark == ' ' && named == 0)) {
            return false;
        }
        if (isYearFirst) {
            return setDate(first, second, number(2));
        }
        int year = year();
        if (named > 0 || mark == '.') {
            // With points, a short year would make dates of version numbers.
            return (named > 0 || digits == 4) && setDate(year, second, first);
        }
        return (year >= 0 && isMonthFirst(first, second, year))
                ? setDate(year, first, second)
                : setDate(year, second, first);
    }

    private boolean isMonthFirst(int first, int second, int year) {
        if (order.equals("auto")) {
            int date = (year * 100 + first) * 100 + second;
            if (first > 12) {
                order = "day-first";
            } else if (second > 12) {
                if (firstUnsureDate != 0) {
                    throw new MonthFirstException();
                }
                order = "month-first";
            } else if (firstUnsureDate == 0) {
                firstUnsureDate = date;
            } else {
                hasUnsureChange |= date != firstUnsureDate;
            }
        }
        return order.equals("month-first");
    }

    private int year() {
        int year = number(4);
        return digits == 4 ? year : digits != 2 ? -1 : year + (year < 70 ? 2000 : 1900);
    }

    private boolean setDate(int year, int month, int day) {
        if (year < 0 || month < 0 || day < 0) {
            return false;
        }
        int date = (year * 100 + month) * 100 + day;
        if (date != cachedDate) {
            try {
                cachedDay = LocalDate.of(year, month, day).toEpochDay();
            } catch (DateTimeException noSuchDay) {
                return false;
            }
            cachedDate = date;
        }
        seconds = cachedDay * DAY;
        return true;
    }

    private boolean clock() {
        int hour = number(2);
        int minute = take(':') ? number(2) : -1;
        boolean hasSeconds = take(':');
        int second = hasSeconds ? number(2) : 0;
        if (hour < 0 || hour > 24 || minute < 0 || minute > 59 || second < 0 || second > 60 || digits != 2) {
            return false;
        }
        if (hasSeconds && (take('.') || take(','))) {
            long ticks = 0;
            double scale = 1;
            for (; at < end && NumberParser.isDigit(text[at]); at++) {
                if (scale < 1e15) {
                    ticks = 10 * ticks + (text[at] - '0');
                    scale *= 10;
                }
            }
            if (scale == 1) {
                return false;
            }
            fraction = (double) ticks / scale;
        }
        skip(" \u202f");
        if (at + 1 < end && lower(at + 1) == 'm' && (lower(at) == 'a' || lower(at) == 'p')) {
            hour = hour % 12 + (lower(at) == 'p' ? 12 : 0);
            at += 2;
            skip(" ");
        }
        seconds += 3600L * hour + 60L * minute + second;
        return zone();
    }

    private boolean zone() {
        int name = 0;
        int start = at;
        for (; at < end && at < start + 5 && text[at] >= 'A' && text[at] <= 'Z'; at++) {
            name = 32 * name + (text[at] - '@');
        }
        boolean isBehind = take('-');
        if (isBehind || take('+')) {
            int hours = number(2);
            take(':');
            int minutes = Math.max(0, number(2));
            if (hours < 0 || hours > 18 || minutes > 59) {
                return false;
            }
            seconds += (isBehind ? 60L : -60L) * (60L * hours + minutes);
        } else if (name != 0) {
            hasZoneChange |= zoneName != 0 && zoneName != name;
            zoneName = name;
        }
        take(']');
        return at == end;
    }

    /** Takes the English name of a month, short or in full, and returns its number; else 0. */
    private int monthName() {
        for (int i = 0; i < MONTHS.length() && at + 3 <= end && text[at] > '9'; i += 3) {
            if (lower(at) == MONTHS.charAt(i)
                    && lower(at + 1) == MONTHS.charAt(i + 1)
                    && lower(at + 2) == MONTHS.charAt(i + 2)) {
                while (at < end && Character.isLetter(text[at])) {
                    at++;
                }
                return i / 3 + 1;
            }
        }
        return 0;
    }

    /** Takes up to so many digits and returns their value, or -1 if there is none. */
    private int number(int most) {
        int value = 0;
        for (digits = 0; digits < most && at < end && NumberParser.isDigit(text[at]); digits++) {
            value = 10 * value + (text[at++] - '0');
        }
        return digits == 0 ? -1 : value;
    }

    private boolean take(char wanted) {
        boolean isNext = at < end && text[at] == wanted;
        at += isNext ? 1 : 0;
        return isNext;
    }

    private boolean skip(String any) {
        int start = at;
        while (at < end && any.indexOf(text[at]) >= 0) {
            at++;
        }
        return at > start;
    }

    private char lower(int index) {
        return Character.toLowerCase(text[index]);
    }
}
