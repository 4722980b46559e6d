package org.statmux.benchmarks.measure;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;

/** Where the benchmarks run. */
public final class Machine {
    private Machine() {}

    /** Returns the root of the checkout, which {@code benchmarks/run} passes on. */
    public static Path checkout() {
        return Path.of(System.getProperty("statmux.checkout", "."));
    }

    /** Returns the hardware, the Java, and how busy the machine is. */
    public static String describe() {
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        return String.format(
                Locale.ROOT,
                "%s, %d cores, %.0f GiB; %s %s; Java %s; load average %.1f",
                processor(),
                system.getAvailableProcessors(),
                system.getTotalMemorySize() / 0x1p30,
                system.getName(),
                system.getArch(),
                System.getProperty("java.version"),
                system.getSystemLoadAverage());
    }

    private static String processor() {
        String unknown = "unknown processor";
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith("model name"))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .findFirst()
                    .orElse(unknown);
        } catch (IOException notLinux) {
            return unknown;
        }
    }
}
