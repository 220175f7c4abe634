package org.beacon112.it.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.Sip;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Users that a test makes, and that are removed after it. */
final class Staff implements AfterEachCallback {
    static final String PASSWORD = "correct hörse battery";

    private final Instance node = SharedServer.instance();
    private final List<String> names = new ArrayList<>();

    /** A name that is free. */
    String name() {
        names.add("user-" + Sip.token());
        return names.get(names.size() - 1);
    }

    /** @param members of the JSON, besides the name and the password */
    String add(String members) {
        String name = name();
        node.as("admin")
                .post(
                        "/api/v1/users",
                        "{\"name\": \"%s\", \"password\": \"%s\", %s}".formatted(name, PASSWORD, members))
                .object();
        return name;
    }

    static Api.Answer signIn(Api client, String name, String password) {
        return client.post("/api/v1/session", "{\"user\": \"%s\", \"password\": \"%s\"}".formatted(name, password));
    }

    /** The client, with the cookies that the answer has set. */
    static Api holding(Api client, Api.Answer answer) {
        assertThat(answer.status()).as(answer.body()).isLessThan(400);
        return client.with(
                "Cookie",
                answer.headers().allValues("Set-Cookie").stream()
                        .map(cookie -> cookie.substring(0, cookie.indexOf(';')))
                        .collect(Collectors.joining("; ")));
    }

    static Api.Answer patch(Api user, String path, String body) {
        return user.send("PATCH", path, body.getBytes(UTF_8));
    }

    @Override
    public void afterEach(ExtensionContext context) {
        names.forEach(name -> assertThat(
                        node.as("admin").delete("/api/v1/users/" + name).status())
                .isIn(204, 404));
    }
}
