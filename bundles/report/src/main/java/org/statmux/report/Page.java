package org.statmux.report;

import java.util.List;

/**
 * What a report says. {@link Html} writes it.
 *
 * @param title what it is about
 * @param answer the answer in a sentence, and any sentences that qualify it
 * @param isDoubtful whether the answer is marked as one not to rely on yet
 * @param warnings sentences that stand out below the answer
 * @param sections the rest
 */
public record Page(
        String title, List<String> answer, boolean isDoubtful, List<String> warnings, List<Section> sections) {
    /** Creates a page with nothing to warn of. */
    public Page(String title, List<String> answer, List<Section> sections) {
        this(title, answer, false, List.of(), sections);
    }

    /** Blocks under a title. One with no blocks is left out, and a folded one opens on a click. */
    public record Section(String title, List<? extends Block> blocks, boolean isFolded) {
        public static Section of(String title, List<? extends Block> blocks) {
            return new Section(title, blocks, false);
        }

        public Section folded() {
            return new Section(title, blocks, true);
        }
    }
}
