package org.beacon112.it.servers;

import java.util.Collection;
import java.util.List;
import org.jboss.arquillian.config.descriptor.impl.ArquillianDescriptorImpl;
import org.jboss.arquillian.container.spi.ContainerRegistry;
import org.jboss.arquillian.core.api.annotation.Observes;
import org.jboss.arquillian.core.spi.LoadableExtension;
import org.jboss.arquillian.core.spi.ServiceLoader;

/** Adds the stock servers to Arquillian's containers. In arquillian.xml, all would have to share one adapter. */
public final class StockContainers implements LoadableExtension {
    private static final List<StockServer> SERVERS = List.of(new StockWildFly(), new StockPayara());

    static StockServer named(String name) {
        return SERVERS.stream()
                .filter(server -> server.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    @Override
    public void register(ExtensionBuilder builder) {
        builder.observer(StockContainers.class);
    }

    public void add(@Observes ContainerRegistry registry) {
        for (StockServer server : SERVERS) {
            registry.create(
                    new ArquillianDescriptorImpl("stock")
                            .container(server.name())
                            .setMode("manual"),
                    new Adapter(server));
        }
    }

    private record Adapter(StockServer server) implements ServiceLoader {
        @Override
        public <T> Collection<T> all(Class<T> service) {
            return List.of(onlyOne(service));
        }

        @Override
        public <T> T onlyOne(Class<T> service) {
            return service.cast(server);
        }

        @Override
        public <T> T onlyOne(Class<T> service, Class<? extends T> fallback) {
            return onlyOne(service);
        }
    }
}
