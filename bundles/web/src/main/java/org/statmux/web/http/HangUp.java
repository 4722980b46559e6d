package org.statmux.web.http;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.function.BooleanSupplier;
import org.eclipse.jetty.ee11.servlet.ServletContextRequest;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.util.BufferUtil;

/**
 * Tells whether a client has closed its connection. Jetty does not read while a request is being answered, and a
 * servlet has no way to ask, so this tries to read from the connection itself.
 */
record HangUp(HttpServletRequest request, HttpServletResponse response) implements BooleanSupplier {

    @Override
    public boolean getAsBoolean() {
        EndPoint connection = ServletContextRequest.getServletContextRequest(request)
                .getConnectionMetaData()
                .getConnection()
                .getEndPoint();
        try {
            int read = connection.fill(BufferUtil.allocate(1));
            if (read > 0) {
                // That was the start of a pipelined request, which its client repeats on a new connection.
                response.setHeader("Connection", "close");
            }
            return read < 0;
        } catch (IOException reset) {
            return true;
        }
    }
}
