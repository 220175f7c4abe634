package org.beacon112.ejb.cluster;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.settings.Settings;
import org.jgroups.protocols.DISCARD;
import org.jgroups.protocols.TCP;
import org.jgroups.stack.ProtocolStack;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real channels and caches, on loopback. */
class MembershipTest {
    private static final Duration LONG = Duration.ofSeconds(60);

    private record Word(String text) {}

    private record Riddle(String text) {}

    private static final class Member {
        private final Map<String, String> learnt = new ConcurrentHashMap<>();
        private final List<String> heard = new CopyOnWriteArrayList<>();
        private Shared<Word> words;
        private Membership membership;

        Peers peers() {
            return membership.wire();
        }
    }

    @TempDir
    private Path directory;

    private final List<Member> members = new ArrayList<>();
    private final List<Integer> ports = List.of(freePort(), freePort(), freePort());

    @AfterEach
    void leave() {
        members.forEach(member -> member.membership.close());
    }

    @Test
    void membersTalkShareAndMendASplitWhileAStrangerStaysOut() throws Exception {
        Path key = key("ours");
        Member a = join(0, key);
        a.words.share("early", new Word("before the other came"), LONG);
        Member b = join(1, key);
        Member stranger = join(2, key("another"));
        awaitReached(a, b, 1);
        assertThat(a.peers().leads()).isNotEqualTo(b.peers().leads());
        await().atMost(LONG).until(() -> b.learnt.containsKey("early"));

        String large = "x".repeat(500_000);
        a.peers().tell(new Word(large));
        assertThat(a.peers()
                        .ask(b.peers().self(), new Riddle("echo"), Word.class, LONG)
                        .join())
                .isEqualTo(new Word("echo"));
        assertThat(b.heard).as("what was told before the question").containsExactly(large);
        assertThatThrownBy(a.peers().ask(b.peers().self(), new Riddle("fail"), Word.class, LONG)::join)
                .hasCauseInstanceOf(UnreachableException.class);

        CompletableFuture<Word> unanswered =
                a.peers().ask(b.peers().self(), new Riddle("wait"), Word.class, Duration.ofDays(1));
        DISCARD cut =
                new DISCARD().discardAll(true).setAddress(b.membership.channel().getAddress());
        b.membership.channel().getProtocolStack().insertProtocol(cut, ProtocolStack.Position.ABOVE, TCP.class);
        awaitReached(a, b, 0);
        assertThat(unanswered).failsWithin(LONG);
        a.words.share("of a", new Word("1"), LONG);
        a.words.share("both", new Word("earlier"), LONG);
        b.words.share("of b", new Word("2"), LONG);
        b.words.share("both", new Word("later"), LONG);
        cut.discardAll(false);
        awaitReached(a, b, 1);
        await().atMost(LONG).untilAsserted(() -> {
            assertThat(a.learnt).containsEntry("of b", "2").containsEntry("both", "later");
            assertThat(b.learnt).containsEntry("of a", "1").doesNotContainKey("both");
        });
        assertThat(stranger.peers().reached()).isEmpty();
        assertThat(stranger.learnt).isEmpty();
    }

    private static void awaitReached(Member a, Member b, int others) {
        await().atMost(LONG)
                .until(() -> Stream.of(a, b).allMatch(member -> {
                    member.membership.wire().mend();
                    return member.peers().reached().size() == others;
                }));
    }

    private Member join(int index, Path key) throws Exception {
        Settings settings = Settings.of(Map.of(
                "esrp.default-route", "sip:psap.example",
                "cluster.key", key.toString(),
                "cluster.port", ports.get(index).toString(),
                "cluster.nodes", ports.stream().map(port -> "127.0.0.1:" + port).collect(Collectors.joining(","))));
        Member member = new Member();
        member.membership = Membership.join(settings, Thread::new, joining -> {
            member.words = joining.state()
                    .open("word", Word.class, (node, name, word) -> member.learnt.put(name, word.text()));
            joining.wire().hear(Word.class, (node, word) -> member.heard.add(word.text()));
            joining.wire().serve(Riddle.class, (node, riddle) -> switch (riddle.text()) {
                case "fail" -> throw new IllegalStateException();
                case "wait" -> new CompletableFuture<Word>();
                default -> completedFuture(new Word(riddle.text()));
            });
        });
        members.add(member);
        return member;
    }

    private Path key(String name) throws Exception {
        Path file = directory.resolve(name);
        Process openssl = new ProcessBuilder(("openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes"
                                + " -subj /CN=cluster -keyout -")
                        .split(" "))
                .redirectOutput(ProcessBuilder.Redirect.appendTo(file.toFile()))
                .start();
        assertThat(openssl.waitFor()).isZero();
        return file;
    }

    private static int freePort() {
        try (ServerSocket socket = new ServerSocket(0)) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
