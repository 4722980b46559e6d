package org.statmux.mrp.grid;

import java.util.Locale;
import org.statmux.api.input.Parameter;
import org.statmux.api.input.Parameters;
import org.statmux.numerics.linear.Matrices;

/**
 * What is left of the sojourn of a process that did not change state when another did: ĝ(x, y, k) in Elsayed and Perros
 * 1994, section 2.2.
 */
public enum ResidualLife {
    /** It has been there for a slot at least: ĝ(x, y, k) = Σ<sub>l &gt; k</sub> g(x, y, l) / (mean stay - 1). */
    AGED,

    /** Eq. 1, ĝ(k) = ω·(ω − F(k − 1)) / M, for each pair (x, y). It does not keep the mean rate. */
    PRINTED;

    public static final Parameter<String> OPTION = Parameter.choice(
            "residual",
            "what is left of a period when another source changes: aged keeps the mean rate, printed is the report's eq. 1",
            "aged",
            "printed");

    public static ResidualLife of(Parameters options) {
        return valueOf(options.get(OPTION).toUpperCase(Locale.ROOT));
    }

    /** Returns the residual of a stay; one that is always a single slot has none, and is returned as it is. */
    public Sojourn of(Sojourn stay, SlotGrid grid) {
        double laterSlots = stay.laterSlots(grid);
        if (laterSlots == 0) {
            return stay;
        }
        double[][] endings = Sequences.zeros(stay.endings().length);
        double[] anyEnding = Sequences.ZERO;
        for (int next = 0; next < endings.length; next++) {
            double[] ending = stay.endings()[next];
            if (ending.length > 0) {
                double[] left = grid.laterSums(ending);
                double chance = left[0];
                left[0] = 0;
                if (this == AGED) {
                    Matrices.scale(left, 1 / laterSlots);
                } else if (chance > 0) {
                    Matrices.addScaled(left, 1, ending);
                    Matrices.scale(left, chance / grid.moment(ending, 1));
                    anyEnding = Sequences.addScaled(anyEnding, 1, left);
                }
                endings[next] = left;
            }
        }
        double[] lasting = grid.laterSums(this == AGED ? stay.lasting() : anyEnding);
        Matrices.scale(lasting, this == AGED ? 1 / laterSlots : 1);
        return new Sojourn(lasting, endings);
    }
}
