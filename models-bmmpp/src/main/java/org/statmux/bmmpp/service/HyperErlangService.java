package org.statmux.bmmpp.service;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.statmux.api.distribution.Distribution;
import org.statmux.api.distribution.Erlang;
import org.statmux.api.distribution.Exponential;
import org.statmux.api.distribution.Hyperexponential;
import org.statmux.numerics.complex.Complex;

/**
 * An exponential, Erlang or hyperexponential service time: a choice among runs of k equal exponential stages, with E
 * exp(−sS) = Σ weight·(rate / (rate + s))^k.
 */
record HyperErlangService(List<Branch> branches) implements ServiceTime {
    record Branch(double weight, int stages, double rate) {}

    static Optional<ServiceTime> of(Distribution shape) {
        if (shape instanceof Erlang erlang) {
            return Optional.of(
                    new HyperErlangService(List.of(new Branch(1, erlang.stages(), erlang.stages() / erlang.mean()))));
        }
        if (shape instanceof Exponential || shape instanceof Hyperexponential) {
            return shape.phaseType()
                    .map(choice -> new HyperErlangService(IntStream.range(0, choice.phases())
                            .mapToObj(phase -> new Branch(choice.initial(phase), 1, choice.exit(phase)))
                            .toList()));
        }
        return Optional.empty();
    }

    @Override
    public double countEvents(double rate, double[] beyond) {
        double excess = 0;
        for (Branch branch : branches) {
            double advances = branch.rate() / (branch.rate() + rate);
            double stays = rate / (branch.rate() + rate);
            // The probability that the next event finds the service in each stage.
            double[] inStage = new double[branch.stages()];
            inStage[0] = branch.weight();
            for (int j = 0; j < beyond.length; j++) {
                double reaching = 0;
                for (int stage = 0; stage < inStage.length; stage++) {
                    reaching = advances * reaching + inStage[stage];
                    inStage[stage] = reaching < Double.MIN_NORMAL ? 0 : stays * reaching;
                    beyond[j] += inStage[stage];
                }
            }
            for (int stage = 0; stage < inStage.length; stage++) {
                excess += inStage[stage] * rate * (inStage.length - stage) / branch.rate();
            }
        }
        return excess;
    }

    @Override
    public double growth(double s) {
        return branches.stream()
                .mapToDouble(b -> b.weight() * Math.expm1(-b.stages() * Math.log1p(-Math.min(1, s / b.rate()))))
                .sum();
    }

    @Override
    public Complex[] shortfalls(double damping, double spacing, int count) {
        Complex[] shortfalls = new Complex[count];
        for (int k = 0; k < count; k++) {
            Complex s = new Complex(damping, k * spacing);
            shortfalls[k] = Complex.ZERO;
            for (Branch branch : branches) {
                Complex ofStage = s.over(s.plus(branch.rate()));
                Complex ofAll = Complex.ZERO;
                for (int stage = 0; stage < branch.stages(); stage++) {
                    ofAll = ofAll.plus(Complex.ONE.minus(ofAll).times(ofStage));
                }
                shortfalls[k] = shortfalls[k].plus(ofAll.times(branch.weight()));
            }
        }
        return shortfalls;
    }
}
