package org.statmux.web.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GuardTest {
    private static final Guard OPEN = new Guard(List.of("Planner.test"), Optional.empty());
    private static final Guard LOCKED = new Guard(List.of(), Optional.of("0123456789abcdef"));

    @ParameterizedTest
    @CsvSource({
        "localhost:8080, OK",
        "127.0.0.1, OK",
        "127.0.0.2:80, OK",
        "[0:0:0:0:0:0:0:1]:8080, OK",
        "PLANNER.test:443, OK",
        "other.test:8080, FOREIGN",
        "localhost.other.test, FOREIGN",
        "127.0.0.1.other.test, FOREIGN",
        "localhost:80@other.test, FOREIGN",
        "[:::], FOREIGN",
        "'', FOREIGN"
    })
    void knowsItsOwnNames(String host, Status expected) {
        assertThat(status(OPEN, "/", Map.of("host", host))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "http://localhost:8080, OK",
        "http://localhost:9090, FOREIGN",
        "http://other.test, FOREIGN",
        "null, FOREIGN"
    })
    void takesOnlyItsOwnOrigin(String origin, Status expected) {
        assertThat(status(OPEN, "/api/run", Map.of("host", "localhost:8080", "origin", origin)))
                .isEqualTo(expected);
    }

    @Test
    void letsAnotherSiteLinkToTheWorkbenchButNotCallTheApi() {
        Map<String, String> headers = Map.of("host", "localhost", "sec-fetch-site", "cross-site");

        assertThat(status(OPEN, "/", headers)).isEqualTo(Status.OK);
        assertThat(status(OPEN, "/api/plugins", headers)).isEqualTo(Status.FOREIGN);
    }

    @ParameterizedTest
    @CsvSource({
        "Bearer 0123456789abcdef, OK",
        "Bearer 0123456789abcde, NO_TOKEN",
        "0123456789abcdef, NO_TOKEN",
        "'', NO_TOKEN"
    })
    void wantsTheTokenForTheApi(String authorization, Status expected) {
        Map<String, String> headers = Map.of("host", "localhost", "authorization", authorization);

        assertThat(status(LOCKED, "/api/plugins", headers)).isEqualTo(expected);
        assertThat(status(LOCKED, "/", headers)).isEqualTo(Status.OK);
    }

    private static Status status(Guard guard, String path, Map<String, String> headers) {
        try {
            guard.admit(new Call("GET", path, "", headers, "127.0.0.2", InputStream.nullInputStream(), () -> false));
            return Status.OK;
        } catch (Refusal refusal) {
            return refusal.reply().status();
        }
    }
}
