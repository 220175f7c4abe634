package org.beacon112.protocol.sip;

import java.util.ArrayList;
import java.util.List;
import org.beacon112.protocol.mime.Part;

/** Finds a body's parts by Content-ID. Each part's is read once, however many a request asks for. For one thread. */
public final class ContentIds {
    private record Named(String id, Part part) {}

    private final List<Named> named = new ArrayList<>();
    private List<Part> unread;

    public ContentIds(SipBody body) {
        unread = body.parts();
    }

    /** @param id as {@link SipBody#plainId} gives it */
    public List<Part> parts(String id) {
        for (Part part : unread) {
            part.contentId().ifPresent(own -> named.add(new Named(SipBody.plainId(own), part)));
        }
        unread = List.of();
        List<Part> parts = new ArrayList<>(1);
        for (Named each : named) {
            if (each.id.equalsIgnoreCase(id)) {
                parts.add(each.part);
            }
        }
        return parts;
    }
}
