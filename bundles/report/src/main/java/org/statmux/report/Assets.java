package org.statmux.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The style sheet and the script that show a page's content, in a report and in the workbench alike. */
public final class Assets {
    private Assets() {}

    public static String style() {
        return read("/page.css");
    }

    /** Returns the chart library with its licences, and then the code that defines {@code statmuxCharts}. */
    public static String script() {
        String licences = read("/echarts/NOTICE") + read("/echarts/LICENSE") + read("/echarts/LICENSE-d3");
        return "/*\n" + licences.replace("*/", "* /") + "*/\n" + read("/echarts/echarts.common.min.js") + "\n"
                + read("/chart-options.js") + read("/charts.js");
    }

    private static String read(String name) {
        try (InputStream bytes = Objects.requireNonNull(Assets.class.getResourceAsStream(name), name)) {
            return new String(bytes.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
