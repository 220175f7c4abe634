package org.beacon112.ejb.cluster;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.logging.Logger;
import org.beacon112.ejb.node.BatchWriter;
import org.beacon112.ejb.node.Failures;
import org.beacon112.protocol.json.Records;
import org.jgroups.Address;
import org.jgroups.BytesMessage;
import org.jgroups.JChannel;
import org.jgroups.MergeView;
import org.jgroups.Message;
import org.jgroups.Receiver;
import org.jgroups.View;

/** {@link Peers} over JGroups. A member counts once it has said hello, which it does when its listeners are in place. */
final class Wire implements Peers, Receiver, AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Wire.class.getName());
    private static final int MAX_WAITING = 100_000;

    /** @param first whether the other is to say hello too */
    private record Hello(String name, String innerUri, boolean first) {}

    private record Member(Address address, Hello hello) {}

    private record Asked(String node, CompletableFuture<byte[]> answer) {}

    private final JChannel channel;
    private final String self;
    private final String innerUri;
    private final BatchWriter<Runnable> outgoing;
    private final BatchWriter<Runnable> incoming;
    private final Map<String, Member> members = new ConcurrentHashMap<>();
    private final Map<String, BiConsumer<String, Frame>> handlers = new ConcurrentHashMap<>();
    private final Map<Long, Asked> asked = new ConcurrentHashMap<>();
    private final List<Consumer<String>> met = new CopyOnWriteArrayList<>();
    private final List<Consumer<String>> lost = new CopyOnWriteArrayList<>();
    private final AtomicLong numbers = new AtomicLong();
    private final AtomicBoolean dropped = new AtomicBoolean();
    private volatile List<Address> view = List.of();

    Wire(JChannel channel, String self, String innerUri, ThreadFactory threads) {
        this.channel = channel;
        this.self = self;
        this.innerUri = innerUri;
        outgoing = new BatchWriter<>("beacon112-cluster-out", MAX_WAITING, Duration.ZERO, threads, Wire::runAll);
        incoming = new BatchWriter<>("beacon112-cluster-in", MAX_WAITING, Duration.ZERO, threads, Wire::runAll);
    }

    @Override
    public String self() {
        return self;
    }

    @Override
    public Set<String> reached() {
        return Collections.unmodifiableSet(members.keySet());
    }

    @Override
    public Optional<String> innerUri(String node) {
        return Optional.ofNullable(members.get(node))
                .map(member -> member.hello().innerUri());
    }

    @Override
    public boolean leads() {
        List<Address> now = view;
        return now.isEmpty() || now.get(0).equals(channel.getAddress());
    }

    @Override
    public void tell(Record news) {
        if (!members.isEmpty()) {
            enqueue(outgoing, () -> {
                byte[] bytes = Frame.of(Frame.Kind.NEWS, 0, news).bytes();
                members.values().forEach(member -> transmit(member.address(), bytes));
            });
        }
    }

    @Override
    public void tell(String node, Record news) {
        send(node, () -> Frame.of(Frame.Kind.NEWS, 0, news));
    }

    @Override
    public <T extends Record> void hear(Class<T> type, BiConsumer<String, T> listener) {
        handlers.put(type.getName(), (node, frame) -> listener.accept(node, Records.read(frame.json(), type)));
    }

    @Override
    public <A extends Record> CompletableFuture<A> ask(
            String node, Record question, Class<A> answer, Duration patience) {
        long number = numbers.incrementAndGet();
        CompletableFuture<byte[]> json = new CompletableFuture<>();
        asked.put(number, new Asked(node, json));
        if (!send(node, () -> Frame.of(Frame.Kind.QUESTION, number, question))) {
            json.cancel(false);
        }
        return json.orTimeout(patience.toMillis(), TimeUnit.MILLISECONDS).handle((bytes, failure) -> {
            asked.remove(number);
            if (failure != null) {
                throw new UnreachableException(node);
            }
            return Records.read(bytes, answer);
        });
    }

    @Override
    public <Q extends Record> void serve(
            Class<Q> type, BiFunction<String, Q, CompletableFuture<? extends Record>> server) {
        handlers.put(
                type.getName(),
                (node, frame) -> answer(
                        node,
                        frame.number(),
                        completedFuture(frame)
                                .thenCompose(question -> server.apply(node, Records.read(question.json(), type)))));
    }

    @Override
    public void whenMet(Consumer<String> listener) {
        met.add(listener);
    }

    @Override
    public void whenLost(Consumer<String> listener) {
        lost.add(listener);
    }

    /** Runs it on the listeners' thread. */
    void inTurn(Runnable task) {
        enqueue(incoming, task);
    }

    /** Call now and then. It makes up for a hello or other news that was lost. */
    void mend() {
        boolean all = dropped.getAndSet(false);
        inTurn(() -> greet(all));
    }

    @Override
    public void viewAccepted(View next) {
        view = List.copyOf(next.getMembers());
        inTurn(() -> {
            List.copyOf(members.values()).stream()
                    .filter(member -> !next.containsMember(member.address()))
                    .forEach(member -> lose(member.hello().name()));
            greet(next instanceof MergeView);
        });
    }

    @Override
    public void receive(Message message) {
        Frame frame = Frame.read(ByteBuffer.wrap(message.getArray(), message.getOffset(), message.getLength()));
        Address from = message.getSrc();
        inTurn(() -> {
            if (frame.type().equals(Hello.class.getName())) {
                meet(from, Records.read(frame.json(), Hello.class));
            } else {
                members.values().stream()
                        .filter(member -> member.address().equals(from))
                        .forEach(member -> handle(member.hello().name(), frame));
            }
        });
    }

    @Override
    public void close() {
        outgoing.close();
        channel.close();
        incoming.close();
        members.clear();
        asked.values().forEach(question -> question.answer().cancel(false));
    }

    private void greet(boolean again) {
        view.stream()
                .filter(address -> !address.equals(channel.getAddress()))
                .filter(address -> again
                        || members.values().stream()
                                .noneMatch(member -> member.address().equals(address)))
                .forEach(address -> sayHello(address, true));
    }

    private void sayHello(Address to, boolean first) {
        enqueue(
                outgoing,
                () -> transmit(
                        to,
                        Frame.of(Frame.Kind.NEWS, 0, new Hello(self, innerUri, first))
                                .bytes()));
    }

    private void meet(Address address, Hello hello) {
        if (!view.contains(address)) {
            return;
        }
        Member before = members.get(hello.name());
        if (before != null && !before.address().equals(address)) {
            // It has restarted before anyone missed it.
            lose(hello.name());
        }
        if (members.put(hello.name(), new Member(address, hello)) == null) {
            LOG.info("The node " + hello.name() + " is reached");
        }
        if (hello.first()) {
            sayHello(address, false);
        }
        met.forEach(listener -> listener.accept(hello.name()));
    }

    private void lose(String node) {
        members.remove(node);
        LOG.info("The node " + node + " is no longer reached");
        lost.forEach(listener -> listener.accept(node));
        asked.values().stream()
                .filter(question -> question.node().equals(node))
                .forEach(question -> question.answer().cancel(false));
    }

    private void handle(String node, Frame frame) {
        BiConsumer<String, Frame> handler = handlers.get(frame.type());
        if (frame.kind() == Frame.Kind.ANSWER || frame.kind() == Frame.Kind.FAILURE) {
            Asked question = asked.get(frame.number());
            if (question != null && frame.kind() == Frame.Kind.ANSWER) {
                question.answer().complete(frame.json());
            } else if (question != null) {
                question.answer().cancel(false);
            }
        } else if (handler != null) {
            handler.accept(node, frame);
        } else if (frame.kind() == Frame.Kind.QUESTION) {
            // It comes from a later release.
            send(node, () -> Frame.failure(frame.number()));
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // a failure is the answer
    private void answer(String node, long number, CompletableFuture<? extends Record> result) {
        result.whenComplete((answer, failure) -> {
            if (failure != null) {
                LOG.warning("A question of the node " + node + " was not answered: " + Failures.kind(failure));
            }
            send(node, () -> failure == null ? Frame.of(Frame.Kind.ANSWER, number, answer) : Frame.failure(number));
        });
    }

    private boolean send(String node, Supplier<Frame> frame) {
        Member member = members.get(node);
        return member != null
                && enqueue(
                        outgoing, () -> transmit(member.address(), frame.get().bytes()));
    }

    private boolean enqueue(BatchWriter<Runnable> queue, Runnable task) {
        boolean taken = queue.offer(task);
        if (!taken) {
            dropped.set(true);
        }
        return taken;
    }

    private void transmit(Address to, byte[] bytes) {
        try {
            channel.send(new BytesMessage(to, bytes));
        } catch (Exception e) {
            dropped.set(true);
        }
    }

    private static void runAll(List<Runnable> tasks) {
        for (Runnable task : tasks) {
            try {
                task.run();
            } catch (RuntimeException e) {
                LOG.severe("A message between nodes was lost: " + Failures.kind(e));
            }
        }
    }
}
