package org.beacon112.protocol.lmpe;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.sip.SipBody;
import org.jspecify.annotations.Nullable;

/**
 * A message's text in one language (TS 103 698, 6.1.2.8).
 *
 * @param language absent if none is declared, or what is declared is no language tag
 */
public record Wording(@Nullable String language, String text) {
    public static final String HEADER = "Content-Language";

    private static final Pattern TAG = Pattern.compile("[a-zA-Z]{2,8}(?:-[a-zA-Z0-9]{1,8}){0,5}");

    public Wording {
        language = language != null && isLanguage(language) ? language : null;
    }

    public static boolean isLanguage(String tag) {
        return TAG.matcher(tag).matches();
    }

    /** One for each text part; the request's own Content-Language holds for a part that has none. */
    public static List<Wording> read(Headers headers, SipBody body) {
        List<Wording> wordings = new ArrayList<>();
        for (Part part : body.parts()) {
            String text = part.mediaType().equals("text/plain") ? part.text() : "";
            if (!text.isBlank()) {
                wordings.add(new Wording(
                        part.header(HEADER)
                                .or(() -> headers.first(HEADER))
                                .map(tags -> tags.split(",", 2)[0].strip())
                                .orElse(null),
                        text));
            }
        }
        return List.copyOf(wordings);
    }

    public static String joined(List<Wording> wordings) {
        return wordings.size() == 1
                ? wordings.get(0).text()
                : wordings.stream().map(Wording::text).collect(Collectors.joining("\n"));
    }

    public Part part() {
        return language == null ? Part.ofText(text) : Part.ofText(text).with(HEADER, language);
    }
}
