package org.statmux.simulation.traffic;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Many numbered items by the times of their next events. A heap of them all would miss the cache at most of its levels, so
 * they wait unsorted in days of equal length, and only today's are in the heap. After the last day, the items
 * are spread over a new year, whose days are fitted to the pace of the last.
 */
final class CalendarQueue {
    /** So few items are quicker in the heap alone. */
    private static final int FEW_ITEMS = 1024;

    private static final int EVENTS_PER_DAY = 32;
    private static final int USUAL_ROOM = 2 * EVENTS_PER_DAY;

    /** A year that has had so many events for each item is cut short, since its days are too long. */
    private static final int MOST_TURNS = 8;

    /** A year is meant to have so many events for each item. */
    private static final int USUAL_TURNS = 2;

    private static final double GREATEST_STRETCH = 16;
    private static final double MOST_DAYS_PER_TIME = 1e30;

    private final IntToDoubleFunction timeOf;
    private final EventHeap today;

    /** The items that are due on each day; those that are due after the year are in none. */
    private final int[][] days;

    private final int[] daySizes;

    /** Room for the times of any number of items. */
    private final double[] times;

    private int date;
    private long eventsThisYear;
    private double daysPerTime = 1;

    /** When the year began. The whole part is kept apart, so that setting the clock back changes no event's day. */
    private double wholeStart;

    private double restOfStart;

    /** Takes a function that gives the time of an item's next event, which may be infinite. */
    CalendarQueue(int items, IntToDoubleFunction timeOf) {
        this.timeOf = timeOf;
        today = new EventHeap(items);
        times = new double[items];
        days = new int[items <= FEW_ITEMS ? 0 : USUAL_TURNS * items / EVENTS_PER_DAY][USUAL_ROOM];
        daySizes = new int[days.length];
    }

    /** Reads the times of all items afresh. */
    void start() {
        double earliest = Double.POSITIVE_INFINITY;
        for (int item = 0; item < times.length; item++) {
            times[item] = timeOf.applyAsDouble(item);
            earliest = times[item] < earliest ? times[item] : earliest;
        }
        wholeStart = Math.floor(earliest);
        restOfStart = earliest - wholeStart;
        date = 0;
        eventsThisYear = 0;
        today.clear();
        Arrays.fill(daySizes, 0);
        for (int item = 0; item < times.length; item++) {
            int day = days.length == 0 ? 0 : dayOf(times[item]);
            if (day == 0) {
                today.add(times[item], item);
            } else {
                enter(day, item);
            }
        }
    }

    double firstTime() {
        return today.firstTime();
    }

    int first() {
        return today.first();
    }

    /** Notes the new time of the first item. */
    void postponeFirst(double time) {
        if (days.length == 0) {
            today.replaceFirst(time, today.first());
            return;
        }
        int day = dayOf(time);
        if (day <= date) {
            today.replaceFirst(time, today.first());
        } else {
            enter(day, today.removeFirst());
        }
        eventsThisYear++;
        while (today.isEmpty() && date + 1 < days.length) {
            beginNextDay();
        }
        if (today.isEmpty() || eventsThisYear > (long) MOST_TURNS * times.length) {
            beginNextYear();
        }
    }

    /** Notes that the clock, and with it the time of every item, was set back by a whole number. */
    void rewind(double time) {
        wholeStart -= time;
        today.rewind(time);
    }

    private void enter(int day, int item) {
        if (day < days.length) {
            if (daySizes[day] == days[day].length) {
                days[day] = Arrays.copyOf(days[day], 2 * daySizes[day]);
            }
            days[day][daySizes[day]++] = item;
        }
    }

    private void beginNextDay() {
        int[] items = days[++date];
        int size = daySizes[date];
        // In a loop of their own, the day's items are all fetched from memory at once.
        for (int at = 0; at < size; at++) {
            times[at] = timeOf.applyAsDouble(items[at]);
        }
        for (int at = 0; at < size; at++) {
            today.add(times[at], items[at]);
        }
        if (items.length > 2 * USUAL_ROOM) {
            days[date] = new int[USUAL_ROOM];
        }
    }

    private void beginNextYear() {
        double stretch = Math.min(GREATEST_STRETCH, (double) USUAL_TURNS * times.length / eventsThisYear);
        daysPerTime = Math.min(MOST_DAYS_PER_TIME, daysPerTime / stretch * days.length / (date + 1));
        start();
    }

    /** If no item has another event, the year starts at infinity, and the cast makes day 0 of the NaN. */
    private int dayOf(double time) {
        return (int) ((time - wholeStart - restOfStart) * daysPerTime);
    }
}
