package org.beacon112.gis;

import static java.util.Map.entry;

import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The two ways in which a Shapefile names its encoding. */
final class CodePages {
    /** Without 0x57, "ANSI", which programs write over any encoding. */
    private static final Map<Integer, String> LANGUAGE_DRIVERS = Map.ofEntries(
            entry(0x01, "437"),
            entry(0x02, "850"),
            entry(0x03, "1252"),
            entry(0x0F, "437"),
            entry(0x10, "850"),
            entry(0x1F, "852"),
            entry(0x26, "866"),
            entry(0x58, "1252"),
            entry(0x59, "1252"),
            entry(0x64, "852"),
            entry(0x65, "866"),
            entry(0x66, "865"),
            entry(0x6A, "737"),
            entry(0x6B, "857"),
            entry(0xC8, "1250"),
            entry(0xC9, "1251"),
            entry(0xCA, "1254"),
            entry(0xCB, "1253"),
            entry(0xCC, "1257"));

    private CodePages() {}

    /** The content of a .cpg file: {@code UTF-8}, {@code 1252}, {@code ANSI 1251}, {@code 88591}; null if unknown. */
    static @Nullable Charset named(String cpg) {
        String name = cpg.toUpperCase(Locale.ROOT)
                .replaceAll("^(ANSI|OEM)|\\s", "")
                .replaceFirst("^65001$", "UTF-8")
                .replaceFirst("^(?:ISO)?[-_]?8859[-_]?(\\d+)$", "ISO-8859-$1")
                .replaceFirst("^(\\d+)$", "CP$1");
        return name.matches("\\w[\\w-]*") && Charset.isSupported(name) ? Charset.forName(name) : null;
    }

    /** The language driver in a .dbf file's header; null if unknown. */
    static @Nullable Charset ofLanguageDriver(int id) {
        return named(LANGUAGE_DRIVERS.getOrDefault(id, ""));
    }
}
