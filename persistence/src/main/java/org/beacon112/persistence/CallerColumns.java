package org.beacon112.persistence;

import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.ReturnPath;
import org.jspecify.annotations.Nullable;

/** A {@link Caller} within a row. */
@Embeddable
public class CallerColumns {
    @Column(name = "caller_uri")
    private String uri;

    @Column(name = "caller_name")
    private @Nullable String name;

    @Column(name = "caller_identity")
    private @Nullable String identity;

    @Column(name = "caller_path")
    private String path;

    protected CallerColumns() {}

    public CallerColumns(Caller caller) {
        uri = Columns.text(caller.uri());
        name = Columns.optionalText(caller.name());
        identity = Columns.optionalText(caller.identity());
        path = caller.path().toString();
    }

    public String uri() {
        return uri;
    }

    public @Nullable String name() {
        return name;
    }

    public @Nullable String identity() {
        return identity;
    }

    public String path() {
        return path;
    }

    public Caller value() {
        return new Caller(uri, name, identity, ReturnPath.parse(path));
    }
}
