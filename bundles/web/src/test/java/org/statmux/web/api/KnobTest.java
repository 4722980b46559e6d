package org.statmux.web.api;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class KnobTest {
    @Test
    void findsTheDigitsAfterWideCharactersAndInsideQuotes() {
        String text = """
                name: "\uD83D\uDCDE capacity: 9" # buffer: 7
                link: {capacity: "1.536 Mb/s", buffer: 1e2ms}
                sources:
                  - {count: 60, name: voice}
                  - {name: single}
                """;

        assertThat(Knob.findIn(text))
                .extracting(knob -> knob.path() + "=" + text.substring(knob.start(), knob.end()) + "|" + knob.unit())
                .containsExactly("link.capacity=1.536|Mb/s", "link.buffer=1e2|ms", "sources.voice.count=60|");
    }

    @Test
    void leavesAloneWhatIsNotPlainlyANumber() {
        assertThat(Knob.findIn("link: {capacity: &c 5, buffer: infinite}\nsources: [{name: a, count: *c}]"))
                .isEmpty();
    }
}
