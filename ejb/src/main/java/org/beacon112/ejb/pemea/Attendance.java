package org.beacon112.ejb.pemea;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.beacon112.protocol.pemea.Participant;
import org.beacon112.protocol.pemea.RoomJson;
import org.beacon112.protocol.pemea.RoomMessage;
import org.jspecify.annotations.Nullable;

/** Who has joined a room, and on which line. Not thread-safe. */
final class Attendance {
    static final int MAX_MEMBERS = 32;
    static final Participant BOT = new Participant("Translator", Participant.Role.TRANSLATOR);

    /** One token's lines that have not joined; a further one displaces the oldest. */
    private static final int MAX_UNJOINED = 4;

    private record Member(RoomMessage.Join join, @Nullable Line line) {}

    private final List<RoomJson.Listed> hosts = new ArrayList<>();
    private final Map<String, Member> members = new LinkedHashMap<>();
    private final List<Line> unjoined = new ArrayList<>();

    Attendance(RoomJson.Listed psap, boolean translating) {
        hosts.add(psap);
        if (translating) {
            hosts.add(new RoomJson.Listed(BOT, List.of(), true));
        }
    }

    /** The call takers, who are in the room through their desks. */
    RoomJson.Listed psap() {
        return hosts.get(0);
    }

    List<RoomJson.Listed> users() {
        return Stream.concat(
                        hosts.stream(),
                        members.values().stream()
                                .map(member -> new RoomJson.Listed(
                                        member.join().user(), member.join().languages(), member.line() != null)))
                .toList();
    }

    /** Those that have joined. */
    List<Line> lines() {
        return members.values().stream()
                .map(Member::line)
                .filter(Objects::nonNull)
                .toList();
    }

    List<Line> allLines() {
        return Stream.concat(lines().stream(), unjoined.stream()).toList();
    }

    boolean hasCaller() {
        return lines().stream().anyMatch(line -> line.pass().role() == Participant.Role.CALLER);
    }

    /** Empty unless the line has joined. */
    Optional<Participant> user(Line line) {
        return Optional.ofNullable(members.get(line.pass().party()))
                .filter(member -> line.equals(member.line()))
                .map(member -> member.join().user());
    }

    /** A name stays with its party while that is offline. */
    boolean isTaken(String name, String party) {
        return Stream.concat(
                        hosts.stream().map(RoomJson.Listed::user),
                        members.entrySet().stream()
                                .filter(entry -> !entry.getKey().equals(party))
                                .map(entry -> entry.getValue().join().user()))
                .anyMatch(user -> user.name().equalsIgnoreCase(name));
    }

    /** The caller always has a place. */
    boolean hasPlaceFor(Pass pass) {
        return members.size() < MAX_MEMBERS
                || members.containsKey(pass.party())
                || pass.role() == Participant.Role.CALLER;
    }

    void connected(Line line) {
        List<Line> others = unjoined.stream()
                .filter(other -> other.pass().equals(line.pass()))
                .toList();
        if (others.size() == MAX_UNJOINED) {
            unjoined.remove(others.get(0));
            others.get(0).close("Too many connections with this token");
        }
        unjoined.add(line);
    }

    /**
     * The party's former line may have died unnoticed, so the new one takes its place.
     *
     * @param line null when the room is restored
     */
    void joined(String party, RoomMessage.Join join, @Nullable Line line) {
        unjoined.remove(line);
        Member former = members.put(party, new Member(join, line));
        if (former != null && former.line() != null && !former.line().equals(line)) {
            former.line().close("Another connection has joined with this token");
        }
    }

    /** Returns whether the list of users has changed. */
    boolean left(Line line) {
        unjoined.remove(line);
        boolean wasMember = user(line).isPresent();
        if (wasMember) {
            members.computeIfPresent(line.pass().party(), (party, member) -> new Member(member.join(), null));
        }
        return wasMember;
    }

    /** The first language of each user who has not listed the one that a text is in. */
    List<String> lacking(@Nullable String language) {
        return users().stream()
                .map(RoomJson.Listed::languages)
                .filter(own -> !own.isEmpty()
                        && (language == null
                                || own.stream().noneMatch(one -> primary(one).equals(primary(language)))))
                .map(own -> own.get(0))
                .distinct()
                .limit(RoomJson.MAX_LANGUAGES)
                .toList();
    }

    private static String primary(String tag) {
        return tag.split("-", 2)[0].toLowerCase(Locale.ROOT);
    }
}
