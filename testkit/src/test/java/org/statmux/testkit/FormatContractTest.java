package org.statmux.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.statmux.api.Description;
import org.statmux.api.input.Parameters;
import org.statmux.api.trace.TraceBuilder;
import org.statmux.api.trace.TraceFormat;
import org.statmux.api.trace.TraceInput;

/** The contract passes a sound format, and fails each kind of unsound one. */
class FormatContractTest extends FormatContract {
    /** A "T", then a digit for the size in each second. */
    private static class Digits implements TraceFormat {
        @Override
        public Description description() {
            return Description.of("digits", "A digit for each second");
        }

        @Override
        public boolean recognises(TraceInput start) throws IOException {
            return start.bytes().read() == 'T';
        }

        @Override
        public void read(TraceInput input, Parameters options, TraceBuilder records) throws IOException {
            byte[] bytes = input.bytes().readAllBytes();
            for (int i = 1; i < bytes.length; i++) {
                records.add(i, size((char) bytes[i]));
            }
        }

        int size(char digit) {
            return Character.digit(digit, 10);
        }
    }

    private TraceFormat format = new Digits();

    @Override
    protected TraceFormat format() {
        return format;
    }

    @Override
    protected byte[] example() {
        return "T31415".getBytes(StandardCharsets.UTF_8);
    }

    @Test
    void failsOneThatClaimsEveryFile() {
        format = new Digits() {
            @Override
            public boolean recognises(TraceInput start) {
                return true;
            }
        };
        assertThatThrownBy(this::claimsNoOtherFile).hasMessageContaining("must say no");
    }

    @Test
    void failsOneThatCrashesOnDamage() {
        format = new Digits() {
            @Override
            int size(char digit) {
                return Integer.parseInt(String.valueOf(digit));
            }
        };
        assertThatThrownBy(this::readsOrRefusesADamagedFile)
                .hasMessageContainingAll("damage at byte", "NumberFormatException");
    }
}
