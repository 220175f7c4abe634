package org.beacon112.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Files of {@code name=value} lines, as people save them: UTF-8 or UTF-16, with or without a byte-order mark, with
 * any line ends. Lines that begin with {@code #} are comments. A backslash is an ordinary character.
 */
public final class PropertiesFile {
    private static final int MAX_BYTES = 16 << 20;

    private PropertiesFile() {}

    /** The values by name, in the file's order, without the white space around them. */
    public static Map<String, String> read(Path file) {
        Map<String, String> values = new LinkedHashMap<>();
        List<String> lines = text(file).lines().map(PropertiesFile::trim).toList();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            int equals = line.indexOf('=');
            String where = "Line " + (i + 1) + " of " + file;
            if (equals < 1) {
                throw new SettingsException(where + " is not of the form name=value.");
            }
            String name = trim(line.substring(0, equals));
            if (values.put(name, trim(line.substring(equals + 1))) != null) {
                throw new SettingsException(where + " sets " + name + " a second time.");
            }
        }
        return values;
    }

    public static String format(Map<String, String> values) {
        return values.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue() + "\n")
                .collect(Collectors.joining());
    }

    /** Of text in any of the same encodings. */
    public static String firstLine(byte[] bytes) {
        return trim(decode(bytes, "The input").lines().findFirst().orElse(""));
    }

    private static String trim(String text) {
        return text.replaceAll("^[\\h\\uFEFF]+|\\h+$", "");
    }

    private static String text(Path file) {
        return decode(bytes(file), "The file " + file);
    }

    private static String decode(byte[] bytes, String what) {
        try {
            return charset(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            throw new SettingsException(what + " is not in UTF-8; save it in that encoding.");
        }
    }

    /** Of any small file that a setting names. */
    static byte[] bytes(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new SettingsException("The file " + file + " is larger than 16 MB.");
            }
            return bytes;
        } catch (NoSuchFileException e) {
            throw new SettingsException("The file " + file + " does not exist.");
        } catch (AccessDeniedException e) {
            throw new SettingsException("The file " + file + " may not be read by this user.");
        } catch (IOException e) {
            throw new SettingsException("The file " + file + " cannot be read: " + e.getMessage() + ".");
        }
    }

    private static Charset charset(byte[] bytes) {
        if (bytes.length < 2) {
            return UTF_8;
        }
        if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
            return StandardCharsets.UTF_16BE;
        }
        boolean littleEndian = bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE);
        return littleEndian ? StandardCharsets.UTF_16LE : UTF_8;
    }
}
