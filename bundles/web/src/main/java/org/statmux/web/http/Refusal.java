package org.statmux.web.http;

/** Ends a request with an error, and a sentence for the user. */
public final class Refusal extends RuntimeException {
    private final Status status;

    public Refusal(Status status, String message) {
        super(message, null, false, false);
        this.status = status;
    }

    public Reply reply() {
        Reply reply = Reply.error(status, String.valueOf(getMessage()));
        return switch (status) {
            case NO_TOKEN -> reply.withHeader("WWW-Authenticate", "Bearer");
            case BUSY -> reply.withHeader("Retry-After", "1");
            default -> reply;
        };
    }
}
