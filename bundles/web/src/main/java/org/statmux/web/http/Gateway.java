package org.statmux.web.http;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** The one servlet: it turns each request into a {@link Call}, and sends the {@link Reply}. */
public final class Gateway extends HttpServlet {
    private static final Map<String, String> USUAL_HEADERS = Map.of(
            "Cache-Control", "no-store",
            "X-Content-Type-Options", "nosniff",
            "Referrer-Policy", "no-referrer",
            "Content-Security-Policy",
                    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; "
                            + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'");

    private final transient Function<Call, Reply> handler;

    /** Creates the servlet; the handler may throw a {@link Refusal}. */
    public Gateway(Function<Call, Reply> handler) {
        this.handler = handler;
    }

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
        Map<String, String> headers = new HashMap<>();
        for (String name : Collections.list(request.getHeaderNames())) {
            headers.put(name.toLowerCase(Locale.ROOT), String.join(", ", Collections.list(request.getHeaders(name))));
        }
        Reply reply = answer(new Call(
                request.getMethod().equals("HEAD") ? "GET" : request.getMethod(),
                Objects.requireNonNullElse(request.getPathInfo(), "/"),
                Objects.requireNonNullElse(request.getQueryString(), ""),
                headers,
                request.getLocalAddr(),
                request.getInputStream(),
                new HangUp(request, response)));
        byte[] body = reply.text().getBytes(StandardCharsets.UTF_8);
        response.setStatus(reply.status().code());
        USUAL_HEADERS.forEach(response::setHeader);
        reply.headers().forEach(response::setHeader);
        response.setContentType(reply.type().equals(Reply.JSON) ? Reply.JSON : reply.type() + ";charset=utf-8");
        response.setContentLength(body.length);
        response.getOutputStream().write(body);
    }

    private Reply answer(Call call) {
        try {
            return handler.apply(call);
        } catch (Refusal refusal) {
            return refusal.reply();
        } catch (RuntimeException | LinkageError | VirtualMachineError failure) {
            return Reply.error(Status.FAILED, "the request failed: " + failure);
        }
    }
}
