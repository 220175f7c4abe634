package org.beacon112.web.console;

import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.ejb.console.UserAccount;
import org.beacon112.ejb.console.UserChanges;
import org.beacon112.ejb.console.Users;
import org.beacon112.settings.PasswordHash;
import org.beacon112.settings.Role;
import org.beacon112.settings.User;
import org.beacon112.web.Allowed;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.JsonBody;
import org.beacon112.web.Names;
import org.beacon112.web.Personal;
import org.beacon112.web.Problem;
import org.jspecify.annotations.Nullable;

/** Users and their roles. No answer holds a hash, and only a password that was made up here is ever shown, once. */
@Path("/api/v1/users")
@Produces("application/json")
@Allowed(Role.ADMIN)
public class UsersResource {
    private static final int MAX_LENGTH = 1000;

    /** @param password only where it has just been made up */
    public record UserView(
            String name,
            String role,
            @Nullable String psap,
            String source,
            boolean disabled,
            @Nullable String password) {}

    @Inject
    private Users users;

    @Inject
    private UserChanges changes;

    @Inject
    private CurrentUser current;

    @GET
    @Personal
    public List<UserView> list() {
        return users.all().stream().map(account -> view(account, null)).toList();
    }

    @GET
    @Path("{name}")
    @Personal
    public UserView get(@PathParam("name") String name) {
        return view(users.get(name), null);
    }

    @POST
    public Response create(InputStream body) throws IOException {
        JsonBody json = read(body, "name", "role", "psap", "password");
        User user = new User(
                json.text("name", MAX_LENGTH).strip(),
                role(json),
                json.optionalText("psap", MAX_LENGTH).orElse(null));
        current.about(user.name());
        UserView created = withPassword(json, password -> noted(changes.create(user, password)));
        return Response.status(201).entity(created).build();
    }

    @PATCH
    @Path("{name}")
    public UserView change(@PathParam("name") String name, InputStream body) throws IOException {
        JsonBody json = read(body, "role", "psap", "disabled");
        Optional<Boolean> disabled = json.has("disabled") ? Optional.of(json.flag("disabled")) : Optional.empty();
        return view(noted(changes.change(name, before -> assigned(before, json), disabled)), null);
    }

    @POST
    @Path("{name}/password")
    public UserView reset(@PathParam("name") String name, InputStream body) throws IOException {
        return withPassword(read(body, "password"), password -> changes.setPassword(name, password));
    }

    @DELETE
    @Path("{name}")
    public void remove(@PathParam("name") String name) {
        changes.remove(name);
    }

    /** A misspelt "disabled" must not pass for a change that was made. */
    private static JsonBody read(InputStream body, String... members) throws IOException {
        JsonBody json = JsonBody.read(body);
        if (!List.of(members).containsAll(json.object().keySet())) {
            throw new Problem(400, "The body may have only these members: " + String.join(", ", members) + ".");
        }
        return json;
    }

    private static User assigned(User before, JsonBody json) {
        Role role = json.has("role") ? role(json) : before.role();
        String kept = role == Role.TAKER || role == Role.SUPERVISOR ? before.psap() : null;
        return new User(
                before.name(),
                role,
                json.object().containsKey("psap")
                        ? json.optionalText("psap", MAX_LENGTH).orElse(null)
                        : kept);
    }

    private static UserView withPassword(JsonBody json, Function<String, UserAccount> setting) {
        Optional<String> given = json.optionalText("password", MAX_LENGTH);
        String password = given.orElseGet(PasswordHash::randomPassword);
        return view(setting.apply(password), given.isPresent() ? null : password);
    }

    private UserAccount noted(UserAccount account) {
        String psap = account.user().psap();
        current.note("role: " + Names.of(account.user().role()) + (psap == null ? "" : " at " + psap)
                + (account.disabled() ? ", disabled" : ", enabled"));
        return account;
    }

    private static Role role(JsonBody json) {
        String name = json.text("role", MAX_LENGTH);
        return Stream.of(Role.values())
                .filter(role -> Names.of(role).equalsIgnoreCase(name.replace("-", "")))
                .findFirst()
                .orElseThrow(() -> new Problem(
                        400,
                        Stream.of(Role.values())
                                .map(Names::of)
                                .collect(Collectors.joining(", ", "\"role\" must be one of ", "."))));
    }

    private static UserView view(UserAccount account, @Nullable String password) {
        return new UserView(
                account.name(),
                Names.of(account.user().role()),
                account.user().psap(),
                Names.of(account.source()),
                account.disabled(),
                password);
    }
}
