package org.statmux.web.http;

/** The HTTP status codes in use. */
public enum Status {
    OK(200),
    BAD_INPUT(400),
    NO_TOKEN(401),
    FOREIGN(403),
    NOT_FOUND(404),
    WRONG_METHOD(405),
    CONFLICT(409),
    TOO_LARGE(413),
    WRONG_TYPE(415),
    UNANSWERED(422),
    BUSY(429),
    FAILED(500),
    TOO_LONG(504);

    private final int code;

    Status(int code) {
        this.code = code;
    }

    public int code() {
        return code;
    }
}
