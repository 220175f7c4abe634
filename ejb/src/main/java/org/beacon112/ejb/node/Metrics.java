package org.beacon112.ejb.node;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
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

    public Counter counter(String name, String meaning, String... tags) {
        return Counter.builder("beacon112." + name)
                .description(meaning)
                .tags(tags)
                .register(registry);
    }

    public String scrape() {
        return registry.scrape();
    }

    @PreDestroy
    void close() {
        registry.close();
    }
}
