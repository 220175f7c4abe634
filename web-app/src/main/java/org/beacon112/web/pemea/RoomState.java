package org.beacon112.web.pemea;

import java.util.List;
import org.beacon112.ejb.pemea.RoomView;
import org.beacon112.web.Names;
import org.jspecify.annotations.Nullable;

/** A room in the API. */
public record RoomState(
        String state,
        String uri,
        String invocation,
        @Nullable String invocationFault,
        List<Member> users) {
    public record Member(String name, String role, List<String> languages, String status) {}

    static RoomState of(RoomView view) {
        return new RoomState(
                Names.of(view.room().state()),
                view.uri(),
                Names.of(view.room().invocation().stage()),
                view.room().invocation().fault(),
                view.users().stream()
                        .map(listed -> new Member(
                                listed.user().name(), listed.user().role().name(), listed.languages(), listed.status()))
                        .toList());
    }
}
