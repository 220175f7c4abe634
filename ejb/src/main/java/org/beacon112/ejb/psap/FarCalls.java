package org.beacon112.ejb.psap;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Proxy;
import java.lang.reflect.Type;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beacon112.ejb.bridge.CallControl;
import org.beacon112.ejb.cluster.Peers;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.protocol.json.Records;
import org.jspecify.annotations.Nullable;

/** Lets a call taker at this node control a call that is on the line at another. Its media stay there. */
final class FarCalls {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** What a call taker does: the methods that complete later. */
    private static final Map<String, Method> ACTIONS = Arrays.stream(CallControl.class.getDeclaredMethods())
            .filter(method -> method.getReturnType() == CompletableFuture.class)
            .collect(Collectors.toUnmodifiableMap(Method::getName, method -> method));

    private record Order(UUID call, String action, List<byte[]> arguments) {}

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Outcome(
            byte @Nullable [] result, @Nullable String refusal) {}

    private final Mirror mirror;
    private final Peers peers;

    /** @param own gives this node's calls */
    FarCalls(Mirror mirror, Peers peers, Function<UUID, Optional<CallControl>> own) {
        this.mirror = mirror;
        this.peers = peers;
        peers.serve(
                Order.class,
                (node, order) -> completedFuture(order.call())
                        .thenCompose(id -> obey(
                                order, own.apply(id).orElseThrow(() -> new ConflictException("The call has ended."))))
                        .exceptionallyCompose(failure -> ConflictException.in(failure)
                                .map(refusal -> completedFuture(new Outcome(null, refusal.getMessage())))
                                .orElseGet(() -> failedFuture(failure))));
    }

    /** Only its methods that return a future may be called. */
    Optional<CallControl> control(UUID id) {
        return mirror.find(id)
                .filter(held -> held.conversation().channel() == Conversation.Channel.CALL
                        && held.conversation().state() != Conversation.State.CLOSED)
                .map(held -> (CallControl) Proxy.newProxyInstance(
                        CallControl.class.getClassLoader(),
                        new Class<?>[] {CallControl.class},
                        (proxy, method, arguments) -> order(held, method, arguments)));
    }

    private CompletableFuture<?> order(Mirror.Held call, Method action, @Nullable Object[] arguments) {
        if (!action.equals(ACTIONS.get(action.getName()))) {
            throw new UnsupportedOperationException(action.getName() + " is for the node that has the call");
        }
        Type[] types = action.getGenericParameterTypes();
        List<byte[]> written = IntStream.range(0, types.length)
                .mapToObj(i -> Records.write(arguments[i], types[i]))
                .toList();
        return peers.ask(
                        call.node(),
                        new Order(call.conversation().id(), action.getName(), written),
                        Outcome.class,
                        PATIENCE)
                .handle((outcome, failure) -> {
                    if (failure != null) {
                        throw new ConflictException("The node that has this call does not answer.");
                    } else if (outcome.result() == null) {
                        throw new ConflictException(String.valueOf(outcome.refusal()));
                    }
                    return Records.read(outcome.result(), resultOf(action));
                });
    }

    private static CompletableFuture<Outcome> obey(Order order, CallControl control) {
        Method action = requireNonNull(ACTIONS.get(order.action()));
        Type[] types = action.getGenericParameterTypes();
        Object[] arguments = IntStream.range(0, types.length)
                .mapToObj(i -> Records.read(order.arguments().get(i), types[i]))
                .toArray();
        try {
            return ((CompletableFuture<?>) action.invoke(control, arguments))
                    .thenApply(result -> new Outcome(Records.write(result, resultOf(action)), null));
        } catch (ReflectiveOperationException e) {
            return failedFuture(requireNonNullElse(e.getCause(), e));
        }
    }

    private static Type resultOf(Method action) {
        return ((ParameterizedType) action.getGenericReturnType()).getActualTypeArguments()[0];
    }
}
