package org.beacon112.ejb.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import org.beacon112.protocol.json.Records;

/**
 * What one node sends another: a record, under its class's name.
 *
 * @param number ties an answer to its question
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Frame(Kind kind, long number, String type, byte[] json) {
    enum Kind {
        NEWS,
        QUESTION,
        ANSWER,
        FAILURE
    }

    static Frame of(Kind kind, long number, Record content) {
        return new Frame(kind, number, content.getClass().getName(), Records.write(content));
    }

    static Frame failure(long number) {
        return new Frame(Kind.FAILURE, number, "", new byte[0]);
    }

    static Frame read(ByteBuffer bytes) {
        Kind kind = Kind.values()[bytes.get()];
        long number = bytes.getLong();
        byte[] type = new byte[bytes.getShort()];
        byte[] json = new byte[bytes.get(type).remaining()];
        bytes.get(json);
        return new Frame(kind, number, new String(type, UTF_8), json);
    }

    @SuppressWarnings("EnumOrdinal") // kinds are only ever added at the end
    byte[] bytes() {
        byte[] name = type.getBytes(UTF_8);
        return ByteBuffer.allocate(Byte.BYTES + Long.BYTES + Short.BYTES + name.length + json.length)
                .put((byte) kind.ordinal())
                .putLong(number)
                .putShort((short) name.length)
                .put(name)
                .put(json)
                .array();
    }
}
