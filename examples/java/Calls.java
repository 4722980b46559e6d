import static org.statmux.library.Quantity.bytes;
import static org.statmux.library.Quantity.kbps;
import static org.statmux.library.Quantity.mbps;
import static org.statmux.library.Quantity.millis;

import org.statmux.api.queue.Metric;
import org.statmux.library.Goal;
import org.statmux.library.Result;
import org.statmux.library.Scenario;
import org.statmux.library.Statmux;
import org.statmux.library.Target;

/** How many calls fit on the trunk of voice-trunk.yaml? Run: java -cp sdk/statmux.jar examples/java/Calls.java */
public class Calls {
    public static void main(String[] args) {
        Scenario trunk = Scenario.builder()
                .link(link -> link.capacity(mbps(1.536)).buffer(millis(100)).cell(bytes(48)))
                .source("voice", "on-off", voice -> voice
                        .set("peak", kbps(64))
                        .set("on-period", millis(352))
                        .set("off-period", millis(650)))
                .build();
        Target rareLoss = Target.on(Metric.LOSS).atMost(1e-6);

        Result calls = Statmux.create().size(trunk, Goal.count("voice"), rareLoss).answer();

        System.out.println(calls.found().orElseThrow() + " calls fit on the trunk with " + rareLoss);
    }
}
