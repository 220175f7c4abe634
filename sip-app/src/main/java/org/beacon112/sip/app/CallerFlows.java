package org.beacon112.sip.app;

import jakarta.ejb.EJB;
import jakarta.enterprise.context.ApplicationScoped;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.beacon112.ejb.bcf.Registrar;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.ReturnPath;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.Listener;
import org.beacon112.sip.container.Transport;

/**
 * Finds the flow that reaches a caller. It is always to an address that the caller has sent from: a host that the
 * caller merely names could be anyone's.
 */
@ApplicationScoped
public class CallerFlows {
    @EJB
    private Registrar registrar;

    private volatile List<Listener> listeners = List.of();
    private volatile Predicate<Flow> isOpen = flow -> false;

    void bind(List<Listener> listeners, Predicate<Flow> isOpen) {
        this.isOpen = isOpen;
        this.listeners = listeners;
    }

    /** The connection of the caller's last request; else one it has registered over; else a new one to its port. */
    public Optional<Flow> to(Caller caller) {
        return standing(caller.path())
                .or(() -> registrar.paths(caller.uri()).stream()
                        .flatMap(path -> standing(path).stream())
                        .findFirst())
                .or(() -> listening(caller.path()));
    }

    private Optional<Flow> standing(ReturnPath path) {
        Optional<Flow> named = path.transport().equals(Transport.UDP.name()) ? listening(path) : Optional.empty();
        return named.or(() -> flow(path, path.port()).filter(isOpen));
    }

    private Optional<Flow> listening(ReturnPath path) {
        boolean connectable = path.listeningPort() != 0 && !path.transport().startsWith("WS");
        return connectable ? flow(path, path.listeningPort()).filter(flow -> !isOwn(flow.remote())) : Optional.empty();
    }

    private Optional<Flow> flow(ReturnPath path, int port) {
        return listeners.stream()
                .filter(listener -> listener.zone().equals(path.zone())
                        && listener.transport().name().equals(path.transport()))
                .findFirst()
                .map(listener -> new Flow(listener, path.socketAddress(port)));
    }

    private boolean isOwn(InetSocketAddress remote) {
        return listeners.stream().anyMatch(listener -> listener.address().equals(remote));
    }
}
