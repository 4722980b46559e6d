package org.statmux.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.statmux.runner.input.BadInputException;
import org.statmux.web.api.Limits;
import picocli.CommandLine;

class ServeOptionsTest {
    @Test
    void listensOnLoopbackUnlessTold() {
        assertThat(options().address(false).getAddress().isLoopbackAddress()).isTrue();
    }

    @Test
    void takesAnotherAddressOnlyWithAToken() {
        ServeOptions everywhere = options("--host", "0.0.0.0");

        assertThatThrownBy(() -> everywhere.address(false))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("needs a token");
        assertThat(everywhere.address(true).getAddress().isAnyLocalAddress()).isTrue();
    }

    @Test
    void takesATokenFromTheEnvironmentIfItIsLongEnough() {
        assertThat(options().token(Optional.of("0123456789abcdef"))).contains("0123456789abcdef");
        assertThat(options().token(Optional.of(""))).isEmpty();
        assertThatThrownBy(() -> options("--token", "short").token(Optional.empty()))
                .hasMessageContaining("16 or more");
    }

    @Test
    void readsLimitsWithTheirUnits() {
        Limits limits = options("--max-size", "2 kB", "--max-time", "500 ms", "--max-runs", "3")
                .limits();

        assertThat(limits)
                .extracting(Limits::bytes, Limits::time, Limits::runs)
                .containsExactly(2000, Duration.ofMillis(500), 3);
        assertThat(options().limits().bytes()).isEqualTo(1 << 20);
    }

    @ParameterizedTest
    @CsvSource({"--max-size,1 GB", "--max-size,big", "--max-time,0", "--max-time,5 kB", "--max-runs,0"})
    void namesALimitThatIsWrong(String option, String value) {
        assertThatThrownBy(() -> options(option, value).limits())
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(option);
    }

    private static ServeOptions options(String... arguments) {
        return CommandLine.populateCommand(new ServeOptions(), arguments);
    }
}
