package org.beacon112.sip.app.ocif;

import static java.util.concurrent.CompletableFuture.completedFuture;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.ejb.stir.Identities;
import org.beacon112.ejb.stir.Stir;
import org.beacon112.protocol.sip.ReturnPath;
import org.beacon112.protocol.sip.SipDate;
import org.beacon112.protocol.stir.IdentityHeader;
import org.beacon112.protocol.stir.Party;
import org.beacon112.protocol.stir.Signalling;
import org.beacon112.settings.BridgeKeys;
import org.beacon112.settings.NodeRole;
import org.beacon112.settings.Settings;
import org.beacon112.sip.app.Zone;
import org.beacon112.sip.container.Content;
import org.beacon112.sip.container.UserAgent;
import org.jspecify.annotations.Nullable;

/** Marks, signs and directs the bridge's calls as {@link OcifServlet} does those of inner peers. */
@Dependent
class OwnCalls implements Outgoing {
    @Inject
    private Settings settings;

    @Inject
    private Ways ways;

    @Inject
    private Stir stir;

    @Inject
    private Metrics metrics;

    @Override
    public Optional<UserAgent.Way> way(String target, Reach reach, @Nullable ReturnPath path) {
        String outside = settings.get(BridgeKeys.OCIF);
        if (!NodeRole.OCIF.isOn(settings) && !outside.isEmpty()) {
            return Optional.of(new UserAgent.Way(target, Zone.INNER, outside + ";lr", null));
        }
        String zone = NodeRole.BCF.isOn(settings) ? Zone.BORDER : Zone.INNER;
        return ways.to(target)
                .filter(any -> NodeRole.OCIF.isOn(settings))
                .or(() -> Optional.ofNullable(path).flatMap(known -> ways.back(target, known)))
                .or(() -> reach == Reach.ANY && !Party.ofUri(target).isNumber()
                        ? Optional.of(new Ways.Direct())
                        : Optional.empty())
                .or(() -> reach == Reach.KNOWN ? Optional.empty() : ways.lastTrunk())
                .map(way -> {
                    if (way instanceof Ways.Over over) {
                        return new UserAgent.Way(target, over.flow().listener().zone(), null, over.flow());
                    }
                    return way instanceof Ways.Trunk trunk
                            ? new UserAgent.Way(ways.atTrunk(target, trunk), zone, trunk.uri() + ";lr", null)
                            : new UserAgent.Way(target, zone, null, null);
                });
    }

    @Override
    public CompletableFuture<Content> callback(String from, String target) {
        Instant now = Instant.now();
        Content marks = identity()
                .with("Priority", Identities.PRIORITY)
                .with("Resource-Priority", Identities.RESOURCE_PRIORITY)
                .with("Date", SipDate.format(now));
        if (!NodeRole.OCIF.isOn(settings)) {
            return completedFuture(marks);
        }
        return completedFuture(Signalling.of(target, marks.with("From", from)::values))
                .thenCompose(call -> stir.identities().signCallback(List.of(), call, now))
                .exceptionally(fault -> List.of())
                .thenApply(identities -> {
                    OcifServlet.count(metrics, !identities.isEmpty());
                    return identities.stream()
                            .map(identity -> Content.NONE.with(IdentityHeader.NAME, identity))
                            .reduce(marks, Content::and);
                });
    }

    @Override
    public Content identity() {
        return OcifServlet.ownNumber(settings)
                .map(number -> Content.NONE.with(Signalling.ASSERTED, number))
                .orElse(Content.NONE);
    }
}
