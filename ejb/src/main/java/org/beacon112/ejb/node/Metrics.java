package org.beacon112.ejb.node;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** The node's figures, for Prometheus. Every name gets the prefix {@code beacon112}. */
@ApplicationScoped
public class Metrics {
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

    public void gauge(String name, String meaning, Supplier<Number> value, String... tags) {
        Gauge.builder("beacon112." + name, value)
                .description(meaning)
                .tags(tags)
                .register(registry);
    }

    /** Gauges of one name whose tags come and go. */
    public MultiGauge gauges(String name, String meaning) {
        return MultiGauge.builder("beacon112." + name).description(meaning).register(registry);
    }

    public Counter counter(String name, String meaning, String... tags) {
        return Counter.builder("beacon112." + name)
                .description(meaning)
                .tags(tags)
                .register(registry);
    }

    /** For a count that its owner keeps. */
    public void counter(String name, String meaning, AtomicLong count) {
        FunctionCounter.builder("beacon112." + name, count, AtomicLong::get)
                .description(meaning)
                .register(registry);
    }

    /** The present value of a gauge or counter, over all its tags; 0 if there is none. */
    public long sum(String name) {
        return (long) registry.find("beacon112." + name).meters().stream()
                .mapToDouble(meter -> meter.measure().iterator().next().getValue())
                .sum();
    }

    /** The counters whose names have that ending, by what is between it and the prefix. */
    public Map<String, Long> counts(String ending) {
        Map<String, Long> counts = new TreeMap<>();
        for (Meter meter : registry.getMeters()) {
            String name = meter.getId().getName();
            if (meter instanceof Counter counter && name.endsWith(ending)) {
                String middle = name.substring(name.indexOf('.') + 1, name.length() - ending.length());
                counts.merge(middle, (long) counter.count(), Long::sum);
            }
        }
        return counts;
    }

    public String scrape() {
        return registry.scrape();
    }

    @PreDestroy
    void close() {
        registry.close();
    }
}
